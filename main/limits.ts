/** Limits on input, set well above real use. */

/** For a file that is read whole. The longest text that V8 can hold is a little over this. */
export const MAX_INPUT_BYTES = 500e6;
export const MAX_TRIANGLES = 5_000_000;
export const MAX_SHAPE_NESTING = 32;
export const MAX_THREADS = 256;
