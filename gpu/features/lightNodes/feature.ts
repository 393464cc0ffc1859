import type { Feature } from '../../core/feature.ts';
import { stencilOf } from '../../core/methods.ts';

/** The staggered grid has no such nodes, and MUSL does not strain particles with them. */
export const lightNodes: Feature = ({ problem, stepping }) => {
  if (stencilOf(problem).staggered || problem.model.solver.scheme === 'musl') return undefined;
  const explicit = stepping === 'explicit';
  return {
    folder: 'features/lightNodes',
    // The share of the node's change of velocity that is left out.
    node: { excess: { type: 'f32', ghost: 'greatest' } },
    // The sum of mass × |gradient|², which a node's stiffness is in proportion to.
    mapped: { nodalStiffness: explicit && { type: 'f32', by: 'squaredGradient' } },
    hooks: { limiter: explicit && ['mapToGrid', 'receiveAtNode', 'limitVelocity'] },
  };
};
