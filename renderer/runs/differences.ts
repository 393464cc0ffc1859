import type { Path } from '../../model/errors.ts';
import { fieldsOf } from '../forms/values.ts';

export interface Difference {
  path: Path;
  values: [string, string];
}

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
  for (const name of new Set([...Object.keys(fieldsOf(a)), ...Object.keys(fieldsOf(b))])) {
    yield* differences(fieldsOf(a)[name], fieldsOf(b)[name], [...path, Array.isArray(a) ? Number(name) : name]);
  }
}
