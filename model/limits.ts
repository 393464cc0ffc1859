/** Limits on what a model holds, set well above real use. Those on files are in main/limits.ts. */

export const MAX_PARTICLES = 30_000_000;
/** A project holds listed particles as JSON text. */
export const MAX_LISTED_PARTICLES = 5_000_000;
export const MAX_TABLE_ROWS = 20_000_000;
export const MAX_CURVE_POINTS = 1_000_000;
export const MAX_TRIANGLES = 5_000_000;
/** Of one membrane. */
export const MAX_VERTICES = 2_000_000;
/** Of any other list, such as the bodies or the loads. */
export const MAX_ENTRIES = 10_000;
export const MAX_SHAPE_NESTING = 32;
