/** The circular functions and their inverses, by Taylor series on a reduced argument. */
import type { Term } from './code.ts';
import { type Emit, evenSeries, factorial, withSignOf } from './series.ts';

/** π/2 in three parts, of which the first two are short, so that their whole multiples are exact (Cody and Waite). */
const QUARTER_TURN = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21];

/** sin(x + quarters π/2) */
function sine(emit: Emit, x: Term, quarters: number): Term {
  const k = emit('nearest', emit('mul', x, 2 / Math.PI));
  const reduced = QUARTER_TURN.reduce((rest, part) => emit('nmadd', k, part, rest), x);
  // Above 2⁵², neighbouring floats are over a radian apart, and all that can be kept is the range of the result.
  const r = emit('pmin', emit('pmax', reduced, -1), 1);
  const odd = emit(
    'mul',
    r,
    evenSeries(emit, r, 9, (n) => (-1) ** n / factorial(2 * n + 1)),
  );
  const even = evenSeries(emit, r, 9, (n) => (-1) ** n / factorial(2 * n));
  const turned = quarters ? emit('add', k, quarters) : k;
  const modulo = (period: number): Term =>
    emit('nmadd', emit('floor', emit('mul', turned, 1 / period)), period, turned);
  return withSignOf(emit, emit('sub', 1.5, modulo(4)), emit('select', odd, even, emit('eq', modulo(2), 1)));
}

/** By symmetry the angle is at most π/4, and above π/8 it is measured from there. */
function atan2(emit: Emit, y: Term, x: Term): Term {
  const [across, along] = [emit('abs', y), emit('abs', x)];
  const steep = emit('lt', along, across);
  const [less, more] = [emit('select', across, along, steep), emit('select', along, across, steep)];
  const wide = emit('lt', emit('mul', more, Math.SQRT2 - 1), less);
  const below = emit('select', emit('select', more, 1, emit('eq', more, 0)), emit('add', less, more), wide);
  const t = emit('div', emit('select', less, emit('sub', less, more), wide), below);
  const series = evenSeries(emit, t, 21, (n) => (-1) ** n / (2 * n + 1));
  const octant = emit('madd', t, series, emit('select', 0, Math.PI / 4, wide));
  const quadrant = emit('select', octant, emit('sub', Math.PI / 2, octant), steep);
  return withSignOf(emit, y, emit('select', quadrant, emit('sub', Math.PI, quadrant), emit('lt', x, 0)));
}

/** √(1 − x²), without cancellation near 1. */
const complement = (emit: Emit, x: Term): Term => emit('sqrt', emit('mul', emit('sub', 1, x), emit('add', 1, x)));

export const TRIGONOMETRIC: Record<string, (emit: Emit, ...operands: Term[]) => Term> = {
  sin: (emit, x) => sine(emit, x, 0),
  cos: (emit, x) => sine(emit, x, 1),
  tan: (emit, x) => emit('div', sine(emit, x, 0), sine(emit, x, 1)),
  atan2,
  atan: (emit, x) => atan2(emit, x, 1),
  asin: (emit, x) => atan2(emit, x, complement(emit, x)),
  acos: (emit, x) => atan2(emit, complement(emit, x), x),
};
