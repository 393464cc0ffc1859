/** A body that is given particle by particle. */
import { fail, type Path } from '../errors.ts';
import { median } from '../median.ts';
import type { ParticleList } from '../schema/lists.ts';
import { dimensionsOf, hoopAxesOf, type Model } from '../schema/model.ts';
import { type Bounds, emptyBounds, type Matrix, matrix, scale, unit } from '../vector.ts';
import { sectionOfVolume } from './rings.ts';

/** In spacings: how far rounded coordinates may stray from a lattice. */
const OFF_LATTICE = 0.02;

/** The spacing of the lattice that these coordinates lie on, if they do. It is not a number where all are the same. */
export function latticeStep(coordinates: Iterable<number>): number | undefined {
  const sorted = Float64Array.from(new Set(coordinates)).sort();
  const span = sorted.at(-1)! - sorted[0];
  if (span === 0) return NaN;
  const gaps = sorted
    .subarray(1)
    .map((value, i) => value - sorted[i])
    .filter((gap) => gap > 1e-7 * span);
  const usual = median(gaps);
  const step = span / gaps.reduce((sum, gap) => sum + Math.round(gap / usual), 0);
  const strays = (value: number): number =>
    Math.abs((value - sorted[0]) / step - Math.round((value - sorted[0]) / step));
  return sorted.every((value) => strays(value) <= OFF_LATTICE) ? Number(step.toPrecision(10)) : undefined;
}

/**
 * The volume of one lattice site. A single layer is as thick as its narrowest spacing, and a lone particle is `spacing`
 * wide.
 */
function siteVolume({ positions }: ParticleList, dimensions: number, spacing: number, path: Path): number {
  const steps = [0, 1, 2].slice(0, dimensions).map((axis) => latticeStep(positions.map((point) => point[axis])));
  const known = steps.filter((step): step is number => Number(step) > 0);
  const sizes = steps.map((step) => step || (known.length > 0 ? Math.min(...known) : spacing));
  // Scattered points with rounded coordinates lie on a lattice too, but have no neighbours on it.
  const site = (point: number[]): number[] => sizes.map((size, i) => Math.round((point[i] - positions[0][i]) / size));
  const taken = new Set(positions.map((point) => site(point).join()));
  const sample = positions.filter((_, i) => i % Math.ceil(positions.length / 200) === 0).map(site);
  const hasNeighbour = (at: number[], axis: number): boolean =>
    !steps[axis] || [-1, 1].some((side) => taken.has(at.with(axis, at[axis] + side).join()));
  const filled = steps.every((_, axis) => sample.filter((at) => hasNeighbour(at, axis)).length >= sample.length / 2);
  if (steps.includes(undefined) || !filled) {
    fail([...path, 'masses'], 'The positions lie on no lattice, so their size is unknown. Give masses or volumes.');
  }
  return sizes.reduce((product, size) => product * size);
}

/** One for each particle, or a single one for all. Listed masses and volumes are those of whole rings or shells. */
export function sectionsOf(
  list: ParticleList,
  density: number,
  spacing: number,
  model: Model,
  path: Path = [],
): number[] {
  const hoopAxes = hoopAxesOf(model);
  const volumes = list.masses?.map((mass) => mass / density) ?? list.volumes;
  if (!volumes) return [siteVolume(list, dimensionsOf(model), spacing, path)];
  if (hoopAxes === 0) return volumes;
  return list.positions.map(([radius], i) => sectionOfVolume(volumes[i] ?? volumes[0], radius, hoopAxes));
}

export interface Listing {
  count: number;
  positions: Float64Array;
  bounds: Bounds;
  volume(index: number): number;
  edges(index: number): Matrix;
}

export function fillList(list: ParticleList, density: number, spacing: number, model: Model, path: Path): Listing {
  const [count, dimensions] = [list.positions.length, dimensionsOf(model)];
  const stray = hoopAxesOf(model) > 0 ? list.positions.findIndex(([radius]) => radius <= 0) : -1;
  if (stray >= 0) fail([...path, 'positions', stray], 'x is the radius. List only particles at positive x.');
  for (const key of ['masses', 'volumes', 'velocities', 'ids'] as const) {
    const length = list[key]?.length ?? count;
    if (length !== count && !(length === 1 && (key === 'masses' || key === 'volumes'))) {
      fail([...path, key], `It has ${length} entries for ${count} positions. Give one for each particle.`);
    }
  }
  if (list.masses && list.volumes) fail([...path, 'volumes'], 'The masses already give them. Remove one of the two.');
  const positions = new Float64Array(3 * count);
  const volumes = sectionsOf(list, density, spacing, model, path);
  const volume = (index: number): number => volumes[volumes.length > 1 ? index : 0];
  const widths = volumes.map((one) => one ** (1 / dimensions));
  const width = (index: number): number => widths[widths.length > 1 ? index : 0];
  const bounds = emptyBounds();
  for (let axis = 0; axis < 3; axis++) {
    let [min, max] = [Infinity, -Infinity];
    for (let i = 0; i < count; i++) {
      const centre = (positions[3 * i + axis] = axis < dimensions ? list.positions[i][axis] : 0);
      min = Math.min(min, centre - width(i) / 2);
      max = Math.max(max, centre + width(i) / 2);
    }
    [bounds.min[axis], bounds.max[axis]] = [min, max];
  }
  const edges = (index: number): Matrix => matrix((axis) => scale(unit(axis), axis < dimensions ? width(index) : 1));
  return { count, positions, volume, bounds, edges };
}
