import { shallowRef } from 'vue';
import { z } from 'zod';
import { TAYLOR_TEST, taylorBar } from '../../model/examples/taylorBar.ts';
import type { MaterialInput } from '../../model/materials/material.ts';
import { choice, integer, POSITIVE, quantity, reference } from '../../model/schema/fields.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { formatQuantity, parseQuantity } from '../../model/units.ts';
import { tryParse } from '../forms/tryParse.ts';

const length = (title: string, description: string): ReturnType<typeof quantity> =>
  quantity(title, 'length', description, POSITIVE);

/** What the guided Taylor bar asks. `materials` lists what can be chosen, and is not shown. */
export const answersSchema = z.object({
  materials: z.array(z.unknown() as z.ZodType<MaterialInput, MaterialInput>).meta({ hidden: true }),
  specimen: z
    .object({
      length: length('Length', 'Of the bar, before the impact.'),
      diameter: length('Diameter', 'Of the bar, before the impact.'),
      material: reference('Material', 'materials', 'A preset, or one from your library under Materials.'),
      speed: quantity('Impact speed', 'velocity', 'Toward a rigid, frictionless anvil.', POSITIVE),
    })
    .meta({ title: 'Specimen' }),
  resolution: z
    .object({
      space: choice('Space', 'Both give the same shape to a bar that stays round.', {
        '3d': { title: 'Three dimensions', advice: 'The whole bar, as in the published runs.' },
        axisymmetric: { title: 'Axisymmetric', advice: 'Half of its section: some thirty times less work.' },
      }).prefault('3d'),
      cellsAcross: integer(
        'Cells across',
        'Grid cells across the diameter. Twice as many cost 16 times the work, or 8 times about an axis.',
        2,
        200,
      ),
      endTime: quantity('End time', 'time', 'Long enough for the bar to stop: check the kinetic energy.', POSITIVE),
    })
    .meta({ title: 'Resolution' }),
  measured: z
    .object({
      finalLength: length('Final length', 'Of the recovered bar.').optional(),
      footDiameter: length('Foot diameter', 'At the struck end.').optional(),
      bulgeDiameter: length('Bulge diameter', 'A fifth of the initial length above the struck end.').optional(),
    })
    .meta({ title: 'Measured after the test' }),
});

export type Answers = z.input<typeof answersSchema>;

const { material, cellsAcross, endTime, measured, ...specimen } = TAYLOR_TEST;
export const PUBLISHED_TEST: Answers = {
  materials: [material],
  specimen: { ...specimen, material: material.name },
  resolution: { cellsAcross, endTime },
  measured,
};

/** Kept outside the form, so that a visit to the material library loses nothing. */
export const typedAnswers = shallowRef(PUBLISHED_TEST);
export const ownEndTime = shallowRef(false);

/** The time to stop grows with the bar's length, and with its speed. Undefined while either cannot be read. */
export function suggestedEndTime({ specimen }: Answers): string | undefined {
  const [given, published] = [specimen, PUBLISHED_TEST.specimen].map(
    (one) => tryParse(answersSchema.shape.specimen, one).value,
  );
  if (!given || !published) return undefined;
  const factor = (given.length / published.length) * Math.max(1, given.speed / published.speed);
  return formatQuantity(factor * parseQuantity(endTime, 'time'), 'time', undefined, 2);
}

export function modelFrom({ materials, specimen, resolution, measured }: Answers): ModelInput {
  const material = materials.find(({ name }) => name === specimen.material) ?? materials[0];
  return taylorBar({ ...specimen, ...resolution, material, measured });
}
