/** Where a result with heat is doubtful. */
import type { Issue } from '../errors.ts';
import type { Problem } from '../problem/problem.ts';
import { formatNumber, formatQuantity } from '../units.ts';
import { AXES } from '../vector.ts';
import { resolutionWarnings } from './resolution.ts';
import { loadWarnings } from './sampling.ts';
import { longestThermalStep } from './steps.ts';

/** In an implicit step, a wall that lets go yields as much as this many cells of the material. */
const WALL_CELLS = 0.25;
const MOST_STRESS_LOST = 0.02;

function* conductionWarnings(problem: Problem): Generator<Issue> {
  const { model, bodies, velocityFields, stages } = problem;
  const conducting = velocityFields.filter((field) => field.some((index) => bodies[index].material?.conductivity));
  if (conducting.length === 0) return;
  if (conducting.length > 1) {
    const message =
      'No heat passes between bodies that are only in contact, and friction makes none. For heat to pass, give them one contact group.';
    yield { path: ['contact'], message };
  }
  const longest = longestThermalStep(problem);
  if ((model.solver.timeStep ?? 0) > longest && stages.some(({ implicit, settles }) => !implicit && !settles)) {
    const message = `Conduction may go unstable with so long a step. Use at most ${formatQuantity(longest, 'time', undefined, 2)}, or remove it.`;
    yield { path: ['solver', 'timeStep'], message };
  }
  yield* resolutionWarnings(problem);
  yield* loadWarnings(problem);
}

function* expansionWarnings({ bodies, stages, grid, dimensions }: Problem): Generator<Issue> {
  if (!bodies.some(({ material }) => material?.thermalExpansion)) return;
  const startsStrained = bodies.some(({ material }) => material?.referenceTemperature !== undefined);
  for (const { settles, implicit, until, index = 0 } of stages) {
    if (!settles || implicit || (until === 0 && !startsStrained)) continue;
    const message =
      'Explicit settling can end before thermal strain has bent or moved the model in full. Give this stage the "implicit" solver.';
    yield { path: ['stages', index, 'solver'], message };
  }
  for (const [axis, name] of AXES.slice(0, dimensions).entries()) {
    const reaches = (end: 'min' | 'max'): boolean =>
      bodies.some(({ bounds }) => Math.abs(bounds[end][axis] - grid[end][axis]) < grid.cellSize / 2);
    if (!reaches('min') || !reaches('max')) continue;
    const lost = Math.max(
      ...stages.map(({ boundaries, implicit }) => {
        const ends = boundaries.slice(2 * axis, 2 * axis + 2);
        const yielding = ends.filter((end) => end.startsWith('friction')).length;
        return implicit && !ends.includes('open') ? (yielding * WALL_CELLS) / grid.cells[axis] : 0;
      }),
    );
    if (lost <= MOST_STRESS_LOST) continue;
    const cause = `In implicit steps, the walls along ${name} give way a little, which can take ${formatNumber(100 * lost, 1)}% off a thermal stress`;
    yield { path: ['walls'], message: `${cause}. Make them "symmetry" walls, or use smaller cells.` };
  }
}

export const heatWarnings = (problem: Problem): Issue[] => [
  ...conductionWarnings(problem),
  ...expansionWarnings(problem),
];
