import { type Dimension, DIMENSIONS } from '../../model/units.ts';

/** The size in SI of the solver's unit of each dimension. */
export type Units = (dimension: Dimension) => number;

/**
 * The solver measures length in cells, speed by the fastest signal and density by the heaviest material, so that its
 * numbers are near 1 for a 5 µm cell and a 10 m one alike. Temperature and angle are not scaled.
 */
export function scaledUnits(length: number, speed: number, density: number): Units {
  return (dimension) => {
    const [massPower, lengthPower, timePower] = DIMENSIONS[dimension].powers;
    return (density * length ** 3) ** massPower * length ** lengthPower * (length / speed) ** timePower;
  };
}
