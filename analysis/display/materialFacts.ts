import { type Material, startOf, waveSpeed } from '../../model/materials/material.ts';
import type { Dimension } from '../../model/units.ts';
import { detonationOf } from '../verification/theory/detonation.ts';

/** Quantities derived from a material's constants, which help to show a mistake in them. */
export function materialFacts(
  material: Material,
  format: (value: number, dimension: Dimension) => string,
): Record<string, string | undefined> {
  const { elasticity, equationOfState, burn, density } = material;
  if (!burn) {
    return { [elasticity ? 'Longitudinal wave speed' : 'Speed of sound']: format(waveSpeed(material), 'velocity') };
  }
  const energy = { 'Energy released': format(startOf(material).energy, 'specificEnergy') };
  if (equationOfState?.type !== 'jwl') return energy;
  try {
    const { speed, pressure } = detonationOf(equationOfState, density);
    if (!(speed > 0)) return energy;
    return {
      ...energy,
      'Chapman-Jouguet speed': format(speed, 'velocity'),
      'Chapman-Jouguet pressure': format(pressure, 'stress'),
    };
  } catch {
    // Constants that are still being typed may have no such state.
    return energy;
  }
}
