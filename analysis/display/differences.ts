import { counted } from './text.ts';
import { fieldsOf } from './values.ts';
import type { Path } from '../../model/errors.ts';

export interface Difference {
  path: Path;
  values: [string, string];
}

/** A longer list, such as a mesh, is compared as a whole. */
const MOST_ROWS = 100;

const isGroup = (value: unknown): boolean => typeof value === 'object' && value !== null;
const show = (value: unknown): string =>
  value === undefined
    ? 'not set'
    : isGroup(value)
      ? String(fieldsOf(value).name ?? fieldsOf(value).type ?? 'set')
      : String(value);

/** Where two models, as written, differ. */
export function* differences(a: unknown, b: unknown, path: Path = []): Generator<Difference> {
  if (a === b) return;
  if (!isGroup(a) || !isGroup(b) || fieldsOf(a).type !== fieldsOf(b).type)
    return yield { path, values: [show(a), show(b)] };
  if (Array.isArray(a) && Array.isArray(b) && a.length > MOST_ROWS) {
    if (JSON.stringify(a) !== JSON.stringify(b))
      yield { path, values: [counted(a.length, 'row'), counted(b.length, 'other row')] };
    return;
  }
  for (const name of new Set([...Object.keys(fieldsOf(a)), ...Object.keys(fieldsOf(b))])) {
    yield* differences(fieldsOf(a)[name], fieldsOf(b)[name], [...path, Array.isArray(a) ? Number(name) : name]);
  }
}
