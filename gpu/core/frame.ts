import { crossingTime } from '../../model/problem/signals.ts';
import type { Problem } from '../../model/problem/problem.ts';
import { boundsOf, centreOf, vector, type Vector } from '../../model/vector.ts';
import { materialsOf } from '../generate/materials.ts';
import { blockEdgesOf, stencilOf } from './methods.ts';
import { scaledUnits, type Units } from './units.ts';

/** The solver's frame of reference, and the box of blocks in it. */
export interface SolverFrame {
  units: Units;
  /** The model coordinates of node (0, 0, 0). It lies amid the material, where single precision is needed. */
  origin: Vector;
  /** The node coordinates of a point on the grid's lines. */
  nodeAt(point: Vector): Vector;
  /** The node at the block table's first corner. */
  firstNode: Vector;
  /** In blocks. */
  tableSize: Vector;
  /** Nodes along each edge of a block. */
  blockEdges: Vector;
}

export const BLOCK_NODES = 64;
/** One for ghost nodes and slack, and one that stays empty, so that looking at a neighbour never leaves the table. */
const SPARE_BLOCKS = 2;

export function frameOf(problem: Problem): SolverFrame {
  const { grid, dimensions, bodies } = problem;
  const density = Math.max(...materialsOf(...problem.stages).map((material) => material.density));
  const centre = centreOf(boundsOf(bodies.flatMap(({ bounds }) => [bounds.min, bounds.max])));
  const used = (value: (axis: number) => number, otherwise = 0): Vector =>
    vector((axis) => (axis < dimensions ? value(axis) : otherwise));
  // The origin and the blocks stay put when an open face moves out, as it does when a run is extended. So the centre,
  // which often lies half-way between two nodes, is rounded at a point where round-off will not decide.
  const origin = used(
    (axis) => grid.min[axis] + grid.cellSize * Math.floor((centre[axis] - grid.min[axis]) / grid.cellSize + 0.5123),
  );
  const nodeAt = (point: Vector): Vector => used((axis) => Math.round((point[axis] - origin[axis]) / grid.cellSize));
  const blockEdges = blockEdgesOf(problem);
  // Blocks start at a wall's outermost ghosts, so that none lies wholly behind it.
  const ghosts = (axis: number): number =>
    grid.boundaries[2 * axis] === 'periodic' ? 0 : stencilOf(problem).ghostLayers;
  const anchor = used((axis) => (grid.boundaries[2 * axis] === 'open' ? 0 : nodeAt(grid.min)[axis] - ghosts(axis)));
  const low = used(
    (axis) =>
      anchor[axis] + blockEdges[axis] * Math.floor((nodeAt(grid.opened.min)[axis] - anchor[axis]) / blockEdges[axis]),
  );
  const high = nodeAt(grid.opened.max);
  const spare = (axis: number): number => (grid.boundaries[2 * axis] === 'periodic' ? 0 : SPARE_BLOCKS);
  return {
    units: scaledUnits(grid.cellSize, grid.cellSize / crossingTime(problem), density),
    origin,
    nodeAt,
    firstNode: used((axis) => low[axis] - spare(axis) * blockEdges[axis]),
    tableSize: used((axis) => Math.floor((high[axis] - low[axis]) / blockEdges[axis]) + 1 + 2 * spare(axis), 1),
    blockEdges,
  };
}
