/** Added, removed and split particles beside the other features. */
import { describe, expect, it } from 'vitest';
import { runProblem } from '../../gpu/run.ts';
import { example } from '../../model/examples/index.ts';
import { particlesIn } from '../../model/presence.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { box, ENGINES, largest, RUBBER, solve, withEngine } from '../solve.ts';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const at = ({ history }, name, time) => history(name)[history('time').findLastIndex((t) => t <= time * (1 + 1e-6))];
const DUST = { name: 'dust', density: 1000, elasticity: { type: 'neoHookean', youngsModulus: 1e-6, poissonsRatio: 0 } };

/** It starts stretched by 2 along each axis, and so splits before its first step, and in the stages that follow. */
function stretched(space, rest = {}, body = {}) {
  const dimensions = { '3d': 3, planeStrain: 2, axisymmetric: 2, spherical: 1 }[space];
  const shape =
    space === 'spherical'
      ? { type: 'sphere', diameter: 2 }
      : space === 'axisymmetric'
        ? { type: 'cylinder', base: [0, 0, 0], axis: 'y', diameter: 2, length: 1 }
        : box([0, 0, 0], [1, 1, 1]);
  return {
    space,
    materials: [DUST],
    bodies: [{ name: 'body', material: 'dust', shape, displacement: ['X', 'Y', 'Z'].fill(0, dimensions), ...body }],
    grid: { cellSize: 0.5 },
    solver: { splitting: {}, timeStep: 1e-4 },
    stages: [1, 2, 3].map((i) => ({ type: 'run', until: 1e-4 * i })),
    time: { end: 5e-4, frames: 1 },
    ...rest,
  };
}

describe.for(ENGINES)('on $engine', ({ engine, skip, slack }) => {
  it.skipIf(skip).for([
    ['3d', 3, 0],
    ['axisymmetric', 2, 1],
    ['spherical', 1, 2],
  ])('halves lie at their own material, with its mass, in %s space', async ([space, dimensions, hoops]) => {
    const solution = await solve(stretched(space), engine);
    const [before, { table, frame }] = solution.frames.map((one) => particlesIn(solution.table, one));
    expect(table.id.length).toBe(8 ** dimensions);
    expect(sum(table.mass) / sum(before.table.mass)).toBeCloseTo(1, 13);
    const errors = table.position.map((start, i) => (i % 3 < dimensions ? frame.fields.displacement[i] - start : 0));
    expect(largest(errors)).toBeLessThan(Math.max(slack, 1e-9));
    // The volume of a ring goes with r, and that of a shell of width w with r² + w² / 12.
    const weightAt = (r) => [1, r, r * r + 0.125 ** 2 / 12][hoops];
    const densities = table.mass.map((mass, p) => mass / weightAt(table.position[3 * p]));
    expect(largest(densities.map((density) => density / densities[0] - 1))).toBeLessThan(slack);
  });

  it.skipIf(skip).for([
    ['planeStrain', { type: 'pressure', facing: 'yMax', pressure: -3 }, 3 * 2],
    ['axisymmetric', { type: 'pressure', facing: 'yMax', pressure: -3 }, 3 * 4 * Math.PI],
    ['planeStrain', { type: 'traction', facing: 'xMin', traction: [0, 3, 0] }, 3 * 2],
    ['planeStrain', { type: 'pointLoad', at: [0.875, 0.875, 0], force: [0, 3, 0] }, 3],
    ['planeStrain', { type: 'pointLoad', at: [1, 0, 0], force: [0, 3, 0] }, 3],
    ['axisymmetric', { type: 'particleForces', ids: [1, 7], forces: [[0, 3, 0]] }, 6],
  ])('a load keeps its force as its particles split: %s, %j', async ([space, load, force]) => {
    const { history, progress } = await solve(stretched(space, { loads: [{ body: 'body', ...load }] }), engine);
    const momentum = history('momentum.y');
    expect(progress.particles).toBe(64);
    const rates = momentum.slice(2).map((value, i) => (value - momentum[i + 1]) / 1e-4 / force - 1);
    expect(largest(rates)).toBeLessThan(Math.max(slack, 1e-6));
  });

  it.skipIf(skip)('halves keep their heat, and a face its flux', async () => {
    const rest = {
      materials: [{ ...DUST, conductivity: 50, specificHeat: 500 }],
      loads: [{ type: 'heatFlux', body: 'body', facing: 'yMax', flux: 1e9 }],
    };
    const solution = await solve(stretched('planeStrain', rest, { temperature: '300 + 100 * X' }), engine);
    const [before, after] = solution.frames.map((whole) => {
      const { table, frame } = particlesIn(solution.table, whole);
      return sum(table.mass.map((mass, p) => mass * 500 * frame.fields.temperature[p]));
    });
    // The face is 2 m wide.
    expect([solution.progress.particles, (after - before) / (1e9 * 2 * 5e-4)]).toEqual([64, expect.closeTo(1, 3)]);
  });

  it.skipIf(skip)('a grip holds the halves of its particles', async () => {
    const loads = [{ type: 'velocity', body: 'body', velocity: [2, 0, null] }];
    const solution = await solve(stretched('planeStrain', { loads }), engine);
    const { table, frame } = particlesIn(solution.table, solution.frame);
    const moves = table.id.keys().map((p) => frame.fields.displacement[3 * p] - table.position[3 * p] - 2 * frame.time);
    expect(largest([...moves])).toBeLessThan(Math.max(slack, 1e-9));
  });

  it.skipIf(skip)('particles split in implicit steps, and follow the stress of uniform stretch', async () => {
    const solution = await solve(
      {
        space: '1d',
        materials: [{ ...RUBBER, strength: { type: 'vonMises', yieldStress: 1e3 } }],
        bodies: [{ name: 'bar', material: 'rubber', shape: box([0, 0, 0], [4, 1, 1]) }],
        loads: [{ type: 'velocity', body: 'bar', velocity: ['X', null, null] }],
        stages: [{ type: 'run', solver: { type: 'implicit', timeStep: 0.02 } }],
        grid: { cellSize: 0.5 },
        solver: { splitting: {} },
        time: { end: 1, frames: 2 },
      },
      engine,
    );
    const { table, frame } = particlesIn(solution.table, solution.frame);
    const inner = [...table.id.keys()].filter((p) => Math.abs(table.position[3 * p] - 2) < 1);
    expect([inner.length, sum(table.mass), solution.instability]).toEqual([16, expect.closeTo(4000, 9), undefined]);
    expect(largest(inner.map((p) => frame.fields.density[p] / 500 - 1))).toBeLessThan(0.03);
  });

  it.skipIf(skip)('a trench heaves as it is dug, and its footing presses it down, with no warning', async () => {
    const { history, warnings, progress } = await solve(example('trench'), engine);
    const [, before, first, second, footing] = history('gauge.floor');
    expect([before < first, first < second, footing < second]).toEqual([true, true, true]);
    expect([warnings, progress.particlesLost]).toEqual([[], 0]);
  });

  it.skipIf(skip)('a rigid gate stops a block only while it is there', async () => {
    const gate = (name, x) => ({ name, rigid: { type: 'fixed' }, shape: box([x, 0, 0], [x + 0.5, 1, 1]) });
    const block = { name: 'block', material: 'rubber', shape: box([0, 0, 0], [1, 1, 1]), velocity: [5, 0, 0] };
    const model = { space: '1d', materials: [RUBBER], grid: { cellSize: 0.05 }, time: { end: 0.6, frames: 3 } };
    const stages = [
      { type: 'run', until: 0.02 },
      { type: 'run', until: 0.4, remove: ['early'] },
      { type: 'run', add: ['late'] },
    ];
    const solution = await solve({ ...model, bodies: [gate('early', 1.5), gate('late', 3.5), block], stages }, engine);
    const unstaged = await solve({ ...model, bodies: [gate('late', 3.5), block] }, engine);
    expect(at(solution, 'momentum.x', 0.4) / 5000).toBeCloseTo(1, 4);
    expect(at(solution, 'momentum.x', 0.6)).toBeLessThan(0);
    expect(at(solution, 'momentum.x', 0.6) / at(unstaged, 'momentum.x', 0.6)).toBeCloseTo(1, 1);
    expect(solution.progress).toMatchObject({ particlesLost: 0, particles: 60 });
  });
});

it('a membrane that is added moves as one that was there from the start', async () => {
  const model = example('taut-membrane');
  const [film] = model.bodies;
  const bystander = { name: 'bystander', material: film.material, shape: box([0, 0, 1], [0.2, 0.2, 1.2]) };
  const run = (delay) =>
    solve({
      ...model,
      solver: { timeStep: 1e-4 },
      bodies: [film, bystander],
      stages: [...(delay ? [{ type: 'run', until: delay }] : []), { type: 'run', add: [film.name] }],
      time: { end: delay + 0.01, frames: 1 },
      gauges: [],
      measures: [],
    });
  const [now, later] = [await run(0), await run(0.01)];
  const stressOf = ({ frame, table }) => frame.fields.stress.filter((_, i) => table.body[Math.floor(i / 6)] === 0);
  const wanted = stressOf(now);
  const errors = stressOf(later).map((value, i) => value - wanted[i]);
  expect(largest(errors) / largest(wanted)).toBeLessThan(0.01);
});

it('goes on to the same bits from between any two batches, through explicit and implicit stages', async () => {
  const bar = (name, from) => ({ name, material: 'rubber', shape: box([from, 0, 0], [from + 4, 1, 1]) });
  const model = {
    space: '1d',
    materials: [RUBBER],
    bodies: [bar('pulled', 0), bar('leaving', 30), bar('coming', 40)],
    loads: [{ type: 'velocity', body: 'pulled', velocity: ['3 * X', null, null] }],
    stages: [
      { type: 'run', until: 0.4, solver: { type: 'implicit', timeStep: 0.02 } },
      { type: 'run', until: 0.8, remove: ['leaving'] },
      { type: 'run', add: ['coming'], solver: { type: 'implicit', timeStep: 0.02 } },
    ],
    grid: { cellSize: 0.5 },
    solver: { splitting: {} },
    time: { end: 1.8, frames: 9 },
  };
  const always = { wantsCheckpoint: () => true, wantsCheckpointNow: () => true };
  const eventsOf = (from?) =>
    withEngine('cpu', (opened) =>
      Array.fromAsync(runProblem(discretise(parseModel(model)), opened, { from, ...always })),
    );
  const ofType = (events, type) => events.flatMap((event) => (event.type === type ? event[type] : []));
  const whole = await eventsOf();
  expect(whole.at(-1)).toMatchObject({
    instability: undefined,
    progress: { particles: expect.toSatisfy((count) => count > 100) },
  });
  for (const from of ofType(whole, 'checkpoint')) {
    expect(ofType(await eventsOf(from), 'frame')).toEqual(ofType(whole, 'frame').slice(from.frames));
  }
});
