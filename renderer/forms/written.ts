/** Between a value as the model holds it and the text of its field. */
import { displayUnit, fixedUnit, type UnitSystemName } from '../../analysis/display/displayUnits.ts';
import type { Schema } from '../../analysis/display/formSchema.ts';
import { describeRange, type Written } from '../../model/schema/fields.ts';
import { type Dimension, formatNumber, parseQuantity } from '../../model/units.ts';

export interface Notation {
  system: UnitSystemName;
  /** Sizes that suit the model, in SI. They choose the unit of a field that is empty or zero. */
  typical: Partial<Record<Dimension, number>>;
}

const NUMBER = /^\s*[+−-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[ed][+-]?\d+)?/i;

function read(written: unknown, dimension: Dimension): number | undefined {
  try {
    return parseQuantity(written as Written, dimension);
  } catch {
    return undefined;
  }
}

/** The text to show, and the unit that a bare number typed over it will take. */
export function present(written: unknown, schema: Schema, notation: Notation): { text: string; unit: string } {
  const { dimension } = schema;
  const text = String(written ?? '');
  if (!dimension || dimension === 'none') return { text, unit: '' };
  // Converting a difference of temperature would shift it by the zero of the scale.
  if (schema.difference && dimension === 'temperature') return { text, unit: text.replace(NUMBER, '').trim() || 'K' };
  const value = read(written, dimension);
  const unit = displayUnit(notation.system, dimension, value || (notation.typical[dimension] ?? 0));
  if (value === undefined) return { text, unit: unit.symbol };
  const own = typeof written === 'string' ? written.replace(NUMBER, '').trim() : '';
  if (own && (fixedUnit(notation.system, dimension) ?? own) === own) return { text, unit: own };
  // A conversion that does not come out even is rounded. The model keeps the exact value until the text is changed.
  const even = formatNumber(unit.fromSi(value), 13) === formatNumber(unit.fromSi(value), 11);
  return { text: unit.format(value, even ? 11 : 6), unit: unit.symbol };
}

/** What to store for typed text. Text that cannot be read is kept as it is, for the check to explain. */
export function interpret(typed: string, schema: Schema, unit: string): unknown {
  const text = typed.trim();
  if (text === '') return schema.nullable ? null : undefined;
  if (!schema.dimension) {
    return ['integer', 'number'].includes(String(schema.type)) ? (read(text, 'none') ?? text) : text;
  }
  const digits = NUMBER.exec(text)?.[0] ?? '';
  const given = text.slice(digits.length).trim() || unit;
  const quantity = `${digits} ${given}`.trim();
  const value = read(quantity, schema.dimension);
  if (value === undefined) return text;
  return given ? quantity.replace(',', '.') : value;
}

/** What a field accepts, in a sentence or two. */
export function describeLimits({ range = {}, dimension = 'none', formula, type, minimum, maximum }: Schema): string {
  if (formula) return 'A value, or a formula in SI units of x, y, z (now), X, Y, Z (at the start) and t.';
  const limits = describeRange(type === 'integer' ? { atLeast: minimum, atMost: maximum } : range, dimension);
  return limits && `It must be ${limits}.`;
}

/** A formula that needs a line to itself. */
export const isLong = (written: unknown): boolean => typeof written === 'string' && written.length > 13;
