/** μ(v) = fast + (slow - fast) / (1 + |v| / speed). Coulomb friction has `slow` equal to `fast`. */
export interface BedFriction {
  slow: number;
  fast: number;
  speed: number;
}

/**
 * The rigid surface that material slides on, in SI units and the model's own coordinates: the terrain, less whatever
 * the bodies are cut out of it. It is bilinear between its points, and level with the nearest edge beyond them.
 */
export interface Bed {
  /** The x and y of the first point. Points run along x first, and then up y. */
  origin: [number, number];
  spacing: [number, number];
  /** At least 2 each. */
  columns: number;
  rows: number;
  /** With every hole filled. */
  elevation: Float64Array;
  /** For each point, an index into `frictions`. */
  zone: Uint8Array;
  frictions: BedFriction[];
}

/** The height of the bed, and its slope along x and y. */
export function bedAt(bed: Bed, x: number, y: number): { height: number; slope: [number, number] } {
  const counts = [bed.columns, bed.rows];
  const [u, v] = [x, y].map((value, axis) =>
    Math.min(Math.max((value - bed.origin[axis]) / bed.spacing[axis], 0), counts[axis] - 1),
  );
  const [i, j] = [Math.min(Math.floor(u), bed.columns - 2), Math.min(Math.floor(v), bed.rows - 2)];
  const at = (di: number, dj: number): number => bed.elevation[i + di + (j + dj) * bed.columns];
  const twist = at(1, 1) - at(1, 0) - at(0, 1) + at(0, 0);
  const [alongX, alongY] = [at(1, 0) - at(0, 0) + twist * (v - j), at(0, 1) - at(0, 0) + twist * (u - i)];
  return {
    height: at(0, 0) + (at(1, 0) - at(0, 0)) * (u - i) + alongY * (v - j),
    slope: [alongX / bed.spacing[0], alongY / bed.spacing[1]],
  };
}
