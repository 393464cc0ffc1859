/**
 * An outline as a few lengths that a fit can match. An overlap score would not do: it has a kink at its best, and does
 * not say whether a slide ran too far or not far enough.
 */
import type { Point } from '../../model/terrain/raster.ts';
import type { Polygon } from '../../model/terrain/region.ts';
import { sum } from './statistics.ts';

const DIRECTIONS = 12;
/** A patch with less than this share of the area is stray material, and is left out. */
const STRAY_SHARE = 0.02;

function ringArea(ring: Point[]): number {
  const local = ring.map(([x, y]) => [x - ring[0][0], y - ring[0][1]]);
  return Math.abs(sum(local.slice(1).map(([x, y], i) => local[i][0] * y - x * local[i][1]))) / 2;
}

const areaOf = ([edge, ...holes]: Polygon): number => ringArea(edge) - sum(holes.map(ringArea));

/** The square root of its area, and then how far it reaches in each direction. Nothing for an empty one. */
export function outlineLengths(polygons: readonly Polygon[]): number[] | undefined {
  const areas = polygons.map(areaOf);
  const total = sum(areas);
  if (!(total > 0)) return undefined;
  const least = Math.min(
    STRAY_SHARE * total,
    areas.reduce((a, b) => Math.max(a, b)),
  );
  const corners = polygons.flatMap(([edge], i) => (areas[i] >= least ? edge : []));
  const reaches = Array.from({ length: DIRECTIONS }, (_, k) => {
    const [cosine, sine] = [Math.cos, Math.sin].map((part) => part((2 * Math.PI * k) / DIRECTIONS));
    return corners.reduce((most, [x, y]) => Math.max(most, x * cosine + y * sine), -Infinity);
  });
  return [Math.sqrt(total), ...reaches];
}
