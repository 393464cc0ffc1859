/** What an implicit stage can solve, how it divides its time, and what that costs. */
import { fail, formatPath, type Path } from '../errors.ts';
import { lawsOf, type Part, PARTS } from '../materials/catalogue.ts';
import type { Model } from '../schema/model.ts';
import type { ImplicitSolver } from '../schema/stepping.ts';
import type { Problem } from './problem.ts';
import type { Stage } from './stages.ts';

/** The laws whose stress is a continuous function of the step's strain, and so has a tangent. */
const LAWS: Partial<Record<Part, string[]>> = {
  elasticity: ['linear', 'neoHookean'],
  strength: ['vonMises', 'druckerPrager', 'mohrCoulomb'],
};
const DEFAULT_STEPS = 100;
/** How far a particle should move in a step, in cells. Further, and it could pass what it should have met. */
export const STRIDE = 0.8;

/** The steps of a stage that begins at `start`, unless they are cut. */
export function longestStep(solver: ImplicitSolver, start: number, until: number): number {
  if (solver.type === 'quasiStatic') return (until - start) / solver.steps;
  return Math.min(until - start, ('timeStep' in solver && solver.timeStep) || (until - start) / DEFAULT_STEPS);
}

/** These three are rounded from the benchmark. */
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

export function checkImplicit(model: Model, { index = 0, materials }: Stage): void {
  const refuse = (path: Path, what: string, remedy: string): never =>
    fail(
      ['stages', index, 'solver'],
      `Implicit steps do not support ${what} (${formatPath(path)}). ${remedy}, or make this stage explicit.`,
    );
  model.bodies.forEach((body, i) => {
    if (body.rigid) {
      refuse(['bodies', i, 'rigid'], `the rigid body "${body.name}"`, 'Use a wall or a prescribed velocity');
    }
    if (body.membrane) {
      refuse(['bodies', i, 'membrane'], `the membrane "${body.name}"`, 'Model it as a solid');
    }
  });
  if (model.contact && new Set(model.bodies.map(({ group }, body) => group ?? body)).size > 1) {
    refuse(['contact'], 'contact between bodies', 'Remove it, so that the bodies stick together');
  }
  for (const material of materials) {
    if (!material) continue;
    const path = ['materials', model.materials.findIndex(({ name }) => name === material.name)];
    if (!material.elasticity) refuse(path, `the fluid "${material.name}"`, 'Use a solid');
    for (const { part, type } of lawsOf(material)) {
      const supported = LAWS[part];
      if (supported?.includes(type)) continue;
      refuse(
        [...path, part],
        `the "${type}" ${PARTS[part].meta()?.title?.toLowerCase()} of "${material.name}"`,
        supported ? `Use one of ${supported.map((law) => `"${law}"`).join(', ')}` : 'Remove it',
      );
    }
  }
}
