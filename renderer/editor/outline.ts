/** The model tree, which follows the top level of the schema. */
import {
  childOf,
  editableFields,
  kindOf,
  MODEL_SCHEMA,
  type Schema,
  variantOf,
} from '../../analysis/display/formSchema.ts';
import { type Fields, fieldsOf, itemsOf, startsWith } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import { formatQuantity } from '../../model/units.ts';

export interface OutlineNode {
  key: string;
  path: Path;
  title: string;
  /** Set beside the title, more quietly. */
  detail?: string;
  children?: OutlineNode[];
}

/** Whether the node is one of the model's lists, and not an entry or a group of fields. */
export const isList = ({ path, children }: OutlineNode): boolean => path.length === 1 && children !== undefined;

export const allNodes = (nodes: OutlineNode[]): OutlineNode[] =>
  nodes.flatMap((one) => [one, ...allNodes(one.children ?? [])]);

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
  const fields =
    path[0] === 'gauges'
      ? ({ quantity: schema.properties?.quantity.default, ...fieldsOf(item) } as Fields)
      : fieldsOf(item);
  const variant = variantOf(schema, item) ?? schema;
  const traits = editableFields(variant).flatMap(([key, field]) => {
    if (fields[key] === undefined) return [];
    if (key === 'membrane') return 'membrane';
    if (field.oneOf) return variantOf(field, fields[key])?.title ?? [];
    return field.choices?.[String(fields[key])]?.title ?? (field.refersTo === 'bodies' ? String(fields[key]) : []);
  });
  // There is room for one law, and a solid is known by its strength.
  if (path[0] === 'materials' && fields.strength && fields.elasticity) traits.unshift(...traits.splice(1, 1));
  if (fields.name)
    return node(
      path,
      String(fields.name),
      schema.oneOf ? variant.title : traits.join(', ') || String(fields.value ?? ''),
    );
  const amounts = ['pressure', 'energy', 'temperature', 'time'].flatMap((key) => {
    const [value, dimension = 'none'] = [fields[key], variant.properties?.[key]?.dimension];
    return !value ? [] : typeof value === 'number' ? formatQuantity(value, dimension) : String(value);
  });
  if (path.includes('regions') || path[0] === 'detonations') {
    const title = `${variant.title} ${Number(path.at(-1)) + 1}`;
    return node(path, title, [...traits, ...amounts].join(', '));
  }
  return node(path, variant.title ?? '', traits.join(', '));
}

/** The regions of a body stand under it. */
function withRegions(owner: OutlineNode, schema: Schema, item: unknown): OutlineNode {
  const region = schema.properties?.regions?.items;
  const regions = itemsOf(fieldsOf(item).regions);
  if (!region || regions.length === 0) return owner;
  return { ...owner, children: regions.map((one, i) => itemNode([...owner.path, 'regions', i], region, one)) };
}

export function outlineOf(model: unknown): OutlineNode[] {
  const parts = TOP_LEVEL.filter(([, schema]) => hasOwnNode(schema)).map(([key, schema]): OutlineNode => {
    const value = fieldsOf(model)[key];
    const title = schema.title ?? key;
    if (!schema.items) return node([key], title, (value ?? schema.default) === undefined ? 'off' : undefined);
    const entry = schema.items;
    const children = itemsOf(value).map((item, index) => withRegions(itemNode([key, index], entry, item), entry, item));
    return { ...node([key], title), children };
  });
  return [node([], 'General'), ...parts];
}

/** The deepest node that holds `path`. */
export function nodeFor(outline: OutlineNode[], path: Path): OutlineNode {
  const nodes = allNodes(outline);
  return nodes.findLast((candidate) => startsWith(path, candidate.path)) ?? nodes[0];
}

/** A place in the model in the words of the forms, such as "bar › Shape › Diameter". */
export function describePlace(model: unknown, outline: OutlineNode[], path: Path): string {
  const owner = nodeFor(outline, path);
  const words = owner.path.length > 2 ? [nodeFor(outline, path.slice(0, 2)).title, owner.title] : [owner.title];
  let [schema, value]: [Schema | undefined, unknown] = [MODEL_SCHEMA, model];
  for (const [depth, key] of path.entries()) {
    const inList: boolean = Boolean(schema?.items);
    [schema, value] = [schema && childOf(schema, value, key), fieldsOf(value)[key]];
    if (depth >= owner.path.length) words.push(inList ? String(Number(key) + 1) : (schema?.title ?? String(key)));
  }
  return words.join(' › ');
}
