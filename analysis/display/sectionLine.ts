import { greatest } from 'd3-array';
import type { FlowMaps } from '../../model/results.ts';
import { bedAt } from '../../model/terrain/bed.ts';
import type { Ground } from '../../model/terrain/ground.ts';
import { depthUnder } from '../terrain/maps.ts';
import { cellCentre, type Point } from '../../model/terrain/raster.ts';
import { sectionAlong, type Station } from '../terrain/section.ts';
import type { Curve, Plot } from './plot.ts';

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

/** Heights along a line, or with `overBed` the thicknesses alone. */
export function sectionPlot(
  runs: { data: { title: string; ground?: Ground }; maps?: FlowMaps }[],
  line: SectionLine,
  overBed: boolean,
): Plot {
  const curves = runs.flatMap(({ data, maps }, index): Curve[] => {
    const stations = data.ground ? sectionAlong(data.ground, line, maps) : [];
    const x = stations.map(({ distance }) => distance);
    const curve = (
      name: string,
      height: (station: Station) => number,
      colour: number,
      style?: Curve['style'],
    ): Curve => ({
      name: runs.length > 1 ? `${name}, ${data.title}` : name,
      x,
      y: stations.map(height),
      colour,
      style,
    });
    const top = (bed: number, depth: number): number => (overBed ? depth : depth > 0 ? bed + depth : NaN);
    const ground = [curve('Terrain', ({ terrain }) => terrain, 7, 'dotted'), curve('Bed', ({ bed }) => bed, 7)];
    return [
      ...(overBed || index > 0 ? [] : ground),
      curve('Peak depth', ({ bed, peakDepth }) => top(bed, peakDepth), 2 * index, 'dashed'),
      curve('Deposit', ({ bed, deposit }) => top(bed, deposit), 2 * index + 1, overBed ? 'filled' : undefined),
    ];
  });
  return {
    title: 'Section',
    x: { title: 'Distance along the section', dimension: 'length' },
    y: { title: overBed ? 'Thickness' : 'Height', dimension: 'length' },
    curves,
  };
}
