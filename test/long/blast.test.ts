import { describe, expect, test } from 'vitest';
import { gas } from '../../model/examples/shocks.ts';
import { fragmentsOf } from '../../analysis/measures/fragments.ts';
import { gaugeMeasures } from '../../analysis/measures/gauges.ts';
import { AIR, MILD_STEEL, TNT, WATER } from '../../model/materials/presets.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { box, ENGINES, mean, particlesOf, RUBBER, solve } from '../solve.ts';

const span = (from, to) => box([from, 0, 0], [to, 0, 0]);
const ends = (from, to) => [
  { side: 'xMin', position: from, type: 'symmetry' },
  { side: 'xMax', position: to, type: 'symmetry' },
];
const measure = ({ measures }, name) => measures.find((one) => one.name === name).value;

describe.for(ENGINES)('on the $engine engine', ({ engine, skip }) => {
  const it = test.skipIf(skip);

  it('air beside steel pushes it with p A, and the books of the bodies add up', async () => {
    const solution = await solve(
      {
        space: '1d',
        materials: [AIR, MILD_STEEL],
        bodies: [
          { name: 'air', material: AIR.name, shape: span(0, 0.1) },
          { name: 'plate', material: MILD_STEEL.name, shape: span(0.1, 0.12) },
        ],
        walls: ends(0, 1).slice(0, 1),
        grid: { cellSize: 0.005 },
        time: { end: 1e-4 },
      },
      engine,
    );
    const momentum = solution.history('momentum.x').at(-1);
    expect(momentum / (101325 * 1e-4)).toBeCloseTo(1, 2);
    const last = (name) => solution.history(name).at(-1);
    expect((last('body.air.kinetic') + last('body.plate.kinetic')) / last('kinetic')).toBeCloseTo(1, 4);
    expect(last('body.air.internal') / ((101325 * 0.1) / 0.4)).toBeCloseTo(1, 3);
  });

  it('a gauge times a pulse in water, and finds its peak and impulse', async () => {
    const solution = await solve(
      {
        space: '1d',
        materials: [{ ...WATER, artificialViscosity: undefined }],
        bodies: [{ name: 'water', material: WATER.name, shape: span(0, 1), pressure: '2e5 * exp(-(X / 0.1)^2)' }],
        walls: ends(0, 1),
        grid: { cellSize: 0.005 },
        time: { end: 6e-4 },
        gauges: [
          { name: 'fixed', at: [0.5, 0, 0], trigger: 0.5 },
          { name: 'riding', at: [0.5, 0, 0], body: 'water', quantity: 'velocityX' },
        ],
      },
      engine,
    );
    const speed = Math.sqrt((7.15 * 304.7e6) / 1000);
    expect(measure(solution, 'fixed.peak') / 1e5).toBeCloseTo(1, 1);
    expect((measure(solution, 'fixed.arrival') * speed) / (0.5 - 0.1 * Math.sqrt(Math.LN2))).toBeCloseTo(1, 2);
    expect((measure(solution, 'fixed.impulse') * speed) / (1e4 * Math.sqrt(Math.PI))).toBeCloseTo(1, 2);
    expect((measure(solution, 'riding.peak') * 1000 * speed) / 1e5).toBeCloseTo(1, 1);
    expect(solution.history('time')).toHaveLength(solution.progress.steps + 1);
  });

  it('two detonation fronts run at their speed, from their own times', async () => {
    const solution = await solve(
      {
        space: '1d',
        materials: [TNT],
        bodies: [{ name: 'charge', material: TNT.name, shape: span(0, 0.1) }],
        detonations: [{ at: [0, 0, 0] }, { at: [0.1, 0, 0], time: 2e-6 }],
        walls: ends(0, 0.1),
        grid: { cellSize: 0.001 },
        time: { end: 5e-6 },
      },
      engine,
    );
    const unlit = particlesOf(solution).filter((_, p) => solution.frame.fields.burnFraction[p] === 0);
    expect(unlit[0].start[0]).toBeCloseTo(6930 * 5e-6, 2.8);
    expect(unlit.at(-1).start[0]).toBeCloseTo(0.1 - 6930 * 3e-6, 2.8);
  });
});

test('regions have their own pressure and particles, and a surrounding body leaves room', () => {
  const { bodies, particles } = discretise(
    parseModel({
      space: 'planeStrain',
      materials: [gas('gas', 1, 1.4, 1e5), RUBBER],
      bodies: [
        {
          name: 'gas',
          material: 'gas',
          shape: box([0, 0, 0], [1, 1, 0]),
          surrounding: true,
          particlesPerCell: 2,
          regions: [{ shape: box([0, 0, 0], [0.2, 0.2, 0]), pressure: 1e6, particlesPerCell: 6 }],
        },
        { name: 'block', material: 'rubber', shape: box([0.5, 0.5, 0], [0.8, 0.8, 0]) },
      ],
      grid: { cellSize: 0.1 },
      time: { end: 1e-4 },
    }),
  );
  expect(bodies[0].count).toBe(4 * 87 + 36 * 4);
  expect(particles.pressure.filter((pressure) => pressure === 1e6)).toHaveLength(144);
  expect(mean([...particles.mass.subarray(0, bodies[0].count)]) * bodies[0].count).toBeCloseTo(0.91, 10);
});

test('a gas that will expand starts with enough particles to fill its cells afterwards', () => {
  const { bodies } = discretise(
    parseModel({
      space: '1d',
      materials: [gas('gas', 1, 1.4, 1e5)],
      bodies: [{ name: 'gas', material: 'gas', shape: span(0, 0.1) }],
      walls: ends(0, 2),
      grid: { cellSize: 0.01 },
      time: { end: 1 },
    }),
  );
  expect(bodies[0].count).toBeGreaterThan(200);
});

test("a gauge's impulse is that of the positive phase", () => {
  const gauge = { name: 'g', at: [0, 0, 0], quantity: 'pressure', trigger: 0.1 };
  const values = gaugeMeasures(gauge, [0, 1, 2, 3, 4, 5], [1, 1, 11, 1, -3, 1]).map(({ value }) => value);
  expect(values).toEqual([11, 1.1, 10]);
});

test('a bar that spalls at one weak slice is two fragments, of the right masses', async () => {
  const metal = { ...RUBBER, strength: { type: 'vonMises', yieldStress: 1e5 } };
  const solution = await solve({
    space: '1d',
    materials: [RUBBER, { ...metal, name: 'weak', failure: { type: 'plasticStrain', strain: 1, spallStress: 1e4 } }],
    bodies: [{ name: 'bar', material: 'weak', shape: span(0, 1), velocity: ['if(X < 0.3, -1, 1)', 0, 0] }],
    grid: { cellSize: 0.01 },
    time: { end: 0.05 },
  });
  const fragments = fragmentsOf(solution, 'bar');
  expect(fragments.map(({ mass }) => Math.round(mass / 100))).toEqual([7, 3]);
  expect(fragments.map(({ velocity }) => Math.round(velocity[0]))).toEqual([1, -1]);
});
