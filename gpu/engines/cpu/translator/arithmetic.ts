/** Operations on single numbers, with constants folded. */
import { folded, foldedConversion } from '../../../wgsl/folding.ts';
import type { Scalar } from '../../../wgsl/types.ts';
import { COMPARISONS } from '../../../wgsl/values.ts';
import type { Builder } from './builder.ts';
import { type Register, kindOf, type Term } from './code.ts';

/** An instruction without its kind, for floats, for signed and unsigned integers, and for truth values. */
type Names = Partial<Record<Scalar, string>>;

const bySign = (name: string, f32?: string): Names => ({ f32, i32: `${name}_s`, u32: `${name}_u` });
const alike = (name: string, ...scalars: Scalar[]): Names =>
  Object.fromEntries(['i32', 'u32', ...scalars].map((scalar) => [scalar, name]));

const INSTRUCTIONS: Record<string, Names | undefined> = {
  '+': alike('add', 'f32'),
  '-': alike('sub', 'f32'),
  '*': alike('mul', 'f32'),
  '/': { f32: 'div' },
  '==': alike('eq', 'f32'),
  '!=': { ...alike('ne', 'f32'), bool: 'xor' },
  '<': bySign('lt', 'lt'),
  '<=': bySign('le', 'le'),
  '&': alike('and', 'bool'),
  '|': alike('or', 'bool'),
  '^': alike('xor', 'bool'),
  '<<': alike('shl'),
  '>>': bySign('shr'),
  // Where one of two floats is not a number, these give the first.
  min: bySign('min', 'pmin'),
  max: bySign('max', 'pmax'),
  negate: { f32: 'neg' },
  abs: { f32: 'abs' },
  floor: { f32: 'floor' },
  ceil: { f32: 'ceil' },
  trunc: { f32: 'trunc' },
  round: { f32: 'nearest' },
  sqrt: { f32: 'sqrt' },
};
const COMMUTATIVE = ['+', '*', '&', '|', '^'];

/** Adding this to a float rounds it to a whole number, and leaves that number in the lowest bits of the sum. */
export const ROUNDER = 1.5 * 2 ** 52;

/** The result where a constant operand decides it. WGSL lets `0 * x` be 0, since it may assume that x is finite. */
function simplified(name: string, scalar: Scalar, [a, b]: Term[]): Term | undefined {
  if (scalar === 'bool' && (a === 1 || b === 1) && name !== '^' && !COMPARISONS.includes(name))
    return name === '|' ? 1 : a === 1 ? b : a;
  if ((name === '*' || name === '&') && (a === 0 || b === 0)) return 0;
  if (name === '/' && a === 0) return 0;
  if (((name === '+' || name === '|') && a === 0) || (name === '*' && a === 1)) return b;
  if ((['+', '-', '|', '<<', '>>'].includes(name) && b === 0) || ((name === '*' || name === '/') && b === 1)) return a;
  return undefined;
}

export const not = (builder: Builder, mask: Term): Term =>
  typeof mask === 'number' ? 1 - mask : builder.pure('mask', 'mask.not', [mask]);

export function select(builder: Builder, scalar: Scalar, no: Term, yes: Term, condition: Term): Term {
  if (typeof condition === 'number' || no === yes) return condition ? yes : no;
  const kind = kindOf(scalar);
  if (kind !== 'mask')
    return builder.pure(kind, `${kind}.select`, [builder.hold(kind, no), builder.hold(kind, yes), condition]);
  const bits = (name: string, ...terms: Term[]): Term => operate(builder, name, 'bool', terms);
  if (yes === 1) return bits('|', no, condition);
  return bits('|', bits('&', no, not(builder, condition)), bits('&', yes, condition));
}

const oppositeOf = (term?: Term): Register | undefined => (typeof term === 'object' ? term.opposite : undefined);

/** A negation is put off until a sum can absorb it as a subtraction, and a sum with a product becomes one fused instruction. */
function simplifiedFloats(builder: Builder, name: string, [a, b]: Term[]): Term | undefined {
  const again = (other: string, ...terms: Term[]): Term => operate(builder, other, 'f32', terms);
  const [minusA, minusB] = [a, b].map(oppositeOf);
  if (name === 'negate') return minusA;
  if (name === '*') {
    if (a === -1 || b === -1) return again('negate', a === -1 ? b : a);
    return minusA ? again('negate', again('*', minusA, b)) : minusB && again('negate', again('*', a, minusB));
  }
  if (name !== '+' && name !== '-') return undefined;
  if (a === 0) return again('negate', b);
  if (minusB) return again(name === '+' ? '-' : '+', a, minusB);
  if (minusA) return name === '+' ? again('-', b, minusA) : again('negate', again('+', minusA, b));
  const [first, second] = [a, b].map((term) => (typeof term === 'object' ? term.factors : undefined));
  const fused = (op: string, ...terms: Term[]): Term =>
    builder.pure(
      'float',
      op,
      terms.map((term) => builder.hold('float', term)),
    );
  if (second) return fused(name === '+' ? 'float.madd' : 'float.nmadd', ...second, a);
  return first && name === '+' ? fused('float.madd', ...first, b) : undefined;
}

/** Cheaper instructions for constant operands, such as a shift for a product with a power of two. */
function strengthReduced(builder: Builder, name: string, scalar: Scalar, [a, b]: Term[]): Term | undefined {
  if (scalar === 'f32') return simplifiedFloats(builder, name, [a, b]);
  if (scalar === 'bool' && name === '^' && b === 1) return not(builder, a);
  if (typeof b !== 'number' || kindOf(scalar) !== 'int') return undefined;
  if (name === '<<' || name === '>>')
    return builder.pure('int', `int.${INSTRUCTIONS[name]![scalar]}_by`, [a as Register], b & 31);
  const power = Math.log2(b);
  if (!Number.isInteger(power)) return undefined;
  if (name === '*') return operate(builder, '<<', scalar, [a, power]);
  if (name === '/' && scalar === 'u32') return operate(builder, '>>', scalar, [a, power]);
  return name === '%' && scalar === 'u32' ? operate(builder, '&', scalar, [a, b - 1]) : undefined;
}

/** Operations that no target has an instruction for, in terms of others. */
function expanded(builder: Builder, name: string, scalar: Scalar, [a, b]: Term[]): Term {
  const again = (other: string, ...terms: Term[]): Term => operate(builder, other, scalar, terms);
  if (name === '>' || name === '>=') return again(name.replace('>', '<'), b, a);
  if (name === '==') return not(builder, again('!=', a, b));
  if (name === '%' && scalar === 'f32') return again('-', a, again('*', b, again('trunc', again('/', a, b))));
  if (kindOf(scalar) === 'int') {
    if (name === 'negate') return again('-', 0, a);
    if (name === 'abs') return scalar === 'i32' ? again('max', a, again('negate', a)) : a;
    if (name === '/' || name === '%') {
      // In WGSL an integer over zero is itself. In double precision the quotient of two integers truncates exactly.
      const divisor = select(builder, scalar, b, 1, again('==', b, 0));
      const floats = [a, divisor].map((term) => convert(builder, term, scalar, 'f32'));
      const quotient = wholePart(builder, operate(builder, '/', 'f32', floats));
      return name === '/' ? quotient : again('-', a, again('*', quotient, divisor));
    }
  }
  throw new Error(`No instruction does "${name}" on ${scalar}.`);
}

export function operate(builder: Builder, name: string, scalar: Scalar, operands: Term[]): Term {
  if (operands.every((term) => typeof term === 'number')) return folded(name, scalar, operands);
  const known = simplified(name, scalar, operands) ?? strengthReduced(builder, name, scalar, operands);
  if (known !== undefined) return known;
  const instruction = INSTRUCTIONS[name]?.[scalar];
  if (!instruction) return expanded(builder, name, scalar, operands);
  const kind = kindOf(scalar);
  const held = operands.map((term) => builder.hold(kind, term));
  if (COMMUTATIVE.includes(name)) held.sort((a, b) => a.id - b.id);
  const result = builder.pure(COMPARISONS.includes(name) ? 'mask' : kind, `${kind}.${instruction}`, held);
  const [a, b] = operands;
  if (name === '*' && kind === 'float') result.factors = [a, b];
  if (name === 'negate') result.opposite = held[0];
  if (name === '+' && kind === 'int' && typeof a === 'object' && typeof b === 'number') result.addends = [a, b];
  return result;
}

function wholePart(builder: Builder, term: Term): Term {
  if (typeof term === 'number') return Math.trunc(term);
  const whole = builder.pure('float', 'float.trunc', [term]);
  return builder.pure('int', 'float.low', [
    builder.pure('float', 'float.add', [whole, builder.hold('float', ROUNDER)]),
  ]);
}

export function convert(builder: Builder, term: Term, from: Scalar, to: Scalar): Term {
  const floats = (name: string, ...terms: Term[]): Term => operate(builder, name, 'f32', terms);
  if (from === to) return term;
  if (to === 'bool') return operate(builder, '!=', from, [term, 0]);
  if (typeof term === 'number') return foldedConversion(term, from, to);
  if (from === 'bool') return select(builder, to, 0, 1, term);
  if (to === 'f32' && from !== 'u32') return builder.pure('float', 'int.convert', [term]);
  if (to === 'f32')
    return floats('+', convert(builder, operate(builder, '^', from, [term, 2 ** 31]), 'i32', to), 2 ** 31);
  if (from !== 'f32') return term;
  if (to === 'u32') return wholePart(builder, floats('min', 2 ** 32 - 1, floats('max', 0, term)));
  // The targets' conversion gives the most negative integer for any float out of range, so the upper end is clamped first.
  return builder.pure('int', 'float.convert', [floats('min', 2 ** 31 - 1, term) as Register]);
}
