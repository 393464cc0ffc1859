/** How the grid treats each kind of face (see grid/ghosts.wgsl). */
import type { Boundary } from '../../model/problem/grid.ts';

/** Material can leave a `free` face, with or without friction. The last two are mirrors. */
export const BOUNDARY_KINDS = ['open', 'free', 'symmetry', 'fixed'] as const;

export const KIND_OF: Record<Boundary, (typeof BOUNDARY_KINDS)[number]> = {
  open: 'open',
  periodic: 'open',
  frictionless: 'free',
  frictional: 'free',
  symmetry: 'symmetry',
  fixed: 'fixed',
};
