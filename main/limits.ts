/** Limits on input, set well above real use. */

/** For a file that is read whole. The longest text that V8 can hold is a little over this. */
export const MAX_INPUT_BYTES = 500e6;
/** A deck becomes a list of particles, which a project holds as JSON text. */
export const MAX_DECK_PARTICLES = 5_000_000;
export const MAX_TRIANGLES = 5_000_000;
export const MAX_SHAPE_NESTING = 32;
export const MAX_THREADS = 256;
