import { type DisplayUnit, displayUnit, type UnitSystemName } from '../../analysis/display/displayUnits.ts';
import type { Dimension } from '../../model/units.ts';

/** The unit to show values of this size in. */
export type Units = (dimension: Dimension, magnitude: number) => DisplayUnit;

/** Lengths stop at metres, in which maps and survey coordinates are read. */
export const unitsOf =
  (system: UnitSystemName): Units =>
  (dimension, magnitude) =>
    displayUnit(system, dimension, dimension === 'length' ? Math.min(Math.abs(magnitude), 1) : magnitude);

export const shown = (units: Units, value: number, dimension: Dimension, digits?: number): string =>
  Number.isFinite(value) ? units(dimension, value).format(value, digits) : '–';
