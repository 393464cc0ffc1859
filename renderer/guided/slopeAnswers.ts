import { shallowRef } from 'vue';
import { z } from 'zod';
import { freeName } from '../../analysis/display/text.ts';
import { fieldsOf } from '../../analysis/display/values.ts';
import { type Issue, ModelError } from '../../model/errors.ts';
import { SAMPLE_SLOPE, slope, type SlopeLayer } from '../../model/examples/slope.ts';
import type { MaterialInput } from '../../model/materials/material.ts';
import { checkSoil, soilConstants } from '../../model/materials/soils.ts';
import { name, POSITIVE, quantity } from '../../model/schema/fields.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { formatQuantity } from '../../model/units.ts';
import { tryParse } from '../forms/tryParse.ts';

const length = (title: string, description: string): ReturnType<typeof quantity> =>
  quantity(title, 'length', description, POSITIVE);

const layer = z
  .object({
    name: name('Of its soil.'),
    thickness: length('Thickness', 'The last layer needs none: it goes down to the base.').optional(),
    density: quantity('Density', 'density', 'In bulk. Pore water is not modelled.', POSITIVE),
    youngsModulus: quantity("Young's modulus", 'stress', 'Four times as stiff costs twice the work.', POSITIVE),
    poissonsRatio: quantity("Poisson's ratio", 'none', 'It sets the stress at rest.', {
      atLeast: 0,
      below: 0.5,
    }).prefault(0.3),
    ...soilConstants,
    dilationAngle: soilConstants.dilationAngle.meta({ hidden: true }),
    tensileStrength: soilConstants.tensileStrength.meta({ hidden: true }),
  })
  .superRefine(checkSoil)
  .meta({ title: 'Layer' });

/** What the guided slope asks. The keys are those of `SlopeSetup`, so that its faults find their fields. */
export const answersSchema = z.object({
  height: length('Height', 'From the toe to the crest.'),
  angle: quantity('Angle', 'angle', 'Of the face, from the horizontal.', { above: 0, atMost: Math.PI / 2 }),
  foundationDepth: length('Foundation depth', 'Of the ground under the toe. Left out, 0.4 of the height.').optional(),
  cellSize: length(
    'Cell size',
    'Left out, a twentieth of the height. Half the size costs 8 times the work.',
  ).optional(),
  duration: quantity('Duration', 'time', 'After the slope has settled and is let go.', POSITIVE),
  layers: z
    .array(layer)
    .min(1)
    .meta({ title: 'Layers', description: 'Level Mohr-Coulomb soils, from the crest down.' }),
});
type Answers = z.input<typeof answersSchema>;
type LayerAnswers = Answers['layers'][number];

function layerAnswers({ thickness, material: { name, density, elasticity, strength } }: SlopeLayer): LayerAnswers {
  const constants = Object.entries({ ...fieldsOf(elasticity), ...fieldsOf(strength) }).filter(
    ([key]) => key !== 'type',
  );
  return { name, thickness, density, ...Object.fromEntries(constants) } as LayerAnswers;
}

/** Kept outside the form, so that leaving it loses nothing. */
export const typedAnswers = shallowRef<Answers>({
  height: SAMPLE_SLOPE.height,
  angle: formatQuantity(SAMPLE_SLOPE.angle, 'angle'),
  duration: SAMPLE_SLOPE.duration,
  layers: SAMPLE_SLOPE.layers.map(layerAnswers),
});

/** A soil keeps its constants as they were typed. */
function soilOf(
  { name, density, youngsModulus, poissonsRatio = 0.3, ...rest }: LayerAnswers,
  taken: string[],
): MaterialInput {
  const strength = Object.fromEntries(Object.entries(rest).filter(([key]) => key in soilConstants));
  return {
    name: freeName(name, taken),
    density,
    elasticity: { type: 'linear', youngsModulus, poissonsRatio },
    strength: { type: 'mohrCoulomb', ...strength, frictionAngle: rest.frictionAngle },
  };
}

export function modelFrom(answers: Answers): { model?: ModelInput; errors: Issue[] } {
  const { value, errors } = tryParse(answersSchema, answers);
  if (!value) return { errors };
  const layers: SlopeLayer[] = [];
  for (const [index, typed] of answers.layers.entries()) {
    const taken = layers.map(({ material }) => material.name);
    layers.push({ thickness: value.layers[index].thickness, material: soilOf(typed, taken) });
  }
  try {
    return { model: slope({ ...value, layers }), errors };
  } catch (error) {
    if (error instanceof ModelError) return { errors: error.issues };
    throw error;
  }
}
