import { range, tickStep } from 'd3-array';
import { outlineAbove } from '../terrain/contours.ts';
import { coarsened, type Point, type Raster, statisticsOf, valueAt } from '../../model/terrain/raster.ts';

const LEVELS = 12;
/** Tracing more cells would hold up the page. */
const MOST_CELLS = 120_000;

export interface HeightContours {
  /** In m of height. */
  interval: number;
  /** In m from the terrain's corner, since a canvas holds paths in single precision. */
  lines: Point[][];
}

const known = new WeakMap<Raster, HeightContours>();

/** A hillshade alone does not tell up from down, or how steep. */
export function heightContours(terrain: Raster): HeightContours {
  if (known.has(terrain)) return known.get(terrain)!;
  const { min, max } = statisticsOf(terrain.values);
  const interval = max > min ? tickStep(min, max, LEVELS) : 1;
  const factor = Math.ceil(Math.sqrt(terrain.values.length / MOST_CELLS));
  const traced: Raster = { ...coarsened(terrain, factor), corner: [0, 0] };
  const lines: Point[][] = [];
  for (const level of range(interval * Math.ceil(min / interval), max, interval)) {
    for (const ring of outlineAbove(traced, level).flat()) {
      // A ring closes along the edge of the data, where there is no contour.
      const inside = ring.map(([x, y]) => Math.abs(valueAt(traced, x, y) - level) < interval / 50);
      ring.forEach((point, i) => (inside[i] && inside[i - 1] ? lines.at(-1)!.push(point) : lines.push([point])));
    }
  }
  known.set(terrain, { interval, lines: lines.filter(({ length }) => length > 1) });
  return known.get(terrain)!;
}
