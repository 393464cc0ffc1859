/** The normals and sizes for drawing membranes as surfaces, among particles that are drawn as balls. */
import { add, cross, emptyBounds, extend, norm, scale, subtract, type Vector, vectorAt } from '../../model/vector.ts';
import type { Scene } from './scene.ts';

export interface Surface {
  /** Of unit length at each corner of a triangle that is drawn, and zero at other particles. */
  normals: Float32Array;
  /** The scene's sizes, but a ball beside the surface is small enough not to break through it. */
  sizes: Float32Array;
}

/** A ball keeps at least this share of its diameter, so that one that has leaked through a membrane still shows. */
const LEAST_SIZE = 0.25;
const MOST_BINS_ALONG = 100;

function placesOf({ particles: { position }, fields: { displacement }, warp = 1 }: Scene): Float64Array {
  return displacement ? position.map((start, i) => start + warp * displacement[i]) : position;
}

function normalsOf(triangles: Uint32Array, places: Float64Array): Map<number, Vector> {
  const areas = new Map<number, Vector>();
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = triangles.subarray(at, at + 3);
    const [a, b, c] = [0, 1, 2].map((k) => vectorAt(places, corners[k]));
    const area = cross(subtract(b, a), subtract(c, a));
    for (const corner of corners) areas.set(corner, add(areas.get(corner) ?? [0, 0, 0], area));
  }
  return new Map([...areas].map(([row, area]) => [row, norm(area) > 0 ? scale(area, 1 / norm(area)) : [0, 0, 1]]));
}

/** Finds the corner that is nearest to a particle, or -1 if none is within `reach`. */
function cornerFinder(corners: number[], places: Float64Array, reach: number): (row: number) => number {
  const { min, max } = corners.reduce((bounds, row) => extend(bounds, vectorAt(places, row)), emptyBounds());
  const side = Math.max(reach, Math.max(...subtract(max, min)) / MOST_BINS_ALONG);
  // With two empty bins at each end, so that no neighbour of a bin near the surface is outside.
  const counts = subtract(max, min).map((length) => Math.floor(length / side) + 5);
  function binOf(row: number): number {
    let bin = 0;
    for (let axis = 0; axis < 3; axis++) {
      const along = Math.floor((places[3 * row + axis] - min[axis]) / side) + 2;
      if (!(along >= 1 && along < counts[axis] - 1)) return -1;
      bin = bin * counts[axis] + along;
    }
    return bin;
  }
  const steps = [-1, 0, 1].flatMap((i) =>
    [-1, 0, 1].flatMap((j) => [-1, 0, 1].map((k) => (i * counts[1] + j) * counts[2] + k)),
  );
  const first = new Int32Array(counts[0] * counts[1] * counts[2] || 0).fill(-1);
  const next = corners.map((row, i) => {
    const before = first[binOf(row)];
    first[binOf(row)] = i;
    return before;
  });
  return (row) => {
    const home = binOf(row);
    let [nearest, least] = [-1, reach ** 2];
    for (let step = 0; home >= 0 && step < steps.length; step++) {
      for (let i = first[home + steps[step]]; i >= 0; i = next[i]) {
        let squared = 0;
        for (let axis = 0; axis < 3; axis++) squared += (places[3 * row + axis] - places[3 * corners[i] + axis]) ** 2;
        if (squared < least) [nearest, least] = [corners[i], squared];
      }
    }
    return nearest;
  };
}

export function surfaceIn(scene: Scene, triangles: Uint32Array): Surface {
  const {
    particles: { body },
    fields,
    bodies,
  } = scene;
  const places = placesOf(scene);
  const normals = new Float32Array(places.length);
  const sizes = fields.size?.slice() ?? new Float32Array(body.length);
  const atCorners = normalsOf(triangles, places);
  for (const [row, normal] of atCorners) normals.set(normal, 3 * row);

  const shown = [...atCorners.keys()].filter((row) => bodies[body[row]].diameter > 0);
  if (shown.length === 0) return { normals, sizes };
  const diameterOf = (row: number): number => bodies[body[row]].diameter * (sizes[row] || 1);
  const widest = body.reduce((most, _, row) => Math.max(most, diameterOf(row)), 0);
  const cornerNear = cornerFinder(shown, places, Math.hypot(widest / 2, diameterOf(shown[0])));
  for (let row = 0; row < body.length; row++) {
    const diameter = diameterOf(row);
    const corner = diameter === 0 || atCorners.has(row) ? -1 : cornerNear(row);
    if (corner < 0) continue;
    let height = 0;
    for (let axis = 0; axis < 3; axis++)
      height += (places[3 * row + axis] - places[3 * corner + axis]) * normals[3 * corner + axis];
    sizes[row] = (sizes[row] || 1) * Math.min(1, Math.max(LEAST_SIZE, (1.9 * Math.abs(height)) / diameter));
  }
  return { normals, sizes };
}
