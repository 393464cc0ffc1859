import { describe, expect, test } from 'vitest';
import { erf } from '../../analysis/verification/theory/conduction.ts';
import { estimate } from '../../model/problem/estimate.ts';
import { discretise } from '../../model/problem/problem.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { parseQuantity } from '../../model/units.ts';
import { box, solve } from '../solve.ts';
import { bar, errorOf, heatOf, JELLY, quasiStatic, STEEL } from './heat.ts';

const HELD = { type: 'temperature', body: 'body', facing: 'xMin', temperature: 400 };
const problemOf = (model) => discretise(parseModel(model));
// The jelly has a warning of its own.
const messagesOf = (model) =>
  warningsOf(problemOf(model)).flatMap(({ path, message }) => (path[0] === 'materials' ? [] : message));

test.for([
  ['explicit', JELLY, []],
  ['implicit', STEEL, quasiStatic()],
] as const)('a held end warms a bar as the error function, in %s steps', async ([, material, stages]) => {
  const model = bar(material, {}, { loads: [HELD], stages, walls: [{ side: 'xMin', type: 'fixed' }] });
  const solution = await solve(model);
  expect(errorOf(solution, (x) => 400 - 100 * erf(x / 0.02))).toBeLessThan(0.3);
  expect(heatOf(solution, 'stored') / heatOf(solution, 'supplied')).toBeCloseTo(1, 5);
  expect(messagesOf(model)).toEqual([]);
  expect(estimate(problemOf(model)).steps / solution.progress.steps).toBeCloseTo(1, 1);
});

test('reads thermal units, also per degree of another scale', () => {
  expect(parseQuantity('45 W/(m·°C)', 'conductivity')).toBe(45);
  expect(parseQuantity('6.5e-6 /°F', 'expansion')).toBeCloseTo(11.7e-6, 12);
  expect(parseQuantity('2 kW/m²', 'heatFlux')).toBe(2000);
  expect(() => parseQuantity('20 °C·1', 'temperature')).toThrow(/not a unit/);
});

describe('refuses', () => {
  const plain = { ...STEEL, conductivity: undefined, specificHeat: undefined };
  const air = { name: 'material', density: 1.2, equationOfState: { type: 'idealGas', gamma: 1.4, pressure: 1e5 } };
  const shock = { type: 'mieGruneisen', soundSpeed: 4500, slope: 1.5, gamma: 2 };
  const johnsonCook = { type: 'johnsonCook', yieldStress: 1e8, hardeningModulus: 0, hardeningExponent: 1 };
  test.for([
    [
      'conduction with no specific heat',
      bar({ ...STEEL, specificHeat: undefined }),
      /materials\[0\].specificHeat: It is missing/,
    ],
    ['a temperature that nothing uses', bar(plain), /bodies\[0\].temperature: Its material makes no use/],
    [
      'a load on an insulator',
      bar({ ...plain, specificHeat: 500 }, {}, { loads: [HELD] }),
      /loads\[0\].body: .* does not conduct/,
    ],
    ['a conducting gas', bar({ ...air, conductivity: 1, specificHeat: 700 }), /keeps no temperature/],
    ['expansion twice over', bar({ ...STEEL, equationOfState: shock, thermalExpansion: 1e-5 }), /count twice/],
    [
      'two specific heats',
      bar({ ...STEEL, strength: { ...johnsonCook, specificHeat: 450 } }),
      /differs from the strength's/,
    ],
    ['a temperature below absolute zero', bar(STEEL, { temperature: '20 - 1000 * X' }), /in kelvin/],
    [
      'an unknown name',
      bar(STEEL, {}, { loads: [{ ...HELD, type: 'convection', coefficient: 'h' }] }),
      /coefficient: There is no variable/,
    ],
  ] as const)('%s', ([, model, message]) => {
    expect(() => problemOf(model)).toThrow(message);
  });
});

describe('warns of', () => {
  const second = { name: 'other', material: 'other', shape: box([0.06, 0, 0], [0.07, 0, 0]) };
  const twoBodies = (conductivity, rest = {}) => ({
    ...bar(JELLY, {}, rest),
    materials: [JELLY, { ...JELLY, name: 'other', conductivity }],
    bodies: [...bar(JELLY).bodies, second],
  });

  test.for([
    [
      'a heated layer that is thinner than the grid sees',
      bar(JELLY, {}, { loads: [HELD], time: { end: 0.1 } }),
      /understates/,
    ],
    ['a thin insulator on a conductor', twoBodies(0.39), /too much heat/],
  ] as const)('%s, with a cell size that ends the warning', ([, model, message]) => {
    const [found] = messagesOf(model);
    expect(found).toMatch(message);
    const cellSize = /cells of (.*) or less/.exec(found)![1];
    expect(messagesOf({ ...model, grid: { cellSize } })).toEqual([]);
  });

  test('bodies that touch but pass no heat', () => {
    expect(messagesOf(twoBodies(39, { contact: {} }))).toEqual([expect.stringMatching(/No heat passes/)]);
  });

  test('a fixed step that conduction cannot take, and stops when the temperature runs away', async () => {
    const model = bar(
      JELLY,
      {},
      { loads: [HELD], walls: [{ side: 'xMin', type: 'fixed' }], solver: { timeStep: 0.2 } },
    );
    expect(messagesOf(model)).toEqual([expect.stringMatching(/Conduction may go unstable/)]);
    expect((await solve(model)).instability?.message).toMatch(/shorter solver.timeStep/);
  });
});
