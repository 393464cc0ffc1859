/** First places for new parts of a model, on the material that is there. */
import { longestSide } from '../../analysis/display/camera.ts';
import { type Fields, fieldsOf, itemsOf } from '../../analysis/display/values.ts';
import { SIDES } from '../../model/schema/loads.ts';
import { formatQuantity } from '../../model/units.ts';
import { centreOf, norm, subtract, vector } from '../../model/vector.ts';
import type { Preview } from '../preview/preview.ts';

/** Rounded to about a hundredth of `size`, as a person would type it. */
function written(value: number, size: number): string | 0 {
  const step = 10 ** Math.floor(Math.log10(size) - 2);
  const rounded = Math.round(value / step) * step;
  return rounded ? formatQuantity(rounded, 'length', undefined, 12) : 0;
}

/** A new wall takes a free side, starting from below, and touches the material there. */
export function placeWall(walls: unknown, preview?: Preview): Fields {
  if (!preview) return {};
  // The axis needs no wall.
  const free = SIDES.slice(preview.hoopAxes ? 1 : 0, 2 * preview.dimensions).filter((side) =>
    itemsOf(walls).every((other) => fieldsOf(other).side !== side),
  );
  const side = free.find((candidate) => candidate === SIDES[2 * preview.vertical]) ?? free[0] ?? SIDES[0];
  const face = SIDES.indexOf(side);
  const position = preview.bounds[face % 2 ? 'max' : 'min'][face >> 1];
  return { side, position: position && formatQuantity(position, 'length', undefined, 12) };
}

/** The middle of a body, or else of all of them. `mirrored` counts the images in the symmetry walls that it touches. */
export function placePoint(preview?: Preview, body = -1, mirrored = false): (string | 0)[] {
  if (!preview) return [0, 0, 0];
  const { bounds } = preview.bodies[body] ?? preview;
  const size = longestSide(bounds);
  const middle = vector((axis) => {
    const mirrors = preview.walls.filter(({ side, type, position }) => {
      const gap = Math.min(Math.abs(position - bounds.min[axis]), Math.abs(position - bounds.max[axis]));
      return type === 'symmetry' && SIDES.indexOf(side) >> 1 === axis && gap < 1e-3 * size;
    });
    if (mirrored && axis === 0 && preview.hoopAxes && bounds.min[0] === 0) return 0;
    return mirrored && mirrors.length === 1 ? mirrors[0].position : centreOf(bounds)[axis];
  });
  return middle.map((value) => written(value, size));
}

/** A ball in the middle of a body, or as near to it as a hollow body has material. */
export function placeRegion(body: number, preview?: Preview): Fields {
  const own = preview?.bodies[body];
  if (!preview || !own) return { type: 'sphere' };
  const size = longestSide(own.bounds);
  const diameter = Math.max(size / 3, 4 * own.spacing);
  const centre =
    norm(subtract(own.innermost, centreOf(own.bounds))) < diameter / 3 ? centreOf(own.bounds) : own.innermost;
  return {
    type: 'sphere',
    centre: centre.map((value) => written(value, size)),
    diameter: written(diameter, 10 * diameter),
  };
}

/** A box around all of the material, with room to spare where there is no wall. */
export function placeSurroundings(preview?: Preview): Fields | undefined {
  if (!preview) return undefined;
  const { bounds, walls, dimensions } = preview;
  const size = longestSide(bounds);
  const corner = (end: 0 | 1): unknown[] =>
    bounds[end ? 'max' : 'min'].map((value, axis) => {
      const wall = walls.find(({ side }) => side === SIDES[2 * axis + end]);
      if (wall) return wall.position && formatQuantity(wall.position, 'length', undefined, 12);
      if (axis === 0 && end === 0 && preview.hoopAxes) return 0;
      return axis < dimensions ? written(value + (end ? 0.5 : -0.5) * size, 10 * size) : 0;
    });
  return { type: 'box', min: corner(0), max: corner(1) };
}
