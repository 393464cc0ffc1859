/** Bodies that overlap, or that the grid is too coarse for. */
import type { Issue } from '../../errors.ts';
import type { Solid } from '../../geometry/types.ts';
import { solidOf } from '../../geometry/solid.ts';
import { median } from '../../median.ts';
import { coexist } from '../../schema/presence.ts';
import { isSolidShape } from '../../schema/shapes.ts';
import { isTerrainShape } from '../../schema/terrain.ts';
import { formatNumber, formatPoint, formatQuantity } from '../../units.ts';
import { add, type Bounds, cornersOf, norm, scale, vector, type Vector, vectorAt } from '../../vector.ts';
import type { FilledBody } from '../types.ts';
import type { Problem } from '../problem.ts';

/** The most particles of a body that are sampled for overlap, and for thickness. */
const MOST_TRIED = 20_000;
const MOST_PROBED = 200;
/** Lists and layers follow a curved surface in steps, so a few particles of a neighbour fall inside those. */
const LEAST_SHARE = 0.03;

const length = (value: number): string => formatQuantity(value, 'length', undefined, 3);

/** A sample of at most `most` indices. The golden ratio spreads them, so that they line up with no lattice. */
const spread = (count: number, most: number): number[] =>
  Array.from({ length: Math.min(count, most) }, (_, i) =>
    count <= most ? i : Math.floor(((i * 0.6180339887) % 1) * count),
  );

/** The space that a body fills. */
class BodyRegion {
  readonly filled: FilledBody;
  readonly solid?: Solid;
  readonly #problem: Problem;
  #sites?: Set<number>;
  readonly #widths: number[];

  constructor(problem: Problem, filled: FilledBody) {
    [this.#problem, this.filled] = [problem, filled];
    const { shape } = filled.body;
    this.solid = isSolidShape(shape) ? solidOf(shape, problem.dimensions, []) : undefined;
    this.#widths = filled.edges(filled.count >> 1).map(norm);
  }

  centre(index: number): Vector {
    return vectorAt(this.#problem.particles.position, this.filled.first + index);
  }

  #siteAt(point: Vector): number {
    const { min, max } = this.filled.bounds;
    let site = 0;
    for (let axis = 0; axis < this.#problem.dimensions; axis++) {
      if (point[axis] < min[axis] || point[axis] > max[axis]) return -1;
      const count = Math.ceil((max[axis] - min[axis]) / this.#widths[axis]) + 1;
      site = site * count + Math.floor((point[axis] - min[axis]) / this.#widths[axis]);
    }
    return site;
  }

  /** Whether the point is clearly inside, and not just on the surface. */
  contains(point: Vector): boolean {
    const margin = vector((axis) => (axis < this.#problem.dimensions ? this.#widths[axis] : 0));
    const around = (share: number): Vector[] =>
      cornersOf({ min: add(point, scale(margin, -share)), max: add(point, scale(margin, share)) });
    if (this.solid) return this.solid.contains(point) && around(0.05).every(this.solid.contains);
    this.#sites ??= new Set(Array.from({ length: this.filled.count }, (_, i) => this.#siteAt(this.centre(i))));
    return around(0.25).every((corner) => this.#sites!.has(this.#siteAt(corner)));
  }
}

function commonBounds(a: Bounds, b: Bounds, { dimensions, grid }: Problem): Bounds | undefined {
  const min = vector((axis) => (axis < dimensions ? Math.max(a.min[axis], b.min[axis]) : -Infinity));
  const max = vector((axis) => (axis < dimensions ? Math.min(a.max[axis], b.max[axis]) : Infinity));
  return min.every((value, axis) => max[axis] - value > 1e-3 * grid.cellSize) ? { min, max } : undefined;
}

/** A particle of `inner` that starts inside `outer`. */
function pointInside(
  inner: BodyRegion,
  outer: BodyRegion,
  { min, max }: Bounds,
  { particles }: Problem,
): Vector | undefined {
  const near: number[] = [];
  for (let i = 0, at = 3 * inner.filled.first; i < inner.filled.count; i++, at += 3) {
    const within = (axis: number): boolean =>
      particles.position[at + axis] > min[axis] && particles.position[at + axis] < max[axis];
    if (within(0) && within(1) && within(2)) near.push(i);
  }
  const tried = spread(near.length, MOST_TRIED).map((k) => inner.centre(near[k]));
  const inside = tried.filter((point) => outer.contains(point));
  return inside.length > (outer.solid ? 0 : LEAST_SHARE * tried.length) ? inside[inside.length >> 1] : undefined;
}

function* overlaps(problem: Problem, regions: BodyRegion[]): Generator<Issue> {
  for (const [index, later] of regions.entries()) {
    for (const earlier of regions.slice(0, index)) {
      const pair = [earlier.filled.body, later.filled.body];
      // Layers on terrain are stacked so that they cannot overlap.
      if (pair.every(({ rigid }) => rigid) || pair.every(({ shape }) => isTerrainShape(shape))) continue;
      const [first, second] = [earlier, later].map(({ filled }) => problem.bodies.indexOf(filled));
      if (!coexist(problem.model, first, second)) continue;
      const common = commonBounds(earlier.filled.bounds, later.filled.bounds, problem);
      if (!common || pair.some(({ displacement, surrounding }) => displacement || surrounding)) continue;
      const point = pointInside(later, earlier, common, problem) ?? pointInside(earlier, later, common, problem);
      if (!point) continue;
      const cause = `Body "${pair[1].name}" overlaps "${pair[0].name}" around ${formatPoint(point.slice(0, problem.dimensions))}`;
      const message = `${cause}, so both fill that space. Move one, or cut one out of the other with a "difference" shape.`;
      yield { path: ['bodies', second, 'shape'], message };
      break;
    }
  }
}

/** The median thickness of a body. It is accurate only where that is less than a cell. */
function thicknessOf(region: BodyRegion, { dimensions, grid, particles }: Problem): number {
  const { bounds, body, count, first, edges } = region.filled;
  if (isTerrainShape(body.shape)) {
    const columns = new Set(Array.from({ length: count }, (_, i) => String(region.centre(i).slice(0, 2))));
    const volume = particles.volume.subarray(first, first + count).reduce((sum, one) => sum + one);
    return volume / (columns.size * norm(edges(0)[0]) ** 2);
  }
  const closed = (face: number): boolean => ['symmetry', 'periodic'].includes(grid.boundaries[face]);
  // A slice between two mirrors stands for a body without end, and a body on one mirror for twice itself.
  const weightAlong = (axis: number): number => {
    if (grid.cells[axis] <= 2 && closed(2 * axis) && closed(2 * axis + 1)) return Infinity;
    const touches = (end: 'min' | 'max', face: number): boolean =>
      closed(face) && Math.abs(bounds[end][axis] - grid[end][axis]) < grid.cellSize / 4;
    return touches('min', 2 * axis) || touches('max', 2 * axis + 1) ? 2 : 1;
  };
  const axes = [0, 1, 2].slice(0, dimensions);
  const { solid } = region;
  if (!solid) return Math.min(...axes.map((axis) => weightAlong(axis) * (bounds.max[axis] - bounds.min[axis])));
  const through = (point: Vector, edge: Vector): number => {
    const most = Math.ceil(grid.cellSize / norm(edge));
    let sites = 1;
    for (const way of [-1, 1]) {
      for (let k = 1; k <= most && solid.contains(add(point, scale(edge, way * k))); k++) sites++;
    }
    const axis = edge.findIndex((component) => Math.abs(component) > 0.99 * norm(edge));
    return sites * norm(edge) * (axis < 0 ? 1 : weightAlong(axis));
  };
  const local = spread(count, MOST_PROBED).map((i) =>
    Math.min(...axes.map((axis) => through(region.centre(i), edges(i)[axis]))),
  );
  return median(local);
}

/** Its whole motion is prescribed, so the grid need not resolve how it deforms. */
const isDriven = ({ model }: Problem, body: string): boolean =>
  model.loads.some(
    (load) => load.type === 'velocity' && load.body === body && !load.region && !load.velocity.includes(null),
  );

function* coarseness(problem: Problem, region: BodyRegion): Generator<Issue> {
  const { body, count, edges } = region.filled;
  const { cellSize } = problem.grid;
  const path = ['bodies', problem.bodies.indexOf(region.filled), 'shape'];
  const thickness = thicknessOf(region, problem);
  // The bed supports a layer on terrain, so it may be thinner than a free body.
  if (!isDriven(problem, body.name) && thickness < (isTerrainShape(body.shape) ? 0.25 : 0.999) * cellSize) {
    const cause = `Body "${body.name}" is about ${length(thickness)} thick, less than a cell of ${length(cellSize)}`;
    yield {
      path,
      message: `${cause}, so the grid cannot resolve it. Use cells of ${length(thickness / 2)} or less, or check the units.`,
    };
  }
  const width = norm(edges(count >> 1)[0]);
  if (body.shape.type === 'particles' && !body.rigid && width > 1.5 * cellSize) {
    const cause = `By their mass and density, the particles of "${body.name}" are ${formatNumber(width / cellSize, 2)} cells wide`;
    yield { path, message: `${cause}. Check the unit of the masses, or use larger cells.` };
  }
}

export function bodyWarnings(problem: Problem): Issue[] {
  const regions = problem.bodies.filter(({ sheet }) => !sheet).map((filled) => new BodyRegion(problem, filled));
  return [...overlaps(problem, regions), ...regions.flatMap((region) => [...coarseness(problem, region)])];
}
