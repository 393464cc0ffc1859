import { z } from 'zod';
import { name, POSITIVE, quantity } from '../schema/fields.ts';
import { lawsOf, PARTS, type StateVariable } from './catalogue.ts';

export const materialSchema = z
  .strictObject({
    name: name('Bodies refer to the material by it.'),
    source: z.string().optional().meta({ title: 'Source', description: 'Where the constants come from.' }),
    density: quantity('Density', 'density', 'Before any deformation.', POSITIVE),
    elasticity: PARTS.elasticity,
    strength: PARTS.strength.optional(),
    equationOfState: PARTS.equationOfState.optional(),
    artificialViscosity: PARTS.artificialViscosity.optional(),
  })
  .superRefine((material, context) => {
    const laws = lawsOf(material);
    const incremental = laws.find((law) => law.incremental);
    if (incremental && laws[0].deformation) {
      const message = `"${incremental.type}" cannot follow "${laws[0].type}" elasticity, which keeps no plastic part. Use "linear" elasticity.`;
      context.addIssue({ code: 'custom', path: [incremental.part], message });
    }
  })
  .meta({ title: 'Material' });

export type Material = z.output<typeof materialSchema>;
export type MaterialInput = z.input<typeof materialSchema>;

/** The speed of a longitudinal wave in the undeformed material. The solver finds its own; this one serves estimates. */
export function waveSpeed(material: Material): number {
  const { youngsModulus, poissonsRatio } = material.elasticity;
  const shear = youngsModulus / (2 * (1 + poissonsRatio));
  let bulk = youngsModulus / (3 * (1 - 2 * poissonsRatio));
  for (const { soundSpeed, parameters } of lawsOf(material)) {
    if (soundSpeed) bulk = material.density * parameters[soundSpeed].value ** 2;
  }
  return Math.sqrt((bulk + (4 / 3) * shear) / material.density);
}

/** The state variables of any of these materials, each once. */
export function stateVariables(materials: readonly Material[]): StateVariable[] {
  const all = materials.flatMap(lawsOf).flatMap((law) => law.state ?? []);
  return [...new Map(all.map((variable) => [variable.name, variable])).values()];
}
