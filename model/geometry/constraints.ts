/** The pieces that simple solids are put together from. */
import { type Bounds, dot, norm, scale, subtract, unit, vector, type Vector } from '../vector.ts';
import type { Solid, Surface } from './types.ts';

export const outermost = (surfaces: Surface[]): Surface => surfaces.reduce((a, b) => (b.distance > a.distance ? b : a));
export const flipped = ({ distance, normal }: Surface): Surface => ({ distance: -distance, normal: scale(normal, -1) });

/** One constraint of a solid that is the intersection of several. */
interface Constraint {
  size: number;
  surfaceNear(point: Vector): Surface;
}

export function slab(axis: number, from: number, to: number): Constraint {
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
export function ball(axes: number[], centre: Vector, radius: number): Constraint {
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

/** In the plane of two axes. Distances are to the edges that `isSurface` accepts. */
export function polygon(
  corners: Vector[],
  [u, v]: number[],
  isSurface: (from: Vector, to: Vector) => boolean = () => true,
): Constraint {
  const edges = corners.map((from, i) => {
    const to = corners[(i + 1) % corners.length];
    return { from, along: subtract(to, from), counts: isSurface(from, to) };
  });
  const area = edges.reduce((sum, { from, along }) => sum + (from[u] - corners[0][u] + along[u] / 2) * along[v], 0);
  return {
    size: Math.abs(area),
    surfaceNear(point) {
      let inside = false;
      let nearest = { distance: Infinity, along: unit(u) };
      for (const { from, along, counts } of edges) {
        const [du, dv] = [point[u] - from[u], point[v] - from[v]];
        if (dv < 0 !== dv < along[v] && du < (dv / along[v]) * along[u]) inside = !inside;
        const share = Math.min(1, Math.max(0, (du * along[u] + dv * along[v]) / dot(along, along)));
        const distance = Math.hypot(du - share * along[u], dv - share * along[v]);
        if (counts && distance < nearest.distance) nearest = { distance, along };
      }
      const turned = subtract(scale(unit(u), nearest.along[v]), scale(unit(v), nearest.along[u]));
      return {
        distance: inside ? -nearest.distance : nearest.distance,
        normal: scale(turned, Math.sign(area) / norm(turned)),
      };
    },
  };
}

export function intersection(bounds: Bounds, constraints: Constraint[]): Solid {
  return {
    bounds,
    volume: constraints.reduce((product, { size }) => product * size, 1),
    contains: (point) => constraints.every((constraint) => constraint.surfaceNear(point).distance <= 0),
    surfaceNear: (point) => outermost(constraints.map((constraint) => constraint.surfaceNear(point))),
  };
}
