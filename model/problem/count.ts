import { fail } from '../errors.ts';
import { expectedCount } from '../geometry/lattice.ts';
import { MAX_PARTICLES } from '../limits.ts';
import { dimensionsOf, type Model } from '../schema/model.ts';
import { isSolidShape } from '../schema/shapes.ts';
import { formatNumber } from '../units.ts';
import type { Bounds } from '../vector.ts';
import { besideAxis } from './rings.ts';

/**
 * Refuses bodies that together need too many particles, before any is filled. A lone body is checked as it is filled.
 */
export function checkParticleCount(model: Model, keep: Bounds): void {
  if (model.bodies.length < 2) return;
  const counts = model.bodies.map(({ shape, membrane, particlesPerCell = model.grid.particlesPerCell }, index) => {
    if (membrane) return 0;
    if (!isSolidShape(shape)) return shape.type === 'particles' ? shape.positions.length : 0;
    const spacing = model.grid.cellSize / particlesPerCell;
    const path = ['bodies', index, 'shape'];
    return expectedCount(shape, spacing, dimensionsOf(model), besideAxis(model, shape, spacing, keep, path), path);
  });
  const total = counts.reduce((sum, count) => sum + count);
  if (total <= MAX_PARTICLES) return;
  const largest = model.bodies[counts.indexOf(Math.max(...counts))].name;
  fail(
    ['grid', 'cellSize'],
    `The bodies need about ${formatNumber(total, 2)} particles, most of all "${largest}"; the limit is ${formatNumber(MAX_PARTICLES)}. Use larger cells, or check the units.`,
  );
}
