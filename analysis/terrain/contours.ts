import { contours } from 'd3-contour';
import type { FlowMaps } from '../../model/results.ts';
import { depthUnder, type MapName } from './maps.ts';
import type { Point, Raster } from '../../model/terrain/raster.ts';
import type { Polygon } from '../../model/terrain/region.ts';

/**
 * The polygons around values of at least `level`. Rings are closed; edges run anticlockwise and holes clockwise, as in
 * GeoJSON.
 */
export function outlineAbove({ corner, cellSize, columns, rows, values }: Raster, level: number): Polygon[] {
  const { coordinates } = contours().size([columns, rows]).contour(Array.from(values), level);
  const place = ([i, j]: number[]): Point => [corner[0] + i * cellSize[0], corner[1] + j * cellSize[1]];
  return coordinates.map((rings) => rings.map((ring) => ring.map(place).reverse()));
}

/** The polygons around the ground that the flow passed over, or with `deposit`, that it lies on. */
export const affectedOutline = (maps: FlowMaps, name: MapName = 'peakDepth', leastDepth = maps.leastDepth): Polygon[] =>
  outlineAbove(depthUnder(maps, name), leastDepth);
