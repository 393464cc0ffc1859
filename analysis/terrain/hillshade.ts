import type { Raster } from '../../model/terrain/raster.ts';
import { directionOf } from '../../model/terrain/surface.ts';

/**
 * How brightly the sun lights each cell, from 0 to 1, and not a number where there is no data. The sun's bearing and
 * altitude are in radians; by the convention of maps it stands in the north-west, half way up the sky.
 */
export function hillshade(terrain: Raster, bearing = -Math.PI / 4, altitude = Math.PI / 4): Raster {
  const { values, columns, rows, cellSize } = terrain;
  const [east, north] = directionOf(bearing).map((component) => component * Math.cos(altitude));
  /** A central difference, or a one-sided one beside an edge or a hole. */
  const rise = (cell: number, stride: number, index: number, count: number): number => {
    const behind = index > 0 ? values[cell] - values[cell - stride] : NaN;
    const ahead = index < count - 1 ? values[cell + stride] - values[cell] : NaN;
    return Number.isNaN(behind + ahead) ? behind || ahead || 0 : (behind + ahead) / 2;
  };
  const light = new Float32Array(values.length).map((_, cell) => {
    if (Number.isNaN(values[cell])) return NaN;
    const slopeX = rise(cell, 1, cell % columns, columns) / cellSize[0];
    const slopeY = rise(cell, columns, Math.floor(cell / columns), rows) / cellSize[1];
    return Math.max(0, (Math.sin(altitude) - slopeX * east - slopeY * north) / Math.hypot(slopeX, slopeY, 1));
  });
  return { ...terrain, values: light };
}
