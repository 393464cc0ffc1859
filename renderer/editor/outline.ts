/** The model tree, which follows the top level of the schema. */
import type { Path } from '../../model/errors.ts';
import { childOf, editableFields, kindOf, MODEL_SCHEMA, type Schema, variantOf } from '../forms/schema.ts';
import { fieldsOf, itemsOf, startsWith } from '../forms/values.ts';

export interface OutlineNode {
  key: string;
  path: Path;
  title: string;
  /** Set beside the title, more quietly. */
  detail?: string;
  children?: OutlineNode[];
}

const TOP_LEVEL = editableFields(MODEL_SCHEMA);
const hasOwnNode = (schema: Schema): boolean => ['list', 'group'].includes(kindOf(schema));

/** The fields that are too small for a node of their own. */
export const GENERAL_FIELDS = TOP_LEVEL.filter(([, schema]) => !hasOwnNode(schema)).map(([key]) => key);

const node = (path: Path, title: string, detail?: string): OutlineNode => ({
  key: `/${path.join('/')}`,
  path,
  title,
  detail,
});

/** An entry goes by its name, or else by the choices that were made for it. */
function itemNode(path: Path, schema: Schema, item: unknown): OutlineNode {
  const fields = fieldsOf(item);
  const variant = variantOf(schema, item) ?? schema;
  const traits = editableFields(variant).flatMap(([key, field]) => {
    if (fields[key] === undefined) return [];
    if (field.oneOf) return variantOf(field, fields[key])?.title ?? [];
    return field.choices?.[String(fields[key])]?.title ?? (field.refersTo === 'bodies' ? String(fields[key]) : []);
  });
  if (fields.name)
    return node(
      path,
      String(fields.name),
      schema.oneOf ? variant.title : traits.join(', ') || String(fields.value ?? ''),
    );
  return node(path, variant.title ?? '', traits.join(', '));
}

export function outlineOf(model: unknown): OutlineNode[] {
  const parts = TOP_LEVEL.filter(([, schema]) => hasOwnNode(schema)).map(([key, schema]): OutlineNode => {
    const value = fieldsOf(model)[key];
    const title = schema.title ?? key;
    if (!schema.items) return node([key], title, (value ?? schema.default) === undefined ? 'off' : undefined);
    const children = itemsOf(value).map((item, index) => itemNode([key, index], schema.items ?? {}, item));
    return { ...node([key], title), children };
  });
  return [node([], 'General'), ...parts];
}

/** The deepest node that holds `path`. */
export function nodeFor(outline: OutlineNode[], path: Path): OutlineNode {
  const nodes = outline.flatMap((part) => [part, ...(part.children ?? [])]);
  return nodes.findLast((candidate) => startsWith(path, candidate.path)) ?? nodes[0];
}

/** A place in the model in the words of the forms, such as "bar › Shape › Diameter". */
export function describePlace(model: unknown, outline: OutlineNode[], path: Path): string {
  const owner = nodeFor(outline, path);
  const words = [owner.title];
  let [schema, value]: [Schema | undefined, unknown] = [MODEL_SCHEMA, model];
  for (const [depth, key] of path.entries()) {
    const inList: boolean = Boolean(schema?.items);
    [schema, value] = [schema && childOf(schema, value, key), fieldsOf(value)[key]];
    if (depth >= owner.path.length) words.push(inList ? String(Number(key) + 1) : (schema?.title ?? String(key)));
  }
  return words.join(' › ');
}
