/** WGSL's built-in functions, in terms of the operators. */
import { IMPORTED, OPERATIONS, Unsupported } from './arithmetic.ts';
import { type Builder, codeOf, type Lone, type Term } from './builder.ts';
import { ELEMENTARY } from './elementary.ts';
import { lanesOf, laneWise, plainOf } from './lanes.ts';
import type { Place } from './places.ts';
import { areLone, forEachTwin, joined, packedTwins, select, twinsOf } from './twins.ts';
import {
  binary,
  cast,
  componentwise,
  dot,
  matrixOf,
  partsOf,
  scalarOf,
  single,
  unify,
  type Value,
  vectorOf,
  withScalar,
} from './values.ts';

const ONE = single('abstract', 1);
const ZERO = single('abstract', 0);
/** Declared in twins.wgsl. */
export const ON_TWINS = ['twins', 'firstTwin', 'secondTwin'];
const ATOMICS: Record<string, string> = { atomicAdd: 'add', atomicOr: 'or', atomicAnd: 'and', atomicExchange: 'xchg' };

function transcendental(
  builder: Builder,
  name: 'exp' | 'log' | 'pow' | (typeof IMPORTED)[number],
  values: Value[],
): Value {
  const { type, terms } = unify(values);
  const apply: (...operands: number[]) => number = Math[name];
  const written = ELEMENTARY[name];
  const alone = (operands: Lone[]): Lone => {
    if (operands.every((term) => typeof term === 'number')) return apply(...operands);
    // The two halves of a pair give the same code, which is then computed once.
    if (written) return laneWise(builder, operands, (codes) => written(builder, codes));
    return builder.pure('v128', `(f64x2.splat (call $${name} ${operands.map(plainOf).join(' ')}))`);
  };
  const component = (operands: Term[]): Term =>
    written && !areLone(operands)
      ? joined(
          lanesOf(
            written(
              builder,
              operands.map((term) => packedTwins(builder, term)),
            ),
          ),
        )
      : forEachTwin(operands, alone);
  return { type: withScalar(type, 'f32'), terms: terms[0].map((_, i) => component(terms.map((all) => all[i]))) };
}

export function callBuiltin(builder: Builder, name: string, values: Value[]): Value {
  const [a, b, c] = values;
  const call = (other: string, ...operands: Value[]): Value => callBuiltin(builder, other, operands);
  const op = (left: Value, operator: string, right: Value): Value => binary(builder, operator, left, right);
  const numeric = (flags: Value, like: Value): Value => cast(builder, flags, withScalar(flags.type, scalarOf(like)));
  switch (name) {
    case 'twins':
      return { type: a.type, terms: a.terms.map((term, i) => joined([twinsOf(term)[0], twinsOf(b.terms[i])[1]])) };
    case 'firstTwin':
    case 'secondTwin':
      return { type: a.type, terms: a.terms.map((term) => twinsOf(term)[Number(name === 'secondTwin')]) };
    case 'select': {
      const { type, scalar, terms } = unify([a, b]);
      const result = terms[0].map((no, i) => select(builder, scalar, no, terms[1][i], c.terms[i] ?? c.terms[0]));
      const unknown = result.some((term) => typeof term !== 'number');
      return { type: scalar === 'abstract' && unknown ? withScalar(type, 'i32') : type, terms: result };
    }
    case 'all':
    case 'any':
      return a.type.kind === 'scalar'
        ? a
        : partsOf(a).reduce((left, right) => op(left, name === 'all' ? '&' : '|', right));
    case 'clamp':
      return call('min', call('max', a, b), c);
    case 'fract':
      return op(a, '-', call('floor', a));
    case 'sign':
      return op(numeric(op(a, '>', ZERO), a), '-', numeric(op(a, '<', ZERO), a));
    case 'mix':
      return op(op(a, '*', op(ONE, '-', c)), '+', op(b, '*', c));
    case 'dot':
      return dot(builder, a, b);
    case 'length':
      return call('sqrt', dot(builder, a, a));
    case 'normalize':
      return op(a, '/', call('length', a));
    case 'cross': {
      const [u, v] = [partsOf(a), partsOf(b)];
      return vectorOf([1, 2, 0].map((i) => op(op(u[i], '*', v[(i + 1) % 3]), '-', op(u[(i + 1) % 3], '*', v[i]))));
    }
    case 'transpose': {
      const columns = partsOf(a).map(partsOf);
      return matrixOf(columns[0].map((_, row) => vectorOf(columns.map((column) => column[row]))));
    }
    case 'determinant': {
      const [u, v, w] = partsOf(a);
      if (a.terms.length !== 9) throw new Unsupported('"determinant" is supported on 3 x 3 matrices only.');
      return dot(builder, u, call('cross', v, w));
    }
  }
  const found = (['exp', 'log', 'pow', ...IMPORTED] as const).find((known) => known === name);
  if (found) return transcendental(builder, found, values);
  if (!Object.hasOwn(OPERATIONS, name)) throw new Unsupported(`The function "${name}" is not supported.`);
  return componentwise(builder, name, values);
}

/** The built-in functions whose first argument is a pointer. */
export function callOnPlace(builder: Builder, name: string, place: Place, value?: Value): Value {
  if (name === 'arrayLength' && place.length !== undefined) return single('u32', place.length);
  const operand = value ? codeOf(twinsOf(value.terms[0])[0]) : '';
  const exchange = name === 'atomicStore' ? 'xchg' : ATOMICS[name];
  const instruction = name === 'atomicLoad' ? 'load' : exchange && `rmw.${exchange}`;
  if (!instruction || !place.address || !areLone(value?.terms ?? []))
    throw new Unsupported(`The function "${name}" is not supported.`);
  return {
    type: place.type,
    terms: [builder.effect('i32', `(i32.atomic.${instruction} ${place.address} ${operand})`)],
  };
}
