import { fail, type Path } from '../errors.ts';
import { MAX_PARTICLES } from '../limits.ts';
import type { SolidShape } from '../schema/shapes.ts';
import { formatNumber } from '../units.ts';
import {
  add,
  type Bounds,
  boundsOf,
  cornersOf,
  type Matrix,
  matrix,
  scale,
  unit,
  vector,
  type Vector,
} from '../vector.ts';
import { type Placement, placementOf, unturnedSolid } from './solid.ts';
import type { Solid } from './types.ts';

export { MAX_PARTICLES };
const MAX_SITES = 1_000_000_000;
const SAMPLES = 4000;
/** The steps of a low-discrepancy sequence in a cube: the inverse powers of the root of x⁴ = x + 1. */
const STRIDES = [0.8191725134, 0.6710436067, 0.5497004779];

/** A face of a particle that lies on the surface of its body. */
export interface Facet {
  /** The particle's index within its body. */
  particle: number;
  /** From the particle's centre to the face's. */
  offset: Vector;
  /** The face's outward normal times its area. */
  area: Vector;
  /** The normal of the true surface, which the faces follow in steps. */
  normal: Vector;
}

export interface Lattice {
  positions: Float64Array;
  /** The volume of each particle. */
  volume: number;
  /** The three edges of the box that each particle stands for. */
  edges: Matrix;
  bounds: Bounds;
  facets(): Generator<Facet>;
}

/** The lattice that is fitted to the box around a shape. */
interface Frame extends Bounds, Placement {
  solid: Solid;
  upright: boolean;
  counts: Vector;
  step: Vector;
  sites: number;
}

function frameOf(shape: SolidShape, spacing: number, dimensions: number, keep: Bounds, path: Path): Frame {
  const solid = unturnedSolid(shape, dimensions, path);
  const placement = placementOf(shape, solid.bounds, dimensions, path);
  const upright = placement.turn([1, 2, 3]).every((value, axis) => value === axis + 1);
  const used = (value: (axis: number) => number, otherwise: number): Vector =>
    vector((axis) => (axis < dimensions ? value(axis) : otherwise));
  const min = used((axis) => Math.max(solid.bounds.min[axis], upright ? keep.min[axis] : -Infinity), -0.5);
  const max = used((axis) => Math.min(solid.bounds.max[axis], upright ? keep.max[axis] : Infinity), 0.5);
  if (min.some((value, axis) => value >= max[axis]))
    fail(path, 'The shape lies wholly behind a symmetry wall. Move one of them.');
  const counts = used((axis) => Math.max(1, Math.round((max[axis] - min[axis]) / spacing)), 1);
  const step = vector((axis) => (max[axis] - min[axis]) / counts[axis]);
  return { ...placement, solid, upright, min, max, counts, step, sites: counts[0] * counts[1] * counts[2] };
}

/** About how many particles `fillShape` would make. It samples the shape's box, and so needs almost no memory. */
export function expectedCount(
  shape: SolidShape,
  spacing: number,
  dimensions: number,
  keep: Bounds,
  path: Path,
): number {
  const { solid, min, max, sites } = frameOf(shape, spacing, dimensions, keep, path);
  if (sites <= SAMPLES) return sites;
  let inside = 0;
  for (let i = 0; i < SAMPLES; i++) {
    const share = (axis: number): number => (axis < dimensions ? (0.5 + i * STRIDES[axis]) % 1 : 0.5);
    if (solid.contains(vector((axis) => min[axis] + share(axis) * (max[axis] - min[axis])))) inside++;
  }
  return (sites * inside) / SAMPLES;
}

/**
 * Fills a shape with particles about `spacing` apart. The lattice is fitted to the shape and turns with it, so flat
 * faces are exact. Whatever lies outside `keep` is left out. Unused axes have coordinate 0 and extent 1 m.
 */
export function fillShape(shape: SolidShape, spacing: number, dimensions: number, keep: Bounds, path: Path): Lattice {
  const { solid, turn, toModel, upright, min, max, counts, step, sites } = frameOf(
    shape,
    spacing,
    dimensions,
    keep,
    path,
  );
  const siteVolume = step[0] * step[1] * step[2];
  const refuse = (count: number): never =>
    fail(
      path,
      `It needs about ${formatNumber(count, 2)} particles; the limit is ${formatNumber(MAX_PARTICLES)}. Use larger cells, or check the units.`,
    );
  const expected = sites > MAX_PARTICLES ? expectedCount(shape, spacing, dimensions, keep, path) : 0;
  if (expected > MAX_PARTICLES) refuse(expected);
  if (sites > MAX_SITES) {
    const cause = `The box around it has room for ${formatNumber(sites, 2)} particles; the limit is ${formatNumber(MAX_SITES)}`;
    fail(path, `${cause}. Use larger cells, or make its far-apart pieces bodies of their own.`);
  }

  const strides = [1, counts[0], counts[0] * counts[1]];
  const indexOn = (site: number, axis: number): number => Math.floor(site / strides[axis]) % counts[axis];
  function pointAt(site: number): Vector {
    const k = Math.floor(site / strides[2]);
    const j = Math.floor((site - k * strides[2]) / strides[1]);
    const i = site - k * strides[2] - j * strides[1];
    return [min[0] + (i + 0.5) * step[0], min[1] + (j + 0.5) * step[1], min[2] + (k + 0.5) * step[2]];
  }
  const filled = new Uint8Array(sites);
  let clipped = [0, 1, 2]
    .slice(0, dimensions)
    .some((axis) => min[axis] > solid.bounds.min[axis] || max[axis] < solid.bounds.max[axis]);
  let count = 0;
  for (let site = 0; site < sites; site++) {
    const point = pointAt(site);
    if (!solid.contains(point)) continue;
    if (!upright && toModel(point).some((value, axis) => value < keep.min[axis] || value > keep.max[axis])) {
      clipped = true;
      continue;
    }
    filled[site] = 1;
    if (++count > MAX_PARTICLES) refuse((count * sites) / site);
  }
  if (count === 0) fail(path, 'No particle falls inside the shape. Use smaller cells, or check its dimensions.');

  const positions = new Float64Array(3 * count);
  for (let site = 0, at = 0; site < sites; site++) {
    if (!filled[site]) continue;
    const point = toModel(pointAt(site));
    for (let axis = 0; axis < 3; axis++) positions[at++] = point[axis];
  }

  function* facets(): Generator<Facet> {
    for (let site = 0, particle = 0; site < sites; particle += filled[site++]) {
      for (let face = 0; filled[site] && face < 2 * dimensions; face++) {
        const [axis, sign] = [face >> 1, face % 2 ? 1 : -1];
        const next = indexOn(site, axis) + sign;
        if (next >= 0 && next < counts[axis] && filled[site + sign * strides[axis]]) continue;
        const offset = scale(unit(axis), (sign * step[axis]) / 2);
        yield {
          particle,
          offset: turn(offset),
          area: turn(scale(unit(axis), (sign * siteVolume) / step[axis])),
          normal: turn(solid.surfaceNear(add(pointAt(site), offset)).normal),
        };
      }
    }
  }

  return {
    positions,
    // The lattice follows a curved surface in steps. Dividing the exact volume among the particles keeps the mass
    // exact.
    volume: solid.volume === undefined || clipped ? siteVolume : solid.volume / count,
    edges: matrix((axis) => turn(scale(unit(axis), step[axis]))),
    bounds: boundsOf(cornersOf({ min, max }).map(toModel)),
    facets,
  };
}
