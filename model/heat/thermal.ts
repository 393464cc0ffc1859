/** What a material does with heat. */
import { lawsOf } from '../materials/catalogue.ts';
import type { Material } from '../materials/material.ts';

export const ROOM_TEMPERATURE = 293;
const HEAT_FRACTION = 0.9;

/** The rate at which the shortest wave on a grid decays, over the diffusivity and times the cell size squared. */
export const SHORTEST_WAVE_DECAY = 4;
/** The same for the solver's temperature, which also relaxes within each cell at that rate. */
export const FASTEST_DECAY = 2 * SHORTEST_WAVE_DECAY;

/** In SI. What is not given is zero. */
export interface Thermal {
  conductivity: number;
  specificHeat: number;
  expansion: number;
  /** The share of plastic work that becomes heat, where the strength law does not see to that itself. */
  heatFraction: number;
}

export function thermalOf(material: Material | undefined): Thermal {
  if (!material) return { conductivity: 0, specificHeat: 0, expansion: 0, heatFraction: 0 };
  const strength = lawsOf(material).find(({ part }) => part === 'strength');
  const own = strength?.constants.specificHeat;
  const specificHeat = material.specificHeat ?? own ?? 0;
  const heats = strength?.heatsByPlasticWork && !own && specificHeat > 0;
  return {
    conductivity: material.conductivity ?? 0,
    specificHeat,
    expansion: material.thermalExpansion ?? 0,
    heatFraction: heats ? (strength.constants.heatFraction ?? material.heatFraction ?? HEAT_FRACTION) : 0,
  };
}

export function diffusivityOf(material: Material | undefined): number {
  const { conductivity, specificHeat } = thermalOf(material);
  return material && conductivity > 0 ? conductivity / (material.density * specificHeat) : 0;
}

/** The temperature that a body starts at unless it says otherwise. */
export const usualTemperatureOf = (material: Material | undefined): number =>
  (material && lawsOf(material).find(({ constants }) => 'roomTemperature' in constants)?.constants.roomTemperature) ??
  material?.referenceTemperature ??
  ROOM_TEMPERATURE;
