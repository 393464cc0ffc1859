/** The outlines that belong to a terrain, drawn on a map or draped over the ground. */
import type { Path } from '../../model/errors.ts';
import type { Outline, Terrain } from '../../model/schema/terrain.ts';
import { type Point, type Raster, valueAt } from '../../model/terrain/raster.ts';
import type { Vector } from '../../model/vector.ts';
import type { Palette } from './palette.ts';
import type { Guide, PlanLines } from './scene.ts';

export interface TerrainOutline {
  title: string;
  rings: Point[][];
  role: 'load' | 'motion';
  path: Path;
}

/** In cells of the ground: how far a line floats, so that the ground does not hide it. */
const LIFT = 0.3;
const MOST_PIECES = 500;

export const ringsOf = (outline?: Outline): Point[][] => outline?.polygons?.flat() ?? [];

export function terrainOutlinesOf({ zones = [], observed }: Partial<Terrain> = {}): TerrainOutline[] {
  return [
    {
      title: 'Friction zones',
      rings: zones.flatMap(({ outline }) => ringsOf(outline)),
      role: 'motion',
      path: ['terrain', 'zones'],
    },
    { title: 'Observed', rings: ringsOf(observed), role: 'load', path: ['terrain', 'observed'] },
  ];
}

export const planLines = (outlines: TerrainOutline[], palette: Palette): PlanLines[] =>
  outlines.map(({ title, rings, role }) => ({ title, paths: rings, colour: palette[role], closed: true }));

/** The ends of short lines that follow the ground from one corner to the next. */
function draped(from: Point, to: Point, ground: Raster): Vector[] {
  const step = Math.min(...ground.cellSize);
  const pieces = Math.min(MOST_PIECES, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / step));
  const pointAt = (piece: number): Vector => {
    const [x, y] = from.map((start, axis) => start + ((to[axis] - start) * piece) / pieces);
    return [x, y, valueAt(ground, x, y) + LIFT * step];
  };
  const lines = Array.from({ length: pieces }, (_, piece) => [pointAt(piece), pointAt(piece + 1)]);
  return lines.filter(([start, end]) => !Number.isNaN(start[2] + end[2])).flat();
}

export function drapedGuides(outlines: TerrainOutline[], ground: Raster, palette: Palette): Guide[] {
  return outlines.map(({ rings, role, path }) => {
    const points = rings.flatMap((ring) =>
      ring.flatMap((from, i) => draped(from, ring[(i + 1) % ring.length], ground)),
    );
    return { kind: 'lines', points, colour: palette[role], opacity: 1, path };
  });
}
