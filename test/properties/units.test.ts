import { expect, test } from 'vitest';
import { DIMENSIONS, formatQuantity, parseQuantity } from '../../model/units.ts';
import { fc, orRefused } from './seeded.ts';

const dimension = fc.constantFrom(...Object.keys(DIMENSIONS));
const value = fc
  .tuple(fc.integer({ min: -999_999, max: 999_999 }).filter(Boolean), fc.integer({ min: -18, max: 9 }))
  .map(([digits, exponent]) => Number(`${digits}e${exponent}`));

/** Sizes by definition, as [word, size, powers of mass, length and time]. */
const WORDS = [
  ['kg', 1, [1, 0, 0]],
  ['mg', 1e-6, [1, 0, 0]],
  ['t', 1000, [1, 0, 0]],
  ['lb', 0.45359237, [1, 0, 0]],
  ['km', 1000, [0, 1, 0]],
  ['µm', 1e-6, [0, 1, 0]],
  ['in', 0.0254, [0, 1, 0]],
  ['ms', 1e-3, [0, 0, 1]],
  ['min', 60, [0, 0, 1]],
  ['kN', 1000, [1, 1, -2]],
  ['lbf', 0.45359237 * 9.80665, [1, 1, -2]],
  ['MPa', 1e6, [1, -1, -2]],
  ['mbar', 100, [1, -1, -2]],
  ['kJ', 1000, [1, 2, -2]],
];

test('what is shown reads back, in the best unit and in every other', async () => {
  await fc.assert(
    fc.property(value, dimension, (number, of) => {
      for (const unit of [undefined, ...DIMENSIONS[of].units]) {
        expect(parseQuantity(formatQuantity(number, of, unit, 14), of) / number).toBeCloseTo(1, 11);
      }
    }),
  );
});

test('a product of units has the product of their sizes, and fits only its own dimension', async () => {
  const terms = fc.array(fc.tuple(fc.constantFrom(...WORDS), fc.constantFrom(-2, -1, 1, 2, 3)), { maxLength: 4 });
  const times = fc.constantFrom(' ', '·', '*');
  await fc.assert(
    fc.property(terms, times, fc.constantFrom('^', ''), fc.constantFrom('density', 'stress'), (all, by, caret, of) => {
      // Base units make up the rest of the dimension.
      const rest = ['kg', 'm', 's'].map((word, i) => [
        [word, 1],
        DIMENSIONS[of].powers[i] - all.reduce((sum, [[, , powers], power]) => sum + powers[i] * power, 0),
      ]);
      const side = (sign) =>
        [...all, ...rest]
          .filter(([, power]) => sign * power > 0)
          .map(([[word], power]) => `${word}${caret}${sign * power}`)
          .join(by);
      const text = `3 ${side(1)}/(${side(-1)})`;
      const size = all.reduce((product, [[, each], power]) => product * each ** power, 3);
      expect(parseQuantity(text, of) / size).toBeCloseTo(1, 11);
      expect(() => parseQuantity(text, 'velocity')).toThrow('is not a unit of velocity');
    }),
  );
});

test('a decimal comma means a decimal point, or is refused where it could mark thousands', async () => {
  await fc.assert(
    fc.property(fc.nat(20_000), fc.stringMatching(/^\d{1,5}$/), (whole, decimals) => {
      const doubtful = whole > 0 && whole < 1000 && decimals.length === 3;
      const read = orRefused(() => parseQuantity(`${whole},${decimals} m`, 'length'));
      expect(read).toBe(doubtful ? undefined : Number(`${whole}.${decimals}`));
    }),
  );
});

test('any text is a finite number or is refused', async () => {
  const piece = fc.constantFrom(...'1 0 9 . , e d - + / ^ ( ) ² ⁻ m kg s Pa °C % 999 \t'.split(' '), ' ');
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: piece }));
  await fc.assert(
    fc.property(text, dimension, (written, of) => Number.isFinite(orRefused(() => parseQuantity(written, of)) ?? 0)),
    { numRuns: 3000 },
  );
});
