/** The numbers of a model, which a study can change. */
import { z } from 'zod';
import { fail, InputError, nearestName, type Path } from '../../model/errors.ts';
import { describeRange, type Range, type Written } from '../../model/schema/fields.ts';
import { type ModelInput, modelSchema } from '../../model/schema/model.ts';
import { type Dimension, dimensionOf, formatQuantity, parseQuantity } from '../../model/units.ts';
import { AXES } from '../../model/vector.ts';
import type { Subject } from './method.ts';
import type { Variable } from './results.ts';

/** Its `name` is a path for `--set`. */
export interface ModelNumber extends Variable {
  path: Path;
  /** The titles of the parts that hold it. */
  within: string[];
  /** Absent for a formula, and for a number that is not set. */
  value?: number;
  range: Range;
  whole: boolean;
}

interface Metadata {
  title?: string;
  dimension?: Dimension;
  range?: Range;
  bulk?: boolean;
  hidden?: boolean;
}

type Fields = Record<string | number, unknown>;

const at = (root: unknown, path: Path): unknown => path.reduce((value, key) => (value as Fields)?.[key], root);

/** Unwraps "optional", defaults and the like, and gathers the metadata of every layer. */
function unwrapped(schema: z.core.$ZodType): { inner: z.core.$ZodType; meta: Metadata } {
  const { def } = schema._zod;
  const next = schema instanceof z.ZodLazy ? schema.unwrap() : 'innerType' in def && (def.innerType as z.core.$ZodType);
  const { inner, meta } = next ? unwrapped(next) : { inner: schema, meta: {} };
  return { inner, meta: { ...meta, ...z.globalRegistry.get(schema) } };
}

/**
 * One step of a path: an entry's name, a wall's side or a component's axis where that is unambiguous, or else the
 * index.
 */
function stepTo(list: unknown[], index: number, isTuple: boolean): string {
  const names = list.map((entry, i) => (isTuple ? AXES[i] : (at(entry, ['name']) ?? at(entry, ['side']))));
  const name = names[index];
  if (typeof name !== 'string' || names.indexOf(name) !== index || name.includes('"')) return `[${index}]`;
  return /^\p{L}[\p{L}\d_-]*$/u.test(name) ? `.${name}` : `["${name}"]`;
}

function* numbersIn(
  schema: z.core.$ZodType,
  value: unknown,
  path: Path,
  name: string,
  within: string[],
): Generator<ModelNumber> {
  const { inner, meta } = unwrapped(schema);
  if (meta.bulk || meta.hidden) return;
  if (meta.dimension || inner instanceof z.ZodNumber) {
    const limits =
      inner instanceof z.ZodNumber ? { atLeast: inner.minValue ?? undefined, atMost: inner.maxValue ?? undefined } : {};
    const isComponent = typeof path.at(-1) === 'number';
    yield {
      name,
      path,
      title: isComponent ? `${within.at(-1)} ${AXES[Number(path.at(-1))]}` : (meta.title ?? name),
      within: isComponent ? within.slice(0, -1) : within,
      dimension: meta.dimension ?? 'none',
      value: typeof value === 'number' ? value : undefined,
      range: meta.range ?? limits,
      whole: inner instanceof z.ZodNumber && inner.format === 'safeint',
    };
    return;
  }
  if (typeof value !== 'object' || value === null) return;
  const title = at(value, ['name']) ?? at(value, ['side']) ?? meta.title;
  const inside = path.length === 0 || inner instanceof z.ZodArray || !title ? within : [...within, String(title)];
  if (Array.isArray(value)) {
    for (const [index, entry] of value.entries()) {
      const item = inner instanceof z.ZodTuple ? inner.def.items[index] : (inner as z.ZodArray).element;
      const step = stepTo(value, index, inner instanceof z.ZodTuple);
      yield* numbersIn(item, entry, [...path, index], name + step, inside);
    }
    return;
  }
  for (const [key, field] of Object.entries(groupFor(inner, value as Fields)?.shape ?? {})) {
    yield* numbersIn(field, (value as Fields)[key], [...path, key], name ? `${name}.${key}` : key, inside);
  }
}

function groupFor(schema: z.core.$ZodType, value: Fields): z.ZodObject | undefined {
  if (schema instanceof z.ZodObject) return schema;
  if (!(schema instanceof z.ZodUnion)) return undefined;
  const groups = schema.options.map((option) => groupFor(unwrapped(option).inner, value));
  return groups.find((group) => group?.shape.type?.value === value.type);
}

/** The model's numbers, except those in lists that come from files and those that change no result. */
export function numbersOf({ input, model }: Subject): ModelNumber[] {
  const numbers = [...numbersIn(modelSchema, model, [], '', [])].filter(({ name }) => name !== 'time.frames');
  return numbers.map((number) => {
    if (number.path[0] !== 'definitions') return number;
    // A definition has the dimension of the unit that it was written with.
    const dimension = number.value === undefined ? 'none' : dimensionOf(at(input, number.path) as Written);
    return { ...number, dimension, title: number.within[0], within: ['Definitions'] };
  });
}

const dotted = (name: string): string => name.replace(/\[\s*(?:"([^"]*)"|'([^']*)'|([^\]]*?))\s*\]/g, '.$1$2$3').trim();

/** Whether `rest` spells the path, with an entry of a list by its index, name, side, type or axis. */
function spells(rest: string, path: Path, value: unknown): boolean {
  if (path.length === 0) return rest === '';
  const [key, child] = [path[0], (value as Fields)[path[0]]];
  const own = typeof child === 'object' && child ? (child as Fields) : {};
  const aliases = typeof key === 'number' ? [key, own.name ?? own.side ?? own.type ?? AXES[key]] : [key];
  return aliases.some(
    (alias) => rest.startsWith(`.${alias}`) && spells(rest.slice(`.${alias}`.length), path.slice(1), child),
  );
}

/** Finds a number by its path, or by the end of its path where that fits only one. An error is reported at `place`. */
export function findNumber(subject: Subject, name: string, place: Path): ModelNumber {
  const [numbers, wanted] = [numbersOf(subject), `.${dotted(name)}`];
  const exact = numbers.find(({ path }) => spells(wanted, path, subject.model));
  const ending = numbers.filter((number) => `.${dotted(number.name)}`.endsWith(wanted));
  if (exact || ending.length === 1) return exact ?? ending[0];
  if (ending.length > 1)
    fail(place, `"${name}" fits several numbers. Use one of: ${ending.map((number) => number.name).join(', ')}.`);
  const lastOf = (path: string): string => dotted(path).split('.').at(-1)!;
  const key = nearestName(
    lastOf(name),
    numbers.map((number) => lastOf(number.name)),
  );
  const near =
    nearestName(
      name,
      numbers.filter((number) => lastOf(number.name) === key).map((number) => number.name),
    ) ?? numbers.find((number) => lastOf(number.name) === key)?.name;
  fail(
    place,
    `The model has no number "${name}". ${near ? `Did you mean "${near}"?` : '"talus study <input> --numbers" lists them.'}`,
  );
}

/** The numbers that the entries of a list of the study name, each once. */
export function findNumbers(subject: Subject, entries: readonly { path: string }[], place: Path): ModelNumber[] {
  const numbers = entries.map(({ path }, index) => findNumber(subject, path, [...place, index, 'path']));
  numbers.forEach(({ name }, index) => {
    if (numbers.findIndex((other) => other.name === name) === index) return;
    fail([...place, index, 'path'], `"${name}" is in the list already. Remove one of the two.`);
  });
  return numbers;
}

/** The numbers as columns of a table. Those with the same title are told apart by the parts that hold them. */
export const variablesOf = (numbers: readonly ModelNumber[]): Variable[] =>
  numbers.map(({ name, title, dimension, within }) => {
    const shared = numbers.filter((other) => other.title === title).length > 1;
    return { name, title: shared ? [...within, title].join(', ') : title, dimension };
  });

export function isAllowed({ range }: ModelNumber, value: number): boolean {
  const { above = -Infinity, atLeast = -Infinity, below = Infinity, atMost = Infinity } = range;
  return value > above && value >= atLeast && value < below && value <= atMost;
}

export function readAmount(written: Written, dimension: Dimension, place: Path): number {
  try {
    return parseQuantity(written, dimension);
  } catch (error) {
    if (error instanceof InputError) fail(place, error.message);
    throw error;
  }
}

/** A difference, such as a deviation, which the zero of a temperature scale does not shift. */
export function readSpread(written: Written, dimension: Dimension, place: Path): number {
  const unit = dimension === 'temperature' ? /(°|deg)[CF]\s*$/.exec(String(written))?.[0] : undefined;
  const spread = readAmount(written, dimension, place) - (unit ? parseQuantity(`0 ${unit}`, dimension) : 0);
  return spread > 0 ? spread : fail(place, 'Make it above 0.');
}

/** A value that the number can take. */
export function readValue(number: ModelNumber, written: Written, place: Path): number {
  const { dimension, range } = number;
  const value = readAmount(written, dimension, place);
  if (number.whole && !Number.isInteger(value)) fail(place, `It is ${value}. Give a whole number.`);
  if (isAllowed(number, value)) return value;
  fail(place, `It is ${formatQuantity(value, dimension)}. Make it ${describeRange(range, dimension)}.`);
}

/** Rounds a value to the digits that a model keeps. */
export const rounded = ({ whole }: ModelNumber, value: number): number =>
  whole ? Math.round(value) : Number(value.toPrecision(12));

/** A copy that shares all but the path. A list that the model leaves to its default is written out. */
function withValue(written: unknown, checked: unknown, [key, ...rest]: Path, value: unknown): unknown {
  const holder = (written ?? (typeof key === 'number' ? checked : {})) as Fields;
  const child = rest.length === 0 ? value : withValue(holder[key], at(checked, [key]), rest, value);
  return Array.isArray(holder) ? holder.with(key as number, child) : { ...holder, [key]: child };
}

export function withNumbers(
  { input, model }: Subject,
  numbers: readonly ModelNumber[],
  values: readonly number[],
): ModelInput {
  return numbers.reduce((changed, { path, dimension }, index) => {
    const value = dimension === 'none' ? values[index] : formatQuantity(values[index], dimension, undefined, 13);
    return withValue(changed, model, path, value) as ModelInput;
  }, input);
}
