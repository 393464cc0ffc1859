/** In pixels. */
export const THUMBNAIL = { width: 104, height: 96 };

/** A particle of a thumbnail, in pixels. `light` runs from 0 to 1. */
export interface Dot {
  x: number;
  y: number;
  radius: number;
  body: number;
  light: number;
}
