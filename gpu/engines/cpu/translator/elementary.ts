/** exp, log and pow on both lanes of a SIMD value, good to a few units in the last place. A call to `Math` costs far more. */
import type { Builder, Unknown } from './builder.ts';
import { holderOf } from './lanes.ts';

type Operand = string | number | bigint;

/** ln 2 in two parts, of which the first times any exponent is exact. */
const [LN2_HIGH, LN2_LOW] = [0.6931471803691238, 1.9082149292705877e-10];
/** Added to a number, it leaves the nearest integer plus the exponent's bias in the lowest bits. */
const ROUNDER = 1.5 * 2 ** 52 + 1023;
const bitsOf = (value: number): bigint => new BigInt64Array(Float64Array.of(value).buffer)[0];

function emitter(builder: Builder): (instruction: string, ...operands: Operand[]) => string {
  const codeOf = (operand: Operand): string => {
    if (typeof operand === 'bigint') return builder.pure('v128', `(v128.const i64x2 ${operand} ${operand})`).code;
    return typeof operand === 'number' ? holderOf(builder, operand) : operand;
  };
  return (instruction, ...operands) =>
    builder.pure(
      'v128',
      `(${instruction.includes('.') ? '' : 'f64x2.'}${instruction} ${operands.map(codeOf).join(' ')})`,
    ).code;
}

/** By Estrin's scheme, whose steps do not wait for one another. The constant term comes first. */
function polynomial(builder: Builder, x: string, terms: Operand[]): Operand {
  if (terms.length === 1) return terms[0];
  const emit = emitter(builder);
  const halved = terms.flatMap((term, i) =>
    i % 2 ? [] : i + 1 < terms.length ? emit('relaxed_madd', x, terms[i + 1], term) : term,
  );
  return polynomial(builder, emit('mul', x, x), halved);
}

function exp(builder: Builder, x: string): string {
  const emit = emitter(builder);
  // At these ends the power of two is zero or infinite.
  const bounded = emit('pmin', emit('pmax', x, -709.1), 709.9);
  const shifted = emit('relaxed_madd', bounded, Math.LOG2E, ROUNDER);
  const halvings = emit('sub', shifted, ROUNDER);
  const rest = emit('relaxed_nmadd', halvings, LN2_LOW, emit('relaxed_nmadd', halvings, LN2_HIGH, bounded));
  const terms = [1];
  while (terms.length < 13) terms.push(terms.at(-1)! / (terms.length + 1));
  const series = emit('relaxed_madd', rest, polynomial(builder, rest, terms), 1);
  return emit('mul', series, emit('i64x2.shl', shifted, '(i32.const 52)'));
}

/** With x = 2ᵏ m and m between √½ and √2, ln m = 2 atanh s, where s = (m − 1) / (m + 1). */
function log(builder: Builder, x: string): string {
  const emit = emitter(builder);
  const shifted = emit('i64x2.add', x, bitsOf(1) - bitsOf(Math.SQRT1_2));
  const k = emit('sub', emit('v128.or', emit('i64x2.shr_u', shifted, '(i32.const 52)'), 2 ** 52), 2 ** 52 + 1023);
  const m = emit('i64x2.add', emit('v128.and', shifted, 2n ** 52n - 1n), Math.SQRT1_2);
  const s = emit('div', emit('sub', m, 1), emit('add', m, 1));
  const series = polynomial(
    builder,
    emit('mul', s, s),
    Array.from({ length: 10 }, (_, i) => 2 / (2 * i + 1)),
  );
  const value = emit('relaxed_madd', k, LN2_HIGH, emit('relaxed_madd', s, series, emit('mul', k, LN2_LOW)));
  const otherwise = emit('i64x2.relaxed_laneselect', -Infinity, NaN, emit('eq', x, 0));
  return emit('i64x2.relaxed_laneselect', value, otherwise, emit('gt', x, 0));
}

export const ELEMENTARY: Record<string, ((builder: Builder, codes: string[]) => Unknown) | undefined> = {
  exp: (builder, [x]) => ({ code: exp(builder, x) }),
  log: (builder, [x]) => ({ code: log(builder, x) }),
  pow: (builder, [x, y]) => ({ code: exp(builder, emitter(builder)('mul', y, log(builder, x))) }),
};
