import type { MaterialInput } from './material.ts';

export const TAYLOR_COPPER: MaterialInput = {
  name: 'Copper (Taylor test)',
  source: "MPM3D-F90's deck for the Taylor test of Johnson and Holmquist (1988)",
  density: '8930 kg/m³',
  elasticity: { type: 'linear', youngsModulus: '117 GPa', poissonsRatio: 0.35 },
  strength: { type: 'johnsonCook', yieldStress: '157 MPa', hardeningModulus: '425 MPa', hardeningExponent: 1 },
  equationOfState: { type: 'mieGruneisen', soundSpeed: '3940 m/s', slope: 1.49, gamma: 1.96 },
  artificialViscosity: { type: 'bulk' },
};

/** The materials that the library starts with. Each names its source. */
export const MATERIAL_PRESETS: readonly MaterialInput[] = [TAYLOR_COPPER];
