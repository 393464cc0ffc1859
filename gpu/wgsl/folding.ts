/** What each operation on single numbers gives at run time, with `f32` in double precision. */
import type { Scalar } from './types.ts';
import { COMPARISONS } from './values.ts';

type Fold = (a: number, b: number) => number | boolean;

const OF_MATH = [
  ...(['min', 'max', 'abs', 'floor', 'ceil', 'trunc', 'sqrt', 'exp', 'log', 'log2', 'pow'] as const),
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'atan2'] as const),
  ...(['sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const),
];

/** The e for which a = m 2ᵉ with ½ ≤ |m| < 1, or 0 for zero. */
function exponent(a: number): number {
  if (a === 0) return 0;
  const near = Math.round(Math.log2(Math.abs(a)));
  return Math.abs(a) >= 2 ** near ? near + 1 : near;
}

const FOLDS: Record<string, Fold> = {
  ...Object.fromEntries(OF_MATH.map((name) => [name, Math[name]])),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => Math.floor(a / 2 ** (b & 31)),
  negate: (a) => -a,
  // A half goes to the even neighbour.
  round: (a) => (Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a)),
  exp2: (a) => 2 ** a,
  exponent,
};

const ON_INTEGERS: Record<string, Fold> = { ...FOLDS, '*': Math.imul, '/': (a, b) => (b === 0 ? a : a / b) };

export const INTEGER_RANGES = { i32: [-(2 ** 31), 2 ** 31 - 1], u32: [0, 2 ** 32 - 1] };

export const isFloat = (scalar: Scalar): boolean => scalar === 'f32' || scalar === 'abstract-float';

const wrapped = (value: number, scalar: Scalar): number => (scalar === 'i32' ? value | 0 : value >>> 0);

export function folded(name: string, scalar: Scalar, operands: number[]): number {
  const fold: (...operands: number[]) => number | boolean = (isFloat(scalar) ? FOLDS : ON_INTEGERS)[name];
  const result = Number(fold(...operands));
  return isFloat(scalar) || COMPARISONS.includes(name) ? result : wrapped(result, scalar);
}

/** A float that is out of an integer's range gives the nearest end of it. One integer gives the other its bits. */
export function foldedConversion(value: number, from: Scalar, to: Scalar): number {
  if (to === 'bool') return Number(value !== 0);
  if (to !== 'i32' && to !== 'u32') return value;
  const [least, most] = INTEGER_RANGES[to];
  return wrapped(isFloat(from) ? Math.min(Math.max(value, least), most) : value, to);
}
