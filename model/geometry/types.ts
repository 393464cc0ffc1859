import type { Bounds, Vector } from '../vector.ts';

/** The nearest piece of a surface. */
export interface Surface {
  /** Negative inside. Exact near a face; near an edge, no more than the true distance. */
  distance: number;
  /** Outward, of unit length. */
  normal: Vector;
}

/** A region of space. In fewer than three dimensions it is unbounded along the unused axes. */
export interface Solid {
  bounds: Bounds;
  /** Exact, where it is known: a volume, an area or a length, by the number of dimensions. */
  volume?: number;
  contains(point: Vector): boolean;
  surfaceNear(point: Vector): Surface;
}
