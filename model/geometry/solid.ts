import { fail, type Path } from '../errors.ts';
import type { Shape, SolidShape } from '../schema/shapes.ts';
import {
  add,
  AXES,
  type Bounds,
  boundsOf,
  centreOf,
  cornersOf,
  norm,
  normalised,
  rotation,
  subtract,
  transform,
  transpose,
  unit,
  vector,
  type Vector,
} from '../vector.ts';
import { ball, flipped, intersection, outermost, polygon, slab } from './constraints.ts';
import { meshSolid } from './mesh.ts';
import { revolvedSolid } from './revolution.ts';
import type { Solid } from './types.ts';

/** What the plane z = 0, or in one dimension the x axis, cuts from a solid. */
function sectionOf(solid: Solid, dimensions: number): Solid {
  if (dimensions === 3) return solid;
  const flat = (point: Vector): Vector => ([...point] as Vector).fill(0, dimensions);
  return {
    bounds: solid.bounds,
    contains: (point) => solid.contains(flat(point)),
    surfaceNear(point) {
      const { distance, normal } = solid.surfaceNear(flat(point));
      return { distance, normal: norm(flat(normal)) > 0 ? normalised(flat(normal)) : unit(0) };
    },
  };
}

/** The shape before its own rotation. */
export function unturnedSolid(shape: SolidShape, dimensions: number, path: Path): Solid {
  const axes = [0, 1, 2].slice(0, dimensions);
  switch (shape.type) {
    case 'box': {
      const empty = axes.find((axis) => shape.max[axis] <= shape.min[axis]);
      if (empty !== undefined)
        fail(
          [...path, 'max', empty],
          `The box has no size along ${AXES[empty]}. Make it greater than the lower corner.`,
        );
      return intersection(
        shape,
        axes.map((axis) => slab(axis, shape.min[axis], shape.max[axis])),
      );
    }
    case 'sphere': {
      const reach = vector(() => shape.diameter / 2);
      const bounds = { min: subtract(shape.centre, reach), max: add(shape.centre, reach) };
      return intersection(bounds, [ball(axes, shape.centre, shape.diameter / 2)]);
    }
    case 'cylinder': {
      const { base, length } = shape;
      const [along, radius] = [AXES.indexOf(shape.axis), shape.diameter / 2];
      const bounds = {
        min: vector((axis) => base[axis] - (axis === along ? 0 : radius)),
        max: vector((axis) => base[axis] + (axis === along ? length : radius)),
      };
      const section = ball(
        axes.filter((axis) => axis !== along),
        base,
        radius,
      );
      return intersection(
        bounds,
        along < dimensions ? [section, slab(along, base[along], base[along] + length)] : [section],
      );
    }
    case 'extrusion': {
      const along = AXES.indexOf(shape.axis);
      const plane = [0, 1, 2].filter((axis) => axis !== along);
      if (plane[1] >= dimensions)
        fail(
          [...path, 'axis'],
          'The polygon must lie in the plane of the model. Use axis "z" in two dimensions, or a box in one dimension.',
        );
      if (along < dimensions && shape.to <= shape.from)
        fail([...path, 'to'], 'The sweep has no length. Make it greater than "from".');
      const at = (level: number): Vector[] =>
        shape.polygon.map((corner) => vector((axis) => (axis === along ? level : corner[plane.indexOf(axis)])));
      const section = polygon(at(0), plane);
      if (section.size === 0)
        fail([...path, 'polygon'], 'The polygon has no area. List its corners in order around it.');
      const bounds = boundsOf([...at(shape.from), ...at(shape.to)]);
      return intersection(bounds, along < dimensions ? [section, slab(along, shape.from, shape.to)] : [section]);
    }
    case 'mesh':
      if (dimensions === 3) return meshSolid(shape, path);
      return sectionOf(solidOf(shape, 3, path), dimensions);
    case 'cone':
    case 'revolution':
      if (dimensions === 2 && shape.axis === 'z')
        fail([...path, 'axis'], 'Its axis must lie in the plane of the model. Use "y", or "x".');
      return sectionOf(revolvedSolid(shape, path), dimensions);
    case 'union':
    case 'difference': {
      const parts = shape.shapes.map((part, i) => solidOf(part, dimensions, [...path, 'shapes', i]));
      const [first, ...others] = parts;
      if (shape.type === 'difference') {
        return {
          bounds: first.bounds,
          contains: (point) => first.contains(point) && !others.some((other) => other.contains(point)),
          surfaceNear: (point) =>
            outermost([first.surfaceNear(point), ...others.map((other) => flipped(other.surfaceNear(point)))]),
        };
      }
      return {
        bounds: boundsOf(parts.flatMap(({ bounds }) => [bounds.min, bounds.max])),
        contains: (point) => parts.some((part) => part.contains(point)),
        surfaceNear: (point) => flipped(outermost(parts.map((part) => flipped(part.surfaceNear(point))))),
      };
    }
  }
}

/** The rotation of a shape, as maps between its own frame and the model's. */
export interface Placement {
  turn(direction: Vector): Vector;
  toModel(point: Vector): Vector;
  toShape(point: Vector): Vector;
}

export function placementOf(shape: Shape, bounds: Bounds, dimensions: number, path: Path): Placement {
  // A mesh is turned before it is cut, so that its own axis can be brought into the plane of the model.
  const angles = 'rotation' in shape && (shape.type !== 'mesh' || dimensions === 3) ? shape.rotation : undefined;
  if (!angles?.some((angle) => angle !== 0)) return { turn: (v) => v, toModel: (p) => p, toShape: (p) => p };
  if (angles.some((angle, axis) => angle !== 0 && dimensions < (axis === 2 ? 2 : 3))) {
    fail(
      [...path, 'rotation'],
      'This would turn the shape out of the space of the model. In two dimensions, turn only about z.',
    );
  }
  const [forward, centre] = [rotation(angles), centreOf(bounds)];
  const backward = transpose(forward);
  return {
    turn: (direction) => transform(forward, direction),
    toModel: (point) => add(centre, transform(forward, subtract(point, centre))),
    toShape: (point) => add(centre, transform(backward, subtract(point, centre))),
  };
}

export function solidOf(shape: SolidShape, dimensions: number, path: Path): Solid {
  const solid = unturnedSolid(shape, dimensions, path);
  const { turn, toModel, toShape } = placementOf(shape, solid.bounds, dimensions, path);
  return {
    bounds: boundsOf(cornersOf(solid.bounds).map(toModel)),
    volume: solid.volume,
    contains: (point) => solid.contains(toShape(point)),
    surfaceNear(point) {
      const { distance, normal } = solid.surfaceNear(toShape(point));
      return { distance, normal: turn(normal) };
    },
  };
}
