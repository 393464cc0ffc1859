import { z } from 'zod';
import { name, NON_NEGATIVE, POSITIVE, quantity } from '../schema/fields.ts';
import { lawsOf, PARTS } from './catalogue.ts';
import { type Start, type StateVariable, temperature } from './law.ts';

const composed = z.strictObject({
  name: name('Bodies refer to the material by it.'),
  source: z.string().optional().meta({ title: 'Source', description: 'Where the constants come from.' }),
  density: quantity('Density', 'density', 'Before any deformation.', POSITIVE),
  elasticity: PARTS.elasticity.optional(),
  strength: PARTS.strength.optional(),
  failure: PARTS.failure.optional(),
  equationOfState: PARTS.equationOfState.optional(),
  burn: PARTS.burn.optional(),
  viscosity: PARTS.viscosity.optional(),
  artificialViscosity: PARTS.artificialViscosity.optional(),
  relaxation: quantity(
    'Pressure relaxation',
    'none',
    'How fast the particles of a fluid in one cell even out their pressures. Left out, 0.5 for a gas and 0 for a liquid.',
    { atLeast: 0, atMost: 2 },
  ).optional(),
  conductivity: quantity('Thermal conductivity', 'conductivity', 'With it, heat flows.', NON_NEGATIVE).optional(),
  specificHeat: quantity(
    'Specific heat',
    'specificHeat',
    'Conduction needs it. With it, the plastic work of a metal heats it.',
    POSITIVE,
  ).optional(),
  heatFraction: quantity(
    'Heat fraction',
    'none',
    'The share of the plastic work of a von Mises strength that becomes heat. Left out, 0.9.',
    { atLeast: 0, atMost: 1 },
  ).optional(),
  thermalExpansion: quantity('Thermal expansion', 'expansion', 'The linear coefficient α: about 12e-6 /K for steel.', {
    atLeast: -1e-3,
    atMost: 1e-2,
  }).optional(),
  referenceTemperature: quantity(
    'Stress-free temperature',
    'temperature',
    'Where the thermal strain is zero. Left out, the temperature that each point starts at.',
    NON_NEGATIVE,
  ).optional(),
});

export type Material = z.output<typeof composed>;

/** The parts that do not go with the others, and why. */
function* conflicts(material: Material): Generator<[keyof Material, string]> {
  const { elasticity, strength, failure, equationOfState, burn, viscosity } = material;
  if (!elasticity && (strength || !equationOfState)) {
    yield ['elasticity', 'It is missing. A solid needs it; a fluid has an "equationOfState" and no "strength".'];
  }
  if (elasticity && viscosity) yield ['viscosity', 'Only a fluid has it. Remove it, or the elasticity.'];
  if (elasticity && material.relaxation) yield ['relaxation', 'Only a fluid has it. Remove it, or the elasticity.'];
  if (burn && !equationOfState) yield ['burn', 'The burnt explosive needs a pressure. Add an "equationOfState".'];
  if (strength?.type === 'concrete') {
    if (equationOfState) yield ['equationOfState', 'Concrete has a pressure of its own. Remove this part.'];
    if (failure) yield ['failure', 'Concrete has a failure of its own. Remove this part.'];
    if (elasticity && !(elasticity.poissonsRatio >= 0 && elasticity.poissonsRatio <= 0.3)) {
      yield ['elasticity', "Concrete's damage law holds for a Poisson's ratio from 0 to 0.3. Use one of those."];
    }
  }
  if (failure?.type === 'strainDamage') {
    if (strength || equationOfState)
      yield ['failure', 'It weakens an elastic material. Remove the strength and the equation of state.'];
  } else if (failure && !strength) yield ['failure', 'It counts plastic strain. Add a "strength".'];
  const specificHeat = material.specificHeat ?? (strength?.type === 'johnsonCook' ? strength.specificHeat : undefined);
  if (strength?.type === 'johnsonCook' && strength.softeningExponent > 0 && !specificHeat) {
    yield ['specificHeat', 'Thermal softening needs it. Give it, or set the softening exponent to 0.'];
  }
  if (failure?.type === 'johnsonCook' && failure.d5 !== 0) {
    const heats = strength?.type === 'johnsonCook' && strength.meltingTemperature && specificHeat;
    if (!heats)
      yield [
        'failure',
        'D5 needs a Johnson-Cook strength with a melting temperature and a specific heat. Give them, or make D5 0.',
      ];
  }
  if (!elasticity) return;
  const laws = lawsOf(material);
  const incremental = laws.find((law) => law.incremental);
  if (incremental && laws[0].deformation) {
    yield [
      incremental.part,
      `"${incremental.type}" cannot follow "${laws[0].type}" elasticity, which keeps no plastic part. Use "linear" elasticity.`,
    ];
  }
}

export const materialSchema = composed
  .superRefine((material, context) => {
    for (const [part, message] of conflicts(material)) context.addIssue({ code: 'custom', path: [part], message });
  })
  .meta({ title: 'Material' });

export type MaterialInput = z.input<typeof materialSchema>;

export function isGas(material: Material): boolean {
  const law = material.equationOfState;
  return law?.type === 'idealGas' || law?.type === 'jwl' || (law?.type === 'polynomial' && law.c1 === 0 && law.c4 > 0);
}

/** Whether an initial pressure comes from internal energy, and not from compression. */
export const isHeatedByPressure = (material: Material): boolean =>
  isGas(material) || material.equationOfState?.type === 'stiffenedGas';

/** A Johnson-Cook strength with a specific heat of its own heats adiabatically, and needs nothing more. */
export const isThermal = ({ conductivity, specificHeat, thermalExpansion }: Material): boolean =>
  (conductivity ?? specificHeat ?? thermalExpansion) !== undefined;

export const relaxationOf = (material: Material): number => material.relaxation ?? (isGas(material) ? 0.5 : 0);

/** How the material starts, unless a body says otherwise. */
export function startOf(material: Material): Start {
  const given = lawsOf(material).map(({ start, constants }) => start?.(constants, material.density));
  return Object.assign({ pressure: 0, energy: 0 }, ...given);
}

/** The speed of the fastest wave in the undeformed material. The solver finds its own; this one serves estimates. */
export function waveSpeed(material: Material, start = startOf(material)): number {
  const { youngsModulus = 0, poissonsRatio = 0 } = material.elasticity ?? {};
  const shear = youngsModulus / (2 * (1 + poissonsRatio));
  let bulk = youngsModulus / (3 * (1 - 2 * poissonsRatio));
  for (const { bulkModulus, constants } of lawsOf(material)) {
    if (bulkModulus) bulk = Math.max(0, bulkModulus(constants, material.density, start));
  }
  return Math.max(Math.sqrt((bulk + (4 / 3) * shear) / material.density), material.burn?.speed ?? 0);
}

/** The state variables of any of these materials, each once. */
export function stateVariables(materials: readonly Material[]): StateVariable[] {
  const all = [
    ...materials.flatMap(lawsOf).flatMap((law) => law.state ?? []),
    ...(materials.some(isThermal) ? [temperature] : []),
  ];
  return [...new Map(all.map((variable) => [variable.name, variable])).values()];
}
