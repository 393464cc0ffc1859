/**
 * The leaves of the model schema. Each carries metadata that reaches the JSON Schema, the forms and the manual:
 * `title`, `description`, `dimension`, `range`, `formula`, `choices`, `refersTo`, `bulk` and `hidden`.
 */
import { z } from 'zod';
import { InputError } from '../errors.ts';
import { type Expression, parseExpression } from '../expressions/parse.ts';
import { type Dimension, dimensionOf, formatQuantity, parseQuantity } from '../units.ts';

export interface Range {
  above?: number;
  atLeast?: number;
  below?: number;
  atMost?: number;
}

export const POSITIVE: Range = { above: 0 };
export const NON_NEGATIVE: Range = { atLeast: 0 };

/** A bare SI number, or text with a unit or a formula. */
export type Written = number | string;
export type Triple<T> = [T, T, T];

export function describeRange({ above, atLeast, below, atMost }: Range, dimension: Dimension): string {
  return Object.entries({ above, 'at least': atLeast, below, 'at most': atMost })
    .flatMap(([words, limit]) => (limit === undefined ? [] : `${words} ${formatQuantity(limit, dimension)}`))
    .join(' and ');
}

function readInRange(written: Written, dimension: Dimension, range: Range): number {
  const value = parseQuantity(written, dimension);
  const { above = -Infinity, atLeast = -Infinity, below = Infinity, atMost = Infinity } = range;
  if (value > above && value >= atLeast && value < below && value <= atMost) return value;
  throw new InputError(`It is ${formatQuantity(value, dimension)}. Make it ${describeRange(range, dimension)}.`);
}

function readFormula(written: Written, dimension: Dimension | 'any'): Expression {
  try {
    return parseQuantity(written, dimension === 'any' ? dimensionOf(written) : dimension);
  } catch (error) {
    // A number followed by a word is a quantity with a wrong unit, and the unit's message is the helpful one.
    if (/^\s*[+-]?[\d.,]+([ed][+-]?\d+)?\s*(\p{L}|°\s*)[\p{L}\d/^²³·]*\s*$/iu.test(String(written))) throw error;
    return parseExpression(String(written));
  }
}

const NUMBER_OR_TEXT = z.union([z.number(), z.string()]);

function written<T>(read: (value: Written) => T): z.ZodType<T, Written> {
  return NUMBER_OR_TEXT.transform((value, context) => {
    try {
      return read(value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.issues.push({ code: 'custom', message: error.message, input: value });
      return z.NEVER;
    }
  });
}

/** A number with a unit, read into SI. */
export function quantity(
  title: string,
  dimension: Dimension,
  description: string,
  range: Range = {},
): z.ZodType<number, Written> {
  return written((value) => readInRange(value, dimension, range)).meta({ title, description, dimension, range });
}

/** A quantity, or a formula of position and time. */
export function formula(
  title: string,
  dimension: Dimension | 'any',
  description: string,
): z.ZodType<Expression, Written> {
  return written((value) => readFormula(value, dimension)).meta({
    title,
    description,
    dimension: dimension === 'any' ? 'none' : dimension,
    formula: true,
  });
}

export function triple<T, In>(
  title: string,
  description: string,
  component: (axis: string) => z.ZodType<T, In>,
): z.ZodType<Triple<T>, Triple<In>> {
  const schema = z.tuple([component('x'), component('y'), component('z')]).meta({ title, description });
  return schema as unknown as z.ZodType<Triple<T>, Triple<In>>;
}

export function vectorOf(
  title: string,
  dimension: Dimension,
  description: string,
  range: Range = {},
): z.ZodType<Triple<number>, Triple<Written>> {
  return triple(title, description, (axis) => quantity(axis, dimension, description, range));
}

/** The x and y of something in plan. */
export function pairOf(
  title: string,
  dimension: Dimension,
  description: string,
): z.ZodType<[number, number], [Written, Written]> {
  const component = (axis: string): z.ZodType<number, Written> => quantity(axis, dimension, description);
  return z.tuple([component('x'), component('y')]).meta({ title, description });
}

export function formulaVector(
  title: string,
  dimension: Dimension,
  description: string,
): z.ZodType<Triple<Expression>, Triple<Written>> {
  return triple(title, description, (axis) => formula(axis, dimension, description));
}

export interface Choice {
  title: string;
  /** One line on when to pick it. */
  advice?: string;
}

export function choice<Key extends string>(
  title: string,
  description: string,
  options: Record<Key, Choice>,
): z.ZodType<Key, Key> {
  const entries = Object.entries<Choice>(options);
  const choices = Object.fromEntries(
    entries.map(([key, option]) => [key, { title: option.title, advice: option.advice }]),
  );
  return z.enum(Object.keys(options)).meta({ title, description, choices }) as unknown as z.ZodType<Key, Key>;
}

export function integer(title: string, description: string, least: number, most: number): z.ZodInt {
  return z.int().min(least).max(most).meta({ title, description });
}

export function name(description: string): z.ZodString {
  return z.string().min(1).max(200).meta({ title: 'Name', description });
}

/** The name of an entry in another list of the model. */
export function reference(title: string, refersTo: 'materials' | 'bodies', description: string): z.ZodString {
  return z.string().meta({ title, description, refersTo });
}

/** A long list that comes from a file. Forms show its length, not its entries. */
export function bulk<Item extends z.ZodType>(title: string, description: string, item: Item): z.ZodArray<Item> {
  return z.array(item).min(1).meta({ title, description, bulk: true });
}

/** One alternative of a union that is told apart by `type`. */
export function variant<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  title: string,
  description: string,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal(type), ...shape }).meta({ title, description });
}
