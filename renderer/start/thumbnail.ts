/** In pixels. */
export const THUMBNAIL = { width: 104, height: 96 };

/** A particle of a thumbnail, in pixels. `light` multiplies its colour. */
export interface Dot {
  x: number;
  y: number;
  radius: number;
  /** Absent for the terrain. */
  body?: number;
  light: number;
  /** The particle belongs to the surrounding air or water. */
  pale?: boolean;
}
