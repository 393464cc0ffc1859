/** Reading and changing a model as written. It may be a draft, so nothing here trusts its shape. */
import type { Path } from '../../model/errors.ts';

export type Fields = Record<string, unknown>;

export const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value ? (value as Fields) : {});
export const itemsOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce<unknown>((value, key) => fieldsOf(value)[key], root);

/** A copy that shares all but the path. Undefined removes a field or a list's entry. */
export function withValue<Root>(root: Root, path: Path, value: unknown): Root {
  if (path.length === 0) return value as Root;
  const [key, ...rest] = path;
  const child = withValue(fieldsOf(root)[key], rest, value);
  if (typeof key === 'number') return itemsOf(root).toSpliced(key, 1, ...(child === undefined ? [] : [child])) as Root;
  const fields = { ...fieldsOf(root), [key]: child };
  if (child === undefined) delete fields[key];
  return fields as Root;
}

export const swapped = (items: readonly unknown[], a: number, b: number): unknown[] =>
  items.with(a, items[b]).with(b, items[a]);

export const startsWith = (path: Path, start: Path): boolean => start.every((key, i) => path[i] === key);
export const samePath = (a: Path, b: Path): boolean => a.length === b.length && startsWith(a, b);
export const namesIn = (list: unknown): string[] => itemsOf(list).map((item) => String(fieldsOf(item).name ?? ''));
