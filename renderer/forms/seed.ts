/** First values for new parts of a model. A physical constant is left out, and so shows as missing, never guessed. */
import { childOf, editableFields, kindOf, type Schema, typeOf, variantOf } from '../../analysis/display/formSchema.ts';
import { freeName } from '../../analysis/display/text.ts';
import { type Fields, fieldsOf, itemsOf, namesIn, valueAt } from '../../analysis/display/values.ts';
import { formatQuantity } from '../../model/units.ts';
import { elevationFrom, middleOf } from './terrainFrame.ts';

export interface Surroundings {
  /** The whole model, for the names in it. */
  root: unknown;
  /** A length that suits the model, in m. */
  size: number;
}

/** Keys of lengths that end something which starts at zero. */
const FAR_ENDS = ['max', 'to', 'diameter'];
/** A force may start at zero, but 0 K or a film coefficient of 0 would be a guess. */
const NEVER_GUESSED = ['temperature', 'heatTransfer'];

function seedValue(schema: Schema, key: string, { size }: Surroundings): unknown {
  if (schema.nullable) return 0;
  if (key === 'thickness' && schema.range?.above === 0) return formatQuantity(size / 100, 'length', undefined, 1);
  if (schema.dimension === 'length') {
    return schema.range?.above === 0 || FAR_ENDS.includes(key) ? formatQuantity(size, 'length', undefined, 1) : 0;
  }
  if (NEVER_GUESSED.includes(schema.dimension ?? '')) return undefined;
  if (schema.dimension && Object.keys(schema.range ?? {}).length === 0) return 0;
  return schema.type === 'integer' ? schema.minimum : undefined;
}

function seedList(schema: Schema, key: string, surroundings: Surroundings): unknown[] {
  const item = schema.items ?? {};
  // Each point after the first steps along one more axis, so that a new polygon has an area.
  return Array.from(
    { length: schema.minItems ?? 0 },
    (_, index) =>
      item.prefixItems?.map((part, axis) => seed(part, surroundings, axis < index ? 'max' : key)) ??
      seed(item, surroundings),
  );
}

/** A centre in plan starts in the middle of the terrain, which may lie far from the origin. */
function seedCentre(schema: Schema, key: string, { root }: Surroundings): unknown[] | undefined {
  if (key !== 'centre' || schema.prefixItems?.length !== 2) return undefined;
  const elevation = elevationFrom(valueAt(root, ['terrain', 'surface']));
  return elevation && middleOf(elevation).map((value) => formatQuantity(value, 'length', 'm', 7));
}

/** A rectangle starts level, at its lower corner. */
const flatIfSheet = (shape: Fields): Fields =>
  shape.type === 'rectangle' ? { ...shape, max: [...itemsOf(shape.max).slice(0, 2), itemsOf(shape.min)[2]] } : shape;

/** In two dimensions, a round shape starts with its axis along y, unless it is a disc in plane strain. */
function inPlane(shape: Fields, { root }: Surroundings): Fields {
  const { space } = fieldsOf(root);
  const upright = { axisymmetric: ['cylinder', 'cone', 'revolution'], planeStrain: ['cone', 'revolution'] }[
    String(space)
  ];
  return upright?.includes(String(shape.type)) ? { ...shape, axis: 'y' } : shape;
}

export function seed(schema: Schema, surroundings: Surroundings, key = ''): unknown {
  switch (kindOf(schema)) {
    case 'variant':
      return seed(schema.oneOf?.[0] ?? {}, surroundings);
    case 'group': {
      const wanted = Object.entries(schema.properties ?? {}).filter(
        ([name, field]) => schema.required?.includes(name) || field.refersTo,
      );
      const fields = wanted.map(([name, field]) => [name, field.const ?? seed(field, surroundings, name)]);
      return flatIfSheet(inPlane(Object.fromEntries(fields.filter(([, value]) => value !== undefined)), surroundings));
    }
    case 'tuple':
      return (
        seedCentre(schema, key, surroundings) ?? schema.prefixItems?.map((part) => seed(part, surroundings, key) ?? 0)
      );
    case 'list':
    case 'set':
      return seedList(schema, key, surroundings);
    case 'choice':
      return schema.refersTo ? namesIn(valueAt(surroundings.root, [schema.refersTo]))[0] : schema.enum?.[0];
    case 'text':
      return seedValue(schema, key, surroundings);
    default:
      return undefined;
  }
}

/** A copy of `item` under a name that `list` does not hold yet. */
export function withFreeName(item: unknown, list: unknown, wanted = fieldsOf(item).name): Fields {
  if (typeof wanted !== 'string') return fieldsOf(item);
  return { ...fieldsOf(item), name: freeName(wanted, namesIn(list), wanted.includes(' ') ? ' ' : '') };
}

/** A new entry for `list`, named after its kind where it needs a name. */
export function seedItem(schema: Schema, list: unknown, surroundings: Surroundings): unknown {
  const item = seed(schema, surroundings);
  const variant = variantOf(schema, item);
  return variant?.required?.includes('name') ? withFreeName(item, list, variant.title?.toLowerCase()) : item;
}

/** Turns `value` into another alternative of `union`, keeping the fields that the two have in common. */
export function switchVariant(union: Schema, value: unknown, target: Schema, surroundings: Surroundings): Fields {
  const result = fieldsOf(seed(target, surroundings));
  for (const [key, field] of editableFields(target)) {
    const [old, kept] = [childOf(union, value, key), fieldsOf(value)[key]];
    if (kept !== undefined && old && kindOf(old) === kindOf(field) && old.dimension === field.dimension) {
      result[key] = kept;
    } else if (field.items?.oneOf?.some((part) => typeOf(part) === fieldsOf(value).type)) {
      // A combination starts from the shape that it replaces.
      result[key] = [value, ...itemsOf(result[key]).slice(1)];
    }
  }
  return flatIfSheet(result);
}
