/** The headings of the gallery, in its order. An example finds its own by what it is made of. */
import type { ModelInput } from '../../model/schema/model.ts';

export const GROUPS = {
  impact: 'Impact, blast and fracture',
  soil: 'Landslides and soils',
  fluid: 'Fluids and shocks',
  membrane: 'Membranes',
  heat: 'Heat',
  structure: 'Loads and contact',
  wave: 'Vibration and exact solutions',
};

export function groupOf(model: ModelInput): keyof typeof GROUPS {
  const { bodies, materials, terrain, loads, contact, walls, definitions } = model;
  const has = (...types: string[]): boolean => materials.some(({ strength }) => types.includes(strength?.type ?? ''));
  if (bodies.some((body) => 'membrane' in body)) return 'membrane';
  if (materials.some(({ conductivity }) => conductivity)) return 'heat';
  if (terrain || has('druckerPrager', 'mohrCoulomb')) return 'soil';
  if (has('concrete', 'johnsonCook') || materials.some(({ failure }) => failure)) return 'impact';
  if (materials.some(({ elasticity }) => !elasticity)) return 'fluid';
  const touches = contact || bodies.some(({ rigid }) => rigid) || walls?.some(({ type }) => type === 'frictional');
  return touches || (loads?.length && !definitions?.length) ? 'structure' : 'wave';
}
