/** Turns the section of a body, which is filled as in a flat space, into whole rings or shells. */
import { fail, type Path } from '../errors.ts';
import type { Facet } from '../geometry/lattice.ts';
import { profileOf } from '../geometry/revolution.ts';
import { girthAt, volumeOfSection } from '../geometry/rings.ts';
import { solidOf } from '../geometry/solid.ts';
import { dimensionsOf, hoopAxesOf, type Model } from '../schema/model.ts';
import type { SolidShape } from '../schema/shapes.ts';
import { type Bounds, scale, type Vector } from '../vector.ts';
import type { Filling } from './types.ts';

/** In spacings. A turned lattice can put a particle on the axis, where a ring has no mass. */
const LEAST_RADIUS = 0.25;
/** Along each axis, the points at which a bore is searched for material. */
const MOST_PROBES = 500;

const isTurned = (shape: SolidShape): boolean => 'rotation' in shape && Boolean(shape.rotation?.some(Boolean));

/** The radius of a hole that runs right through a shape, or 0. The lattice starts there, so that the bore is exact. */
function boreOf(shape: SolidShape, dimensions: number, spacing: number, path: Path): number {
  const { bounds, contains } = solidOf(shape, dimensions, path);
  const candidates =
    shape.type === 'difference'
      ? shape.shapes.slice(1).map((part) => solidOf(part, dimensions, path).bounds.max[0])
      : shape.type === 'revolution'
        ? [shape.base[0] + Math.min(...profileOf(shape).map(([radius]) => radius))]
        : [];
  const probes = (from: number, to: number): number[] => {
    const count = Math.min(MOST_PROBES, Math.ceil((2 * (to - from)) / spacing));
    return Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);
  };
  const heights = dimensions === 2 ? probes(bounds.min[1], bounds.max[1]) : [0];
  const isEmpty = (radius: number): boolean => !probes(0, radius).some((x) => heights.some((y) => contains([x, y, 0])));
  return Math.max(0, ...candidates.filter((radius) => radius > 0 && radius < bounds.max[0] && isEmpty(radius)));
}

/** The part of `keep` in which a shape's lattice lies. */
export function besideAxis(model: Model, shape: SolidShape, spacing: number, keep: Bounds, path: Path): Bounds {
  if (hoopAxesOf(model) === 0) return keep;
  const dimensions = dimensionsOf(model);
  if (solidOf(shape, dimensions, path).bounds.max[0] <= 0) {
    fail(path, 'The shape lies wholly at negative x, which is the radius. Move it to positive x.');
  }
  const least = isTurned(shape) ? LEAST_RADIUS * spacing : boreOf(shape, dimensions, spacing, path);
  return { ...keep, min: keep.min.with(0, Math.max(keep.min[0], least)) as Vector };
}

/**
 * What the rings' volumes are multiplied by, so that a ball or a cone on the axis has its exact mass although its
 * surface is followed in steps.
 */
export function exactShare(
  model: Model,
  shape: SolidShape,
  keep: Bounds,
  positions: Float64Array,
  section: number,
): number {
  const centre = shape.type === 'sphere' ? shape.centre : 'base' in shape && shape.axis === 'y' && shape.base;
  if (hoopAxesOf(model) !== 1 || !centre || centre[0] !== 0 || centre[2] !== 0 || isTurned(shape)) return 1;
  const { bounds, volume } = solidOf(shape, 3, []);
  const isCut =
    keep.min[0] > 0 || keep.max[0] < bounds.max[0] || keep.min[1] > bounds.min[1] || keep.max[1] < bounds.max[1];
  if (isCut || volume === undefined) return 1;
  let filled = 0;
  for (let at = 0; at < positions.length; at += 3) filled += volumeOfSection(section, positions[at], 1);
  return volume / filled;
}

export function sweptRound(filling: Filling, hoopAxes: number): Filling {
  if (hoopAxes === 0) return filling;
  const { positions, bounds, facets } = filling;
  function* swept(): Generator<Facet> {
    for (const facet of facets?.() ?? []) {
      const radius = positions[3 * facet.particle] + facet.offset[0];
      // A face on the axis has no area, but for round-off.
      if (radius <= 1e-9 * positions[3 * facet.particle]) continue;
      yield { ...facet, area: scale(facet.area, girthAt(radius, hoopAxes)) };
    }
  }
  return {
    ...filling,
    bounds: { ...bounds, min: bounds.min.with(0, Math.max(0, bounds.min[0])) as Vector },
    volume: (index) => volumeOfSection(filling.volume(index), positions[3 * index], hoopAxes),
    facets: facets && swept,
  };
}
