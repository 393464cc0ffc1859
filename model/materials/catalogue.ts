/**
 * The material laws. A law of type `t` in part `p` is implemented by `gpu/materials/p/t.wgsl`, whose `Parameters`
 * are filled by name from its entry.
 */
import { z } from 'zod';
import { NON_NEGATIVE, POSITIVE, quantity, variant } from '../schema/fields.ts';
import type { Dimension } from '../units.ts';
import { concrete } from './concrete.ts';
import { EQUATIONS_OF_STATE } from './equationsOfState.ts';
import { FAILURES } from './failure.ts';
import { type Constants, law, type LawNeeds, needsOf, type Parameters } from './law.ts';
import { druckerPrager, johnsonCook, mohrCoulomb, vonMises } from './strength.ts';

const elasticConstants = {
  youngsModulus: quantity("Young's modulus", 'stress', 'Stiffness in uniaxial stress.', POSITIVE),
  poissonsRatio: quantity("Poisson's ratio", 'none', 'Lateral over axial strain.', { above: -1, below: 0.5 }),
};

const linearElastic = law(
  variant('linear', 'Linear elastic', "Hooke's law in rate form, with the Jaumann stress rate.", elasticConstants),
  { implicit: true },
);

const neoHookean = law(
  variant(
    'neoHookean',
    'Neo-Hookean',
    'σ = (λ ln J · I + μ (F Fᵀ − I)) / J, for large elastic strain.',
    elasticConstants,
  ),
  { deformation: true, implicit: true },
);

const bulkViscosity = law(
  variant('bulk', 'Bulk viscosity', 'A pressure that spreads a shock over a few cells. It acts only in compression.', {
    quadratic: quantity('Quadratic coefficient', 'none', 'Sets the width of strong shocks.', NON_NEGATIVE).prefault(
      1.5,
    ),
    linear: quantity('Linear coefficient', 'none', 'Damps ringing behind a shock.', NON_NEGATIVE).prefault(0.06),
  }),
);

const newtonian = law(
  variant('newtonian', 'Newtonian', 'A stress in proportion to the rate of strain.', {
    shear: quantity('Shear viscosity', 'viscosity', 'The dynamic viscosity μ.', NON_NEGATIVE),
    bulk: quantity('Bulk viscosity', 'viscosity', "Zero is Stokes's condition.", NON_NEGATIVE).prefault(0),
  }),
);

const programmed = law(
  variant('programmed', 'Programmed burn', "A front runs in straight lines from the model's detonation points.", {
    speed: quantity('Detonation speed', 'velocity', 'Of the front.', POSITIVE),
    width: quantity('Front width', 'none', 'In cells: the pressure comes on over this distance.', POSITIVE).prefault(
      1.5,
    ),
  }),
  {
    state: [
      { name: 'burnFraction', title: 'Burn fraction', dimension: 'none' },
      { name: 'fuse', title: 'Time to detonation', dimension: 'time' },
    ],
    bulkOnly: true,
  },
);

/** The parts of a material, in the order in which they act on a particle. */
export const PARTS = {
  elasticity: z.discriminatedUnion('type', [linearElastic, neoHookean]).meta({
    title: 'Elasticity',
    description: 'The reversible response of a solid. Without it, the material is a fluid.',
  }),
  strength: z
    .discriminatedUnion('type', [vonMises, johnsonCook, druckerPrager, mohrCoulomb, concrete])
    .meta({ title: 'Strength', description: 'Limits the shear stress.' }),
  burn: z
    .discriminatedUnion('type', [programmed])
    .meta({ title: 'Burn', description: 'Makes an explosive: the equation of state acts once the front has passed.' }),
  viscosity: z.discriminatedUnion('type', [newtonian]).meta({ title: 'Viscosity', description: 'For a fluid.' }),
  artificialViscosity: z
    .discriminatedUnion('type', [bulkViscosity])
    .meta({ title: 'Artificial viscosity', description: 'For impact and shocks.' }),
  equationOfState: z.discriminatedUnion('type', EQUATIONS_OF_STATE).meta({
    title: 'Equation of state',
    description: 'The pressure of a fluid. In a solid it replaces the elastic one.',
  }),
  failure: z
    .discriminatedUnion('type', FAILURES)
    .meta({ title: 'Failure', description: 'A failed particle keeps its mass, and carries only compression.' }),
};
export type Part = keyof typeof PARTS;

/** The types and titles of the laws of one part that declare an ability. */
export function lawsThat(part: Part, ability: keyof LawNeeds): { type: string; title: string }[] {
  const options: readonly z.ZodObject[] = PARTS[part].options;
  return options
    .filter((option) => needsOf(option)[ability])
    .map((option) => ({ type: String(option.shape.type.value), title: String(option.meta()?.title) }));
}

/** One law of one material. */
export interface Law extends LawNeeds {
  part: Part;
  type: string;
  /** As the user gave them, and as the kernel takes them. */
  constants: Constants;
  parameters: Parameters;
}

export function lawsOf(material: { density: number } & Partial<Record<Part, { type: string }>>): Law[] {
  const laws = (Object.keys(PARTS) as Part[]).flatMap((part) => {
    const given: Record<string, unknown> | undefined = material[part];
    const options: readonly z.ZodObject[] = PARTS[part].options;
    const schema = options.find((option) => option.shape.type.value === given?.type);
    if (!given || !schema) return [];
    const [constants, parameters]: [Constants, Parameters] = [{}, {}];
    for (const [key, field] of Object.entries(schema.shape)) {
      const dimension = (field.meta() ?? field.unwrap?.().meta())?.dimension as Dimension | undefined;
      if (dimension) parameters[key] = { value: (constants[key] = Number(given[key] ?? 0)), dimension };
    }
    return { part, type: String(given.type), constants, parameters, ...needsOf(schema) };
  });
  const context = {
    density: material.density,
    constants: Object.fromEntries(laws.map((one) => [one.part, one.constants])),
  };
  return laws.map((one) => (one.derive ? { ...one, parameters: one.derive({ ...material[one.part] }, context) } : one));
}
