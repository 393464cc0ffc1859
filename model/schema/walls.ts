import { z } from 'zod';
import { choice, NON_NEGATIVE, quantity } from './fields.ts';
import { SIDE_CHOICES } from './loads.ts';

const WALL_TYPES = {
  frictionless: { title: 'Frictionless', advice: 'Material slides along it and can leave it.' },
  frictional: { title: 'Frictional', advice: 'Material slides against Coulomb friction, and can leave it.' },
  symmetry: {
    title: 'Symmetry',
    advice: 'A mirror: material slides along it and cannot leave it. Shapes are cut at it.',
  },
  fixed: { title: 'Fixed', advice: 'Material sticks to it.' },
};

const side = choice('Side', 'The side of the model that the wall closes.', SIDE_CHOICES);
const friction = quantity(
  'Friction coefficient',
  'none',
  "Coulomb's μ, for a frictional wall.",
  NON_NEGATIVE,
).optional();

function checkFriction(wall: { type: string; friction?: number }, context: z.RefinementCtx): void {
  if ((wall.type === 'frictional') === (wall.friction !== undefined)) return;
  const message =
    wall.friction === undefined
      ? 'A frictional wall needs it. Give a number.'
      : 'Only a frictional wall has it. Remove it, or change the type.';
  context.addIssue({ code: 'custom', path: ['friction'], message });
}

export const wallSchema = z
  .strictObject({
    side,
    position: quantity('Position', 'length', 'Its coordinate on that axis.').prefault(0),
    type: choice('Type', 'What the wall does to material that touches it.', WALL_TYPES),
    friction,
  })
  .superRefine(checkFriction)
  .meta({ title: 'Wall' });

export const wallChangeSchema = z
  .strictObject({
    side,
    type: choice('Type', 'What the wall becomes.', {
      removed: { title: 'Removed', advice: 'The side is open from now on.' },
      ...WALL_TYPES,
    }),
    friction,
  })
  .superRefine(checkFriction)
  .meta({ title: 'Wall change' });
