import { type DisplayUnit, displayUnit, type UnitSystemName } from '../../analysis/display/displayUnits.ts';
import { type Dimension, formatNumber } from '../../model/units.ts';

/** The unit to show values of this size in. */
export type Units = (dimension: Dimension, magnitude: number) => DisplayUnit;

/** Lengths stop at metres, in which maps and survey coordinates are read. */
export const unitsOf =
  (system: UnitSystemName): Units =>
  (dimension, magnitude) =>
    displayUnit(system, dimension, dimension === 'length' ? Math.min(Math.abs(magnitude), 1) : magnitude);

export const shown = (units: Units, value: number, dimension: Dimension, digits?: number): string =>
  Number.isFinite(value) ? units(dimension, value).format(value, digits) : '–';

/** Writes numbers up to `most` with the same decimals, so that a column of them can be seen to add up. */
export function alignedCells(unit: DisplayUnit, most: number): (value: number) => string {
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(unit.fromSi(most) || 1)));
  return (si) => {
    if (!Number.isFinite(si)) return '–';
    const value = unit.fromSi(si);
    return decimals > 8 || unit.fromSi(most) >= 1e7
      ? formatNumber(value)
      : (Number(value.toFixed(decimals)) || 0).toFixed(decimals);
  };
}
