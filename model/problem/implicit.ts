/** What an implicit stage can solve, and how it divides its time. */
import { fail, formatPath } from '../errors.ts';
import { lawsOf } from '../materials/catalogue.ts';
import type { Model } from '../schema/model.ts';
import type { ImplicitSolver } from '../schema/stepping.ts';
import type { Stage } from './stages.ts';

const LAWS = ['linear', 'neoHookean', 'vonMises', 'druckerPrager', 'mohrCoulomb'];
const DEFAULT_STEPS = 100;

/** The steps of a stage that begins at `start`, unless they are cut. */
export function longestStep(solver: ImplicitSolver, start: number, until: number): number {
  if (solver.type === 'quasiStatic') return (until - start) / solver.steps;
  return Math.min(until - start, ('timeStep' in solver && solver.timeStep) || (until - start) / DEFAULT_STEPS);
}

export function checkImplicit(model: Model, { index = 0, materials }: Stage): void {
  const refuse = (path: (string | number)[], what: string, remedy: string): never =>
    fail(
      ['stages', index, 'solver'],
      `Implicit steps do not support ${what} (${formatPath(path)}). ${remedy}, or make this stage explicit.`,
    );
  model.bodies.forEach(({ name, rigid }, body) => {
    if (rigid) refuse(['bodies', body, 'rigid'], `the rigid body "${name}"`, 'Use a wall or a prescribed velocity');
  });
  if (model.contact && new Set(model.bodies.map(({ group }, body) => group ?? body)).size > 1) {
    refuse(['contact'], 'contact between bodies', 'Remove it, so that the bodies stick together');
  }
  for (const material of materials) {
    for (const { part, type } of lawsOf(material ?? {})) {
      if (LAWS.includes(type)) continue;
      refuse(
        ['materials', model.materials.findIndex(({ name }) => name === material?.name), part],
        `the "${type}" law of "${material?.name}"`,
        `Use only ${LAWS.map((law) => `"${law}"`).join(', ')}`,
      );
    }
  }
}
