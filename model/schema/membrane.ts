import { z } from 'zod';
import { choice, NON_NEGATIVE, POSITIVE, quantity } from './fields.ts';
import { SIDE_CHOICES } from './loads.ts';

export const membraneSchema = z
  .strictObject({
    thickness: quantity('Thickness', 'length', 'At the start. It may be far less than a cell.', POSITIVE),
    prestress: quantity(
      'Pre-stress',
      'stress',
      'The tension that it starts with, equal in every direction along the surface.',
      NON_NEGATIVE,
    ).prefault(0),
    clamped: z
      .array(
        choice('Edge', 'The way that an edge faces, within 45 degrees.', { all: { title: 'All' }, ...SIDE_CHOICES }),
      )
      .meta({ title: 'Clamped edges', description: 'Their particles stay where they start.' })
      .default([]),
    refine: z.boolean().default(true).meta({
      title: 'Refine',
      description: 'Splits the triangles of a mesh until they fit the grid. Other shapes always fit.',
    }),
  })
  .meta({
    title: 'Membrane',
    description: 'Makes the body a thin sheet with no bending stiffness, on a rectangle, a disc, a sphere or a mesh.',
  });

export type Membrane = z.output<typeof membraneSchema>;
