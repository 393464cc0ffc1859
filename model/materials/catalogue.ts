/**
 * The material laws. A law of type `t` in part `p` is implemented by `gpu/materials/p/t.wgsl`, whose `Parameters`
 * are filled by name from the entry here.
 */
import { z } from 'zod';
import { choice, NON_NEGATIVE, POSITIVE, quantity, variant } from '../schema/fields.ts';
import type { Dimension } from '../units.ts';
import { checkSoil, soilConstants, soilParameters } from './soils.ts';

/** A number that a law keeps on each particle. It is stored in every frame as a field. */
export interface StateVariable {
  name: string;
  title: string;
  dimension: Dimension;
  /** The parameter that gives its first value, where that is not zero. */
  startsAt?: string;
}

export interface LawNeeds {
  state?: StateVariable[];
  /** The law reads the deformation gradient, so particles must carry it. */
  deformation?: boolean;
  /** The parameter that holds the law's own speed of sound, for estimates before a run. */
  soundSpeed?: string;
  /** The law updates the stress that it is given, so it cannot follow a law that sets the stress afresh. */
  incremental?: boolean;
  /** The kernel's parameters by member path, where they are not simply the entry's own. */
  derive?: (given: Record<string, unknown>) => Law['parameters'];
}

const needs = new Map<z.ZodType, LawNeeds>();

function law<Schema extends z.ZodType>(schema: Schema, lawNeeds: LawNeeds = {}): Schema {
  needs.set(schema, lawNeeds);
  return schema;
}

const plasticStrain: StateVariable = { name: 'plasticStrain', title: 'Plastic strain', dimension: 'none' };

const soilState: StateVariable[] = [plasticStrain, { name: 'opening', title: 'Opening strain', dimension: 'none' }];

const elasticConstants = {
  youngsModulus: quantity("Young's modulus", 'stress', 'Stiffness in uniaxial stress.', POSITIVE),
  poissonsRatio: quantity("Poisson's ratio", 'none', 'Lateral over axial strain.', { above: -1, below: 0.5 }),
};

const linearElastic = law(
  variant('linear', 'Linear elastic', "Hooke's law in rate form, with the Jaumann stress rate.", elasticConstants),
);

const neoHookean = law(
  variant(
    'neoHookean',
    'Neo-Hookean',
    'σ = (λ ln J · I + μ (F Fᵀ − I)) / J, for large elastic strain.',
    elasticConstants,
  ),
  { deformation: true },
);

const vonMises = law(
  variant('vonMises', 'Von Mises', 'Yield stress σy + H εp, with isotropic hardening.', {
    yieldStress: quantity('Yield stress', 'stress', 'σy, in uniaxial stress.', NON_NEGATIVE),
    hardeningModulus: quantity(
      'Hardening modulus',
      'stress',
      'H, the slope of yield stress against plastic strain.',
      NON_NEGATIVE,
    ).prefault(0),
  }),
  { state: [plasticStrain], incremental: true },
);

const johnsonCook = law(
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
      'Without it the material does not heat up.',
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
    if (given.specificHeat === undefined) {
      complain('specificHeat', 'Thermal softening needs it. Give it, or set the softening exponent to 0.');
    }
  }),
  {
    state: [
      plasticStrain,
      { name: 'temperature', title: 'Temperature', dimension: 'temperature', startsAt: 'roomTemperature' },
    ],
    incremental: true,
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

const druckerPrager = law(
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
    state: soilState,
    incremental: true,
    derive: (given) => ({
      ...soilParameters(given),
      fit: { value: Object.keys(CONE_FITS).indexOf(String(given.fit)), dimension: 'none' },
    }),
  },
);

const mohrCoulomb = law(
  variant(
    'mohrCoulomb',
    'Mohr-Coulomb',
    'τ = c + σ tan φ on the worst plane, with a cut-off on each principal tension.',
    soilConstants,
  ).superRefine(checkSoil),
  { state: soilState, incremental: true, derive: soilParameters },
);

const bulkViscosity = law(
  variant('bulk', 'Bulk viscosity', 'A pressure that spreads a shock over a few cells. It acts only in compression.', {
    quadratic: quantity('Quadratic coefficient', 'none', 'Sets the width of strong shocks.', NON_NEGATIVE).prefault(
      1.5,
    ),
    linear: quantity('Linear coefficient', 'none', 'Damps ringing behind a shock.', NON_NEGATIVE).prefault(0.06),
  }),
);

const mieGruneisen = law(
  variant('mieGruneisen', 'Mie-Grüneisen', 'Pressure from the shock line us = c0 + s up and the internal energy.', {
    soundSpeed: quantity('Bulk sound speed c0', 'velocity', 'The intercept of the shock line.', POSITIVE),
    slope: quantity('Slope s', 'none', 'The slope of the shock line.', NON_NEGATIVE),
    gamma: quantity('Grüneisen parameter γ0', 'none', 'At the initial density; ρ γ stays constant.', NON_NEGATIVE),
  }),
  { soundSpeed: 'soundSpeed' },
);

/** The parts of a material, in the order in which they act on a particle. */
export const PARTS = {
  elasticity: z
    .discriminatedUnion('type', [linearElastic, neoHookean])
    .meta({ title: 'Elasticity', description: 'The reversible response.' }),
  strength: z
    .discriminatedUnion('type', [vonMises, johnsonCook, druckerPrager, mohrCoulomb])
    .meta({ title: 'Strength', description: 'Limits the shear stress.' }),
  artificialViscosity: z
    .discriminatedUnion('type', [bulkViscosity])
    .meta({ title: 'Artificial viscosity', description: 'For impact and shocks.' }),
  equationOfState: z
    .discriminatedUnion('type', [mieGruneisen])
    .meta({ title: 'Equation of state', description: 'Replaces the elastic pressure.' }),
};
export type Part = keyof typeof PARTS;

/** One law of one material. */
export interface Law extends LawNeeds {
  part: Part;
  type: string;
  /** In SI. An optional parameter that is not given is zero. */
  parameters: Record<string, { value: number; dimension: Dimension }>;
}

export function lawsOf(material: Partial<Record<Part, { type: string }>>): Law[] {
  return (Object.keys(PARTS) as Part[]).flatMap((part) => {
    const given: Record<string, unknown> | undefined = material[part];
    const options: readonly z.ZodObject[] = PARTS[part].options;
    const schema = options.find((option) => option.shape.type.value === given?.type);
    if (!given || !schema) return [];
    const parameters: Law['parameters'] = {};
    for (const [key, field] of Object.entries(schema.shape)) {
      const dimension = (field.meta() ?? field.unwrap?.().meta())?.dimension as Dimension | undefined;
      if (dimension) parameters[key] = { value: Number(given[key] ?? 0), dimension };
    }
    return {
      part,
      type: String(given.type),
      parameters: needs.get(schema)?.derive?.(given) ?? parameters,
      ...needs.get(schema),
    };
  });
}
