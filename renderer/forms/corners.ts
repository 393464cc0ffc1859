/** Polygons as text: a corner on each line, and an empty line between polygons. */
import { InputError } from '../../model/errors.ts';
import { readNumberRows } from '../../model/tables/table.ts';
import type { Point } from '../../model/terrain/raster.ts';
import type { Polygon } from '../../model/terrain/region.ts';

/** Only the edges: holes have no place in the text. */
export const cornersAsText = (polygons: readonly Polygon[]): string =>
  polygons.map(([edge]) => edge.map((corner) => corner.join('\t')).join('\n')).join('\n\n');

export function parseCorners(text: string): Polygon[] {
  const blocks = text.trim().split(/\n\s*\n/);
  return blocks.map((block, index) => {
    try {
      const corners = readNumberRows(block, 2) as Point[];
      if (corners.length < 3) throw new InputError('It needs three corners or more. Add some.');
      return [corners];
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Polygon ${index + 1}: ${error.message}`) : error;
    }
  });
}

/** In plan, less its holes. Counted from a corner, so that survey coordinates lose no digits. */
export function areaOf(polygon: Polygon): number {
  const [edge, ...holes] = polygon.map((ring) => {
    const local = ring.map(([x, y]) => [x - ring[0][0], y - ring[0][1]]);
    const twice = local.slice(1).reduce((sum, [x, y], i) => sum + local[i][0] * y - local[i][1] * x, 0);
    return Math.abs(twice) / 2;
  });
  return holes.reduce((area, hole) => area - hole, edge);
}
