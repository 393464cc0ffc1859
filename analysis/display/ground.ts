/** The terrain as it is drawn. */
import type { Terrain } from '../../model/schema/terrain.ts';
import type { Bed } from '../../model/terrain/bed.ts';
import { cellValue, coarsened, extentOf, type Raster, rasterOf, statisticsOf } from '../../model/terrain/raster.ts';
import { elevationOf } from '../../model/terrain/surface.ts';
import type { Bounds } from '../../model/vector.ts';

/** The most terrain points that are drawn: about one for each pixel of a viewport. */
const MOST_POINTS = 250_000;

/** The bed that the solver uses, scars and all, without the parts where the terrain has no data. */
export function drawnGround({ surface }: Terrain, { origin, spacing, columns, rows, elevation }: Bed): Raster {
  const terrain = elevationOf(surface);
  const corner: Raster['corner'] = [origin[0] - spacing[0] / 2, origin[1] - spacing[1] / 2];
  const ground = rasterOf({ corner, cellSize: spacing, columns, rows }, (x, y) => cellValue(terrain, x, y));
  ground.values.forEach((height, point) => Number.isNaN(height) || (ground.values[point] = elevation[point]));
  const factor = Math.ceil(Math.sqrt(elevation.length / MOST_POINTS));
  return factor > 1 ? coarsened(ground, factor) : ground;
}

export function boundsOfGround(ground: Raster): Bounds {
  const [xMin, yMin, xMax, yMax] = extentOf(ground);
  const { min, max } = statisticsOf(ground.values);
  return { min: [xMin, yMin, min], max: [xMax, yMax, max] };
}
