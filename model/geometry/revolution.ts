/** Solids that a profile sweeps out as it turns about an axis. */
import { fail, type Path } from '../errors.ts';
import type { RevolvedShape } from '../schema/shapes.ts';
import { add, AXES, norm, scale, subtract, unit, vector, type Vector } from '../vector.ts';
import { polygon } from './constraints.ts';
import type { Solid, Surface } from './types.ts';

/** The corners in order, each as its radius and its height above the base. */
export function profileOf(shape: RevolvedShape): [number, number][] {
  if (shape.type === 'revolution') return shape.profile;
  return [
    [0, 0],
    [shape.diameter / 2, 0],
    [shape.topDiameter / 2, shape.length],
    [0, shape.length],
  ];
}

/** In three dimensions. */
export function revolvedSolid(shape: RevolvedShape, path: Path): Solid {
  const [{ base }, along] = [shape, AXES.indexOf(shape.axis)];
  const corners = profileOf(shape).map(([radius, height]): Vector => [radius, height, 0]);
  // An edge on the axis sweeps out no surface.
  const profile = polygon(corners, [0, 1], (from, to) => from[0] > 0 || to[0] > 0);
  if (profile.size === 0) {
    if (shape.type === 'cone') fail([...path, 'diameter'], 'Both ends are points. Give one of them a diameter.');
    fail([...path, 'profile'], 'The profile has no area. List its corners in order around it.');
  }
  // Each edge sweeps out a frustum, which adds or takes away by the way that it runs.
  const volume = corners.reduce((sum, [a, from], i) => {
    const [b, to] = corners[(i + 1) % corners.length];
    return sum + (Math.PI / 3) * (a * a + a * b + b * b) * (to - from);
  }, 0);
  const [radii, heights] = [0, 1].map((i) => corners.map((corner) => corner[i]));
  const widest = Math.max(...radii);

  function surfaceNear(point: Vector): Surface {
    const offset = subtract(point, base);
    const outward = offset.with(along, 0) as Vector;
    const radius = norm(outward);
    const { distance, normal } = profile.surfaceNear([radius, offset[along], 0]);
    const radial = radius > 0 ? scale(outward, 1 / radius) : unit((along + 1) % 3);
    return { distance, normal: add(scale(radial, normal[0]), scale(unit(along), normal[1])) };
  }
  return {
    bounds: {
      min: vector((axis) => base[axis] + (axis === along ? Math.min(...heights) : -widest)),
      max: vector((axis) => base[axis] + (axis === along ? Math.max(...heights) : widest)),
    },
    volume: Math.abs(volume),
    contains: (point) => surfaceNear(point).distance <= 0,
    surfaceNear,
  };
}
