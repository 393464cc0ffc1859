/**
 * A fast check for long lists of particles. The schema would take a microsecond and several allocations for each
 * number.
 */
import type { Model } from './model.ts';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

const isPoint = (point: unknown): boolean =>
  Array.isArray(point) &&
  point.length === 3 &&
  Number.isFinite(point[0]) &&
  Number.isFinite(point[1]) &&
  Number.isFinite(point[2]);

const isPositive = (value: unknown): boolean => Number.isFinite(value) && (value as number) > 0;

/** What `particleList` asks of each entry. */
const ENTRIES: Record<string, (entry: unknown) => boolean> = {
  positions: isPoint,
  velocities: isPoint,
  masses: isPositive,
  volumes: isPositive,
  ids: (id) => Number.isInteger(id) && (id as number) >= 1 && (id as number) < 2 ** 32,
};

/** The body's lists that have no fault. Any other is left to the schema, which names the fault. */
function validListsOf(body: unknown): [string, unknown[]][] {
  if (!isFields(body) || !isFields(body.shape) || body.shape.type !== 'particles') return [];
  return Object.entries(body.shape).filter((entry): entry is [string, unknown[]] => {
    const [key, list] = entry;
    // Unlike `every`, `findIndex` does not pass over holes.
    return Object.hasOwn(ENTRIES, key) && Array.isArray(list) && list.findIndex((one) => !ENTRIES[key](one)) < 0;
  });
}

/** Gives `parse` only the first entry of each valid list. The result shares the whole lists with the input. */
export function parseWithLongLists(input: unknown, parse: (input: unknown) => Model): Model {
  if (!isFields(input) || !Array.isArray(input.bodies)) return parse(input);
  const lists = input.bodies.map(validListsOf);
  const bodies = input.bodies.map((body: { shape: Fields }, i) => {
    const firsts = lists[i].map(([key, list]) => [key, list.slice(0, 1)]);
    return firsts.length > 0 ? { ...body, shape: { ...body.shape, ...Object.fromEntries(firsts) } } : body;
  });
  const model = parse({ ...input, bodies });
  model.bodies.forEach(({ shape }, i) => Object.assign(shape, Object.fromEntries(lists[i])));
  return model;
}
