/** The probability of being reached: the share of an ensemble's members whose flow passed over each place. */
import type { FlowMaps } from '../../model/results.ts';
import { hazardMap } from '../terrain/maps.ts';
import {
  cellValue,
  type Extent,
  extentAround,
  extentOf,
  layoutCovering,
  type Raster,
  rasterOf,
} from '../../model/terrain/raster.ts';

export const REACH = { name: 'reach', title: 'Probability of being reached', dimension: 'none' } as const;

export const reachedIn = (maps: FlowMaps, leastDepth?: number): Raster => hazardMap(maps, 'peakDepth', leastDepth);

/** The probability on the finest of the members' rasters, with a rim of cells that none reached. */
export function reachOf(members: readonly Raster[]): Raster {
  const { corner, cellSize } = members.reduce((finest, map) => (map.cellSize[0] < finest.cellSize[0] ? map : finest));
  const around = extentAround(members.map(extentOf).flatMap((extent) => [extent.slice(0, 2), extent.slice(2)]));
  const wider = around.map((value, i) => value + (i < 2 ? -1 : 1) * cellSize[i % 2]) as Extent;
  const share = (x: number, y: number): number =>
    members.reduce((count, map) => count + Number(!Number.isNaN(cellValue(map, x, y))), 0) / members.length;
  return rasterOf(layoutCovering(wider, corner, cellSize), share);
}

/** The probability as it is shown and exported: with no data where no member came. */
export const whereReached = (reach: Raster): Raster => ({
  ...reach,
  values: reach.values.map((share) => share || NaN),
});
