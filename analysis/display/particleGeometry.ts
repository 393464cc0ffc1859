/** Single passes over a frame's particles, on request and outside Vue. */
import { existingRow, lineageOf } from '../../model/presence.ts';
import type { ParticleTable } from '../../model/results.ts';
import {
  add,
  type Bounds,
  centreOf,
  emptyBounds,
  norm,
  scale,
  subtract,
  vector,
  type Vector,
  vectorAt,
} from '../../model/vector.ts';
import { flattened, type ParticleFields, type ParticleSet } from './scene.ts';

export const placeOf = ({ position }: ParticleTable, { displacement }: ParticleFields, row: number, warp = 1): Vector =>
  add(vectorAt(position, row), displacement ? scale(vectorAt(displacement, row), warp) : [0, 0, 0]);

/** Where a particle is, or whichever of its lineage exists in the frame. Nothing where none does. */
export function followedParticle(
  table: ParticleTable,
  fields: ParticleFields,
  start: number,
  warp = 1,
): { row: number; at: Vector } | undefined {
  const row = existingRow(lineageOf(table, start), fields.lost);
  return row < 0 ? undefined : { row, at: placeOf(table, fields, row, warp) };
}

/** The box around the bodies whose spacing is not zero. */
export function boundsAround(
  { position, body }: ParticleTable,
  spacings: number[],
  dimensions: number,
  { displacement, lost }: ParticleFields = {},
  warp = 1,
): Bounds {
  const { min, max } = emptyBounds();
  for (let p = 0; p < body.length; p++) {
    const half = spacings[body[p]] / 2;
    if (half === 0 || lost?.[p]) continue;
    for (let axis = 0; axis < dimensions; axis++) {
      const place = position[3 * p + axis] + (displacement ? warp * displacement[3 * p + axis] : 0);
      if (place - half < min[axis]) min[axis] = place - half;
      if (place + half > max[axis]) max[axis] = place + half;
    }
  }
  return flattened({ min, max }, dimensions);
}

export interface SampleLine {
  from: Vector;
  to: Vector;
  /** Particles this near to the line count. */
  radius: number;
}

/** A line along an axis, across all of `reach`: through `point`, or else through the middle of the material. */
export function lineThrough(
  { particles, spacings }: { particles: ParticleSet; spacings: number[] },
  reach: Bounds,
  axis: number,
  point = centreOf(particles.bounds),
): SampleLine {
  const radius = Math.max(...spacings);
  // Rounded well below a particle's size, so that the coordinates read as a person would type them.
  const step = 10 ** Math.floor(Math.log10(radius) - 1);
  const end = (at: number): Vector => vector((i) => Math.round((i === axis ? at : point[i]) / step) * step);
  return { from: end(reach.min[axis]), to: end(reach.max[axis]), radius };
}

const MOST_BINS = 4000;
/** In bins. Stretched material skips a bin or two, and a swollen gas more; a longer gap is empty space. */
const LONGEST_GAP = 4;

/** The mean value of the particles near a line, in bins one `spacing` long, against distance from its start. */
export function profileAlong(
  { from, to, radius }: SampleLine,
  { position, body }: ParticleTable,
  { displacement, value, lost, size }: ParticleFields,
  spacing: number,
  shown: boolean[],
): { distance: number[]; value: number[] } {
  const profile = { distance: [] as number[], value: [] as number[] };
  const length = norm(subtract(to, from));
  if (!value || !displacement || length === 0) return profile;
  const [ux, uy, uz] = scale(subtract(to, from), 1 / length);
  const bins = Math.min(MOST_BINS, Math.max(1, Math.round(length / spacing)));
  const [counts, distances, values, sizes] = [0, 1, 2, 3].map(() => new Float64Array(bins));
  for (let p = 0; p < body.length; p++) {
    const x = position[3 * p] + displacement[3 * p] - from[0];
    const y = position[3 * p + 1] + displacement[3 * p + 1] - from[1];
    const z = position[3 * p + 2] + displacement[3 * p + 2] - from[2];
    const along = x * ux + y * uy + z * uz;
    const near = along >= 0 && along < length && x * x + y * y + z * z - along * along <= radius * radius;
    if (!near || lost?.[p] || !shown[body[p]]) continue;
    const bin = Math.floor((along / length) * bins);
    counts[bin]++;
    distances[bin] += along;
    values[bin] += value[p];
    sizes[bin] = Math.max(sizes[bin], size?.[p] ?? 0, 1);
  }
  let previous: number | undefined;
  counts.forEach((count, bin) => {
    if (count === 0) return;
    if (bin - (previous ?? bin) > LONGEST_GAP * sizes[bin]) {
      profile.distance.push(distances[bin] / count);
      profile.value.push(NaN);
    }
    profile.distance.push(distances[bin] / count);
    profile.value.push(values[bin] / count);
    previous = bin;
  });
  return profile;
}
