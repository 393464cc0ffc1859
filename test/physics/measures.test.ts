import { describe, expect, test } from 'vitest';
import { calibrationTargets } from '../../analysis/measures/measures.ts';
import { box, ENGINES, RUBBER, solve } from '../solve.ts';

const velocityOf = (body, axis) => ({ type: 'velocity', name: `${body}.${axis}`, body, axis });

describe.for(ENGINES)('the velocity measure on the $engine engine', ({ engine, slack, skip }) => {
  test.skipIf(skip)('follows the centre of mass of a falling, vibrating body, and a rigid path', async () => {
    const bodies = [
      {
        name: 'block',
        material: 'rubber',
        shape: box([0, 0, 0], [1, 1, 0]),
        // A mean over particles, and not over mass, would lean towards this finer half.
        regions: [{ shape: box([0, 0, 0], [0.5, 1, 0]), particlesPerCell: 4 }],
        velocity: ['2 * X', 3, 0],
      },
      { name: 'punch', shape: box([4, 0, 0], [5, 1, 0]), rigid: { type: 'path', path: ['-4 * t', 0, 0] } },
    ];
    const { model, measures } = await solve(
      {
        space: 'planeStrain',
        materials: [RUBBER],
        bodies,
        gravity: [0, -10, 0],
        grid: { cellSize: 0.25 },
        solver: { timeStep: 0.001 },
        time: { end: 0.05, frames: 1 },
        measures: [velocityOf('block', 'x'), velocityOf('block', 'y'), velocityOf('punch', 'x')],
      },
      engine,
    );
    expect(measures).toHaveLength(3);
    // Explicit steps keep velocities half a step behind positions.
    [1, 3 - 10 * (0.05 - 0.001 / 2), -4].forEach((expected, i) =>
      expect(Math.abs(measures[i].value / expected - 1)).toBeLessThan(10 * slack),
    );
    expect(calibrationTargets(model)[0]).toEqual({ name: 'block.x', title: 'block.x', dimension: 'velocity' });
  });
});
