/** Limits on input, set well above real use. */
export { MAX_LISTED_PARTICLES as MAX_DECK_PARTICLES, MAX_SHAPE_NESTING, MAX_TRIANGLES } from '../model/limits.ts';

/** For a file that is read whole. The longest text that V8 can hold is a little over this. */
export const MAX_INPUT_BYTES = 500e6;
/** Lists and groups in a JSON file, each of which takes some 50 bytes however short it is written. */
export const MAX_JSON_CONTAINERS = 25_000_000;
export const MAX_THREADS = 256;
