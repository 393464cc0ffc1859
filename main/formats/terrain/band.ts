/** From the numbers that a raster file stores to heights on the map. */
import { InputError } from '../../../model/errors.ts';
import type { Point } from '../../../model/terrain/raster.ts';
import { unitFactor } from '../../../model/units.ts';
import { quote } from '../text.ts';
import type { RasterNotes } from './auxiliary.ts';
import type { Survey, Warn } from './survey.ts';
import { FOOT, systemOf, US_FOOT } from './systems.ts';

export interface Band extends RasterNotes {
  columns: number;
  rows: number;
  /** In the file's order, and NaN where a mask hides a cell. */
  stored: Float64Array;
}

function unitNamed(name: string | undefined, warn: Warn): number | undefined {
  if (!name || /^(unknown|unspecified|none)$/i.test(name)) return undefined;
  if (/(^|[^a-z])(ft|foot|feet)|ftus/i.test(name)) return /us|survey/i.test(name) ? US_FOOT : FOOT;
  const [, prefix] = /^(|k|d|c|m|kilo|deci|centi|milli)m(?:et(?:re|er)s?)?(?![a-z/])/i.exec(name) ?? [];
  if (prefix !== undefined) return /^d/i.test(prefix) ? 0.1 : unitFactor(`${prefix.slice(0, 1).toLowerCase()}m`);
  warn(`Its values are in ${quote(name)}, which Talus does not know as a length. Check them, or give "heightUnit".`);
  return undefined;
}

/** `notes` are those of a file beside the raster. As in GDAL, they override all but its own scale and unit. */
export function surveyOf(band: Band, notes: RasterNotes, warn: Warn): Survey {
  const { columns, rows, stored } = band;
  const terms = notes.terms ?? band.terms;
  if (!terms)
    throw new InputError('It does not say where it lies. Save it as a GeoTIFF, or put its .tfw file beside it.');
  const [stepX, shearY, shearX, stepY, x, y] = terms;
  if (Math.abs(shearX / stepY) + Math.abs(shearY / stepX) > 1e-9) {
    throw new InputError('Its rows are turned from east. Warp it to north-up with a GIS.');
  }
  if (!Number.isFinite(x + y + 1 / stepX + 1 / stepY)) {
    throw new InputError('Its place is damaged. Save it again with a GIS.');
  }
  const { scale = 1, offset = 0 } = band.scale === undefined && band.offset === undefined ? notes : band;
  const gap = notes.noData ?? band.noData ?? NaN;
  // The mark is written in decimals, and the cells may hold it in single precision.
  const singleGap = Number.isInteger(gap) && Math.abs(gap) < 2 ** 64 ? gap : Math.fround(gap);
  const values = new Float64Array(columns * rows);
  for (let j = 0; j < rows; j++) {
    const row = (stepY > 0 ? j : rows - 1 - j) * columns;
    for (let i = 0; i < columns; i++) {
      const value = stored[i + j * columns];
      values[row + (stepX > 0 ? i : columns - 1 - i)] =
        value === gap || value === singleGap ? NaN : value * scale + offset;
    }
  }
  const corner: Point = [x + Math.min(0, columns * stepX), y + Math.min(0, rows * stepY)];
  return {
    raster: { corner, cellSize: [Math.abs(stepX), Math.abs(stepY)], columns, rows, values },
    system: systemOf(notes.system),
    heightUnit: unitNamed(band.unit ?? notes.unit, warn),
  };
}
