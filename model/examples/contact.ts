import type { ModelInput } from '../schema/model.ts';
import { elastic } from './vibration.ts';

export interface SphereSetup {
  degrees: number;
  cellSize: number;
  end?: number;
}

/** Section 6.5 of the staggered grid paper. The slope lies along the grid, and gravity is tilted. */
export function rollingSphere(
  { degrees, cellSize, end = 2 }: SphereSetup = { degrees: 45, cellSize: 0.2 },
): ModelInput {
  const angle = (degrees * Math.PI) / 180;
  return {
    name: 'Rolling sphere',
    description: 'A soft sphere rolls down a rigid slope, and above 54.5 degrees slips as well. Half is modelled.',
    gravity: [Number((10 * Math.sin(angle)).toFixed(9)), 0, Number((-10 * Math.cos(angle)).toFixed(9))],
    materials: [elastic('Soft', 'linear', 8000, '1.24 MPa', 0.35)],
    bodies: [
      { name: 'sphere', material: 'Soft', shape: { type: 'sphere', centre: [0, 0, 1.6], diameter: 3.2 } },
      {
        name: 'slope',
        rigid: { type: 'fixed' },
        shape: { type: 'box', min: [-2, 0, -0.8], max: [2 + 4 * end ** 2, 2, 0] },
      },
    ],
    walls: [{ side: 'yMin', position: 0, type: 'symmetry' }],
    contact: { friction: 0.4 },
    grid: { cellSize },
    time: { end },
    measures: [{ type: 'displacement', name: 'travel', body: 'sphere', axis: 'x' }],
  };
}

export function slidingBlock(cellSize = 0.05): ModelInput {
  return {
    name: 'Sliding block',
    description:
      'A block is launched along a deformable slab at 3 m/s. Friction of 0.3 stops it after v² / 2μg = 1.529 m.',
    space: 'planeStrain',
    gravity: [0, '-9.81 m/s²', 0],
    materials: [elastic('Rubber', 'linear', 1000, '10 MPa', 0.3)],
    bodies: [
      {
        name: 'block',
        material: 'Rubber',
        shape: { type: 'box', min: [0, 0, 0], max: [0.8, 0.2, 0] },
        velocity: ['3 m/s', 0, 0],
      },
      { name: 'slab', material: 'Rubber', shape: { type: 'box', min: [-0.4, -0.2, 0], max: [3, 0, 0] } },
    ],
    walls: [{ side: 'yMin', position: -0.2, type: 'fixed' }],
    contact: { friction: 0.3 },
    grid: { cellSize },
    time: { end: '1.2 s', frames: 24 },
    measures: [{ type: 'displacement', name: 'travel', body: 'block', axis: 'x' }],
  };
}
