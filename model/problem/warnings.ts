import type { Issue } from '../errors.ts';
import { membraneDoubts } from '../membranes/checks.ts';
import { formatNumber } from '../units.ts';
import { bodyDoubts } from './warnings/bodies.ts';
import { blastDoubts } from './warnings/blast.ts';
import { materialDoubts } from './warnings/materials.ts';
import { costDoubts, motionDoubts } from './warnings/motion.ts';
import type { Problem } from './problem.ts';
import { crossingTime } from './signals.ts';

/** The staggered grid paper's limit for linear MPM with USF. */
const CAUTIOUS_CFL = 0.2;

/** Doubts about a model that can run all the same. */
export function warningsOf(problem: Problem): Issue[] {
  const { method, scheme, timeStep } = problem.model.solver;
  const warnings: Issue[] = [];
  const cfl = timeStep === undefined ? problem.cfl : timeStep / crossingTime(problem);
  // Whoever takes such small steps has allowed for it.
  if (method === 'linear' && scheme !== 'musl' && cfl > CAUTIOUS_CFL) {
    const message =
      'Linear MPM often goes unstable with this scheme, at nodes with little mass. Prefer "musl", or a smaller step.';
    warnings.push({ path: ['solver', 'scheme'], message });
  }
  if (cfl > (method === 'linear' || method === 'movingMesh' ? 1 : 2.5)) {
    const message = `A CFL number of ${formatNumber(cfl, 3)} is past what this method usually stands. Use a smaller one.`;
    warnings.push({ path: ['solver', timeStep === undefined ? 'cfl' : 'timeStep'], message });
  }
  if (problem.bed && !(problem.model.gravity[2] < 0)) {
    warnings.push({ path: ['gravity'], message: 'Nothing pulls material onto the terrain. Use [0, 0, -9.81].' });
  }
  return [
    ...materialDoubts(problem),
    ...bodyDoubts(problem),
    ...membraneDoubts(problem),
    ...motionDoubts(problem),
    ...blastDoubts(problem),
    ...costDoubts(problem),
    ...warnings,
  ];
}
