import { describe, expect, it } from 'vitest';
import { box, ENGINES, largest, particlesOf, rubberModel, solve } from '../solve.ts';

/** A wave crosses a cell in 1 ms, and the bar weighs 1,000 kg. */
const bar = (body, rest) =>
  rubberModel({ shape: box([0, 0, 0], [1, 0, 0]), ...body }, { space: '1d', grid: { cellSize: 0.1 }, ...rest });

describe.for(ENGINES)('viscous damping on the $engine engine', ({ engine, skip }) => {
  it.skipIf(skip).for([1e4, 1e6, 1e12])('of %d per second brings a body to rest', async (viscousDamping) => {
    const solution = await solve(
      bar({ velocity: [1, 0, 0] }, { solver: { viscousDamping }, time: { end: 0.005, frames: 1 } }),
      engine,
    );
    expect(largest(particlesOf(solution).map(({ velocity }) => velocity[0]))).toBeLessThan(1e-3);
    expect(Math.abs(solution.progress.energyError)).toBeLessThan(1e-3);
  });

  const resting = { gravity: [-10, 0, 0], solver: { viscousDamping: 300 }, time: { end: 0.3, frames: 1 } };
  const floor = { name: 'floor', shape: box([-0.3, 0, 0], [0, 0, 0]), rigid: { type: 'fixed' } };

  it.skipIf(skip).for([
    ['wall.xMin.x', bar({}, { ...resting, walls: [{ side: 'xMin', type: 'frictionless' }] })],
    ['contact.body.x', { ...bar({}, resting), bodies: [...bar({}, resting).bodies, floor] }],
  ] as const)('leaves the whole weight of a body at rest in %s', async ([column, model]) => {
    const forces = (await solve(model, engine)).history(column).slice(-20);
    expect(largest(forces.map((force) => force / 1e4 - 1))).toBeLessThan(0.005);
  });
});
