/** What was probably meant for a flat space, in one where x is the radius. */
import type { Issue } from '../../errors.ts';
import { axisNameOf } from '../../schema/axis.ts';
import { hoopAxesOf } from '../../schema/model.ts';
import type { Problem } from '../problem.ts';

export function* axisWarnings({ model, bodies }: Problem): Generator<Issue> {
  const hoopAxes = hoopAxesOf(model);
  if (hoopAxes === 0) return;
  const along = hoopAxes === 1 ? 'For the direction of the axis, use y' : 'For one direction, use another space';
  if (model.gravity[0] !== 0) {
    yield { path: ['gravity', 0], message: `It pulls along the radius, on every side at once. ${along}.` };
  }
  for (const [index, { body, material, bounds }] of bodies.entries()) {
    const { shape, velocity, name } = body;
    if (bounds.min[0] > 0) continue;
    const solid = `Body "${name}" is solid at the ${axisNameOf(model)}`;
    if (material?.elasticity && typeof velocity[0] === 'number' && velocity[0] !== 0) {
      const message = `${solid}, and a radial velocity would ${velocity[0] > 0 ? 'tear' : 'crush'} it there. ${along}.`;
      yield { path: ['bodies', index, 'velocity', 0], message };
    }
    if (hoopAxes === 1 && shape.type === 'cylinder' && shape.axis === 'z') {
      const message = 'Its section is a disc, which turns about y into a ball. For a round bar, use axis "y".';
      yield { path: ['bodies', index, 'shape', 'axis'], message };
    }
  }
}
