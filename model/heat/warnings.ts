/** Where the grid, the step or a missing coupling makes a result with heat doubtful. */
import type { Issue } from '../errors.ts';
import type { Problem } from '../problem/problem.ts';
import type { FilledBody } from '../problem/types.ts';
import { formatNumber, formatQuantity } from '../units.ts';
import { isThermalLoad } from './loads.ts';
import { longestThermalStep } from './steps.ts';
import { diffusivityOf, thermalOf } from './thermal.ts';

/** Heat should spread over this many cells, √(diffusivity × time), for the temperature to be good to about 2%. */
const LEAST_CELLS_HEATED = 3;
/** Where it is bonded to a far better conductor, a body loses about this many cells of its resistance. */
const CELLS_SHORTED = 0.8;
const MOST_RESISTANCE_LOST = 0.03;

const length = (value: number): string => formatQuantity(value, 'length', undefined, 2);
const conductivityOf = ({ material }: FilledBody): number => thermalOf(material).conductivity;

function* unresolvedLoads({ model, bodies, grid }: Problem): Generator<Issue> {
  for (const { body, material } of bodies) {
    const depth = Math.sqrt(diffusivityOf(material) * model.time.end);
    if (depth === 0 || depth >= LEAST_CELLS_HEATED * grid.cellSize) continue;
    if (!model.loads.some((load) => isThermalLoad(load) && load.body === body.name)) continue;
    const cause = `By the end time, heat has gone only about ${length(depth)} into "${body.name}"`;
    const effect = 'the grid smears that layer, and understates how much the surface changes';
    const message = `${cause}, so ${effect}. Use cells of ${length(depth / (LEAST_CELLS_HEATED + 1))} or less.`;
    yield { path: ['grid', 'cellSize'], message };
  }
}

function* insulatingLayers({ bodies, dimensions, grid, velocityFields }: Problem): Generator<Issue> {
  const axes = [0, 1, 2].slice(0, dimensions);
  for (const field of velocityFields) {
    for (const index of field) {
      const { body, bounds } = bodies[index];
      const own = conductivityOf(bodies[index]);
      const neighbours = field
        .map((other) => bodies[other])
        .filter(({ bounds: { min, max } }) =>
          axes.every((axis) => Math.max(min[axis] - bounds.max[axis], bounds.min[axis] - max[axis]) < grid.cellSize),
        );
      const better = neighbours.map(conductivityOf).filter((other) => other > own);
      if (own === 0 || better.length === 0) continue;
      const thickness = Math.min(...axes.map((axis) => bounds.max[axis] - bounds.min[axis]));
      const shorted = better.reduce((sum, other) => sum + CELLS_SHORTED * (1 - own / other) ** 4, 0);
      const lost = (Math.min(shorted, 2 * CELLS_SHORTED) * grid.cellSize) / thickness;
      if (lost <= MOST_RESISTANCE_LOST) continue;
      const cause = `Body "${body.name}" is bonded to a better conductor, which the grid smears into it`;
      const effect = `It lets about ${formatNumber(100 * Math.min(lost, 1), 1)}% too much heat through`;
      const cellSize = (0.9 * grid.cellSize * MOST_RESISTANCE_LOST) / lost;
      yield { path: ['grid', 'cellSize'], message: `${cause}. ${effect}. Use cells of ${length(cellSize)} or less.` };
    }
  }
}

export function* heatWarnings(problem: Problem): Generator<Issue> {
  const { model, bodies, velocityFields, stages } = problem;
  const conducting = velocityFields.filter((field) => field.some((index) => conductivityOf(bodies[index]) > 0));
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
  yield* unresolvedLoads(problem);
  yield* insulatingLayers(problem);
}
