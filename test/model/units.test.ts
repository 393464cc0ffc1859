import { expect, test } from 'vitest';
import { DIMENSIONS, formatQuantity, formatPoint, parseQuantity } from '../../model/units.ts';

test.for([
  ['25.4 mm', 'length', 0.0254],
  ['25,4mm', 'length', 0.0254],
  ['0,760 mm', 'length', 0.00076],
  ['5 µm', 'length', 5e-6],
  ['1 in', 'length', 0.0254],
  ['−190 m/s', 'velocity', -190],
  ['36 km/h', 'velocity', 10],
  ['8.93 g/cm^3', 'density', 8930],
  ['2650 kg m-3', 'density', 2650],
  ['1.17d5 N/mm²', 'stress', 117e9],
  ['383 J/kg K', 'specificHeat', 383],
  ['20 °C', 'temperature', 293.15],
  ['1e-3 1/ms', 'rate', 1],
  ['180°', 'angle', Math.PI],
  ['35 %', 'none', 0.35],
  ['12', 'time', 12],
])('%s is read as a %s', ([text, dimension, value]) => {
  expect(parseQuantity(text, dimension) / value).toBeCloseTo(1, 13);
});

test.for([
  ['3 kg', 'length', /"kg" is not a unit of length/],
  ['117 Gpa', 'stress', /Did you mean "GPa"/],
  ['7,600 mm', 'length', /could mean 7.600 or 7600/],
  ['1.2.3 m', 'length', /is not a length/],
  ['1e999', 'time', /too large/],
  ['0.3 m', 'none', /plain number/],
])('%s is refused as a %s', ([text, dimension, message]) => {
  expect(() => parseQuantity(text, dimension)).toThrow(message);
});

test('every display unit reads back', () => {
  for (const [dimension, { units }] of Object.entries(DIMENSIONS)) {
    for (const unit of units) {
      expect(parseQuantity(formatQuantity(0.001234, dimension, unit, 12), dimension) / 0.001234).toBeCloseTo(1, 10);
    }
  }
});

test.for(['2*sin(t)', '100 * sin(2*pi*t)', 'sqrt(2)', '1/3', '2^3', '1 + 2', '3*X', '5-2', 'min(1, 2)'])(
  'says that %s is a formula where none is allowed',
  (text) => expect(() => parseQuantity(text, 'length')).toThrow('is a formula, and this field takes none'),
);

test('gives a place on terrain in metres', () => {
  expect(formatPoint([168012.34, 364301.26, 950.5])).toBe('(168012.3 m, 364301.3 m, 950.5 m)');
});
