/** WGSL's functions on the bits of integers, in terms of shifts and masks, since no target has them for every lane. */
import { scalarOf } from './types.ts';
import type { Algebra, Value } from './values.ts';

type OfOne = <R>(on: Algebra<R>, a: Value<R>) => Value<R>;
type Definition = <R>(on: Algebra<R>, operands: Value<R>[]) => Value<R>;

const ALL_ONES = 0xffffffff;

/** Adds neighbouring bits, then neighbouring pairs, and so on. */
const ones: OfOne = (on, a) => {
  const inTwos = on.each('-', a, on.each('&', on.each('>>', a, 1), 0x55555555));
  const inFours = on.each('+', on.each('&', inTwos, 0x33333333), on.each('&', on.each('>>', inTwos, 2), 0x33333333));
  const inEights = on.each('&', on.each('+', inFours, on.each('>>', inFours, 4)), 0x0f0f0f0f);
  return on.each('>>', on.each('*', inEights, 0x01010101), 24);
};

const trailingZeros: OfOne = (on, a) => ones(on, on.each('-', on.each('&', a, on.each('negate', a)), 1));

/** The number of bits up to the highest that is set. */
const width: OfOne = (on, a) =>
  ones(
    on,
    [1, 2, 4, 8, 16].reduce((filled, by) => on.each('|', filled, on.each('>>', filled, by)), a),
  );

/** Swaps neighbouring bits, then neighbouring pairs, and so on. */
const reversed: OfOne = (on, a) =>
  [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff].reduce(
    (bits, mask, i) =>
      on.each('|', on.each('&', on.each('>>', bits, 2 ** i), mask), on.each('<<', on.each('&', bits, mask), 2 ** i)),
    a,
  );

const asUnsigned =
  (work: OfOne): Definition =>
  (on, [a]) =>
    on.cast(work(on, on.cast(a, 'u32')), scalarOf(a.type));

/** A field of bits, cut to fit in 32: where it starts, how many bits are not in it, and whether that is all of them. */
function fieldOf<R>(on: Algebra<R>, offset: Value<R>, count: Value<R>): Record<'start' | 'rest' | 'empty', Value<R>> {
  const start = on.each('min', offset, 32);
  const size = on.each('min', count, on.each('-', 32, start));
  return { start, rest: on.each('-', 32, size), empty: on.each('==', size, 0) };
}

export const BIT_FUNCTIONS: Record<string, Definition> = {
  countOneBits: asUnsigned(ones),
  countTrailingZeros: asUnsigned(trailingZeros),
  countLeadingZeros: asUnsigned((on, a) => on.each('-', 32, width(on, a))),
  firstTrailingBit: asUnsigned((on, a) => on.select(trailingZeros(on, a), ALL_ONES, on.each('==', a, 0))),
  reverseBits: asUnsigned(reversed),
  firstLeadingBit(on, [a]) {
    // Of a negative number it is the highest bit that is clear.
    const bits = scalarOf(a.type) === 'i32' ? on.each('^', a, on.each('>>', a, 31)) : a;
    return on.each('-', asUnsigned(width)(on, [bits]), 1);
  },
  extractBits(on, [a, offset, count]) {
    const { start, rest, empty } = fieldOf(on, offset, count);
    return on.select(on.each('>>', on.each('<<', a, on.each('-', rest, start)), rest), 0, empty);
  },
  insertBits(on, [a, bits, offset, count]) {
    const { start, rest, empty } = fieldOf(on, offset, count);
    const mask = on.cast(on.select(on.each('<<', on.each('>>', ALL_ONES, rest), start), 0, empty), scalarOf(a.type));
    return on.each('^', a, on.each('&', on.each('^', a, on.each('<<', bits, start)), mask));
  },
};
