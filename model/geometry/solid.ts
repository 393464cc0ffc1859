import { fail, type Path } from '../errors.ts';
import type { Shape, SolidShape } from '../schema/shapes.ts';
import {
  add,
  AXES,
  type Bounds,
  boundsOf,
  centreOf,
  cornersOf,
  dot,
  norm,
  rotation,
  scale,
  subtract,
  transform,
  transpose,
  unit,
  vector,
  type Vector,
} from '../vector.ts';
import { meshSolid } from './mesh.ts';
import type { Solid, Surface } from './types.ts';

const outermost = (surfaces: Surface[]): Surface => surfaces.reduce((a, b) => (b.distance > a.distance ? b : a));
const flipped = ({ distance, normal }: Surface): Surface => ({ distance: -distance, normal: scale(normal, -1) });

/** One constraint of a solid that is the intersection of several. */
interface Limit {
  size: number;
  surfaceNear(point: Vector): Surface;
}

function slab(axis: number, from: number, to: number): Limit {
  const [up, down] = [unit(axis), scale(unit(axis), -1)];
  return {
    size: to - from,
    surfaceNear: (point) =>
      2 * point[axis] > from + to
        ? { distance: point[axis] - to, normal: up }
        : { distance: from - point[axis], normal: down },
  };
}

/** Within `radius` of `centre`, counting only `axes`: a ball, a disc or an interval. */
function ball(axes: number[], centre: Vector, radius: number): Limit {
  const mask = vector((axis) => Number(axes.includes(axis)));
  return {
    size: [1, 2 * radius, Math.PI * radius ** 2, (4 / 3) * Math.PI * radius ** 3][axes.length],
    surfaceNear(point) {
      const offset = vector((axis) => (point[axis] - centre[axis]) * mask[axis]);
      const length = norm(offset);
      return { distance: length - radius, normal: length > 0 ? scale(offset, 1 / length) : unit(0) };
    },
  };
}

function polygon(corners: Vector[], [u, v]: number[]): Limit {
  const edges = corners.map((from, i) => ({ from, along: subtract(corners[(i + 1) % corners.length], from) }));
  const area = edges.reduce((sum, { from, along }) => sum + (from[u] - corners[0][u] + along[u] / 2) * along[v], 0);
  return {
    size: Math.abs(area),
    surfaceNear(point) {
      let inside = false;
      let nearest = { distance: Infinity, along: unit(u) };
      for (const { from, along } of edges) {
        const [du, dv] = [point[u] - from[u], point[v] - from[v]];
        if (dv < 0 !== dv < along[v] && du < (dv / along[v]) * along[u]) inside = !inside;
        const share = Math.min(1, Math.max(0, (du * along[u] + dv * along[v]) / dot(along, along)));
        const distance = Math.hypot(du - share * along[u], dv - share * along[v]);
        if (distance < nearest.distance) nearest = { distance, along };
      }
      const turned = subtract(scale(unit(u), nearest.along[v]), scale(unit(v), nearest.along[u]));
      return {
        distance: inside ? -nearest.distance : nearest.distance,
        normal: scale(turned, Math.sign(area) / norm(turned)),
      };
    },
  };
}

function intersection(bounds: Bounds, limits: Limit[]): Solid {
  return {
    bounds,
    volume: limits.reduce((product, { size }) => product * size, 1),
    contains: (point) => limits.every((limit) => limit.surfaceNear(point).distance <= 0),
    surfaceNear: (point) => outermost(limits.map((limit) => limit.surfaceNear(point))),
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
          'The polygon must lie in the plane of the model. Use axis "z" in plane strain, or a box in one dimension.',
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
      if (dimensions < 3)
        fail([...path, 'type'], 'A mesh needs a three-dimensional model. Use an extruded polygon here.');
      return meshSolid(shape, path);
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
  const angles = 'rotation' in shape ? shape.rotation : undefined;
  if (!angles?.some((angle) => angle !== 0)) return { turn: (v) => v, toModel: (p) => p, toShape: (p) => p };
  if (angles.some((angle, axis) => angle !== 0 && dimensions < (axis === 2 ? 2 : 3))) {
    fail(
      [...path, 'rotation'],
      'This would turn the shape out of the space of the model. In plane strain, turn only about z.',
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
