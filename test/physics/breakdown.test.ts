import { describe, expect, it } from 'vitest';
import { box, ENGINES, rubberModel, solve } from '../solve.ts';

/** A wave crosses a cell in a millisecond. */
const bar = (rest, body = {}) =>
  rubberModel(
    { shape: box([0, 0, 0], [1, 1, 1]), ...body },
    { space: '1d', grid: { cellSize: 0.1 }, time: { end: 0.02, frames: 2 }, ...rest },
  );
const pushed = (formula, rest = {}) =>
  bar({ loads: [{ type: 'bodyForce', name: 'push', body: 'body', acceleration: [formula, 0, 0] }], ...rest });

describe.for(ENGINES)('on the $engine', ({ engine, skip }) => {
  it.skipIf(skip)('a load without a value is named, and leaves none in the history', async () => {
    const { instability, history } = await solve(pushed('sqrt(0.005 - t)'), engine);
    expect(instability.message).toMatch(
      /^loads\[0\].acceleration: The formula of load "push" has no finite value at 5 ms/,
    );
    expect(history('kinetic').length).toBeGreaterThan(2);
    expect(history('kinetic').every(Number.isFinite)).toBe(true);
  });
});

it('names a load that has no value where the material has moved to', async () => {
  const { instability } = await solve(pushed('1e4 * sqrt(1.1 - x)'));
  expect(instability.message).toMatch(/^loads\[0\].acceleration: The formula of load "push" may have no finite value/);
});

it('fails a run that blows up in its last step', async () => {
  const steps = { solver: { timeStep: 0.008 }, time: { end: 0.008, frames: 1 } };
  const { instability, progress } = await solve(bar(steps, { velocity: ['0.001 * sin(10 * X)', 0, 0] }));
  expect(progress.time).toBeCloseTo(0.008, 12);
  expect(instability.message).toContain('a shorter solver.timeStep');
});

it.for([1, 2, 3])('completes %i steps under a sudden load', async (steps) => {
  const time = { end: steps * 5e-4, frames: 1 };
  const { instability } = await solve(pushed('1e3 * sin(10 * X)', { solver: { timeStep: 5e-4 }, time }));
  expect(instability).toBeUndefined();
});
