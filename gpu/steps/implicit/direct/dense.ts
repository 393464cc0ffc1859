/** Eliminates the first rows of a dense matrix, without pivoting. */

/** Triangles are packed by rows, so this is where a row begins, and also the size of a triangle with that many. */
export const rowStart = (row: number): number => (row * (row + 1)) / 2;

/** Columns that are eliminated before the rest is brought up to date, so that they stay in the cache. */
const PANEL = 48;

/**
 * `triangle[i][j] -= Σ left[i][k] right[j][k]`, for `first ≤ j ≤ i < size`. Four rows and two columns are taken at a
 * time, which is what the registers hold. The panels have spare rows at the end.
 */
function subtractProduct(
  triangle: Float64Array,
  left: Float64Array,
  right: Float64Array,
  first: number,
  size: number,
  width: number,
): void {
  const subtract = (i: number, j: number, a: number, b: number): void => {
    if (i >= size || j > i) return;
    const at = rowStart(i) + j;
    triangle[at] -= a;
    if (j < i) triangle[at + 1] -= b;
  };
  for (let i = first; i < size; i += 4) {
    for (let j = first; j < Math.min(i + 4, size); j += 2) {
      let a0 = 0,
        a1 = 0,
        a2 = 0,
        a3 = 0,
        b0 = 0,
        b1 = 0,
        b2 = 0,
        b3 = 0;
      for (let l = i * PANEL, r = j * PANEL, end = l + width; l < end; l++, r++) {
        const a = right[r],
          b = right[r + PANEL];
        const l0 = left[l],
          l1 = left[l + PANEL],
          l2 = left[l + 2 * PANEL],
          l3 = left[l + 3 * PANEL];
        a0 += l0 * a;
        a1 += l1 * a;
        a2 += l2 * a;
        a3 += l3 * a;
        b0 += l0 * b;
        b1 += l1 * b;
        b2 += l2 * b;
        b3 += l3 * b;
      }
      subtract(i, j, a0, b0);
      subtract(i + 1, j, a1, b1);
      subtract(i + 2, j, a2, b2);
      subtract(i + 3, j, a3, b3);
    }
  }
}

/**
 * `triangles` holds the lower triangle and, unless the matrix is symmetric, the transpose of the upper one. Their first
 * `count` columns become L D and (D U)ᵀ, and the rest the Schur complement. `pivotOf` may replace a pivot.
 */
export function eliminate(
  triangles: Float64Array[],
  size: number,
  count: number,
  pivotOf: (row: number, value: number) => number,
): void {
  const newPanel = (): Float64Array => new Float64Array((size + 3) * PANEL);
  // Each triangle's panel, and the same over the pivots.
  const [plain, scaled] = [triangles.map(newPanel), triangles.map(newPanel)];
  const across = scaled.toReversed();
  const inverses = new Float64Array(PANEL);
  for (let first = 0; first < count; first += PANEL) {
    const width = Math.min(PANEL, count - first);
    const reduced = (side: number, i: number, k: number): number => {
      const [own, other] = [plain[side], across[side]];
      let value = triangles[side][rowStart(i) + first + k];
      for (let t = 0, l = i * PANEL, r = (first + k) * PANEL; t < k; t++) value -= own[l + t] * other[r + t];
      return value;
    };
    for (let i = first; i < size; i++) {
      for (let side = 0; side < triangles.length; side++) {
        for (let k = 0; k < Math.min(width, i - first); k++) {
          const value = reduced(side, i, k);
          triangles[side][rowStart(i) + first + k] = plain[side][i * PANEL + k] = value;
          scaled[side][i * PANEL + k] = value * inverses[k];
        }
      }
      if (i >= first + width) continue;
      const pivot = pivotOf(i, reduced(0, i, i - first));
      triangles[0][rowStart(i) + i] = pivot;
      inverses[i - first] = 1 / pivot;
    }
    triangles.forEach((triangle, side) =>
      subtractProduct(triangle, plain[side], across[side], first + width, size, width),
    );
  }
}
