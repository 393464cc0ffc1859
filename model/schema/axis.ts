/** The rules of the spaces in which x is a radius. */
import { fail, type Issue, type Path } from '../errors.ts';
import { formatQuantity } from '../units.ts';
import { AXES, type Vector } from '../vector.ts';
import { dimensionsOf, hoopAxesOf, type Model, type Wall } from './model.ts';
import type { Shape } from './shapes.ts';

/** In cells. The solver's layers behind a wall must lie at a positive radius. */
const LEAST_WALL_RADIUS = 3;

/** What x = 0 is called in messages and pictures. */
export const axisNameOf = (model: Pick<Model, 'space'>): string => (hoopAxesOf(model) === 2 ? 'centre' : 'axis');

/** A wall at x = 0 is not needed, and means no more than the axis does. */
export const isAxis = (model: Pick<Model, 'space'>, { side, position }: Wall): boolean =>
  hoopAxesOf(model) > 0 && side === 'xMin' && position === 0;

/** Whether the grid's low x face is the axis or the centre, and not a wall. */
export const reachesAxis = (model: Model): boolean =>
  hoopAxesOf(model) > 0 && model.walls.every((wall) => wall.side !== 'xMin' || isAxis(model, wall));

function* wallFaults(model: Model): Generator<Issue> {
  const axis = axisNameOf(model);
  const least = LEAST_WALL_RADIUS * model.grid.cellSize;
  for (const [i, wall] of model.walls.entries()) {
    if (wall.side !== 'xMin') continue;
    if (isAxis(model, wall)) {
      if (wall.type === 'symmetry' || wall.type === 'frictionless') continue;
      const message = `At x = 0 it is the ${axis}, which has no area to hold material by. Remove this wall.`;
      yield { path: ['walls', i, 'type'], message };
    } else if (wall.position < least * (1 - 1e-9)) {
      const cause = `An inner wall must be at least ${LEAST_WALL_RADIUS} cells from the ${axis}`;
      const smaller = formatQuantity(wall.position / LEAST_WALL_RADIUS, 'length', undefined, 7);
      const remedy = wall.position > 0 ? `Use cells of ${smaller} or less, or remove it` : 'Remove it';
      yield { path: ['walls', i, 'position'], message: `${cause}. ${remedy}: the ${axis} needs no wall.` };
    }
  }
  for (const [s, { walls }] of model.stages.entries()) {
    for (const [i, { side, type }] of walls.entries()) {
      const path = ['stages', s, 'walls', i];
      if (side !== 'xMin') continue;
      if (reachesAxis(model)) {
        yield { path: [...path, 'side'], message: `That side is the ${axis}, not a wall. Remove this change.` };
      } else if (type === 'removed') {
        const message = `The grid ends at an inner wall, so material could not reach the ${axis}. Use a body in place of the wall, and remove that.`;
        yield { path: [...path, 'type'], message };
      }
    }
  }
}

export function* axisFaults(model: Model): Generator<Issue> {
  if (hoopAxesOf(model) === 0) return;
  yield* wallFaults(model);
  if (model.grid.periodic.includes('x')) {
    yield { path: ['grid', 'periodic'], message: 'x is the radius, which cannot repeat. Remove it from the list.' };
  }
  for (const list of ['loads', 'detonations', 'gauges', 'measures'] as const) {
    for (const [i, entry] of model[list].entries()) {
      if (!('at' in entry && entry.at && entry.at[0] < 0)) continue;
      yield { path: [list, i, 'at', 0], message: 'x is the radius, which is never negative. Make it at least 0.' };
    }
  }
}

function centreInSection(shape: Shape, dimensions: number, path: Path): void {
  if ('shapes' in shape) shape.shapes.forEach((part, i) => centreInSection(part, dimensions, [...path, 'shapes', i]));
  if (shape.type !== 'sphere' && shape.type !== 'cylinder') return;
  const [centre, along]: [Vector, number] =
    shape.type === 'sphere' ? [shape.centre, -1] : [shape.base, AXES.indexOf(shape.axis)];
  const distance = Math.hypot(...centre.filter((_, axis) => axis >= dimensions && axis !== along));
  if (distance === 0) return;
  if (distance >= shape.diameter / 2) {
    fail(path, `The shape lies clear of ${dimensions === 2 ? 'the plane z = 0' : 'the x axis'}. Move it there.`);
  }
  shape.diameter = Math.sqrt(shape.diameter ** 2 - 4 * distance ** 2);
  centre.fill(0, dimensions);
}

/** Replaces each ball or bar that lies off the model's plane or line by one that lies in it, and has the same section. */
export function centreShapes(model: Model): void {
  if (hoopAxesOf(model) === 0) return;
  model.bodies.forEach(({ shape, regions = [] }, i) => {
    centreInSection(shape, dimensionsOf(model), ['bodies', i, 'shape']);
    regions.forEach((region, k) =>
      centreInSection(region.shape, dimensionsOf(model), ['bodies', i, 'regions', k, 'shape']),
    );
  });
}
