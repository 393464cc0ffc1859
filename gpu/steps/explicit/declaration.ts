import type { Declaration } from '../../core/feature.ts';
import type { CoreSwitches } from '../../core/switches.ts';

/** The forces that an explicit step maps to the grid. */
export const explicitDeclaration = ({
  movingMesh,
  pointForces,
  pointMoments,
  faceCorrection,
}: CoreSwitches): Declaration => ({
  folder: 'steps/explicit',
  mapped: {
    // Minus stress times volume. On a moving mesh it is the first Piola-Kirchhoff stress, which is not symmetric.
    stressMoment: {
      type: movingMesh ? 'mat3x3f' : 'core/tensor::Symmetric',
      by: 'gradient',
      into: 'internalForce',
      isVector: true,
    },
    load: pointForces && { type: 'vec3f', isVector: true },
    loadMoment: pointMoments && { type: 'mat3x3f', by: 'gradient', into: 'load' },
    loadCurvature: faceCorrection && { type: 'mat3x3f', by: 'curvature', into: 'load' },
  },
});
