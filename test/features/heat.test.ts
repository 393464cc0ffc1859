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

describe('a face against a bonded body', () => {
  const halves = (stages, end = 600) => ({
    ...bar(STEEL, {}, { stages, time: { end, frames: 1 } }),
    bodies: [0, 1].map((i) => ({
      name: `half ${i}`,
      material: 'material',
      shape: box([0.01 * i, 0, 0], [0.01 * (i + 1), 0, 0]),
      temperature: 300,
    })),
    loads: [
      { type: 'temperature', body: 'half 0', temperature: 400 },
      { type: 'temperature', body: 'half 1', temperature: 300 },
    ],
  });

  test('takes no thermal load, and the steady state is reached with no overshoot', async () => {
    const solution = await solve(halves(quasiStatic()));
    expect(errorOf(solution, (x) => 400 - 5000 * x)).toBeLessThan(0.5);
    const stored = solution.history('heat.stored');
    expect(Math.max(...stored) / stored.at(-1)!).toBeLessThan(1.002);
  });

  test('takes it once a stage has removed that body, whose heat stays in the balance', async () => {
    const [stage] = quasiStatic();
    const model = halves([
      { ...stage, until: 300 },
      { ...stage, remove: ['half 1'] },
    ]);
    const solution = await solve({ ...model, loads: [{ ...model.loads[0], type: 'convection', coefficient: 1e4 }] });
    const faces = problemOf(model).attachments.filter(({ load }) => load === 0);
    expect(faces.map(({ coveredBy }) => coveredBy)).toEqual([undefined, 1]);
    expect(heatOf(solution, 'stored') / heatOf(solution, 'supplied')).toBeCloseTo(1, 4);
    const cooled = await solve({ ...model, loads: [{ ...model.loads[0], facing: 'xMax' }] });
    const times = cooled.history('time');
    expect(cooled.history('heat.supplied').filter((heat, row) => times[row] <= 300 && Math.abs(heat) > 1e-3)).toEqual(
      [],
    );
    expect(heatOf(cooled, 'supplied') / (7800 * 500 * 0.01 * 100)).toBeCloseTo(1, 3);
  });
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
    [
      'a gap that heat would cross',
      { ...twoBodies(39), bodies: [...bar(JELLY).bodies, { ...second, shape: box([0.062, 0, 0], [0.07, 0, 0]) }] },
      /as if it were not there/,
    ],
    ['a thin insulator on a conductor', twoBodies(0.39), /too much heat/],
  ] as const)('%s, with a cell size that ends the warning', ([, model, message]) => {
    const [found] = messagesOf(model);
    expect(found).toMatch(message);
    const cellSize = /cells of (.*) or less/.exec(found)![1];
    expect(messagesOf({ ...model, grid: { cellSize } })).toEqual([]);
  });

  test.for(['300 + 10 * sin(2 * pi * t / 5)', 'if(t > 10.2, if(t < 11, 400, 300), 300)'])(
    'steps that miss the load %s, with a number that does not',
    (temperature) => {
      const model = (steps) =>
        bar(STEEL, {}, { loads: [{ ...HELD, temperature }], stages: quasiStatic({ steps }), time: { end: 50 } });
      const [found] = messagesOf(model(20));
      expect(found).toMatch(/changes too fast/);
      expect(messagesOf(model(Number(/Use (\d+) steps/.exec(found)![1])))).toEqual([]);
    },
  );

  test('nothing in a load that grows steadily', () => {
    const loads = [{ ...HELD, temperature: '300 + 345 * log(8 * t / 60 + 1) / log(10)' }];
    expect(messagesOf(bar(STEEL, {}, { loads, stages: quasiStatic(), time: { end: 1800 } }))).toEqual([]);
  });

  test('explicit settling under thermal strain, and walls that give way to it', () => {
    const material = { ...STEEL, thermalExpansion: 1e-5, referenceTemperature: 280 };
    const walls = [0, 0.006].map((position) => ({ side: position ? 'xMax' : 'xMin', position, type: 'frictionless' }));
    const model = bar(
      material,
      { shape: box([0, 0, 0], [0.006, 0, 0]) },
      { walls, stages: [{ type: 'settle' }, ...quasiStatic()] },
    );
    expect(messagesOf(model)).toEqual([expect.stringMatching(/Explicit settling/), expect.stringMatching(/give way/)]);
  });

  test('a flux that takes out more heat than there is', async () => {
    const loads = [{ type: 'heatFlux', body: 'body', flux: -1e7 }];
    const { warnings } = await solve(bar(STEEL, {}, { loads, stages: quasiStatic() }));
    expect(warnings).toEqual([expect.stringMatching(/below absolute zero/)]);
  });

  test('a gauge that reads 0 K for want of material', async () => {
    const gauges = [0.03, 0.07].map((x) => ({ name: `at ${x}`, at: [x, 0, 0], quantity: 'temperature' }));
    const { warnings } = await solve(bar(JELLY, {}, { gauges, time: { end: 0.1, frames: 1 } }));
    expect(warnings).toEqual([expect.stringMatching(/"at 0.07" read 0 K/)]);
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
