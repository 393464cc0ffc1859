/** Plasticity of metals and soils. */
import { choice, NON_NEGATIVE, POSITIVE, quantity, variant } from '../schema/fields.ts';
import { law, type LawNeeds, opening, plasticStrain, temperature } from './law.ts';
import { checkSoil, soilConstants, soilParameters } from './soils.ts';

const frictionalSoil: LawNeeds = {
  state: [plasticStrain, opening],
  incremental: true,
  implicit: true,
  unsymmetric: true,
  strengthReduction: {
    constants: [
      'cohesion',
      'residualCohesion',
      'tensileStrength',
      'frictionAngle',
      'residualFrictionAngle',
      'dilationAngle',
    ],
  },
};

export const vonMises = law(
  variant('vonMises', 'Von Mises', 'Yield stress σy + H εp, with isotropic hardening.', {
    yieldStress: quantity('Yield stress', 'stress', 'σy, in uniaxial stress.', NON_NEGATIVE),
    hardeningModulus: quantity(
      'Hardening modulus',
      'stress',
      'H, the slope of yield stress against plastic strain.',
      NON_NEGATIVE,
    ).prefault(0),
  }),
  {
    state: [plasticStrain],
    incremental: true,
    heatsByPlasticWork: true,
    implicit: true,
    strengthReduction: { constants: ['yieldStress', 'hardeningModulus'], onlyWithoutSoil: true },
  },
);

export const johnsonCook = law(
  variant('johnsonCook', 'Johnson-Cook', 'Yield stress (A + B εpⁿ)(1 + C ln ε̇*)(1 − T*ᵐ), with adiabatic heating.', {
    yieldStress: quantity('Yield stress A', 'stress', 'At the reference rate and room temperature.', NON_NEGATIVE),
    hardeningModulus: quantity('Hardening modulus B', 'stress', 'Scales the strain hardening.', NON_NEGATIVE),
    hardeningExponent: quantity('Hardening exponent n', 'none', 'Shapes the strain hardening.', POSITIVE),
    rateSensitivity: quantity('Rate sensitivity C', 'none', 'Zero turns the rate effect off.', NON_NEGATIVE).prefault(
      0,
    ),
    referenceStrainRate: quantity(
      'Reference strain rate',
      'rate',
      'ε̇* is the plastic strain rate over this, and at least 1.',
      POSITIVE,
    ).prefault('1 /s'),
    softeningExponent: quantity(
      'Softening exponent m',
      'none',
      'Zero turns thermal softening off.',
      NON_NEGATIVE,
    ).prefault(0),
    roomTemperature: quantity(
      'Room temperature',
      'temperature',
      'The initial temperature, where T* = 0.',
      NON_NEGATIVE,
    ).prefault('293 K'),
    meltingTemperature: quantity(
      'Melting temperature',
      'temperature',
      'Where T* = 1. Thermal softening needs it.',
      POSITIVE,
    ).optional(),
    specificHeat: quantity(
      'Specific heat',
      'specificHeat',
      "Left out, the material's. Without either, the material does not heat up.",
      POSITIVE,
    ).optional(),
    heatFraction: quantity('Heat fraction', 'none', 'The share of plastic work that becomes heat.', {
      atLeast: 0,
      atMost: 1,
    }).prefault(0.9),
  }).superRefine((given, context) => {
    if (given.softeningExponent === 0) return;
    const complain = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    if (!((given.meltingTemperature ?? 0) > given.roomTemperature)) {
      complain(
        'meltingTemperature',
        'Thermal softening needs one above room temperature. Give it, or set the softening exponent to 0.',
      );
    }
  }),
  {
    state: [plasticStrain, { ...temperature, startsAt: 'roomTemperature' }],
    incremental: true,
    heatsByPlasticWork: true,
  },
);

const CONE_FITS = {
  planeStrain: {
    title: 'Plane strain',
    advice: 'The strength of Mohr-Coulomb in plane strain: for slopes and long slides.',
  },
  compression: {
    title: 'Triaxial compression',
    advice: 'Through the outer corners of Mohr-Coulomb. Too strong in every other state.',
  },
  extension: { title: 'Triaxial extension', advice: 'Through the inner corners of Mohr-Coulomb.' },
};

const FIT_SIGNS: Record<keyof typeof CONE_FITS, number> = { planeStrain: 0, compression: -1, extension: 1 };

export const druckerPrager = law(
  variant(
    'druckerPrager',
    'Drucker-Prager',
    'A smooth cone for soil and broken rock, with a cut-off on the mean tension.',
    {
      ...soilConstants,
      fit: choice('Cone fit', 'Which states of Mohr-Coulomb the cone matches.', CONE_FITS).prefault('planeStrain'),
    },
  ).superRefine(checkSoil),
  {
    ...frictionalSoil,
    derive: (given) => ({
      ...soilParameters(given),
      fit: { value: FIT_SIGNS[given.fit as keyof typeof CONE_FITS], dimension: 'none' },
    }),
  },
);

export const mohrCoulomb = law(
  variant(
    'mohrCoulomb',
    'Mohr-Coulomb',
    'τ = c + σ tan φ on the worst plane, with a cut-off on each principal tension.',
    soilConstants,
  ).superRefine(checkSoil),
  { ...frictionalSoil, derive: soilParameters },
);
