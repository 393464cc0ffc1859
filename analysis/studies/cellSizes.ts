/** The three cell sizes of a convergence study. */
import { fail } from '../../model/errors.ts';
import { discretise } from '../../model/problem/problem.ts';
import { reachesAxis } from '../../model/schema/axis.ts';
import { SIDES } from '../../model/schema/loads.ts';
import { dimensionsOf, type Model } from '../../model/schema/model.ts';
import { AXES } from '../../model/vector.ts';
import type { DefinitionOf } from './schema.ts';

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** How many cells lie between opposite walls or periodic faces, or from the axis to a wall, wherever there are such. */
function boundCells(model: Model): number[] {
  const { cellSize, periodic } = model.grid;
  const grid = periodic.length > 0 ? discretise(model).grid : undefined;
  return AXES.slice(0, dimensionsOf(model)).flatMap((name, axis) => {
    const [low = axis === 0 && reachesAxis(model) ? 0 : NaN, high = NaN] =
      grid && periodic.includes(name)
        ? [grid.min[axis], grid.max[axis]]
        : [0, 1].map((end) => model.walls.find(({ side }) => side === SIDES[2 * axis + end])?.position);
    return Math.round(Math.abs(high - low) / cellSize) || [];
  });
}

/** From coarse to fine. Walls must lie on grid lines, so between walls they are the nearest that fit. */
export function cellSizesOf({ ownSize, ratio }: DefinitionOf<'convergence'>, model: Model): number[] {
  const own = ['coarsest', 'middle', 'finest'].indexOf(ownSize);
  const common = boundCells(model).reduce(greatestDivisor, 0);
  const counts = [0, 1, 2]
    .map((level) => ratio ** (level - own) * (common || 1))
    .map((count) => (common ? Math.round(count) : count));
  if (!(counts[0] > 0 && counts[0] < counts[1] && counts[1] < counts[2])) {
    const way = own > 0 ? "Let the model's cell size be the coarsest of the three" : 'Use a ratio of 2';
    fail(['ownSize'], `No three cell sizes near these fit between the walls on every axis. ${way}, or move a wall.`);
  }
  return counts.map((count) => Number(((model.grid.cellSize * (common || 1)) / count).toPrecision(13)));
}
