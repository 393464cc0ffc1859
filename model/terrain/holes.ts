import { cellCentre, clamp, coarsened, interpolate, type Raster, statisticsOf } from './raster.ts';

const SWEEPS = 24;

/**
 * Spans every hole with a smooth surface that meets its rim. A coarser copy, filled in the same way, gives the first
 * guess, so the cost does not depend on how wide the holes are. At least one cell must have data.
 */
export function withHolesFilled(raster: Raster): Raster {
  const { min, max, missing } = statisticsOf(raster.values);
  if (missing === 0 || missing === raster.values.length) return raster;
  const { columns, rows } = raster;
  const coarse = withHolesFilled(coarsened(raster, 2));
  const values = Float64Array.from(raster.values);
  const holes = new Uint32Array(missing);
  for (let cell = 0, found = 0; cell < values.length; cell++) {
    if (!Number.isNaN(values[cell])) continue;
    holes[found++] = cell;
    values[cell] = clamp(interpolate(coarse, ...cellCentre(raster, cell)), min, max);
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const cell of holes) {
      const i = cell % columns;
      const across = values[i > 0 ? cell - 1 : cell] + values[i < columns - 1 ? cell + 1 : cell];
      const along =
        values[cell >= columns ? cell - columns : cell] + values[cell < columns * (rows - 1) ? cell + columns : cell];
      values[cell] = (across + along) / 4;
    }
  }
  return { ...raster, values };
}
