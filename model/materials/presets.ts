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

export const TNT: MaterialInput = {
  name: 'TNT',
  source: 'Hu and Chen (2006), Table 3',
  density: '1630 kg/m³',
  equationOfState: {
    type: 'jwl',
    a: '373.8 GPa',
    b: '3.747 GPa',
    r1: 4.15,
    r2: 0.9,
    omega: 0.35,
    initialEnergy: '6 GPa',
  },
  burn: { type: 'programmed', speed: '6930 m/s' },
  artificialViscosity: { type: 'bulk' },
};

export const AIR: MaterialInput = {
  name: 'Air',
  source: "Hu and Chen (2006), Section 5.1, at one atmosphere; the paper's energy would give ten",
  density: '1.29 kg/m³',
  equationOfState: { type: 'idealGas', gamma: 1.4, pressure: '1 atm' },
  artificialViscosity: { type: 'bulk', quadratic: 2, linear: 1 },
};

export const WATER: MaterialInput = {
  name: 'Water',
  source: "Tait's constants in Cole, Underwater Explosions (1948), as usually quoted; the viscosity is that at 25 °C",
  density: '1000 kg/m³',
  equationOfState: { type: 'stiffenedGas', gamma: 7.15, stiffening: '304.7 MPa' },
  viscosity: { type: 'newtonian', shear: '0.89 mPa·s' },
  artificialViscosity: { type: 'bulk' },
};

export const CONCRETE: MaterialInput = {
  name: 'Concrete',
  source:
    'Hu and Chen (2006), Section 4.2. The compressive strength, the friction and dilation angles and the least strain rate are assumed',
  density: '2320 kg/m³',
  elasticity: { type: 'linear', youngsModulus: '25 GPa', poissonsRatio: 0.15 },
  strength: {
    type: 'concrete',
    compressiveStrength: '30 MPa',
    frictionAngle: '30 deg',
    fractureToughness: '1 MPa·m^0.5',
    flawDensity: '5e26 /m³',
    flawExponent: 6,
    crackOpening: '0.6 mm',
  },
  artificialViscosity: { type: 'bulk' },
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
    source: 'Johnson and Cook (1983), and their damage constants of 1985, as usually quoted',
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
    failure: { type: 'johnsonCook', d1: 0.05, d2: 3.44, d3: -2.12, d4: 0.002, d5: 0.61 },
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
  CONCRETE,
  TNT,
  AIR,
  WATER,
];
