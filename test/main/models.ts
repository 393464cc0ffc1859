import type { ModelInput } from '../../model/schema/model.ts';
import { rectangle } from '../../model/terrain/region.ts';

const elasticity = { type: 'linear', youngsModulus: 1e7, poissonsRatio: 0.2 } as const;
const soil = { name: 'soil', density: 2000, elasticity, strength: { type: 'druckerPrager', frictionAngle: '30 deg' } };

/** A spinning block that lands on another: stages, contact, a gauge, and a grid that grows. */
export const tumble = (end = 0.08, cellSize = 0.05): ModelInput => ({
  name: 'Tumble',
  space: 'planeStrain',
  materials: [{ name: 'rubber', density: 1000, elasticity }],
  bodies: [
    {
      name: 'block',
      material: 'rubber',
      shape: { type: 'box', min: [0, 0.5, 0], max: [0.8, 0.8, 1] },
      velocity: ['5 - 10 * Y', '-12 + 10 * X', 0],
    },
    { name: 'mat', material: 'rubber', shape: { type: 'box', min: [-0.5, 0, 0], max: [1.5, 0.2, 1] } },
  ],
  contact: { friction: 0.3 },
  walls: [{ side: 'yMin', position: 0, type: 'frictional', friction: 0.3 }],
  gauges: [{ name: 'middle', at: [0.4, 0.1, 0], body: 'mat' }],
  stages: [{ type: 'run', until: 0.01 }, { type: 'run' }],
  grid: { cellSize },
  time: { end, frames: Math.round(end / 0.004) },
  measures: [{ type: 'displacement', name: 'drop', body: 'block', axis: 'y' }],
});

/** A heap that settles and then runs down a plane, leaving maps. */
export const heap = {
  name: 'Heap',
  gravity: [0, 0, -10],
  materials: [soil],
  bodies: [
    {
      name: 'source',
      material: 'soil',
      shape: { type: 'layer', placement: 'onTop', depth: 2, outline: { polygons: [rectangle([0, -2, 5, 2])] } },
    },
  ],
  terrain: {
    surface: { type: 'plane', angle: '30 deg', through: [0, 0, 0], min: [-5, -12], max: [50, 12] },
    friction: { type: 'coulomb', coefficient: 0.2 },
  },
  stages: [{ type: 'settle' }],
  grid: { cellSize: 1 },
  time: { end: 4, frames: 20 },
} as ModelInput;
