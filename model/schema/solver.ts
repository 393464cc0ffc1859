import { z } from 'zod';
import { type Choice, choice, NON_NEGATIVE, POSITIVE, quantity } from './fields.ts';
import { splittingSchema } from './splitting.ts';

const SCHEMES = {
  musl: { title: 'MUSL', advice: 'Modified update stress last: keeps energy well and is the most stable.' },
  usf: { title: 'USF', advice: 'Update stress first: keeps energy as MUSL does, but is less stable with linear MPM.' },
  usl: { title: 'USL', advice: 'Update stress last: the cheapest step, but it loses energy.' },
};
export type Scheme = keyof typeof SCHEMES;

interface MethodEntry extends Choice {
  /** The default CFL number of each scheme. */
  cfl: Record<Scheme, number>;
}

export const METHODS = {
  sgmp: {
    title: 'Staggered grid (SGMP)',
    advice: 'The first choice: no cell-crossing noise, and the largest time step.',
    cfl: { musl: 1, usf: 1, usl: 0.7 },
  },
  linear: {
    title: 'Linear MPM',
    advice: 'The cheapest step, but noisy once particles cross cells. Use it with MUSL, to compare with other codes.',
    cfl: { musl: 0.5, usf: 0.1, usl: 0.2 },
  },
  gimp: {
    title: 'GIMP, fixed domains',
    advice: 'Less noise than linear MPM. Material can part where it stretches by more than a cell.',
    cfl: { musl: 0.8, usf: 0.8, usl: 0.4 },
  },
  cpgimp: {
    title: 'GIMP, stretching domains',
    advice: 'For large stretch along the axes, with little shear or rotation.',
    cfl: { musl: 0.8, usf: 0.8, usl: 0.4 },
  },
  bspline: {
    title: 'Quadratic B-splines',
    advice: 'Smooth and second-order accurate; good for waves and vibration.',
    cfl: { musl: 0.9, usf: 0.9, usl: 0.4 },
  },
  cpdi: {
    title: 'CPDI',
    advice:
      'Particle domains shear and turn with the material, so it holds together in large tension and shear. Costly in 3D.',
    cfl: { musl: 0.6, usf: 0.6, usl: 0.4 },
  },
  movingMesh: {
    title: 'Moving mesh (total Lagrangian)',
    advice: 'The most accurate for a solid that stays whole. No contact, and walls hold only what starts on them.',
    cfl: { musl: 0.6, usf: 0.6, usl: 0.4 },
  },
} satisfies Record<string, MethodEntry>;
export type Method = keyof typeof METHODS;

export const solverSchema = z
  .strictObject({
    method: choice(
      'Method',
      'How particles and the grid exchange information. The spherical space has defaults of its own.',
      METHODS,
    ).prefault('sgmp'),
    scheme: choice('Scheme', 'When in a step the stress is updated.', SCHEMES).prefault('musl'),
    cfl: quantity(
      'CFL number',
      'none',
      'The time step over the time a wave takes to cross a cell. Each method has a safe default.',
      { above: 0, atMost: 10 },
    ).optional(),
    timeStep: quantity('Fixed time step', 'time', 'Replaces the adaptive time step.', POSITIVE).optional(),
    affine: z.boolean().default(false).meta({
      title: 'Affine transfer',
      description:
        'Particles also give the grid their velocity gradient, so spin and uniform stretch are exact at free surfaces.',
    }),
    localDamping: quantity(
      'Local damping',
      'none',
      "Cundall's damping: this share of the unbalanced force opposes the motion.",
      { atLeast: 0, below: 1 },
    ).prefault(0),
    viscousDamping: quantity('Viscous damping', 'rate', 'c in a force −c m v.', NON_NEGATIVE).prefault(0),
    splitting: splittingSchema.optional(),
  })
  .meta({ title: 'Solver' });
