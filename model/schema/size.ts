/** Limits that are checked on a model as written, before the schema walks and copies it. */
import { fail, type Path } from '../errors.ts';
import { MAX_CURVE_POINTS, MAX_ENTRIES, MAX_LISTED_PARTICLES, MAX_SHAPE_NESTING, MAX_TRIANGLES } from '../limits.ts';

/** Each level of nested shapes adds an object and an array. */
const MAX_DEPTH = 2 * MAX_SHAPE_NESTING + 8;
/** The long lists, by key. They hold only numbers, so they are not walked. */
const BULK = new Map([
  ...['positions', 'masses', 'volumes', 'velocities', 'ids', 'forces'].map(
    (key) => [key, MAX_LISTED_PARTICLES] as const,
  ),
  ['triangles', MAX_TRIANGLES],
  ['vertices', 3 * MAX_TRIANGLES],
  ['points', MAX_CURVE_POINTS],
  ['polygon', MAX_CURVE_POINTS],
  ['polygons', MAX_CURVE_POINTS],
]);

export function checkSize(value: unknown, path: Path = []): void {
  if (typeof value !== 'object' || value === null) return;
  if (path.length > MAX_DEPTH) {
    fail(path.slice(0, 3), `It nests more than ${MAX_SHAPE_NESTING} deep, which is the limit. Flatten it.`);
  }
  if (Array.isArray(value)) {
    const bulk = BULK.get(String(path.at(-1)));
    const limit = bulk ?? MAX_ENTRIES;
    if (value.length > limit) fail(path, `It has ${value.length} entries; the limit is ${limit}. Use fewer.`);
    if (!bulk) value.forEach((entry, index) => checkSize(entry, [...path, index]));
  } else for (const [key, field] of Object.entries(value)) checkSize(field, [...path, key]);
}
