/** The operations of arithmetic.ts on terms that may be twins. Twin floats share a SIMD value, and one instruction. */
import type { Scalar } from '../../../wgsl/types.ts';
import * as lone from './arithmetic.ts';
import { type Builder, codeOf, type Lone, type Term, type Twins } from './builder.ts';
import { lanesOf, packed } from './lanes.ts';

export const isTwins = (term: Term): term is Twins => typeof term !== 'number' && 'twins' in term;
export const areLone = (terms: Term[]): terms is Lone[] => !terms.some(isTwins);
export const twinsOf = (term: Term): [Lone, Lone] => (isTwins(term) ? term.twins : [term, term]);
export const joined = ([first, second]: Lone[]): Term => (first === second ? first : { twins: [first, second] });

export const packedTwins = (builder: Builder, term: Term): string => packed(builder, ...twinsOf(term));

export function forEachTwin(terms: Term[], apply: (terms: Lone[]) => Lone): Term {
  return areLone(terms) ? apply(terms) : joined([0, 1].map((twin) => apply(terms.map((term) => twinsOf(term)[twin]))));
}

/** A condition as an integer, with one bit for each twin. */
export function bitsOf(builder: Builder, condition: Term): Lone {
  if (isTwins(condition) && condition.flags) return builder.pure('i32', `(i64x2.bitmask ${condition.flags})`);
  const [first, second] = twinsOf(condition);
  return lone.operate(builder, '|', 'u32', [first, lone.operate(builder, '<<', 'u32', [second, 1])]);
}

export const conditionOf = (builder: Builder, bits: Lone): Twins => ({
  twins: [lone.operate(builder, '&', 'u32', [bits, 1]), lone.operate(builder, '>>', 'u32', [bits, 1])],
  flags: flagsOf(builder, bits),
});

function flagsOf(builder: Builder, bits: Lone): string {
  const places = builder.pure('v128', '(v128.const i32x4 1 1 2 2)').code;
  return builder.pure('v128', `(i32x4.eq (v128.and (i32x4.splat ${codeOf(bits)}) ${places}) ${places})`).code;
}

export function operate(builder: Builder, name: string, scalar: Scalar, operands: Term[]): Term {
  const { float, compares } = lone.OPERATIONS[name];
  if (areLone(operands) || scalar !== 'f32' || !float)
    return forEachTwin(operands, (terms) => lone.operate(builder, name, scalar, terms));
  if (compares) {
    const flags = builder.pure(
      'v128',
      `(f64x2.${float} ${operands.map((term) => packedTwins(builder, term)).join(' ')})`,
    ).code;
    return { ...conditionOf(builder, bitsOf(builder, { twins: [0, 0], flags })), flags };
  }
  const results = lone.operateOnTwo(builder, name, scalar, operands.map(twinsOf), Infinity);
  // A result that is one of the operands stays that very term, so that a variable is seen not to change.
  return operands.find((term) => twinsOf(term).every((one, i) => one === results[i])) ?? joined(results);
}

export function operateOnTwo(builder: Builder, name: string, scalar: Scalar, operands: Term[][]): Term[] {
  if (operands.every(areLone)) return lone.operateOnTwo(builder, name, scalar, operands);
  return [0, 1].map((i) =>
    operate(
      builder,
      name,
      scalar,
      operands.map((terms) => terms[i]),
    ),
  );
}

export function select(builder: Builder, scalar: Scalar, no: Term, yes: Term, condition: Term): Term {
  if (typeof condition === 'number' || no === yes) return condition ? yes : no;
  const terms = [no, yes, condition];
  if (scalar !== 'f32' || areLone(terms))
    return forEachTwin(terms, ([a, b, c]) => lone.select(builder, scalar, a, b, c));
  const choices = `${packedTwins(builder, yes)} ${packedTwins(builder, no)}`;
  const code = isTwins(condition)
    ? `(i64x2.relaxed_laneselect ${choices} ${condition.flags ?? flagsOf(builder, bitsOf(builder, condition))})`
    : `(select ${choices} ${condition.code})`;
  return joined(lanesOf(builder.pure('v128', code)));
}

export function convert(builder: Builder, term: Term, from: Scalar, to: Scalar): Term {
  return from === to ? term : forEachTwin([term], ([one]) => lone.convert(builder, one, from, to));
}
