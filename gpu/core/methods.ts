/** How far each method reaches over the grid, and the blocks that suit a model. */
import type { Problem } from '../../model/problem/problem.ts';
import type { Method } from '../../model/schema/solver.ts';
import { vector, type Vector } from '../../model/vector.ts';

interface MethodKernels {
  basis: string;
  /** Points along an axis, in fewer than three dimensions and in three. */
  width: [number, number];
  /** In cells: the narrowest band of particles that a jump in the velocity of the nodes strains. */
  crackBand: number;
  staggered?: boolean;
  movingMesh?: boolean;
  /** Particles stand for boxes, which may deform with the material. */
  domains?: 'fixed' | 'stretching';
}

const METHODS: Record<Method, MethodKernels> = {
  sgmp: { basis: 'linear', width: [2, 2], crackBand: 2, staggered: true },
  linear: { basis: 'linear', width: [2, 2], crackBand: 1 },
  gimp: { basis: 'gimp', width: [3, 3], crackBand: 1, domains: 'fixed' },
  cpgimp: { basis: 'gimp', width: [4, 4], crackBand: 1, domains: 'stretching' },
  bspline: { basis: 'bspline', width: [3, 3], crackBand: 2 },
  cpdi: { basis: 'cpdi', width: [6, 4], crackBand: 1, domains: 'stretching' },
  movingMesh: { basis: 'linear', width: [2, 2], crackBand: 1, movingMesh: true },
};

/** As one basis, the staggered grid's two transfers have the stencil and the ghosts of a B-spline. */
const STAGGERED_AS_ONE: MethodKernels = { ...METHODS.bspline, basis: 'staggered' };

export type Stencil = Omit<MethodKernels, 'width'> & { width: number; ghostLayers: number };

/** Implicit steps go straight from particles to nodes. */
export function kernelsOf({ model, dimensions }: Problem, stepping: 'explicit' | 'implicit'): Stencil {
  const chosen = METHODS[model.solver.method];
  const method = chosen.staggered && stepping === 'implicit' ? STAGGERED_AS_ONE : chosen;
  const width = method.width[dimensions === 3 ? 1 : 0];
  return { ...method, width, ghostLayers: method.staggered ? 1 : Math.floor((width - 1) / 2) };
}

export const stencilOf = (problem: Problem): Stencil => kernelsOf(problem, 'explicit');

/**
 * Nodes along each edge of a block of 64. It is a cube, a square or a line, unless two walls leave room for only two layers
 * of nodes, as they do in decks that stand for plane strain.
 */
export function blockEdgesOf(problem: Problem): Vector {
  const { dimensions, grid, stages } = problem;
  const isWalled = (face: number): boolean =>
    stages.every(({ boundaries }) => !['open', 'periodic'].includes(boundaries[face]));
  const isThin = (axis: number): boolean =>
    grid.cells[axis] + 2 * stencilOf(problem).ghostLayers === 1 && isWalled(2 * axis) && isWalled(2 * axis + 1);
  const edges = vector((axis) => (axis >= dimensions ? 1 : isThin(axis) ? 2 : Math.round(64 ** (1 / dimensions))));
  const longest = grid.cells.findIndex((_, axis) => axis < dimensions && !isThin(axis));
  edges[Math.max(longest, 0)] *= 64 / (edges[0] * edges[1] * edges[2]);
  return edges;
}
