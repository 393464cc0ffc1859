import { InputError } from '../../../model/errors.ts';
import type { Raster } from '../../../model/terrain/raster.ts';
import { inFile, parseDecimal, type Warn } from '../text.ts';
import type { System } from './systems.ts';

/** The most cells of a terrain file. A model holds fewer, so a large file is averaged down. */
const MAX_TERRAIN_CELLS = 100_000_000;

/** Heights as a file gives them, in its own units. */
export interface Survey {
  raster: Raster;
  system?: System;
  /** In m, where the file says. */
  heightUnit?: number;
  /** The file gives x in a unit of length, so it cannot be in degrees. */
  planar?: boolean;
}

export type { Warn };
export { isBlank } from '../../../model/tables/numbers.ts';

export const EMPTY = 'It is empty. Copy it again, or save it again with a GIS.';

export function checkSize(columns: number, rows: number): void {
  const size = `It has ${columns} × ${rows} cells`;
  if (![columns, rows].every((count) => Number.isInteger(count) && count >= 2)) {
    throw new InputError(`${size}. Terrain needs at least 2 × 2.`);
  }
  if (columns * rows > MAX_TERRAIN_CELLS) {
    throw new InputError(`${size}; the limit is ${MAX_TERRAIN_CELLS / 1e6} million. Crop it to the slide with a GIS.`);
  }
}

/**
 * No ground is this deep or this high, in metres or in feet, so these mark gaps even where a file does not say so. In a
 * smaller `unit`, in m, real ground passes those numbers.
 */
export const isGap = (height: number, unit = 1): boolean =>
  !(Math.abs(height * (Math.abs(unit) < 0.3 ? unit : 1)) < 32_767) || height === -9999 || height === -32_768;

/** With a decimal point or a decimal comma. */
export const parseNumber = (word: string): number | undefined => parseDecimal(word.replace(',', '.').replace('−', '-'));

/** Puts the name of the file in front of each error and warning. */
export async function withFileName<Result>(
  file: string,
  read: (warn: Warn) => Promise<Result>,
): Promise<Result & { warnings: string[] }> {
  const warnings = new Set<string>();
  try {
    return { ...(await read((warning) => warnings.add(`${file}: ${warning}`))), warnings: [...warnings] };
  } catch (error) {
    throw inFile(file, error);
  }
}
