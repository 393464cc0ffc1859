import { describe, expect, it } from 'vitest';
import { runProblem } from '../../gpu/run.ts';
import { blockOnIncline, sandColumn } from '../../model/examples/soilTests.ts';
import { blockOnFloor, problemOf, total } from '../implicit/models.ts';
import { box, ENGINES, largest, mean, particlesOf, rubberModel, solve, withEngine } from '../solve.ts';

const newmark = (solver = {}) => [{ type: 'run', solver: { type: 'implicit', ...solver } }];

/** A bar 1 m long between fixed walls, in its first mode. */
const OMEGA = 100 * Math.PI;
const bar = (solver, end) =>
  rubberModel(
    { shape: box([0, 0, 0], [1, 0, 0]), velocity: ['0.01 * sin(pi * X)', 0, 0] },
    {
      space: '1d',
      walls: [
        { side: 'xMin', type: 'fixed' },
        { side: 'xMax', position: 1, type: 'fixed' },
      ],
      stages: newmark({ tolerance: 1e-4, ...solver }),
      grid: { cellSize: 1 / 256 },
      time: { end, frames: 1 },
    },
  );

const eventsOf = (model, engine, { from, threads } = {}) =>
  withEngine(
    engine,
    (opened) => Array.fromAsync(runProblem(problemOf(model), opened, { from, wantsCheckpoint: () => true })),
    threads,
  );
const ofType = (events, type) => events.flatMap((event) => (event.type === type ? event[type] : []));
const rowsOf = (events) => events.flatMap((event) => event.history ?? []);

describe.for(ENGINES)('Newmark stages on $engine', ({ engine, skip }) => {
  it.skipIf(skip)('swing with the period of the trapezoidal rule, and keep their energy', async () => {
    const solution = await solve(bar({ timeStep: 1e-3 }, 0.06), engine);
    const steps = solution.history('timeStep').slice(1);
    expect(steps).toHaveLength(61);
    const phase = total(steps.map((step) => 2 * Math.atan((OMEGA * step) / 2)));
    const middle = particlesOf(solution)[256];
    // The exact phase is 0.15 further on.
    expect(Math.atan2(middle.moved[0] * OMEGA, middle.velocity[0])).toBeCloseTo(phase - 6 * Math.PI, 1.3);
    const energy = solution.history('total').slice(1);
    expect(largest(energy.map((value) => value / energy[0] - 1))).toBeLessThan(0.005);
    expect(Math.abs(solution.progress.energyError)).toBeLessThan(0.005);
  });

  it.skipIf(skip).for([
    [{}, 10 * 0.5],
    [{ localDamping: 0.3 }, 0.7 * 10 * 0.5],
    [{ viscousDamping: 2 }, (10 / 2) * (1 - Math.exp(-2 * 0.5))],
  ])('fall as they should with %j', async ([solver, gained]) => {
    const body = { shape: box([0, 0, 0], [0.4, 0.4, 0]), velocity: [0, -1e-3, 0] };
    const rest = { space: 'planeStrain', gravity: [0, -10, 0], solver, stages: newmark({ timeStep: 0.02 }) };
    const solution = await solve(rubberModel(body, { ...rest, grid: { cellSize: 0.1 }, time: { end: 0.5 } }), engine);
    expect(-mean(particlesOf(solution).map(({ velocity }) => velocity[1])) / gained).toBeCloseTo(1, 2);
    expect(Math.abs(solution.progress.energyError)).toBeLessThan(0.005);
    expect(solution.warnings).toEqual([]);
  });

  it.skipIf(skip)('do not creep below the limit of friction', async () => {
    const stages = [{ type: 'settle', solver: { type: 'implicit' } }, ...newmark({ timeStep: 0.04 })];
    const solution = await solve(blockOnFloor([4, -10, 0], {}, { stages, time: { end: 2, frames: 2 } }), engine);
    const [half, whole] = solution.frames
      .slice(1)
      .map((frame) => mean(particlesOf(solution, frame).map(({ moved }) => moved[0])));
    expect(Math.abs(whole - half)).toBeLessThan(1e-4);
  });

  it.skipIf(skip).for(engine === 'cpu' ? [29, 40] : [40])('follow a block on a bed at %i degrees', async (angle) => {
    const model = blockOnIncline({ angle, bearing: 60, cellSize: 0.5 });
    model.stages = [{ type: 'settle', solver: { type: 'implicit' } }, ...newmark({ timeStep: 0.1 })];
    const { measures } = await solve(model, engine);
    const [sine, cosine] = [Math.sin, Math.cos].map((part) => part((angle * Math.PI) / 180));
    const exact = -0.5 * Math.max(0, 10 * (sine - 0.6 * cosine)) * 4 * sine;
    expect(Math.abs(measures[0].value - exact)).toBeLessThan(Math.max(0.01, -0.03 * exact));
  });

  it.skipIf(skip)('go on from a checkpoint to the same bits, between stages too', async () => {
    const stages = [
      { type: 'run', until: 0.2, solver: { type: 'implicit', timeStep: 0.05 } },
      { type: 'run', until: 0.4, solver: { type: 'implicit', timeStep: 0.1 } },
      { type: 'run', until: 0.42 },
      { type: 'run', solver: { type: 'implicit', timeStep: 0.05 } },
    ];
    const model = blockOnFloor([9, -10, 0], {}, { stages });
    const whole = await eventsOf(model, engine);
    const checkpoints = ofType(whole, 'checkpoint');
    for (const from of engine === 'cpu' ? checkpoints : [checkpoints[3]]) {
      const remainder = await eventsOf(model, engine, { from });
      expect(ofType(remainder, 'frame')).toEqual(ofType(whole, 'frame').slice(from.frames));
      expect(rowsOf(remainder)).toEqual(rowsOf(whole).slice(from.rows));
    }
    const { fields } = ofType(whole, 'frame').at(-1);
    expect(mean(fields.displacement.filter((_, i) => i % 3 === 0)) / (0.5 * 4 * 0.6 ** 2)).toBeCloseTo(1, 1.5);
  });
});

describe('Newmark stages', () => {
  it('give the same bits with any number of threads and frames', async () => {
    const model = (frames) => blockOnFloor([7, -10, 0], {}, { grid: { cellSize: 0.025 }, time: { end: 0.1, frames } });
    const [one, three] = [await solve(model(1), 'cpu', 1), await solve(model(7), 'cpu', 3)];
    expect(three.frame).toEqual(one.frame);
  });

  it('quiet what is too fast for the step, with numerical damping', async () => {
    const left = async (numericalDamping) => {
      const energy = (await solve(bar({ timeStep: 0.02, numericalDamping }, 0.4))).history('total');
      return energy.at(-1) / energy[1];
    };
    expect(await left(0)).toBeGreaterThan(0.95);
    expect(await left(0.2)).toBeLessThan(0.01);
  });

  it('keep a spin with the affine transfer', async () => {
    const body = { shape: { type: 'sphere', diameter: 1 }, velocity: ['-Y', 'X', 0] };
    const rest = { space: 'planeStrain', solver: { affine: true }, stages: newmark({ timeStep: Math.PI / 40 }) };
    const solution = await solve(rubberModel(body, { ...rest, grid: { cellSize: 0.1 }, time: { end: Math.PI / 2 } }));
    expect(
      largest(particlesOf(solution).map(({ start, at }) => Math.hypot(at[0] + start[1], at[1] - start[0]))),
    ).toBeLessThan(0.01);
  });

  it('run sand out as far as explicit steps do, and leave it at rest', async () => {
    const model = (solver?) => ({ ...sandColumn(0.018, 3, solver), time: { end: 1.2, frames: 6 } });
    const [explicit, implicit] = [await solve(model()), await solve(model({ type: 'implicit', timeStep: 0.008 }))];
    expect(Math.abs(implicit.measures[0].value / explicit.measures[0].value - 1)).toBeLessThan(0.1);
    const [earlier, last] = implicit.frames
      .slice(-2)
      .map((frame) => mean(particlesOf(implicit, frame).map(({ at }) => at[1])));
    expect(last / earlier).toBeGreaterThan(0.97);
  });

  it('extend a finished run', async () => {
    const model = (end) => blockOnFloor([7, -10, 0], {}, { time: { end, frames: 2 } });
    const from = ofType(await eventsOf(model(0.3), 'cpu'), 'checkpoint').at(-1);
    const { fields } = ofType(await eventsOf(model(0.6), 'cpu', { from }), 'frame').at(-1);
    expect(mean(fields.displacement.filter((_, i) => i % 3 === 0)) / 0.36).toBeCloseTo(1, 2);
  });
});
