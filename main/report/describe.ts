/** A model in words, by the titles and dimensions of its schema. */
import { magnitudeOf } from '../../analysis/display/displayUnits.ts';
import { editableFields, kindOf, type Schema, variantOf } from '../../analysis/display/formSchema.ts';
import { formatCount } from '../../analysis/display/text.ts';
import { fieldsOf, itemsOf } from '../../analysis/display/values.ts';
import { formatNumber } from '../../model/units.ts';
import type { Fact } from './blocks.ts';
import type { Units } from './units.ts';

/** A part of a model: in SI units with its defaults, and as written, which alone has the text of its formulas. */
export interface Part {
  schema: Schema;
  value: unknown;
  written: unknown;
  /** The size of the whole model, in m, so that all its points have one unit. */
  size?: number;
}

/** Enough for a survey coordinate to the centimetre. */
const DIGITS = 9;
const MOST_ITEMS = 16;

export function partOf({ schema, value, written, size }: Part, key: string | number): Part {
  const child =
    typeof key === 'number' ? (schema.prefixItems?.[key] ?? schema.items) : variantOf(schema, value)?.properties?.[key];
  return { schema: child ?? {}, value: fieldsOf(value)[key], written: fieldsOf(written)[key], size };
}

export const partsOf = (list: Part): Part[] => itemsOf(list.value).map((_, index) => partOf(list, index));

/** The members of a part that are set, except for `omitted`. */
function membersOf(part: Part, omitted: string[] = []): (Part & { title: string })[] {
  return editableFields(variantOf(part.schema, part.value) ?? {})
    .filter(([key]) => !omitted.includes(key))
    .map(([key, { title = key }]) => ({ title, ...partOf(part, key) }))
    .filter(({ value }) => value !== undefined && !(Array.isArray(value) && value.length === 0));
}

export const kindTitle = ({ schema, value }: Part): string | undefined =>
  schema.oneOf && variantOf(schema, value)?.title;

const numberIn = (value: number): string => formatNumber(value, Math.abs(value) < 1e3 ? 6 : DIGITS);

function tupleText(part: Part, units: Units): string {
  const items = partsOf(part);
  const numbers = items.flatMap(({ value }) => (typeof value === 'number' ? value : []));
  if (numbers.length < items.length) return `(${items.map((item) => textOf(item, units)).join(', ')})`;
  const { dimension = 'none' } = items[0].schema;
  const unit = units(dimension, (dimension === 'length' && part.size) || magnitudeOf(numbers));
  return `(${numbers.map((value) => numberIn(unit.fromSi(value))).join(', ')}) ${unit.symbol}`.trim();
}

function leafText({ schema, value, written }: Part, units: Units): string {
  if (value === null) return 'free';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'string') return schema.choices?.[value]?.title ?? value;
  if (typeof value !== 'number' || (schema.formula && schema.dimension === 'none')) return String(written ?? value);
  const unit = units(schema.dimension ?? 'none', value);
  return `${numberIn(unit.fromSi(value))} ${unit.symbol}`.trim();
}

/** A part as one line of text. */
export function textOf(part: Part, units: Units, omitted?: string[]): string {
  const kind = kindOf(part.schema);
  if (kind === 'tuple') return tupleText(part, units);
  if (kind === 'bulk' || itemsOf(part.value).length > MOST_ITEMS)
    return `${formatCount(itemsOf(part.value).length)} listed`;
  const nested = (one: Part): string =>
    one.schema.oneOf || one.schema.properties ? `[${textOf(one, units)}]` : textOf(one, units);
  if (kind === 'list' || kind === 'set') return partsOf(part).map(nested).join(', ');
  if (kind !== 'variant' && kind !== 'group') return leafText(part, units);
  const members = membersOf(part, omitted).map((member) => `${member.title}: ${nested(member)}`);
  return [kindTitle(part) ?? [], members].flat().join('; ');
}

/** A row for a member, or one for each of its entries if it lists shapes, regions or the like. */
function rowsOf(member: Part & { title: string }, units: Units, inner: boolean): Fact[] {
  const { items } = member.schema;
  const isList = kindOf(member.schema) === 'list' && (items?.oneOf ?? items?.properties) !== undefined;
  if (isList) return listFacts(member, units).map((fact) => ({ ...fact, inner, wide: true }));
  return [{ label: member.title, value: textOf(member, units), inner }];
}

/** Under a member that has members of its own stand the rows of those. */
export function factsAbout(part: Part, units: Units, omitted?: string[]): Fact[] {
  return membersOf(part, omitted).flatMap((member): Fact[] => {
    if (!member.schema.oneOf && !member.schema.properties) return rowsOf(member, units, false);
    const inner = membersOf(member).flatMap((one) => rowsOf(one, units, true));
    return [{ label: member.title, value: kindTitle(member) ?? '' }, ...inner];
  });
}

/** A row for each entry of a list, under its name or else its number. */
export const listFacts = (list: Part, units: Units): Fact[] =>
  partsOf(list).map((entry, index) => ({
    label: String(fieldsOf(entry.value).name ?? `${entry.schema.title ?? ''} ${index + 1}`),
    value: textOf(entry, units, ['name']),
  }));
