/** Particles that split as they stretch, after Ma, Zhang and Qiu's adaptive material point method. */
import { z } from 'zod';
import { integer, quantity, reference } from './fields.ts';

export const splittingSchema = z
  .strictObject({
    stretch: quantity(
      'Stretch',
      'none',
      "A particle splits in two once an edge is this many times as long as it was seeded, and as the grid's spacing of particles.",
      { atLeast: 1.1, atMost: 4 },
    ).prefault(1.5),
    mostSplits: integer(
      'Most splits',
      'How many times in turn a seeded particle can be halved. With 4, it becomes at most 16 particles.',
      1,
      12,
    ).default(4),
    bodies: z
      .array(reference('Body', 'bodies', 'A body whose particles split.'))
      .default([])
      .meta({ title: 'Bodies', description: 'Those whose particles split. With none listed, all that deform.' }),
  })
  .meta({
    title: 'Splitting',
    description: 'Splits particles as they stretch, so that material does not tear only because they drift apart.',
  });
