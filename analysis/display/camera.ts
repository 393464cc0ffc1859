/** An orthographic camera in the model's own coordinates, so that one scale holds across the whole picture. */
import { valueAt } from '../../model/terrain/raster.ts';
import {
  add,
  type Bounds,
  centreOf,
  cornersOf,
  cross,
  dot,
  normalised,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../model/vector.ts';
import type { ParticleSet } from './scene.ts';

export interface Camera {
  right: Vector;
  up: Vector;
  /** Absent until the user moves the camera: it then fits the scene, at any size of the window. */
  focus?: { target: Vector; metresPerPixel: number };
}

export type Pixel = [number, number];

/** A camera in a viewport of a given size. */
export interface Projection {
  right: Vector;
  up: Vector;
  target: Vector;
  metresPerPixel: number;
  width: number;
  height: number;
}

export const longestSide = ({ min, max }: Bounds): number => Math.max(...subtract(max, min));
export const towardViewer = ({ right, up }: Camera): Vector => cross(right, up);

function lookingFrom(side: Vector, vertical: Vector): Camera {
  const right = normalised(cross(vertical, side));
  return { right, up: cross(normalised(side), right) };
}

/** `vertical` is the axis that points up in the model. */
export function axisView(axis: number, vertical: number, fromBehind = false): Camera {
  // The usual sides: from +x, from +z, and from −y where z is up, so that x runs to the right.
  const sign = (axis === 1 && vertical === 2 ? -1 : 1) * (fromBehind ? -1 : 1);
  const above = axis !== vertical ? unit(vertical) : axis === 2 ? unit(1) : scale(unit(2), -1);
  return lookingFrom(scale(unit(axis), sign), above);
}

export function homeView(dimensions: number, vertical: number): Camera {
  if (dimensions < 3) return axisView(2, 1);
  // A little off the true diagonal, where the rows of a lattice would line up and hide its depth.
  return lookingFrom(vertical === 2 ? [0.72, -1, 0.55] : [0.72, 0.55, 1], unit(vertical));
}

/** A slab as thin as this share of its width is a plane model in three dimensions, as decks make them. */
const THIN = 0.04;

/** A view from below the slope and to one side, where the slope cannot hide what lies on it. */
function slopeView({ bounds, ground }: ParticleSet): Camera | undefined {
  if (!ground) return undefined;
  const [[x, y], reach] = [centreOf(bounds), longestSide(bounds) / 2];
  const height = (east: number, north: number): number => valueAt(ground, x + east, y + north) || valueAt(ground, x, y);
  const downhill = Math.atan2(height(0, -reach) - height(0, reach), height(-reach, 0) - height(reach, 0)) || 0;
  return lookingFrom([Math.cos(downhill - 0.9), Math.sin(downhill - 0.9), 0.6], unit(2));
}

/** The first view of a model: toward a slope, face on to a thin slab that is not a membrane, or else the home view. */
export function openingView(particles: ParticleSet): Camera {
  const { bounds, dimensions, vertical, triangles } = particles;
  const sides = subtract(bounds.max, bounds.min);
  const thin = sides.findIndex((side, axis) => sides.every((other, i) => i === axis || side < THIN * other));
  return (
    slopeView(particles) ??
    (dimensions === 3 && thin >= 0 && !triangles ? axisView(thin, vertical) : homeView(dimensions, vertical))
  );
}

/** The same direction, fitted to the scene again. */
export const refitted = (camera?: Camera): Camera | undefined => camera && { right: camera.right, up: camera.up };

/** Pixels kept free around a fitted scene. */
const MARGIN = { sides: 110, ends: 60 };

/** `reserved` pixels on the right hold a legend. */
export function project(camera: Camera, bounds: Bounds, width: number, height: number, reserved = 0): Projection {
  const { right, up, focus } = camera;
  if (focus) return { right, up, ...focus, width, height };
  const centre = centreOf(bounds);
  const extent = (direction: Vector): number =>
    2 * Math.max(...cornersOf(bounds).map((corner) => dot(subtract(corner, centre), direction)));
  const metresPerPixel = Math.max(
    extent(right) / Math.max(40, width - reserved - Math.min(MARGIN.sides, 0.16 * width)),
    extent(up) / Math.max(40, height - MARGIN.ends),
  );
  const target = add(centre, scale(right, (metresPerPixel * reserved) / 2));
  return { right, up, target, metresPerPixel, width, height };
}

export function toPixel({ right, up, target, metresPerPixel, width, height }: Projection, point: Vector): Pixel {
  const offset = subtract(point, target);
  return [width / 2 + dot(offset, right) / metresPerPixel, height / 2 - dot(offset, up) / metresPerPixel];
}

/** The point under a pixel, in the plane of the target. */
export function toPoint({ right, up, target, metresPerPixel, width, height }: Projection, [x, y]: Pixel): Vector {
  return add(target, scale(add(scale(right, x - width / 2), scale(up, height / 2 - y)), metresPerPixel));
}

/** Rodrigues' formula. */
function turned(direction: Vector, axis: Vector, angle: number): Vector {
  const along = scale(axis, dot(axis, direction) * (1 - Math.cos(angle)));
  return add(add(scale(direction, Math.cos(angle)), scale(cross(axis, direction), Math.sin(angle))), along);
}

const RADIANS_PER_PIXEL = 0.008;

/** Like a turntable: the model's vertical stays upright. */
export function orbit({ right, up, target, metresPerPixel }: Projection, vertical: number, [dx, dy]: Pixel): Camera {
  const spin = (direction: Vector): Vector => turned(direction, unit(vertical), -dx * RADIANS_PER_PIXEL);
  const tilted = turned(up, right, -dy * RADIANS_PER_PIXEL);
  return { right: spin(right), up: spin(tilted), focus: { target, metresPerPixel } };
}

export function pan(projection: Projection, [dx, dy]: Pixel): Camera {
  const { right, up, metresPerPixel, width, height } = projection;
  return { right, up, focus: { target: toPoint(projection, [width / 2 - dx, height / 2 - dy]), metresPerPixel } };
}

/** Keeps the point under `pixel` where it is. */
export function zoom(projection: Projection, factor: number, pixel: Pixel): Camera {
  const { right, up, target, metresPerPixel } = projection;
  const fixed = toPoint(projection, pixel);
  const moved = add(fixed, scale(subtract(target, fixed), 1 / factor));
  return { right, up, focus: { target: moved, metresPerPixel: metresPerPixel / factor } };
}
