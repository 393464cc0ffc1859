/** How a stage is solved. */
import { z } from 'zod';
import { choice, integer, POSITIVE, quantity, variant } from './fields.ts';

const LINEAR_SOLVERS = {
  conjugateGradients: {
    title: 'Conjugate gradients',
    advice: 'Needs no matrix and stays on the device. The choice for large and for compact models.',
  },
  direct: {
    title: 'Direct (sparse Cholesky)',
    advice: 'Factors the matrix in double precision. For slender, plane or nearly incompressible models.',
  },
};

const iteration = {
  linearSolver: choice('Linear solver', 'What solves each Newton iteration.', LINEAR_SOLVERS).prefault(
    'conjugateGradients',
  ),
  iterations: integer('Most iterations', 'A step that needs more Newton iterations is cut.', 1, 1000).default(25),
};

const tolerance = quantity('Tolerance', 'none', 'The force that may stay unbalanced, as a share of those that act.', {
  atLeast: 1e-12,
  atMost: 0.1,
});

const explicit = variant('explicit', 'Explicit', 'Many cheap steps, each shorter than a wave takes over a cell.', {});

export const settleSolverSchema = z
  .discriminatedUnion('type', [
    explicit,
    variant('implicit', 'Implicit', 'Solves for equilibrium in a few steps, however stiff the model.', {
      ...iteration,
      tolerance: tolerance.prefault(1e-4),
    }),
  ])
  .meta({ title: 'Solver', description: 'Left out, the stage is explicit.' });

export const runSolverSchema = z
  .discriminatedUnion('type', [
    explicit,
    variant('implicit', 'Implicit (Newmark)', 'Long steps with inertia, for motion that is slow beside the waves.', {
      timeStep: quantity(
        'Longest step',
        'time',
        'Left out, a hundredth of the stage. Steps are shorter where material would pass a cell in one.',
        POSITIVE,
      ).optional(),
      numericalDamping: quantity(
        'Numerical damping',
        'none',
        "Added to Newmark's γ of 1/2, it quiets vibration that is too fast for the step.",
        { atLeast: 0, atMost: 0.5 },
      ).prefault(0),
      ...iteration,
      tolerance: tolerance.prefault(1e-3),
    }),
    variant(
      'quasiStatic',
      'Quasi-static',
      'Equilibrium at each load step, with no inertia. Time only drives the loads.',
      {
        steps: integer('Load steps', 'The stage is divided into this many.', 1, 100_000).default(20),
        ...iteration,
        tolerance: tolerance.prefault(1e-4),
      },
    ),
  ])
  .meta({ title: 'Solver', description: 'Left out, the stage is explicit.' });

type Solver = z.output<typeof settleSolverSchema | typeof runSolverSchema>;
export type ImplicitSolver = Exclude<Solver, { type: 'explicit' }>;
export type RunSolverInput = z.input<typeof runSolverSchema>;
