/** Particles that split as they stretch. */
import { describe, expect, it } from 'vitest';
import { runProblem } from '../../gpu/run.ts';
import { copperJet, JET } from '../../model/examples/changingParticles.ts';
import { particlesIn } from '../../model/presence.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { box, ENGINES, largest, solve, withEngine } from '../solve.ts';

/** So soft that it flies on as it was thrown. */
const DUST = { name: 'dust', density: 1000, elasticity: { type: 'neoHookean', youngsModulus: 1e-3, poissonsRatio: 0 } };

/** In a second it becomes five times as long, while it drifts along y. */
const thrown = (rest = {}) => ({
  space: 'planeStrain',
  materials: [DUST],
  bodies: [{ name: 'body', material: 'dust', shape: box([0, 0, 0], [1, 0.5, 1]), velocity: ['4 * X', 1, 0] }],
  gauges: [{ name: 'end', body: 'body', at: [1, 0, 0], quantity: 'displacementX' }],
  grid: { cellSize: 0.25 },
  solver: { splitting: {}, affine: true, timeStep: 0.005 },
  time: { end: 1, frames: 4 },
  ...rest,
});

const sum = (values) => values.reduce((total, value) => total + value, 0);

describe.for(ENGINES)('on $engine', ({ engine, skip, slack }) => {
  it.skipIf(skip)('halves keep mass, momentum and energy, and lie where their material is', async () => {
    const solution = await solve(thrown(), engine);
    const counts = solution.frames.map((whole) => {
      const { table, frame } = particlesIn(solution.table, whole);
      expect(sum(table.mass)).toBeCloseTo(500, 10);
      const errors = table.id
        .keys()
        .map((p) => frame.fields.displacement[3 * p] - 4 * table.position[3 * p] * frame.time);
      // Both halves keep their parent's velocity, which is 4 / 32 m/s off their own.
      expect(largest([...errors])).toBeLessThanOrEqual(0.125 * frame.time);
      return table.id.length;
    });
    // Stretched 2, 3, 4 and 5 times, against a limit of 1.5. The third frame falls on the limit itself.
    expect([counts[0], counts[1], counts[3], counts[4], solution.progress.particles]).toEqual([32, 64, 128, 128, 128]);
    for (const name of ['momentum.x', 'momentum.y', 'total']) {
      const values = solution.history(name);
      expect(largest(values.map((value) => value / values[0] - 1)), name).toBeLessThan(
        Math.max(slack, 1e-3 * +(name === 'total')),
      );
    }
    const [times, readings] = [solution.history('time'), solution.history('gauge.end')];
    // A gauge that went with one half would jump, in one step, by as much as it moves in that step.
    const speeds = readings.slice(1).map((reading, i) => (reading - readings[i]) / (times[i + 1] - times[i]));
    expect(largest(speeds.map((speed) => speed - 4 * 0.9375))).toBeLessThan(0.125);
    expect(solution.warnings).toEqual([]);
  });

  it.skipIf(skip)('go on from a checkpoint to the same bits', async () => {
    const eventsOf = (from?) =>
      withEngine(engine, (opened) =>
        Array.fromAsync(runProblem(discretise(parseModel(thrown())), opened, { from, wantsCheckpoint: () => true })),
      );
    const ofType = (events, type) => events.flatMap((event) => (event.type === type ? event[type] : []));
    const whole = await eventsOf();
    const checkpoints = ofType(whole, 'checkpoint');
    for (const from of engine === 'cpu' ? checkpoints : [checkpoints[1]]) {
      expect(ofType(await eventsOf(from), 'frame')).toEqual(ofType(whole, 'frame').slice(from.frames));
    }
  });
});

it('gives the same bits with any number of threads and frames', async () => {
  const fine = { grid: { cellSize: 0.025 }, solver: { splitting: {}, affine: true, timeStep: 0.004 } };
  const one = await solve(thrown({ ...fine, time: { end: 0.3, frames: 1 } }), 'cpu', 1);
  const three = await solve(thrown({ ...fine, time: { end: 0.3, frames: 75 } }), 'cpu', 3);
  expect(one.progress.particles).toBe(6400);
  expect([three.table, three.frame.fields]).toEqual([one.table, one.frame.fields]);
});

it('stops at the most splits, and warns that material may tear', async () => {
  const { progress, warnings } = await solve(thrown({ solver: { ...thrown().solver, splitting: { mostSplits: 1 } } }));
  expect([progress.particles, warnings]).toEqual([64, [expect.stringContaining('solver.splitting.mostSplits')]]);
});

it('stretches a jet five times, with the plastic strain of theory', async () => {
  const solution = await solve(copperJet('0.5 mm'));
  const { table, frame } = particlesIn(solution.table, solution.frame);
  const rows = [...table.id.keys()].filter((p) => table.position[3 * p + 1] < 0.6 * JET.length);
  const mass = sum(rows.map((p) => table.mass[p]));
  const strain = sum(rows.map((p) => table.mass[p] * frame.fields.plasticStrain[p])) / mass;
  expect(Math.abs(strain / Math.log(5) - 1)).toBeLessThan(0.01);
  expect([mass / (8930 * Math.PI * 0.004 ** 2 * 0.006), solution.warnings]).toEqual([expect.closeTo(1, 12), []]);
});
