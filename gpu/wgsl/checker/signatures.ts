/** The types that each operator and built-in function takes and gives. */
import {
  lengthOf,
  matrixType,
  type Scalar,
  scalarOf,
  scalarType,
  type Type,
  vectorType,
  withScalar,
} from '../types.ts';
import { COMPARISONS } from '../values.ts';
import { evaluated, zeroOf } from './constants.ts';
import { converted, converts, describe, isAbstract, scalarConverts, SCALARS, splitType } from './conversions.ts';
import { refuse, type Scope } from './scope.ts';
import type { Constant, Expression } from './tree.ts';

const NUMBERS = SCALARS.filter((scalar) => scalar !== 'bool');
const SIGNED = NUMBERS.filter((scalar) => scalar !== 'u32');
const FLOATS: Scalar[] = ['abstract-float', 'f32'];
const INTEGERS: Scalar[] = ['abstract-int', 'i32', 'u32'];

const ON_FLOATS = `ceil floor round trunc fract saturate sqrt inverseSqrt exp exp2 log log2 degrees radians
  sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh`;
const ON_BITS = 'countLeadingZeros countOneBits countTrailingZeros firstLeadingBit firstTrailingBit reverseBits';

/**
 * Names, the kinds of number that they take, and their forms, with a letter for each operand and one for the result.
 * In one form, all vectors have one length and all matrices one shape.
 *
 * - Of the kind of number: `s` a scalar, `v` a vector, `3` one of three components, `t` a scalar or a vector, `m` a matrix.
 * - In the shape of `t` or `v`: `B` truth values, `U` unsigned integers, `I` signed ones.
 * - Scalars: `b` a truth value, `u` an unsigned integer.
 * - For a matrix: `q` a square one, `c` a column, `r` a row, `n` a matrix with a row for each column, `p` their product,
 *   `x` the transpose.
 * - `F` is the struct that `frexp` or `modf` gives.
 */
const TABLE: [string, Scalar[], string][] = [
  ['+ - * / %', NUMBERS, 'tt:t vs:v sv:v'],
  ['+ -', FLOATS, 'mm:m'],
  ['*', FLOATS, 'ms:m sm:m mr:c cm:r mn:p'],
  [COMPARISONS.join(' '), NUMBERS, 'tt:B'],
  ['== != & |', ['bool'], 'tt:t'],
  ['& | ^', INTEGERS, 'tt:t'],
  ['<< >>', INTEGERS, 'tU:t'],
  ['~', INTEGERS, 't:t'],
  ['!', ['bool'], 't:t'],
  ['negate sign', SIGNED, 't:t'],
  ['select', SCALARS, 'ttb:t vvB:v'],
  ['all any', ['bool'], 't:s'],
  ['abs', NUMBERS, 't:t'],
  ['min max', NUMBERS, 'tt:t'],
  ['clamp', NUMBERS, 'ttt:t'],
  ['dot', NUMBERS, 'vv:s'],
  [ON_FLOATS, FLOATS, 't:t'],
  ['atan2 pow step', FLOATS, 'tt:t'],
  ['fma mix smoothstep', FLOATS, 'ttt:t'],
  ['mix refract', FLOATS, 'vvs:v'],
  ['ldexp', FLOATS, 'tI:t'],
  ['frexp modf', FLOATS, 't:F'],
  ['length', FLOATS, 't:s'],
  ['distance', FLOATS, 'tt:s'],
  ['normalize', FLOATS, 'v:v'],
  ['reflect', FLOATS, 'vv:v'],
  ['faceForward', FLOATS, 'vvv:v'],
  ['cross', FLOATS, '33:3'],
  ['transpose', FLOATS, 'm:x'],
  ['determinant', FLOATS, 'q:s'],
  [ON_BITS, ['i32', 'u32'], 't:t'],
  ['extractBits', ['i32', 'u32'], 'tuu:t'],
  ['insertBits', ['i32', 'u32'], 'ttuu:t'],
];

const FORMS = Map.groupBy(
  TABLE.flatMap(([names, scalars, forms]) =>
    names.split(/\s+/).flatMap((name) => forms.split(' ').map((form) => ({ name, scalars, form }))),
  ),
  ({ name }) => name,
);

export const isBuiltin = (name: string): boolean => name !== 'negate' && FORMS.has(name);

/** The types of a form's operands and then of its result, in the shapes that these operands have. */
function typesOf(name: string, form: string, scalar: Scalar, operands: Type[]): Type[] {
  const length = lengthOf(operands[form.search(/[tv]/)] ?? operands[0]);
  const like = (kind: Scalar): Type => (length > 1 ? vectorType(kind, length) : scalarType(kind));
  const matrix = operands.find(({ kind }) => kind === 'matrix');
  const [columns, rows] = matrix?.kind === 'matrix' ? [matrix.length, lengthOf(matrix.element)] : [0, 0];
  const types: Record<string, () => Type> = {
    s: () => scalarType(scalar),
    v: () => vectorType(scalar, length),
    3: () => vectorType(scalar, 3),
    t: () => like(scalar),
    B: () => like('bool'),
    U: () => like('u32'),
    I: () => like(scalarOf(operands[1]) === 'abstract-int' ? 'abstract-int' : 'i32'),
    b: () => scalarType('bool'),
    u: () => scalarType('u32'),
    m: () => matrixType(columns, rows, scalar),
    q: () => matrixType(columns, columns, scalar),
    c: () => vectorType(scalar, rows),
    r: () => vectorType(scalar, columns),
    n: () => matrixType(lengthOf(operands[1]), columns, scalar),
    p: () => matrixType(lengthOf(operands[1]), rows, scalar),
    x: () => matrixType(rows, columns, scalar),
    F: () => splitType(name, like(scalar)),
  };
  return [...form.replace(':', '')].map((letter) => types[letter]());
}

/** The types that `name` wants of these operands, and then that of its result. */
function signatureFor(name: string, operands: Expression[]): Type[] {
  const given = operands.map(({ type }) => type);
  // Abstract numbers do not exist at run time.
  const isConstant = operands.every(({ kind }) => kind === 'constant');
  for (const { scalars, form } of FORMS.get(name) ?? []) {
    if (form.indexOf(':') !== given.length || operands.some(({ view }) => view)) continue;
    const suits = (scalar: Scalar): boolean =>
      (isConstant || !isAbstract(scalar)) &&
      given.every((type, i) => 'BUIbu'.includes(form[i]) || scalarConverts(scalarOf(type), scalar));
    const scalar = scalars.find(suits);
    const types = scalar && typesOf(name, form, scalar, given);
    if (!types || !given.every((type, i) => converts(type, types[i]))) continue;
    return name === 'ldexp' && !isAbstract(scalar) ? types.with(1, withScalar(types[1], 'i32')) : types;
  }
  const listed = operands.map(describe).join(' and ') || 'no arguments';
  return refuse(`"${name === 'negate' ? '-' : name}" cannot take ${listed}.`);
}

/** Some operands are an error wherever they are constant, though the others are not. */
function checkConstantOperands(name: string, operands: Expression[]): void {
  const scalar = scalarOf(operands[0].type);
  const [a, b, c, d] = operands.map((operand) => (operand.kind === 'constant' ? operand.single : undefined));
  const is32Bits = scalar === 'i32' || scalar === 'u32';
  if ((name === '/' || name === '%') && is32Bits && b?.includes(0)) refuse('An integer is divided by zero.');
  if ((name === '<<' || name === '>>') && is32Bits && b?.some((count) => count >= 32))
    refuse('A shift must be by fewer than 32 bits.');
  if (name === '<<' && is32Bits && a && b) {
    const limit = scalar === 'i32' ? 2 ** 31 : 2 ** 32;
    const shifted = a.map((value, i) => Number(value) * 2 ** Number(b[i]));
    if (shifted.some((value) => value >= limit || value < -limit)) refuse(`The shift overflows ${scalar}.`);
  }
  if (name === 'clamp' && b && c && b.some((low, i) => low > c[i]))
    refuse('The bounds of "clamp" are the wrong way round.');
  if (name === 'smoothstep' && a && b && a.some((low, i) => low === b[i]))
    refuse('The edges of "smoothstep" are equal.');
  if (name === 'ldexp' && b?.some((power) => power > (scalar === 'f32' ? 128 : 1024)))
    refuse(`The exponent of "ldexp" is out of the range of ${scalar}.`);
  const [offset, count] = name === 'extractBits' ? [b, c] : name === 'insertBits' ? [c, d] : [];
  if (offset && count && Number(offset[0]) + Number(count[0]) > 32) refuse(`"${name}" reaches beyond 32 bits.`);
}

/** An application whose operands have the right types. It is evaluated if they are constant. */
export function application(scope: Scope, name: string, operands: Expression[], type: Type): Expression {
  if (!operands.every((operand): operand is Constant => operand.kind === 'constant'))
    return { kind: 'apply', name, operands, type };
  return scope.skipped ? zeroOf(type) : evaluated(name, operands, type);
}

export function applied(scope: Scope, name: string, given: Expression[]): Expression {
  const types = signatureFor(name, given);
  const operands = given.map((operand, i) => converted(operand, types[i]));
  if (!scope.skipped) checkConstantOperands(name, operands);
  return application(scope, name, operands, types[given.length]);
}
