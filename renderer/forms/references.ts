import { childOf, type Schema } from '../../analysis/display/formSchema.ts';
import { fieldsOf, namesIn, valueAt, withValue } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';

/** Every field that names an entry of `list`. */
function* referencesTo(list: string, schema: Schema | undefined, value: unknown, path: Path = []): Generator<Path> {
  if (!schema || schema.bulk) return;
  if (schema.refersTo === list) yield path;
  for (const [name, child] of Object.entries(fieldsOf(value))) {
    const key = Array.isArray(value) ? Number(name) : name;
    yield* referencesTo(list, childOf(schema, value, key), child, [...path, key]);
  }
}

/** If the edit at `changed` renamed a body or a material, points whatever referred to it at the new name. */
export function followRename<Root>(schema: Schema, before: Root, after: Root, changed: Path): Root {
  const [list, , key] = changed;
  if (changed.length !== 3 || key !== 'name') return after;
  const [oldName, newName] = [valueAt(before, changed), valueAt(after, changed)];
  // While two entries share a name, a reference to it is ambiguous.
  const shared = (root: Root, name: unknown): boolean =>
    namesIn(valueAt(root, [list])).filter((other) => other === name).length > 1;
  if (newName === undefined || shared(before, oldName) || shared(after, newName)) return after;
  return [...referencesTo(String(list), schema, after)]
    .filter((path) => valueAt(after, path) === oldName)
    .reduce((root, path) => withValue(root, path, newName), after);
}
