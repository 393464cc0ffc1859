export type Vector = [number, number, number];

/** Three columns, as in WGSL. */
export type Matrix = [Vector, Vector, Vector];

export const AXES = ['x', 'y', 'z'] as const;
export type Axis = (typeof AXES)[number];

export const vector = (component: (axis: number) => number): Vector => [component(0), component(1), component(2)];
export const matrix = (column: (axis: number) => Vector): Matrix => [column(0), column(1), column(2)];
export const unit = (axis: number): Vector => vector((i) => (i === axis ? 1 : 0));
export const IDENTITY: Matrix = matrix(unit);

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const normalised = (a: Vector): Vector => scale(a, 1 / norm(a));
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const transform = (m: Matrix, a: Vector): Vector =>
  vector((i) => m[0][i] * a[0] + m[1][i] * a[1] + m[2][i] * a[2]);
export const transpose = (m: Matrix): Matrix => matrix((j) => vector((i) => m[i][j]));
export const multiply = (a: Matrix, b: Matrix): Matrix => matrix((j) => transform(a, b[j]));
export const determinant = (m: Matrix): number => dot(m[0], cross(m[1], m[2]));

export function inverse(m: Matrix): Matrix {
  return transpose(matrix((j) => scale(cross(m[(j + 1) % 3], m[(j + 2) % 3]), 1 / determinant(m))));
}

/** Entry `index` of an array of packed triples. */
export const vectorAt = (values: ArrayLike<number>, index: number): Vector => [
  values[3 * index],
  values[3 * index + 1],
  values[3 * index + 2],
];

/** Turns about x, then y, then z, by angles in radians. */
export function rotation(angles: Vector): Matrix {
  return angles.reduce<Matrix>((total, angle, axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const turn = matrix(unit);
    turn[u][u] = turn[v][v] = Math.cos(angle);
    turn[u][v] = Math.sin(angle);
    turn[v][u] = -Math.sin(angle);
    return multiply(turn, total);
  }, IDENTITY);
}

export interface Bounds {
  min: Vector;
  max: Vector;
}

export function emptyBounds(): Bounds {
  return { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
}

export function extend(bounds: Bounds, point: Vector): Bounds {
  for (let axis = 0; axis < 3; axis++) {
    bounds.min[axis] = Math.min(bounds.min[axis], point[axis]);
    bounds.max[axis] = Math.max(bounds.max[axis], point[axis]);
  }
  return bounds;
}

export const boundsOf = (points: readonly Vector[]): Bounds => points.reduce(extend, emptyBounds());
export const centreOf = ({ min, max }: Bounds): Vector => scale(add(min, max), 0.5);

export function cornersOf({ min, max }: Bounds): Vector[] {
  return Array.from({ length: 8 }, (_, k) => vector((axis) => ((k >> axis) & 1 ? max : min)[axis]));
}
