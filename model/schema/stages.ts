import { z } from 'zod';
import { name, POSITIVE, quantity, reference, variant } from './fields.ts';
import { runSolverSchema, settleSolverSchema } from './stepping.ts';
import { wallChangeSchema } from './walls.ts';

const changes = {
  name: name('Shown in the model tree.').optional(),
  remove: z
    .array(reference('Body', 'bodies', 'A body that is taken away.'))
    .default([])
    .meta({ title: 'Remove', description: 'Bodies that are taken away as the stage begins, with their loads.' }),
  add: z
    .array(reference('Body', 'bodies', 'A body that is put in place.'))
    .default([])
    .meta({
      title: 'Add',
      description:
        'Bodies that are put in place as the stage begins, in their starting state. They are absent before it.',
    }),
  walls: z
    .array(wallChangeSchema)
    .default([])
    .meta({ title: 'Wall changes', description: 'They take effect as the stage begins, and last.' }),
  materials: z
    .array(
      z
        .strictObject({
          body: reference('Body', 'bodies', 'The body that changes.'),
          material: reference(
            'Material',
            'materials',
            'It must have the same density. Stress and plastic strain carry over.',
          ),
        })
        .meta({ title: 'Material change' }),
    )
    .default([])
    .meta({ title: 'Material changes', description: 'They take effect as the stage begins, and last.' }),
};

export const stageSchema = z
  .discriminatedUnion('type', [
    variant(
      'settle',
      'Settle',
      'Damps the motion until the model is at rest, with the terrain holding fast. It takes no model time.',
      {
        ...changes,
        elastic: z.boolean().default(true).meta({
          title: 'Elastic',
          description: 'Nothing yields while it settles, so an unstable slope waits for its release.',
        }),
        solver: settleSolverSchema.optional(),
      },
    ),
    variant('run', 'Run', 'Lets the model move.', {
      ...changes,
      until: quantity(
        'Until',
        'time',
        'The model time at which the next stage begins. Left out, the end of the run.',
        POSITIVE,
      ).optional(),
      solver: runSolverSchema.optional(),
    }),
  ])
  .meta({ title: 'Stage' });
