/** Limits on input, set well above real use. */
export { MAX_LISTED_PARTICLES as MAX_DECK_PARTICLES, MAX_SHAPE_NESTING } from '../model/limits.ts';

/** For a file that is read whole. The longest text that V8 can hold is a little over this. */
export const MAX_INPUT_BYTES = 500e6;
export const MAX_TRIANGLES = 5_000_000;
export const MAX_THREADS = 256;
