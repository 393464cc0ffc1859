import { fail, type Path } from '../errors.ts';
import { vectorField } from '../expressions/evaluate.ts';
import { axisNameOf, reachesAxis } from '../schema/axis.ts';
import { SIDE_CHOICES, SIDES } from '../schema/loads.ts';
import { dimensionsOf, type Model, type Wall } from '../schema/model.ts';
import type { Ground } from '../terrain/ground.ts';
import { statisticsOf } from '../terrain/raster.ts';
import { formatNumber, formatQuantity } from '../units.ts';
import {
  add,
  AXES,
  type Bounds,
  boundsOf,
  cornersOf,
  emptyBounds,
  extend,
  norm,
  subtract,
  vector,
  type Vector,
} from '../vector.ts';
import type { FilledBody, Particles } from './types.ts';
import { expansionSpeed, greatestSpeed } from './signals.ts';

export type Boundary = Wall['type'] | 'open' | 'periodic';

/** The box that material may move in. Only the cells near material take memory and time. */
export interface Grid extends Bounds {
  cellSize: number;
  /** Along an unused axis, 0. */
  cells: Vector;
  /** In the order of `SIDES`. */
  boundaries: Boundary[];
  /** The box once every wall that a stage removes is gone. It is larger by whole cells. */
  opened: Bounds;
}

/** Even an empty cell costs a sixteenth of a byte, for each velocity field. */
const MAX_CELLS = 2e9;
const MOST_AUTOMATIC_CELLS = 1e8;
/** In cells. */
const TOLERANCE = 1e-4;
const CELLS_UNDER_BED = 3;
const CELLS_OVER_TERRAIN = 6;
const length = (value: number): string => formatQuantity(value, 'length');

/** The box around the centres of a body's particles, where they start. */
function centresOf({ first, count }: FilledBody, { position, displacement }: Particles): Bounds {
  const bounds = emptyBounds();
  for (let axis = 0; axis < 3; axis++) {
    let [min, max] = [Infinity, -Infinity];
    for (let at = 3 * first + axis; at < 3 * (first + count); at += 3) {
      const centre = displacement ? position[at] + displacement[at] : position[at];
      min = Math.min(min, centre);
      max = Math.max(max, centre);
    }
    [bounds.min[axis], bounds.max[axis]] = [min, max];
  }
  return bounds;
}

/** The box around all bodies at the start, and around the paths of rigid bodies. */
function occupied(model: Model, bodies: FilledBody[], centres: Bounds[]): Bounds {
  const points = [...bodies.map(({ bounds }) => bounds), ...centres].flatMap(({ min, max }) => [min, max]);
  for (const { body, bounds } of bodies) {
    if (body.rigid?.type !== 'path') continue;
    const path = vectorField(body.rigid.path, model.definitions);
    for (let sample = 0; sample <= 64; sample++) {
      const moved = cornersOf(bounds).map((corner) => add(corner, path(corner, (model.time.end * sample) / 64)));
      points.push(...moved.filter((point) => point.every(Number.isFinite)));
    }
  }
  return boundsOf(points);
}

function overTerrain(model: Model, { extent, bed }: Ground, particles: Particles, space: Bounds): Bounds {
  const { cellSize } = model.grid;
  const { min: lowest, max: highest } = statisticsOf(bed.elevation);
  const speed = greatestSpeed(particles);
  const thrown = Math.min(speed * model.time.end, speed ** 2 / (2 * norm(model.gravity)) || 0);
  const lastFace = (axis: number): number =>
    extent[axis] + cellSize * Math.max(1, Math.floor((extent[axis + 2] - extent[axis]) / cellSize + TOLERANCE));
  return {
    min: [extent[0], extent[1], lowest - CELLS_UNDER_BED * cellSize],
    max: [lastFace(0), lastFace(1), Math.max(highest, space.max[2] + thrown) + CELLS_OVER_TERRAIN * cellSize],
  };
}

/** How far material may get: free flight at twice the greatest speed, as after an elastic impact, plus a margin. */
function reachOf(model: Model, bodies: FilledBody[], particles: Particles, size: Vector): number {
  const { end } = model.time;
  const speed = Math.max(greatestSpeed(particles), expansionSpeed(bodies, particles));
  const flight = 2 * speed * end + 0.5 * norm(model.gravity) * end ** 2;
  const room = Math.max(...size.slice(0, dimensionsOf(model))) * (model.loads.length > 0 ? 10 : 1);
  const reach = flight + room + 4 * model.grid.cellSize;
  // The grid is shrunk from this until it fits, which an overflow never would.
  return Number.isFinite(reach) ? reach : Number.MAX_VALUE;
}

/** The faces of the grid on one axis, a whole number of cells apart. */
function spanOn(model: Model, axis: number, material: Bounds, space: Bounds, margin: number): [number, number] {
  const { cellSize, min, max, periodic } = model.grid;
  const walls = [0, 1].map((end) => model.walls.findIndex(({ side }) => side === SIDES[2 * axis + end]));
  const wraps = periodic.includes(AXES[axis]);
  const fromAxis = axis === 0 && reachesAxis(model);
  const isHeld = [fromAxis || walls[0] >= 0, walls[1] >= 0];
  const low = fromAxis
    ? 0
    : (model.walls[walls[0]]?.position ?? min?.[axis] ?? (wraps ? material.min[axis] : undefined));
  const high = model.walls[walls[1]]?.position ?? max?.[axis] ?? (wraps ? material.max[axis] : undefined);
  if (low !== undefined && high !== undefined) {
    const path: Path = walls[1] >= 0 ? ['walls', walls[1], 'position'] : ['grid', 'max', axis];
    if (high <= low)
      fail(
        path,
        `There is no room along ${AXES[axis]}: it ends at ${length(high)} but starts at ${length(low)}. Move one of the two.`,
      );
    const cells = (high - low) / cellSize;
    const whole = Math.max(1, Math.round(cells));
    if (wraps || !isHeld.includes(false)) {
      if (Math.abs(cells - whole) <= TOLERANCE * Math.max(1, cells / 100)) return [low, low + whole * cellSize];
      const fitting = formatQuantity((high - low) / whole, 'length', undefined, 7);
      const faces = wraps ? 'periodic faces' : fromAxis ? `${axisNameOf(model)} and the wall` : 'walls';
      fail(
        ['grid', 'cellSize'],
        `The ${faces} on ${AXES[axis]} are ${formatNumber(cells, 6)} cells apart, but must lie on grid lines. Use a cell size of ${fitting}, or move one.`,
      );
    }
  }
  const anchor = (!isHeld[0] && isHeld[1] ? high : (low ?? high)) ?? material.min[axis];
  const cellsTo = (value: number): number => (value - anchor) / cellSize;
  return [
    anchor + cellSize * Math.floor(cellsTo(low ?? space.min[axis] - margin) + TOLERANCE),
    anchor + cellSize * Math.ceil(cellsTo(high ?? space.max[axis] + margin) - TOLERANCE),
  ];
}

/** Moves out, by whole cells, the faces of one axis whose walls are removed. */
function openedSpan(model: Model, axis: number, span: number[], space: Bounds, margin: number): number[] {
  const { cellSize, min, max } = model.grid;
  const wanted = [min?.[axis] ?? space.min[axis] - margin, max?.[axis] ?? space.max[axis] + margin];
  return span.map((face, end) => {
    const removed = model.stages.some(({ walls }) =>
      walls.some(({ side, type }) => side === SIDES[2 * axis + end] && type === 'removed'),
    );
    const outward = 2 * end - 1;
    return removed
      ? face + outward * cellSize * Math.max(0, Math.ceil((outward * (wanted[end] - face)) / cellSize - TOLERANCE))
      : face;
  });
}

function checkInside(grid: Grid, bodies: FilledBody[], centres: Bounds[], dimensions: number): void {
  bodies.forEach(({ body, bounds }, index) => {
    SIDES.slice(0, 2 * dimensions).forEach((side, face) => {
      const [axis, end, sign] = [face >> 1, face % 2 ? 'max' : 'min', face % 2 ? 1 : -1] as const;
      const beyond = (box: Bounds): number => sign * (box[end][axis] - grid[end][axis]);
      const boundary = grid.boundaries[face];
      if (
        beyond(centres[index]) <= TOLERANCE * grid.cellSize ||
        (boundary === 'periodic' && beyond(bounds) <= TOLERANCE * grid.cellSize)
      )
        return;
      const distance = length(Math.max(beyond(bounds), beyond(centres[index])));
      const [where, remedy] =
        boundary === 'open' || boundary === 'periodic'
          ? ['outside the grid', 'Enlarge the grid']
          : ['through the wall', 'Move the wall'];
      fail(
        ['bodies', index, 'shape'],
        `Body "${body.name}" reaches ${distance} ${where} at ${SIDE_CHOICES[side].title}. ${remedy} or move the body.`,
      );
    });
  });
}

export function layOutGrid(
  model: Model,
  bodies: FilledBody[],
  particles: Particles,
  velocityFields: number,
  ground?: Ground,
): Grid {
  const dimensions = dimensionsOf(model);
  const { cellSize, periodic } = model.grid;
  const centres = bodies.map((body) => centresOf(body, particles));
  const space = occupied(model, bodies, centres);
  // The grid's lines start from this box, so on terrain the cells of the maps line up with the terrain's own.
  const material = ground
    ? overTerrain(model, ground, particles, space)
    : boundsOf(bodies.flatMap(({ bounds }) => [bounds.min, bounds.max]));
  extend(extend(space, material.min), material.max);
  const boundaries = SIDES.map((side, face): Boundary => {
    if (face >> 1 < dimensions && periodic.includes(AXES[face >> 1])) return 'periodic';
    if (side === 'xMin' && reachesAxis(model)) return 'symmetry';
    return model.walls.find((wall) => wall.side === side)?.type ?? 'open';
  });
  for (let margin = ground ? 0 : reachOf(model, bodies, particles, subtract(space.max, space.min)); ; margin *= 0.8) {
    const spans = [0, 1, 2].map((axis) => (axis < dimensions ? spanOn(model, axis, material, space, margin) : [0, 0]));
    const cells = vector((axis) => Math.max(0, Math.round((spans[axis][1] - spans[axis][0]) / cellSize)));
    const opened = spans.map((span, axis) => openedSpan(model, axis, span, space, margin));
    // The solver adds a few layers of ghost cells beyond each face.
    const total = opened
      .slice(0, dimensions)
      .reduce((product, [low, high]) => product * ((high - low) / cellSize + 8), velocityFields);
    if ((total > MOST_AUTOMATIC_CELLS || margin > 1e6 * cellSize) && margin > 8 * cellSize) continue;
    if (total > MAX_CELLS) {
      fail(
        ['grid', 'cellSize'],
        `The grid would have ${formatNumber(total, 2)} cells; the limit is ${formatNumber(MAX_CELLS)}. Use larger cells or a smaller grid.`,
      );
    }
    const grid = {
      cellSize,
      min: vector((axis) => spans[axis][0]),
      max: vector((axis) => spans[axis][1]),
      cells,
      boundaries,
      opened: { min: vector((axis) => opened[axis][0]), max: vector((axis) => opened[axis][1]) },
    };
    checkInside(grid, bodies, centres, dimensions);
    return grid;
  }
}
