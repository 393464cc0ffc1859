import { z } from 'zod';
import { choice, name, NON_NEGATIVE, POSITIVE, quantity, reference, variant, vectorOf } from './fields.ts';
import { curveMeasure } from './lists.ts';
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
    variant('velocity', 'Velocity', "The velocity of a body's centre of mass at the end.", {
      name: name('The key of the value in results.'),
      body,
      axis: axisChoice('The component to report.'),
    }),
    variant(
      'runout',
      'Run-out',
      'How far the front of a column or a slope has come, and how high the deposit stands.',
      {
        body: reference('Body', 'bodies', 'Left out, every body that is not rigid.').optional(),
        axis: axisChoice('The direction of the flow.').prefault('x'),
        backward: z.boolean().default(false).meta({ title: 'Backward', description: 'It flows down the axis.' }),
        origin: quantity('Origin', 'length', 'Where run-out counts from. Left out, the back face.').optional(),
        base: quantity('Base', 'length', 'Where height counts from. Left out, the lowest face.').optional(),
        leastMovement: quantity(
          'Least movement',
          'length',
          'Material that has moved less, such as the ground in front of a slope, is not deposit.',
          NON_NEGATIVE,
        ).prefault(0),
      },
    ),
    variant('fragments', 'Fragments', 'How many pieces a body has broken into, and their sizes.', { body }),
    variant('landslide', 'Landslide', 'Run-out, deposit height, travel angle, volume balance and overlap on terrain.', {
      observed: choice('Observed outline', "What the terrain's observed outline encloses.", {
        affected: { title: 'The affected area', advice: 'Source, path and deposit.' },
        deposit: { title: 'The deposit alone' },
      }).prefault('affected'),
      leastDepth: quantity(
        'Least depth',
        'length',
        'Shallower flow does not count in the overlap. Left out, a twentieth of a cell.',
        POSITIVE,
      ).optional(),
    }),
    curveMeasure,
  ])
  .meta({ title: 'Measure' });

export type Measure = z.output<typeof measureSchema>;
