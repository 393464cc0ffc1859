import type { Issue } from '../errors.ts';
import { formatNumber } from '../units.ts';
import type { Problem } from './problem.ts';
import { crossingTime } from './signals.ts';

/** Doubts about a model that can run all the same. */
export function warningsOf(problem: Problem): Issue[] {
  const { method, scheme, timeStep } = problem.model.solver;
  const warnings: Issue[] = [];
  if (method === 'linear' && scheme !== 'musl') {
    const message = 'Linear MPM often goes unstable with this scheme, at nodes with little mass. Prefer "musl".';
    warnings.push({ path: ['solver', 'scheme'], message });
  }
  const cfl = timeStep === undefined ? problem.cfl : timeStep / crossingTime(problem);
  if (cfl > (method === 'linear' || method === 'movingMesh' ? 1 : 2.5)) {
    const message = `A CFL number of ${formatNumber(cfl, 3)} is past what this method usually stands. Use a smaller one.`;
    warnings.push({ path: ['solver', timeStep === undefined ? 'cfl' : 'timeStep'], message });
  }
  if (problem.bed && !(problem.model.gravity[2] < 0)) {
    warnings.push({ path: ['gravity'], message: 'Nothing pulls material onto the terrain. Use [0, 0, -9.81].' });
  }
  return warnings;
}
