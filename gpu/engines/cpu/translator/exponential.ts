/** Exponentials, logarithms, and the hyperbolic functions that are made of them. */
import { ROUNDER } from './arithmetic.ts';
import type { Term } from './code.ts';
import { type Emit, evenSeries, factorial, polynomial, withSignOf } from './series.ts';

/** ln 2 in two parts, of which the first times any exponent is exact. */
const [LN2_HIGH, LN2_LOW] = [0.6931471803691238, 1.9082149292705877e-10];
const BIAS = 1023;
const bitsOf = (value: number): bigint => new BigInt64Array(Float64Array.of(value).buffer)[0];
const withBits = (bits: bigint): number => new Float64Array(BigInt64Array.of(bits).buffer)[0];

/** 2ᵏ eʳ for a small r, where `shifted` is k + ROUNDER + BIAS. */
function scaledExp(emit: Emit, shifted: Term, rest: Term): Term {
  const terms = [1];
  while (terms.length < 13) terms.push(terms.at(-1)! / (terms.length + 1));
  return emit('mul', emit('madd', rest, polynomial(emit, rest, terms), 1), emit('raise', shifted));
}

function exp(emit: Emit, x: Term): Term {
  // At these ends the power of two is zero or infinite.
  const bounded = emit('pmin', emit('pmax', x, -709.1), 709.9);
  const shifted = emit('madd', bounded, Math.LOG2E, ROUNDER + BIAS);
  const k = emit('sub', shifted, ROUNDER + BIAS);
  return scaledExp(emit, shifted, emit('nmadd', k, LN2_LOW, emit('nmadd', k, LN2_HIGH, bounded)));
}

function exp2(emit: Emit, x: Term): Term {
  const bounded = emit('pmin', emit('pmax', x, -BIAS), BIAS + 1);
  const shifted = emit('add', bounded, ROUNDER + BIAS);
  return scaledExp(emit, shifted, emit('mul', emit('sub', bounded, emit('sub', shifted, ROUNDER + BIAS)), Math.LN2));
}

/** The exponent in the bits of a positive float. */
function exponentOf(emit: Emit, x: Term): Term {
  return emit('sub', emit('add_bits', emit('lower', x), 2 ** 52), 2 ** 52 + BIAS);
}

/** With x = 2ᵏ m and m between √½ and √2, ln m = 2 atanh s, where s = (m − 1) / (m + 1). */
function log(emit: Emit, x: Term, base: 'e' | 2 = 'e'): Term {
  const shifted = emit('add_bits', x, withBits(bitsOf(1) - bitsOf(Math.SQRT1_2)));
  const k = exponentOf(emit, shifted);
  const m = emit('add_bits', emit('and_bits', shifted, withBits(2n ** 52n - 1n)), Math.SQRT1_2);
  const s = emit('div', emit('sub', m, 1), emit('add', m, 1));
  const series = evenSeries(emit, s, 10, (n) => 2 / (2 * n + 1));
  const value =
    base === 2
      ? emit('madd', emit('mul', s, series), Math.LOG2E, k)
      : emit('madd', k, LN2_HIGH, emit('madd', s, series, emit('mul', k, LN2_LOW)));
  return emit('select', emit('select', NaN, -Infinity, emit('eq', x, 0)), value, emit('lt', 0, x));
}

/** ln(1 + x). The second term restores what the sum has rounded away. */
function logOfOnePlus(emit: Emit, x: Term): Term {
  const sum = emit('add', 1, x);
  return emit('add', log(emit, sum), emit('div', emit('sub', x, emit('sub', sum, 1)), sum));
}

/** (e^|x| ± e^−|x|) / 2 */
function halfOf(emit: Emit, sign: 'add' | 'sub', x: Term): Term {
  const grown = exp(emit, emit('abs', x));
  return emit('mul', emit(sign, grown, emit('div', 1, grown)), 0.5);
}

/** Near zero the difference would cancel, so the series is taken there. */
function sinh(emit: Emit, x: Term): Term {
  const series = evenSeries(emit, x, 10, (n) => 1 / factorial(2 * n + 1));
  const far = withSignOf(emit, x, halfOf(emit, 'sub', x));
  return emit('select', far, emit('mul', x, series), emit('lt', emit('abs', x), 1));
}

function tanh(emit: Emit, x: Term): Term {
  // Beyond these it rounds to ±1.
  const bounded = emit('pmin', emit('pmax', x, -20), 20);
  return emit('div', sinh(emit, bounded), halfOf(emit, 'add', bounded));
}

/** ln(1 + a + a² / (1 + √(1 + a²))) for a = |x|. The fraction is a − 1 long before a² could overflow. */
function asinh(emit: Emit, x: Term): Term {
  const a = emit('abs', x);
  const fraction = emit('div', emit('mul', a, a), emit('add', 1, emit('sqrt', emit('madd', a, a, 1))));
  const rest = emit('select', fraction, emit('sub', a, 1), emit('lt', 1e20, a));
  return withSignOf(emit, x, logOfOnePlus(emit, emit('add', a, rest)));
}

export const EXPONENTIAL: Record<string, (emit: Emit, ...operands: Term[]) => Term> = {
  exp,
  exp2,
  log: (emit, x) => log(emit, x),
  log2: (emit, x) => log(emit, x, 2),
  pow: (emit, x, y) => exp(emit, emit('mul', y, log(emit, x))),
  exponent: (emit, x) => emit('select', emit('add', exponentOf(emit, emit('abs', x)), 1), 0, emit('eq', x, 0)),
  sinh,
  cosh: (emit, x) => halfOf(emit, 'add', x),
  tanh,
  asinh,
  acosh(emit, x) {
    const above = emit('sub', x, 1);
    return logOfOnePlus(emit, emit('madd', emit('sqrt', above), emit('sqrt', emit('add', x, 1)), above));
  },
  atanh(emit, x) {
    const a = emit('abs', x);
    return withSignOf(emit, x, emit('mul', logOfOnePlus(emit, emit('div', emit('add', a, a), emit('sub', 1, a))), 0.5));
  },
};
