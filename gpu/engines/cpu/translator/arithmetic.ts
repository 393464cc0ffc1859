/** Operations on single numbers and on pairs of floats, with constants folded. */
import type { Scalar } from '../../../wgsl/types.ts';
import { type Builder, codeOf, type Lone, type Unknown, wasmType } from './builder.ts';
import { holderOf, lanesOf, laneWise, packed, pairOf, plainOf } from './lanes.ts';

export interface Operation {
  fold(a: number, b: number): number | boolean;
  /** The instruction without its type, for floats, for signed and for unsigned integers. */
  float?: string;
  signed?: string;
  unsigned?: string;
  compares?: boolean;
  commutes?: boolean;
}

const everywhere = (name: string, fold: Operation['fold'], commutes = false): Operation => ({
  fold,
  float: name,
  signed: name,
  unsigned: name,
  commutes,
});
const comparison = (name: string, fold: Operation['fold']): Operation => ({
  fold,
  float: name,
  signed: `${name}_s`,
  unsigned: `${name}_u`,
  compares: true,
});
const bitwise = (name: string, fold: Operation['fold']): Operation => ({ fold, signed: name, unsigned: name });
const rounding = (name: string, fold: Operation['fold']): Operation => ({ fold, float: name });
const nearestEven = (a: number): number => (Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a));

export const OPERATIONS: Record<string, Operation> = {
  '+': everywhere('add', (a, b) => a + b, true),
  '-': everywhere('sub', (a, b) => a - b),
  '*': everywhere('mul', (a, b) => a * b, true),
  '/': { fold: (a, b) => a / b, float: 'div', signed: 'div_s', unsigned: 'div_u' },
  '%': { fold: (a, b) => a % b, signed: 'rem_s', unsigned: 'rem_u' },
  '==': { ...everywhere('eq', (a, b) => a === b), compares: true },
  '!=': { ...everywhere('ne', (a, b) => a !== b), compares: true },
  '<': comparison('lt', (a, b) => a < b),
  '<=': comparison('le', (a, b) => a <= b),
  '>': comparison('gt', (a, b) => a > b),
  '>=': comparison('ge', (a, b) => a >= b),
  '&': bitwise('and', (a, b) => a & b),
  '|': bitwise('or', (a, b) => a | b),
  '^': bitwise('xor', (a, b) => a ^ b),
  '<<': bitwise('shl', (a, b) => a << b),
  '>>': { fold: (a, b) => Math.floor(a / 2 ** (b & 31)), signed: 'shr_s', unsigned: 'shr_u' },
  // The usual minimum and maximum take ten instructions to treat NaN; these take one.
  min: { fold: Math.min, float: 'pmin' },
  max: { fold: Math.max, float: 'pmax' },
  negate: rounding('neg', (a) => -a),
  abs: rounding('abs', Math.abs),
  floor: rounding('floor', Math.floor),
  ceil: rounding('ceil', Math.ceil),
  trunc: rounding('trunc', Math.trunc),
  round: rounding('nearest', nearestEven),
  sqrt: rounding('sqrt', Math.sqrt),
  countOneBits: bitwise('popcnt', (a) => (a >>> 0).toString(2).replaceAll('0', '').length),
  countTrailingZeros: bitwise('ctz', (a) => (a === 0 ? 32 : 31 - Math.clz32(a & -a))),
};

/** Functions that WebAssembly lacks, and imports from JavaScript's `Math`. */
export const IMPORTED = ['atan2', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'] as const;

export class Unsupported extends Error {}

function wrap(value: number, scalar: Scalar): number {
  if (scalar === 'f32') return value;
  return scalar === 'abstract' ? Math.trunc(value) : scalar === 'i32' ? value | 0 : value >>> 0;
}

/** The result where a constant operand decides it. WGSL lets `0 * x` be 0, since it may assume that x is finite. */
function shortcut(name: string, [a, b]: Lone[]): Lone | undefined {
  if (name === '*' && (a === 0 || b === 0)) return 0;
  if (name === '/' && a === 0) return 0;
  if (name === '&' && (a === 0 || b === 0)) return 0;
  if (((name === '+' || name === '|') && a === 0) || (name === '*' && a === 1)) return b;
  if ((['+', '-', '|', '<<', '>>'].includes(name) && b === 0) || ((name === '*' || name === '/') && b === 1)) return a;
  return undefined;
}

export function select(builder: Builder, scalar: Scalar, no: Lone, yes: Lone, condition: Lone): Lone {
  if (typeof condition === 'number' || no === yes) return condition ? yes : no;
  const choose = (codes: string[]): Unknown =>
    builder.pure(wasmType(scalar), `(select ${codes.join(' ')} ${condition.code})`);
  return scalar === 'f32' ? laneWise(builder, [yes, no], choose) : choose([yes, no].map(codeOf));
}

export function operate(builder: Builder, name: string, scalar: Scalar, operands: Lone[]): Lone {
  const operation = OPERATIONS[name];
  const [a, b] = operands;
  if (operands.every((term) => typeof term === 'number')) {
    const [x, y] = operands;
    const exact =
      name === '*' && (scalar === 'i32' || scalar === 'u32') ? Math.imul(x, y) : Number(operation.fold(x, y));
    return wrap(exact, operation.compares ? 'bool' : scalar);
  }
  const known = shortcut(name, operands);
  if (known !== undefined) return known;
  if (scalar === 'f32' && operation.float) {
    if (operation.compares) return builder.pure('i32', `(f64.${operation.float} ${operands.map(plainOf).join(' ')})`);
    return laneWise(builder, operands, (codes) => onLanes(builder, operation, codes));
  }
  const instruction = scalar === 'i32' ? operation.signed : operation.unsigned;
  if (instruction && scalar !== 'f32') {
    // In WGSL an integer over zero is itself; in WebAssembly it is a trap.
    const codes = (name === '/' || name === '%' ? [a, select(builder, scalar, 1, b, b)] : operands).map(codeOf);
    return builder.pure('i32', `(i32.${instruction} ${(operation.commutes ? codes.sort() : codes).join(' ')})`);
  }
  const again = (other: string, ...terms: Lone[]): Lone => operate(builder, other, scalar, terms);
  if (name === 'min' || name === 'max') return select(builder, scalar, a, b, again(name === 'min' ? '>' : '<', a, b));
  if (name === 'negate') return again('-', 0, a);
  if (name === 'abs') return scalar === 'i32' ? again('max', a, again('negate', a)) : a;
  if (name === '%') return again('-', a, again('*', b, again('trunc', again('/', a, b))));
  throw new Unsupported(`"${name}" is not supported on ${scalar}.`);
}

function onLanes(builder: Builder, { float, commutes }: Operation, codes: string[]): Unknown {
  const factors = codes.map((code) => builder.products.get(code));
  const operands = (commutes ? codes.toSorted() : codes).join(' ');
  // A product that is added or taken away becomes one fused instruction.
  let code = `(f64x2.${float} ${operands})`;
  if (float === 'add' && (factors[0] ?? factors[1]))
    code = `(f64x2.relaxed_madd ${factors[1] ?? factors[0]} ${codes[factors[1] ? 0 : 1]})`;
  if (float === 'sub' && factors[1]) code = `(f64x2.relaxed_nmadd ${factors[1]} ${codes[0]})`;
  const result = builder.pure('v128', code);
  if (float === 'mul') builder.products.set(result.code, operands);
  return result;
}

/** Two neighbouring components at once: with one instruction, unless constants or shuffles make that no gain. */
export function operateOnTwo(
  builder: Builder,
  name: string,
  scalar: Scalar,
  operands: Lone[][],
  mostSplit = 1,
): Lone[] {
  const operation = OPERATIONS[name];
  const lanes = [0, 1].map((lane) => operands.map((terms) => terms[lane]));
  const isSplit = ([low, high]: Lone[]): boolean =>
    pairOf(builder, low, high) === undefined && holderOf(builder, low) !== holderOf(builder, high);
  const worthwhile =
    scalar === 'f32' &&
    operation.float &&
    !operation.compares &&
    lanes.every((terms) => terms.some((term) => typeof term !== 'number')) &&
    lanes.every((terms) => shortcut(name, terms) === undefined) &&
    operands.filter(isSplit).length <= mostSplit;
  if (!worthwhile) return lanes.map((terms) => operate(builder, name, scalar, terms));
  return lanesOf(
    onLanes(
      builder,
      operation,
      operands.map(([low, high]) => packed(builder, low, high)),
    ),
  );
}

export function convert(builder: Builder, term: Lone, from: Scalar, to: Scalar): Lone {
  if (from === to) return term;
  if (to === 'bool') return operate(builder, '!=', from, [term, 0]);
  if (typeof term === 'number') return wrap(from === 'f32' && to === 'u32' ? Math.max(0, term) : term, to);
  if (to === 'f32')
    return builder.pure('v128', `(f64x2.splat (f64.convert_i32_${from === 'u32' ? 'u' : 's'} ${term.code}))`);
  if (from !== 'f32') return term;
  if (to === 'u32') return builder.pure('i32', `(i32.trunc_sat_f64_u ${plainOf(term)})`);
  // The quick conversion saturates only downward.
  const bounded = builder.pure('v128', `(f64x2.pmin ${term.code} ${holderOf(builder, 2 ** 31 - 1)})`);
  const whole = builder.pure('v128', `(i32x4.relaxed_trunc_f64x2_s_zero ${bounded.code})`);
  return builder.pure('i32', `(i32x4.extract_lane ${term.lane ?? 0} ${whole.code})`);
}
