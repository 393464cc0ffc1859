/** Hazard maps, and what is read from them. */
import type { FLOW_ARRAYS, FlowMaps } from '../../model/results.ts';
import type { Outline } from '../../model/schema/terrain.ts';
import type { Dimension } from '../../model/units.ts';
import {
  cellCentre,
  layoutOver,
  meanOverCell,
  type PlanFunction,
  type Raster,
  rasterOf,
} from '../../model/terrain/raster.ts';
import { regionOf } from '../../model/terrain/region.ts';

interface MapKind {
  title: string;
  dimension: Dimension;
  from: (typeof FLOW_ARRAYS)[number];
}

export const MAPS = {
  deposit: { title: 'Deposit thickness', dimension: 'length', from: 'depth' },
  peakDepth: { title: 'Peak depth', dimension: 'length', from: 'peakDepth' },
  peakSpeed: { title: 'Peak speed', dimension: 'velocity', from: 'peakSpeed' },
  arrivalTime: { title: 'Arrival time', dimension: 'time', from: 'arrivalTime' },
} as const satisfies Record<string, MapKind>;
export type MapName = keyof typeof MAPS;
export const MAP_NAMES = Object.keys(MAPS) as MapName[];

/** The depth that decides where a map has values: now for the deposit, and otherwise the greatest so far. */
export function depthUnder(maps: FlowMaps, name: MapName): Raster {
  const { corner, cellSize, columns, rows } = maps;
  const values = name === 'deposit' ? maps.depth : maps.peakDepth;
  return { corner, cellSize: [cellSize, cellSize], columns, rows, values };
}

/** A map in SI units, with no data where the flow was shallower than `leastDepth`. */
export function hazardMap(maps: FlowMaps, name: MapName, leastDepth = maps.leastDepth): Raster {
  const depth = depthUnder(maps, name);
  return { ...depth, values: maps[MAPS[name].from].map((value, i) => (depth.values[i] >= leastDepth ? value : NaN)) };
}

export interface Overlap {
  /** The area in both over the area in either: 1 for a perfect match, and 0 for none. */
  score: number;
  /** In plan, in m². */
  simulated: number;
  observed: number;
  shared: number;
}

/** Compares the cells where a map has values with an observed outline. */
export function overlapOf(map: Raster, outline: Outline): Overlap {
  const region = regionOf(outline);
  const inside: PlanFunction = (x, y) => Number(region.contains(x, y));
  const cellArea = ({ cellSize }: Raster): number => cellSize[0] * cellSize[1];
  const cover = rasterOf(layoutOver(region.extent, 500, 500), inside);
  const observed = cover.values.reduce((sum, value) => sum + value, 0) * cellArea(cover);
  let [simulated, shared] = [0, 0];
  map.values.forEach((value, cell) => {
    if (Number.isNaN(value)) return;
    simulated += cellArea(map);
    shared += cellArea(map) * meanOverCell(inside, cellCentre(map, cell), map.cellSize, 4);
  });
  shared = Math.min(shared, observed);
  return { score: shared / (simulated + observed - shared) || 0, simulated, observed, shared };
}
