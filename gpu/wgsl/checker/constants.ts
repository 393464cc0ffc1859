/** Literals and constant expressions. What would overflow or has no value at run time is an error in these. */
import { apply } from '../builtins.ts';
import { folded, foldedConversion, INTEGER_RANGES, isFloat } from '../folding.ts';
import { type Scalar, scalarsOf, scalarType, type Type } from '../types.ts';
import { Algebra, type Arithmetic, COMPARISONS } from '../values.ts';
import { refuse } from './scope.ts';
import type { Constant, Numbers } from './tree.ts';

const LARGEST_SINGLE = (2 - 2 ** -23) * 2 ** 127;

const ON_ABSTRACT_INTEGERS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  // Any larger shift overflows just the same.
  '<<': (a, b) => a << (b < 64n ? b : 64n),
  '>>': (a, b) => a >> b,
  negate: (a) => -a,
  abs: (a) => (a < 0n ? -a : a),
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a > b ? a : b),
};

const outOfRange = (value: number | bigint, scalar: Scalar): never =>
  refuse(`The constant ${value} is out of the range of ${scalar}.`);

const in64Bits = (value: bigint): bigint =>
  BigInt.asIntN(64, value) === value ? value : outOfRange(value, 'abstract-int');

function inRange(value: number | bigint, scalar: 'i32' | 'u32'): number {
  const [least, most] = INTEGER_RANGES[scalar];
  return value >= least && value <= most ? Number(value) : outOfRange(value, scalar);
}

/** `rounded` takes a number to the precision that `f32` has. */
function arithmeticWith(rounded: (value: number) => number): Arithmetic<bigint> {
  const asFloat = (value: number, scalar: Scalar): number =>
    scalar !== 'f32' ? value : Math.abs(value) > LARGEST_SINGLE ? outOfRange(value, scalar) : rounded(value);
  return {
    operate(name, scalar, operands) {
      const numbers = operands.map(Number);
      const [a, b] = numbers;
      if (name === '/' || name === '%') {
        if (b === 0) refuse('A constant is divided by zero.');
        // The quotient of the most negative integer and −1 overflows, and WGSL refuses their remainder too.
        if (b === -1 && scalar === 'i32') inRange(-a, scalar);
        if (b === -1 && scalar === 'abstract-int') in64Bits(-BigInt(operands[0]));
      }
      if (scalar === 'abstract-int') {
        const [x, y] = operands.map(BigInt);
        if (COMPARISONS.includes(name)) return folded(name, 'f32', [Number(x - y), 0]);
        return in64Bits(ON_ABSTRACT_INTEGERS[name](x, y));
      }
      const result = folded(name, scalar, numbers);
      const undefinedPower = name === 'pow' && (a < 0 || (a === 0 && b <= 0));
      if (!Number.isFinite(result) || undefinedPower)
        refuse(`"${name}" of ${numbers.join(' and ')} has no finite value.`);
      return asFloat(result, scalar);
    },
    select: (_, no, yes, condition) => (condition ? yes : no),
    convert(term, from, to) {
      if (from === to) return term;
      if (isFloat(to)) return asFloat(Number(term), to);
      if (from === 'abstract-int' && (to === 'i32' || to === 'u32')) return inRange(term, to);
      return foldedConversion(Number(term), from, to);
    },
  };
}

const [SINGLE, DOUBLE] = [Math.fround, (value: number): number => value].map(
  (rounded) => new Algebra(arithmeticWith(rounded)),
);

export const constantOf = (type: Type, numbers: Numbers): Constant => ({
  kind: 'constant',
  type,
  single: numbers,
  double: numbers,
});

export const zeroOf = (type: Type): Constant =>
  constantOf(
    type,
    scalarsOf(type).map(() => 0),
  );

/** Applies an operator, a constructor or a built-in function. */
export function evaluated(name: string, operands: Constant[], type: Type): Constant {
  const inPrecision = (on: Algebra<bigint>, precision: 'single' | 'double'): Numbers => {
    const values = operands.map((operand) => ({ type: operand.type, terms: operand[precision] }));
    return apply(on, name, values, type).terms;
  };
  return { kind: 'constant', type, single: inPrecision(SINGLE, 'single'), double: inPrecision(DOUBLE, 'double') };
}

const INTEGER = /^(0x[\da-f]+|0|[1-9]\d*)([iu]?)$/i;
const DECIMAL_FLOAT = /^([\d.]+(?:e[+-]?\d+)?)(f?)$/i;
/** Without an exponent, a final `f` is a digit. */
const HEXADECIMAL_FLOAT = /^0x([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+)(f?))?$/i;

function floatOf(text: string): [value: number, suffix?: string] {
  const decimal = DECIMAL_FLOAT.exec(text);
  if (decimal) return [Number(decimal[1]), decimal[2]];
  const [, whole, fraction, exponent = 0, suffix] =
    HEXADECIMAL_FLOAT.exec(text) ?? refuse(`The literal "${text}" is not supported.`);
  const [digits, power] = [Number(BigInt(`0x0${whole}${fraction}`)), Number(exponent) - 4 * fraction.length];
  if (digits >= 2 ** 60) refuse(`The literal "${text}" has more digits than are supported.`);
  // In two halves, since the power of two alone may be out of range.
  const value = digits && digits * 2 ** Math.floor(power / 2) * 2 ** Math.ceil(power / 2);
  if (suffix && Math.fround(value) !== value) refuse(`An f32 cannot hold "${text}" exactly.`);
  return [value, suffix];
}

export function literal(text: string): Constant {
  if (text === 'true' || text === 'false') return constantOf(scalarType('bool'), [Number(text === 'true')]);
  const integer = INTEGER.exec(text);
  const [value, suffix] = integer ? [in64Bits(BigInt(integer[1])), integer[2]] : floatOf(text);
  if (value === Infinity) outOfRange(value, 'abstract-float');
  const abstract = constantOf(scalarType(integer ? 'abstract-int' : 'abstract-float'), [value]);
  return suffix ? evaluated('construct', [abstract], scalarType(`${suffix}32` as Scalar)) : abstract;
}
