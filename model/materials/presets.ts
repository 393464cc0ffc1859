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

export const MILD_STEEL: MaterialInput = {
  name: 'Steel (elastic-plastic)',
  source: 'Hu and Chen (2006), the steel flyer',
  density: '7850 kg/m³',
  elasticity: { type: 'linear', youngsModulus: '200 GPa', poissonsRatio: 0.29 },
  strength: { type: 'vonMises', yieldStress: '500 MPa' },
  artificialViscosity: { type: 'bulk' },
};

export const LUBE_SAND: MaterialInput = {
  name: 'Dry sand',
  source: "The implicit landslide paper, Table 2, for Lube's column",
  density: '2650 kg/m³',
  elasticity: { type: 'linear', youngsModulus: '1.82 MPa', poissonsRatio: 0.3 },
  strength: { type: 'druckerPrager', frictionAngle: '31 deg', dilationAngle: '1 deg' },
};

/** The materials that the library starts with. Each names its source. */
export const MATERIAL_PRESETS: readonly MaterialInput[] = [
  TAYLOR_COPPER,
  {
    name: 'Copper (annealed OFHC)',
    source: 'Johnson and Cook (1983), as usually quoted; the equation of state as for the Taylor test',
    density: '8960 kg/m³',
    elasticity: { type: 'linear', youngsModulus: '124 GPa', poissonsRatio: 0.34 },
    strength: {
      type: 'johnsonCook',
      yieldStress: '90 MPa',
      hardeningModulus: '292 MPa',
      hardeningExponent: 0.31,
      rateSensitivity: 0.025,
      softeningExponent: 1.09,
      meltingTemperature: '1356 K',
      specificHeat: '383 J/(kg·K)',
    },
    equationOfState: TAYLOR_COPPER.equationOfState,
    artificialViscosity: { type: 'bulk' },
  },
  {
    name: 'Steel (4340)',
    source: 'Johnson and Cook (1983), as usually quoted',
    density: '7830 kg/m³',
    elasticity: { type: 'linear', youngsModulus: '200 GPa', poissonsRatio: 0.29 },
    strength: {
      type: 'johnsonCook',
      yieldStress: '792 MPa',
      hardeningModulus: '510 MPa',
      hardeningExponent: 0.26,
      rateSensitivity: 0.014,
      softeningExponent: 1.03,
      meltingTemperature: '1793 K',
      specificHeat: '477 J/(kg·K)',
    },
    artificialViscosity: { type: 'bulk' },
  },
  MILD_STEEL,
  {
    name: 'Lead',
    source: "MPM3D-F90's deck for the hypervelocity impact of lead, without its failure strain",
    density: '11350 kg/m³',
    elasticity: { type: 'linear', youngsModulus: '22.4 GPa', poissonsRatio: 0.42 },
    strength: { type: 'vonMises', yieldStress: '12 MPa', hardeningModulus: '125 MPa' },
    equationOfState: { type: 'mieGruneisen', soundSpeed: '2092 m/s', slope: 1.45, gamma: 2 },
    artificialViscosity: { type: 'bulk' },
  },
  LUBE_SAND,
];
