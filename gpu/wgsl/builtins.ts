/** WGSL's operators and built-in functions, by the formulas of its specification, in terms of those in folding.ts. */
import { BIT_FUNCTIONS } from './bits.ts';
import { scalarsOf, type Type } from './types.ts';
import { type Algebra, matrixOf, partsOf, type Value, vectorOf } from './values.ts';

type Definition = <R>(on: Algebra<R>, operands: Value<R>[], result: Type) => Value<R>;

function cross<R>(on: Algebra<R>, a: Value<R>, b: Value<R>): Value<R> {
  const [u, v] = [partsOf(a), partsOf(b)];
  return vectorOf([1, 2, 0].map((i) => minor(on, u[i], v[(i + 1) % 3], u[(i + 1) % 3], v[i])));
}

/** a b − c d */
const minor = <R>(on: Algebra<R>, a: Value<R>, b: Value<R>, c: Value<R>, d: Value<R>): Value<R> =>
  on.each('-', on.each('*', a, b), on.each('*', c, d));

function determinant<R>(on: Algebra<R>, matrix: Value<R>): Value<R> {
  const [first, ...rest] = partsOf(matrix);
  if (rest.length === 2) return on.dot(first, cross(on, rest[0], rest[1]));
  const [top, others] = [partsOf(first), rest.map(partsOf)];
  if (rest.length === 1) return minor(on, top[0], others[0][1], top[1], others[0][0]);
  return top
    .map((entry, row) =>
      on.each('*', entry, determinant(on, matrixOf(others.map((column) => vectorOf(column.toSpliced(row, 1)))))),
    )
    .reduce((total, term, row) => on.each(row % 2 ? '-' : '+', total, term));
}

const length = <R>(on: Algebra<R>, a: Value<R>): Value<R> =>
  a.type.kind === 'scalar' ? on.each('abs', a) : on.each('sqrt', on.dot(a, a));

const saturate = <R>(on: Algebra<R>, a: Value<R>): Value<R> => on.each('min', on.each('max', a, 0), 1);

const DEFINITIONS: Record<string, Definition | undefined> = {
  ...BIT_FUNCTIONS,
  '*': (on, [a, b]) => on.product(a, b),
  '!': (on, [a]) => on.each('^', a, 1),
  '~': (on, [a]) => on.each('^', a, -1),
  /** Any value constructor or conversion. A vector repeats a single scalar. */
  construct(on, operands, type) {
    if (operands.length === 0) return { type, terms: scalarsOf(type).map(() => 0) };
    const repeats = type.kind === 'vector' && operands.length === 1 && operands[0].type.kind === 'scalar';
    return on.join(repeats ? Array(type.length).fill(operands[0]) : operands, type);
  },
  select: (on, [no, yes, condition]) => on.select(no, yes, condition),
  all: (on, [a]) => partsOf(a).reduce((left, right) => on.each('&', left, right)),
  any: (on, [a]) => partsOf(a).reduce((left, right) => on.each('|', left, right)),

  clamp: (on, [a, low, high]) => on.each('min', on.each('max', a, low), high),
  saturate: (on, [a]) => saturate(on, a),
  fract: (on, [a]) => on.each('-', a, on.each('floor', a)),
  sign: (on, [a], type) => on.each('-', on.join([on.each('>', a, 0)], type), on.join([on.each('<', a, 0)], type)),
  step: (on, [edge, a], type) => on.join([on.each('<=', edge, a)], type),
  smoothstep(on, [low, high, a]) {
    const t = saturate(on, on.each('/', on.each('-', a, low), on.each('-', high, low)));
    return on.each('*', on.each('*', t, t), on.each('-', 3, on.each('*', 2, t)));
  },
  mix: (on, [a, b, share]) => on.each('+', on.each('*', a, on.each('-', 1, share)), on.each('*', b, share)),
  fma: (on, [a, b, c]) => on.each('+', on.each('*', a, b), c),
  degrees: (on, [a]) => on.each('*', a, 180 / Math.PI),
  radians: (on, [a]) => on.each('*', a, Math.PI / 180),
  inverseSqrt: (on, [a]) => on.each('/', 1, on.each('sqrt', a)),
  ldexp: (on, [a, power], type) => on.each('*', a, on.each('exp2', on.join([power], type))),
  frexp(on, [a], type) {
    const power = on.each('exponent', a);
    return on.join([on.each('*', a, on.each('exp2', on.each('negate', power))), power], type);
  },
  modf(on, [a], type) {
    const whole = on.each('trunc', a);
    return on.join([on.each('-', a, whole), whole], type);
  },

  dot: (on, [a, b]) => on.dot(a, b),
  cross: (on, [a, b]) => cross(on, a, b),
  length: (on, [a]) => length(on, a),
  distance: (on, [a, b]) => length(on, on.each('-', a, b)),
  normalize: (on, [a]) => on.each('/', a, length(on, a)),
  faceForward: (on, [a, b, c]) => on.select(on.each('negate', a), a, on.each('<', on.dot(b, c), 0)),
  reflect: (on, [ray, normal]) => on.each('-', ray, on.each('*', on.each('*', 2, on.dot(normal, ray)), normal)),
  refract(on, [ray, normal, ratio]) {
    const cosine = on.dot(normal, ray);
    const k = on.each('-', 1, on.each('*', on.each('*', ratio, ratio), on.each('-', 1, on.each('*', cosine, cosine))));
    const along = on.each('+', on.each('*', ratio, cosine), on.each('sqrt', on.each('max', k, 0)));
    return on.select(minor(on, ratio, ray, along, normal), 0, on.each('<', k, 0));
  },
  transpose(_, [matrix]) {
    const columns = partsOf(matrix).map(partsOf);
    return matrixOf(columns[0].map((_, row) => vectorOf(columns.map((column) => column[row]))));
  },
  determinant: (on, [matrix]) => determinant(on, matrix),
};

/** Applies an operator or a built-in function. `result` is the type that the checker has found for it. */
export function apply<R>(on: Algebra<R>, name: string, operands: Value<R>[], result: Type): Value<R> {
  return DEFINITIONS[name]?.(on, operands, result) ?? on.each(name, ...operands);
}
