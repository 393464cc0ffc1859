import type { FlowMaps } from '../../model/results.ts';
import { bedAt } from '../../model/terrain/bed.ts';
import type { Ground } from '../../model/terrain/ground.ts';
import { depthUnder } from './maps.ts';
import { clamp, type Point, valueAt } from '../../model/terrain/raster.ts';

const MOST_SAMPLES = 2000;

/** One place on a section, in m. Heights are not a number where the terrain has no data. */
export interface Station {
  /** Along the line, in plan. */
  distance: number;
  x: number;
  y: number;
  terrain: number;
  bed: number;
  /** These two are vertical thicknesses, without ground that still waits to be entrained. */
  deposit: number;
  peakDepth: number;
}

/** A section along a line of two or more points, sampled about as finely as the bed or the maps. */
export function sectionAlong({ elevation, bed }: Ground, line: readonly Point[], maps?: FlowMaps): Station[] {
  const lengths = line.slice(1).map(([x, y], i) => Math.hypot(x - line[i][0], y - line[i][1]));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const step = Math.max(Math.min(...bed.spacing, maps?.cellSize ?? Infinity) / 2, total / MOST_SAMPLES);
  const depths = maps && [depthUnder(maps, 'deposit'), depthUnder(maps, 'peakDepth')];
  const station = (distance: number, x: number, y: number): Station => {
    const terrain = valueAt(elevation, x, y);
    const [deposit, peakDepth] = depths?.map((depth) => Math.max(0, valueAt(depth, x, y) || 0)) ?? [0, 0];
    return { distance, x, y, terrain, bed: Number.isNaN(terrain) ? NaN : bedAt(bed, x, y).height, deposit, peakDepth };
  };
  const stations = line.slice(0, 1).map((start) => station(0, ...start));
  lengths.forEach((length, leg) => {
    const [[x, y], [toX, toY], before] = [line[leg], line[leg + 1], stations.at(-1)!.distance];
    const count = clamp(Math.ceil(length / step), 1, MOST_SAMPLES);
    for (let i = 1; i <= count; i++) {
      stations.push(station(before + (length * i) / count, x + ((toX - x) * i) / count, y + ((toY - y) * i) / count));
    }
  });
  return stations;
}
