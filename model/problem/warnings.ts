import type { Issue } from '../errors.ts';
import { heatWarnings } from '../heat/warnings.ts';
import { membraneWarnings } from '../membranes/checks.ts';
import { formatNumber } from '../units.ts';
import { axisWarnings } from './warnings/axis.ts';
import { bodyWarnings } from './warnings/bodies.ts';
import { blastWarnings } from './warnings/blast.ts';
import { materialWarnings } from './warnings/materials.ts';
import { costWarnings, motionWarnings } from './warnings/motion.ts';
import type { Problem } from './problem.ts';
import { crossingTime } from './signals.ts';

/** The staggered grid paper's limit for linear MPM with USF. */
const CAUTIOUS_CFL = 0.2;

/** Warnings about a model that is valid and can run. */
export function warningsOf(problem: Problem): Issue[] {
  const { method, scheme, timeStep } = problem.model.solver;
  const warnings: Issue[] = [];
  const cfl = timeStep === undefined ? problem.cfl : timeStep / crossingTime(problem);
  // With steps below that limit, the scheme is stable and needs no warning.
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
    ...materialWarnings(problem),
    ...bodyWarnings(problem),
    ...axisWarnings(problem),
    ...membraneWarnings(problem),
    ...heatWarnings(problem),
    ...motionWarnings(problem),
    ...blastWarnings(problem),
    ...costWarnings(problem),
    ...warnings,
  ];
}
