/** exp, log and pow in line, good to a few units in the last place. A call to `Math` costs far more. */
import { ROUNDER } from './arithmetic.ts';
import type { Builder } from './builder.ts';
import type { Term } from './code.ts';

/** ln 2 in two parts, of which the first times any exponent is exact. */
const [LN2_HIGH, LN2_LOW] = [0.6931471803691238, 1.9082149292705877e-10];
const BIAS = 1023;
const bitsOf = (value: number): bigint => new BigInt64Array(Float64Array.of(value).buffer)[0];
const withBits = (bits: bigint): number => new Float64Array(BigInt64Array.of(bits).buffer)[0];

/** `raise` shifts the lowest bits of a float into its exponent, and `lower` shifts them back. */
function emitter(builder: Builder): (name: string, ...operands: Term[]) => Term {
  return (name, ...operands) =>
    builder.pure(
      name === 'eq' || name === 'lt' ? 'mask' : 'float',
      `float.${name}`,
      operands.map((term) => builder.hold('float', term)),
    );
}

/** By Estrin's scheme, whose steps do not wait for one another. The constant term comes first. */
function polynomial(builder: Builder, x: Term, terms: Term[]): Term {
  if (terms.length === 1) return terms[0];
  const emit = emitter(builder);
  const halved = terms.flatMap((term, i) =>
    i % 2 ? [] : i + 1 < terms.length ? emit('madd', x, terms[i + 1], term) : term,
  );
  return polynomial(builder, emit('mul', x, x), halved);
}

/** 2ᵏ eʳ for a small r, where `shifted` is k + ROUNDER + BIAS. */
function scaledExp(builder: Builder, shifted: Term, rest: Term): Term {
  const emit = emitter(builder);
  const terms = [1];
  while (terms.length < 13) terms.push(terms.at(-1)! / (terms.length + 1));
  return emit('mul', emit('madd', rest, polynomial(builder, rest, terms), 1), emit('raise', shifted));
}

function exp(builder: Builder, x: Term): Term {
  const emit = emitter(builder);
  // At these ends the power of two is zero or infinite.
  const bounded = emit('pmin', emit('pmax', x, -709.1), 709.9);
  const shifted = emit('madd', bounded, Math.LOG2E, ROUNDER + BIAS);
  const k = emit('sub', shifted, ROUNDER + BIAS);
  return scaledExp(builder, shifted, emit('nmadd', k, LN2_LOW, emit('nmadd', k, LN2_HIGH, bounded)));
}

function exp2(builder: Builder, x: Term): Term {
  const emit = emitter(builder);
  const bounded = emit('pmin', emit('pmax', x, -BIAS), BIAS + 1);
  const shifted = emit('add', bounded, ROUNDER + BIAS);
  return scaledExp(builder, shifted, emit('mul', emit('sub', bounded, emit('sub', shifted, ROUNDER + BIAS)), Math.LN2));
}

/** The exponent in the bits of a positive float. */
function exponentOf(builder: Builder, x: Term): Term {
  const emit = emitter(builder);
  return emit('sub', emit('add_bits', emit('lower', x), 2 ** 52), 2 ** 52 + BIAS);
}

/** With x = 2ᵏ m and m between √½ and √2, ln m = 2 atanh s, where s = (m − 1) / (m + 1). */
function log(builder: Builder, x: Term, base: 'e' | 2 = 'e'): Term {
  const emit = emitter(builder);
  const shifted = emit('add_bits', x, withBits(bitsOf(1) - bitsOf(Math.SQRT1_2)));
  const k = exponentOf(builder, shifted);
  const m = emit('add_bits', emit('and_bits', shifted, withBits(2n ** 52n - 1n)), Math.SQRT1_2);
  const s = emit('div', emit('sub', m, 1), emit('add', m, 1));
  const series = polynomial(
    builder,
    emit('mul', s, s),
    Array.from({ length: 10 }, (_, i) => 2 / (2 * i + 1)),
  );
  const value =
    base === 2
      ? emit('madd', emit('mul', s, series), Math.LOG2E, k)
      : emit('madd', k, LN2_HIGH, emit('madd', s, series, emit('mul', k, LN2_LOW)));
  return emit('select', emit('select', NaN, -Infinity, emit('eq', x, 0)), value, emit('lt', 0, x));
}

const ELEMENTARY: Record<string, ((builder: Builder, operands: Term[]) => Term) | undefined> = {
  exp: (builder, [x]) => exp(builder, x),
  log: (builder, [x]) => log(builder, x),
  exp2: (builder, [x]) => exp2(builder, x),
  log2: (builder, [x]) => log(builder, x, 2),
  exponent(builder, [x]) {
    const emit = emitter(builder);
    return emit('select', emit('add', exponentOf(builder, emit('abs', x)), 1), 0, emit('eq', x, 0));
  },
  pow: (builder, [x, y]) => exp(builder, emitter(builder)('mul', y, log(builder, x))),
};

/** Functions that are called in JavaScript's `Math`. Only users' formulas have them. */
export const IMPORTED = [
  'atan2',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'asinh',
  'acosh',
  'atanh',
] as const;

/** Undefined unless `name` is one of these functions, and some operand is known only at run time. */
export function elementary(builder: Builder, name: string, operands: Term[]): Term | undefined {
  const imported = IMPORTED.some((known) => known === name);
  if (!(imported || ELEMENTARY[name]) || operands.every((term) => typeof term === 'number')) return undefined;
  const held = operands.map((term) => builder.hold('float', term));
  return ELEMENTARY[name]?.(builder, held) ?? builder.pure('float', `call.${name}`, held);
}
