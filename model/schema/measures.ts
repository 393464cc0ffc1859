import { z } from 'zod';
import { name, POSITIVE, quantity, reference, variant, vectorOf } from './fields.ts';
import { axisChoice } from './shapes.ts';

const body = reference('Body', 'bodies', 'The body that is measured.');

export const measureSchema = z
  .discriminatedUnion('type', [
    variant('taylor', 'Taylor test', 'Final length, foot diameter and bulge diameter of a bar that strikes end on.', {
      body,
      finalLength: quantity('Measured length', 'length', 'From an experiment, to compare with.', POSITIVE).optional(),
      footDiameter: quantity('Measured foot diameter', 'length', 'At the struck end.', POSITIVE).optional(),
      bulgeDiameter: quantity(
        'Measured bulge diameter',
        'length',
        'A fifth of the initial length above the struck end.',
        POSITIVE,
      ).optional(),
    }),
    variant('displacement', 'Displacement', "How far a body's centre of mass, or one particle, has moved.", {
      name: name('The key of the value in results.'),
      body,
      axis: axisChoice('The component to report.'),
      at: vectorOf(
        'Point',
        'length',
        'Follows the particle that starts nearest to it, not the centre of mass.',
      ).optional(),
    }),
  ])
  .meta({ title: 'Measure' });

export type Measure = z.output<typeof measureSchema>;
