import { relaxationOf } from '../../../model/materials/material.ts';
import type { Feature } from '../../core/feature.ts';
import { map } from '../../core/passes.ts';
import { materialsOf } from '../../generate/materials.ts';

/** Evens out the pressures of a fluid's particles within a cell. */
export const relaxation: Feature = ({ problem, stage, stepping }) => {
  if (!materialsOf(...problem.stages).some((material) => relaxationOf(material) > 0)) return undefined;
  const explicit = stepping === 'explicit';
  const rates = stage.materials.map((material) => `${material ? relaxationOf(material) : 0}f`);
  return {
    folder: 'features/relaxation',
    constants: { RELAXATION_OF_BODY: `array(${rates})` },
    // The volumetric strain that this step adds to the grid's.
    particle: { swelling: { type: 'f32' } },
    mapped: { relaxation: explicit && { type: 'vec4f' } },
    hooks: { relaxation: explicit && ['mapToGrid', 'beforeStrain', 'afterStrain'] },
    passes: { afterMapping: [map('relaxation', 'particles')] },
  };
};
