import { describe, expect, it } from 'vitest';
import { periodOf } from '../../analysis/verification/profiles.ts';
import { box, ENGINES, largest, particlesOf, rubberModel, solve } from '../solve.ts';

describe.for(ENGINES)('hoop stress on the $engine engine', ({ engine, skip }) => {
  // With no Poisson effect, each hoop is a spring: ω = √(hoops) c / r.
  it.skipIf(skip).for([
    ['axisymmetric', 1, 2 * Math.PI * 0.02 * 0.02],
    ['spherical', 2, 4 * Math.PI * 0.02],
  ])('makes a thin %s body breathe at its own period', async ([space, hoops, volume]) => {
    const period = (2 * Math.PI) / (100 * Math.sqrt(hoops));
    const body = { shape: box([0.99, 0, 0], [1.01, 0.02, 0]), velocity: [0.01, 0, 0] };
    const gauges = [{ name: 'radius', at: [1, 0.01, 0], body: 'body', quantity: 'displacementX' }];
    const time = { end: 1.25 * period, frames: 1 };
    const run = await solve(rubberModel(body, { space, gauges, grid: { cellSize: 0.01 }, time }), engine);

    const readings = run.history('gauge.radius');
    expect(periodOf({ points: run.history('time').map((at, i) => [at, readings[i]]) }) / period).toBeCloseTo(1, 2);
    expect(run.history('total').at(-1) / (0.5 * 1000 * volume * 0.01 ** 2)).toBeCloseTo(1, 2);
    const peak = (1e7 * 0.01 * period) / (2 * Math.PI);
    const errors = particlesOf(run).map(({ start, stress }) => (stress[2] * start[0]) / peak - 1);
    expect(largest(errors)).toBeLessThan(0.01);
  });
});
