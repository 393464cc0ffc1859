/**
 * Floats in SIMD values. Even a lone float is kept in one: only there does WebAssembly have fused multiply-add and a
 * quick minimum, and no instruction is then spent on moving numbers in and out.
 */
import type { Builder, Lone, Unknown } from './builder.ts';

const literal = (value: number): string => String(value).replace('Infinity', 'inf').replace('NaN', 'nan');
/** The bytes of each lane of two values, as a shuffle names them. */
const BYTES = [0, 1, 2, 3].map((lane) => Array.from({ length: 8 }, (_, i) => 8 * lane + i).join(' '));

export const laneOf = (term: Lone): 0 | 1 | undefined => (typeof term === 'number' ? undefined : term.lane);

export const lanesOf = ({ code }: Unknown): [Unknown, Unknown] => [
  { code, lane: 0 },
  { code, lane: 1 },
];

/** The SIMD value that already has these two in its lanes, if there is one. Two constants always have. */
export function pairOf(builder: Builder, low: Lone, high: Lone): string | undefined {
  if (typeof low === 'number' && typeof high === 'number')
    return builder.pure('v128', `(v128.const f64x2 ${literal(low)} ${literal(high)})`).code;
  if (typeof low === 'number' || typeof high === 'number') return undefined;
  return low.code === high.code && low.lane !== 1 && high.lane !== 0 ? low.code : undefined;
}

/** The SIMD value that holds it, in whichever lane. */
export const holderOf = (builder: Builder, term: Lone): string =>
  typeof term === 'number' ? pairOf(builder, term, term)! : term.code;

export function packed(builder: Builder, low: Lone, high: Lone): string {
  const [first, second] = [holderOf(builder, low), holderOf(builder, high)];
  const lanes = `${BYTES[laneOf(low) ?? 0]} ${BYTES[(laneOf(high) ?? 1) + (first === second ? 0 : 2)]}`;
  return pairOf(builder, low, high) ?? builder.pure('v128', `(i8x16.shuffle ${lanes} ${first} ${second})`).code;
}

export const inLane = (builder: Builder, term: Lone, lane: 0 | 1): string =>
  (laneOf(term) ?? lane) === lane ? holderOf(builder, term) : packed(builder, term, term);

/** As an `f64`. */
export const plainOf = (term: Lone): string =>
  typeof term === 'number' ? `(f64.const ${literal(term)})` : `(f64x2.extract_lane ${term.lane ?? 0} ${term.code})`;

/** `apply` works lane by lane. The operands are brought into one lane, and the result is in that. */
export function laneWise(builder: Builder, operands: Lone[], apply: (codes: string[]) => Unknown): Unknown {
  const lanes = operands.flatMap((term) => laneOf(term) ?? []);
  const lane = lanes.length > 0 && lanes.every((one) => one === 1) ? 1 : 0;
  const result = apply(operands.map((term) => inLane(builder, term, lane)));
  return lanes.length > 0 ? { code: result.code, lane } : result;
}
