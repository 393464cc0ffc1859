import { TAYLOR_COPPER as material } from '../../model/materials/presets.ts';
import type { ModelInput } from '../../model/schema/model.ts';

/** The least that runs, so that a new model starts without faults. */
export function blankModel(): ModelInput {
  return {
    name: 'Untitled',
    materials: [material],
    bodies: [
      {
        name: 'block',
        material: material.name,
        shape: { type: 'box', min: [0, 0, 0], max: ['20 mm', '20 mm', '20 mm'] },
      },
    ],
    grid: { cellSize: '2 mm' },
    time: { end: '50 µs' },
  };
}
