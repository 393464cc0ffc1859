/** How an implicit stage divides its time, and what that costs. */
import type { ImplicitSolver } from '../schema/stepping.ts';
import type { Problem } from './problem.ts';
import type { Stage } from './stages.ts';

const DEFAULT_STEPS = 100;
/** How far a particle should move in a step, in cells. Further, and it could pass what it should have met. */
export const STRIDE = 0.8;

/** The steps of a stage that begins at `start`, unless they are cut. */
export function longestStep(solver: ImplicitSolver, start: number, until: number): number {
  if (solver.type === 'quasiStatic') return (until - start) / solver.steps;
  return Math.min(until - start, ('timeStep' in solver && solver.timeStep) || (until - start) / DEFAULT_STEPS);
}

/** The costs below are rounded from the benchmark. */
const SETTLING_STEPS = 4;
const NEWMARK_WORK = 30;
/** For each particle across the model, since without inertia the iterations grow with its size. */
const STATIC_WORK = 5;

export interface StageCost {
  steps: number;
  /** As a number of explicit steps. */
  work: number;
}

/** `speed` is how fast the material is expected to move. */
export function implicitCost(problem: Problem, stage: Stage, solver: ImplicitSolver, speed: number): StageCost {
  const { stages, grid, particles, dimensions } = problem;
  const start = stages[stages.indexOf(stage) - 1]?.until ?? 0;
  if (stage.settles || solver.type === 'quasiStatic') {
    const steps = solver.type === 'quasiStatic' ? solver.steps : SETTLING_STEPS;
    return { steps, work: steps * STATIC_WORK * particles.count ** (1 / dimensions) };
  }
  const step = Math.min(longestStep(solver, start, stage.until), (STRIDE * grid.cellSize) / speed);
  const steps = Math.ceil((stage.until - start) / step - 1e-6) + 1;
  return { steps, work: steps * NEWMARK_WORK };
}

/** What conjugate gradients add to each particle's memory: its tangent, its trial state and its share of the nodes. */
export const implicitBytes = ({ stages, dimensions }: Problem): number =>
  stages.some(({ implicit }) => implicit) ? 900 + 32 * dimensions ** 3 : 0;
