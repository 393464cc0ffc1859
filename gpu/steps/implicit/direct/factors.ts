/** Multifrontal factors (Duff and Reid 1983): Cholesky's in the form L D Lᵀ, or L D U of an unsymmetric matrix. */
import { eliminate, rowStart } from './dense.ts';
import type { Front } from './dissection.ts';
import type { SparseMatrix } from './matrix.ts';

/** A pivot that has lost all but this share of its diagonal is round-off, and its row is held still. */
const VANISHED = 1e-15;

/** The bytes of the factors, with the largest front. */
export function factorBytes(fronts: readonly Front[], symmetric: boolean): number {
  const kept = fronts.reduce((sum, { rows, own }) => sum + rows.length * own, 0);
  const largest = fronts.reduce((most, { rows }) => Math.max(most, rows.length), 0);
  return (symmetric ? 8 : 16) * (kept + 2 * rowStart(largest));
}

interface Remainder {
  front: Front;
  triangles: Float64Array[];
}

/** `slots` gives each row's place in the front, or -1. */
function addEntries(
  { starts, columns, values }: SparseMatrix,
  { front, triangles }: Remainder,
  slots: Int32Array,
): void {
  const [lower, upper] = triangles as [Float64Array, Float64Array?];
  front.rows.forEach((row, i) => {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const j = slots[columns[at]];
      if (j < 0 || Math.min(i, j) >= front.own) continue;
      if (j <= i) lower[rowStart(i) + j] += values[at];
      else if (upper) upper[rowStart(j) + i] += values[at];
    }
  });
}

function addRemainder(triangles: Float64Array[], child: Remainder, slots: Int32Array): void {
  const { rows, own } = child.front;
  const places = rows.map((row) => slots[row]);
  triangles.forEach((triangle, side) => {
    const given = child.triangles[side];
    for (let i = own; i < rows.length; i++) {
      const [to, from] = [rowStart(places[i]), rowStart(i)];
      for (let j = own; j <= i; j++) triangle[to + places[j]] += given[from + j];
    }
  });
}

/** The eliminated columns of a triangle, row after row. */
function columnsOf(triangle: Float64Array, { rows, own }: Front): Float64Array {
  const kept = new Float64Array(rows.length * own);
  for (let i = 0; i < rows.length; i++)
    kept.set(triangle.subarray(rowStart(i), rowStart(i) + Math.min(own, i + 1)), i * own);
  return kept;
}

export class Factors {
  readonly #blocks: { front: Front; lower: Float64Array; upper: Float64Array }[] = [];

  /** `scales` holds the size of each row's diagonal, and `shift` times that is added to it. */
  constructor(matrix: SparseMatrix, fronts: readonly Front[], symmetric: boolean, scales: Float64Array, shift: number) {
    const slots = new Int32Array(matrix.size).fill(-1);
    const waiting: Remainder[] = [];
    for (const front of fronts) {
      const { rows, own, children } = front;
      const triangles = Array.from({ length: symmetric ? 1 : 2 }, () => new Float64Array(rowStart(rows.length)));
      rows.forEach((row, i) => (slots[row] = i));
      addEntries(matrix, { front, triangles }, slots);
      for (const child of waiting.splice(waiting.length - children)) addRemainder(triangles, child, slots);
      for (const row of rows) slots[row] = -1;
      eliminate(triangles, rows.length, own, (i, value) => {
        const scale = scales[rows[i]];
        const pivot = value + shift * scale;
        return Math.abs(pivot) > VANISHED * scale ? pivot : scale;
      });
      const [lower, upper = lower] = triangles.map((triangle) => columnsOf(triangle, front));
      this.#blocks.push({ front, lower, upper });
      waiting.push({ front, triangles });
    }
  }

  solve(rightSide: Float64Array): Float64Array {
    const x = rightSide.slice();
    for (const { front, lower } of this.#blocks) {
      const { rows, own } = front;
      for (let i = 0; i < rows.length; i++) {
        let value = x[rows[i]];
        for (let k = 0; k < Math.min(i, own); k++) value -= lower[i * own + k] * x[rows[k]];
        x[rows[i]] = i < own ? value / lower[i * own + i] : value;
      }
    }
    for (const { front, lower, upper } of this.#blocks.toReversed()) {
      const { rows, own } = front;
      const sums = new Float64Array(own);
      for (let i = rows.length - 1; i >= 0; i--) {
        if (i < own) x[rows[i]] -= sums[i] / lower[i * own + i];
        for (let k = 0, value = x[rows[i]]; k < Math.min(i, own); k++) sums[k] += upper[i * own + k] * value;
      }
    }
    return x;
  }
}
