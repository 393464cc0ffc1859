import { greatest } from 'd3-array';
import type { FlowMaps } from '../../model/results.ts';
import { cellCentre, type Point } from '../../model/terrain/raster.ts';
import { bedAt } from '../../model/terrain/bed.ts';
import type { Ground } from '../../model/terrain/ground.ts';
import { depthUnder } from '../../model/terrain/maps.ts';

export type SectionLine = [from: Point, to: Point];

/** How far the line runs on past each end of the slide, as a share of its length. */
const OVERSHOOT = 0.08;

/** From the highest ground that the slide has covered, to the place farthest from it. */
export function alongTheSlide({ bed }: Ground, maps: FlowMaps): SectionLine | undefined {
  const depth = depthUnder(maps, 'peakDepth');
  const covered = [...depth.values.keys()]
    .filter((cell) => depth.values[cell] >= maps.leastDepth)
    .map((cell) => cellCentre(depth, cell));
  const crown = greatest(covered, (place) => bedAt(bed, ...place).height);
  const toe = crown && greatest(covered, ([x, y]) => Math.hypot(x - crown[0], y - crown[1]));
  if (!crown || !toe) return undefined;
  // Rounded well below a cell, so that the coordinates read as a person would type them.
  const step = 10 ** Math.floor(Math.log10(maps.cellSize));
  const pointAt = (share: number): Point =>
    crown.map((start, axis) => step * Math.round((start + share * (toe[axis] - start)) / step)) as Point;
  return [pointAt(-OVERSHOOT), pointAt(1 + OVERSHOOT)];
}
