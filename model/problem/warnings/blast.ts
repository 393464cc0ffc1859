/** Gauges and detonation points that miss what they are meant for, and gases that cannot carry a shock. */
import type { Issue } from '../../errors.ts';
import { isGas } from '../../materials/material.ts';
import { formatQuantity } from '../../units.ts';
import { type Bounds, norm, subtract, vector, type Vector } from '../../vector.ts';
import type { Problem } from '../problem.ts';

export function* blastWarnings({ model, bodies, grid, dimensions }: Problem): Generator<Issue> {
  const gap = (point: Vector, { min, max }: Bounds): number =>
    norm(vector((axis) => (axis < dimensions ? Math.max(0, min[axis] - point[axis], point[axis] - max[axis]) : 0)));
  const away = (distance: number): string => `It lies ${formatQuantity(distance, 'length', undefined, 3)}`;

  for (const [index, { at, body: rider }] of model.gauges.entries()) {
    const carrier = bodies.find(({ body }) => body.name === rider);
    const distance = gap(at, carrier?.bounds ?? grid.opened);
    if (distance <= (carrier ? 2 : 0.5) * grid.cellSize) continue;
    const cause = carrier ? `from "${rider}", which it rides on` : 'outside the grid, so it records nothing';
    yield { path: ['gauges', index, 'at'], message: `${away(distance)} ${cause}. Move it, or check its unit.` };
  }
  for (const [index, { at, time, body: lit }] of model.detonations.entries()) {
    const charges = bodies.filter(({ body, material }) => material?.burn && (lit ?? body.name) === body.name);
    const misses = charges.map(
      ({ bounds }) => gap(at, bounds) - norm(subtract(bounds.max, bounds.min).fill(0, dimensions)),
    );
    if (charges.length > 0 && misses.every((miss) => miss > 0)) {
      const distance = Math.min(...charges.map(({ bounds }) => gap(at, bounds)));
      const message = `${away(distance)} from the explosive, which is lit late. Move it, or check its unit.`;
      yield { path: ['detonations', index, 'at'], message };
    }
    if (time >= model.time.end) {
      yield { path: ['detonations', index, 'time'], message: 'The run has ended by then. Check its unit.' };
    }
  }
  for (const [index, material] of model.materials.entries()) {
    if (!isGas(material) || material.artificialViscosity || !bodies.some((body) => body.material === material))
      continue;
    const message = 'Without it, a shock in this gas rings and overshoots. Add {"type": "bulk"}.';
    yield { path: ['materials', index, 'artificialViscosity'], message };
  }
}
