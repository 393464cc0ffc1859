/** Where the grid is too coarse for the flow of heat. */
import type { Issue } from '../errors.ts';
import type { Problem } from '../problem/problem.ts';
import type { FilledBody } from '../problem/types.ts';
import { formatNumber, formatPoint, formatQuantity } from '../units.ts';
import { add, scale, type Vector, vectorAt } from '../vector.ts';
import { isThermalLoad } from './loads.ts';
import { bondedBodyFinder } from './neighbours.ts';
import { diffusivityOf, thermalOf } from './thermal.ts';

/** Heat should spread over this many cells, √(diffusivity × time), for the temperature to be good to about 2%. */
const LEAST_CELLS_HEATED = 3;
/** Where it is bonded to a far better conductor, a body loses about this many cells of its resistance. */
const CELLS_SHORTED = 0.8;
const MOST_RESISTANCE_LOST = 0.03;
/** Material on the two sides of a narrower gap shares nodes. In cells. */
const LEAST_GAP = 3;
const MOST_PROBED = 2000;
/** Of a body's faces. Fewer than this look across the tip of a notch. */
const LEAST_SHARE = 0.02;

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
      const excess = lost < 0.5 ? `about ${formatNumber((100 * lost) / (1 - lost), 1)}%` : 'several times';
      const effect = `It lets ${excess} too much heat through`;
      const cellSize = (0.9 * grid.cellSize * MOST_RESISTANCE_LOST) / lost;
      yield { path: ['grid', 'cellSize'], message: `${cause}. ${effect}. Use cells of ${length(cellSize)} or less.` };
    }
  }
}

/** A gap, or a body that does not conduct, between two conductors. */
function* narrowGaps({ model, bodies, particles, grid, dimensions, stages }: Problem): Generator<Issue> {
  for (const [index, filled] of bodies.entries()) {
    if (conductivityOf(filled) === 0 || !filled.facets) continue;
    const bodyAt = bondedBodyFinder(model, filled.body);
    const conductsAt = (point: Vector): boolean => {
      const other = bodyAt(point);
      const coexists = other !== undefined && stages.some(({ present }) => present[index] && present[other]);
      return coexists && conductivityOf(bodies[other]) > 0;
    };
    const all = [...filled.facets()];
    const probed = all.filter((_, i) => i % Math.ceil(all.length / MOST_PROBED) === 0);
    const gaps = probed.flatMap(({ particle, offset, normal }) => {
      const at = add(vectorAt(particles.position, filled.first + particle), offset);
      const conducts = (cells: number): boolean => conductsAt(add(at, scale(normal, cells * grid.cellSize)));
      // A stepped face can lie a little inside the true surface.
      for (let [cells, hasLeft] = [0.2, false]; cells < LEAST_GAP - 0.1 && (hasLeft || cells < 0.5); cells += 0.1) {
        if (!conducts(cells)) hasLeft = true;
        else if (hasLeft) return { at, width: (cells - 0.1) * grid.cellSize };
      }
      return [];
    });
    if (gaps.length <= LEAST_SHARE * probed.length) continue;
    const { at, width } = gaps.toSorted((a, b) => a.width - b.width)[gaps.length >> 1];
    const cause = `Near ${formatPoint(at.slice(0, dimensions))}, only about ${length(width)} parts "${filled.body.name}" from more conducting material`;
    const message = `${cause}. Heat crosses a gap or an insulator of under ${LEAST_GAP} cells as if it were not there. Use cells of ${length(width / (LEAST_GAP + 0.5))} or less.`;
    return yield { path: ['grid', 'cellSize'], message };
  }
}

export function* resolutionWarnings(problem: Problem): Generator<Issue> {
  yield* unresolvedLoads(problem);
  yield* insulatingLayers(problem);
  yield* narrowGaps(problem);
}
