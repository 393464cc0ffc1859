/** Models whose particles come and go: by stages, and by splitting. */
import type { ModelInput } from '../schema/model.ts';
import type { SolidShapeInput } from '../schema/shapes.ts';
import { elastic } from './vibration.ts';

const rectangle = (left: number, bottom: number, right: number, top: number): SolidShapeInput => ({
  type: 'box',
  min: [left, bottom, 0],
  max: [right, top, 1],
});

/** Half of the trench, beside a plane of symmetry. */
export function trench(): ModelInput {
  const solver = { type: 'quasiStatic', steps: 1 } as const;
  const [upper, lower] = [rectangle(0, -1, 2, 0), rectangle(0, -2, 2, -1)];
  return {
    name: 'Trench and footing',
    description: 'A trench is dug in two lifts and its floor heaves. A footing of gravel then presses it down again.',
    space: 'planeStrain',
    materials: [
      elastic('Stiff clay', 'linear', 1900, '30 MPa', 0.3),
      elastic('Compacted gravel', 'linear', 2100, '100 MPa', 0.25),
    ],
    bodies: [
      {
        name: 'ground',
        material: 'Stiff clay',
        shape: { type: 'difference', shapes: [rectangle(0, -6, 8, 0), rectangle(0, -2, 2, 0)] },
      },
      { name: 'upper lift', material: 'Stiff clay', shape: upper },
      { name: 'lower lift', material: 'Stiff clay', shape: lower },
      { name: 'footing', material: 'Compacted gravel', shape: rectangle(0, -2, 1.25, -1) },
    ],
    gravity: [0, -9.81, 0],
    walls: [
      { side: 'xMin', type: 'symmetry' },
      { side: 'xMax', position: 8, type: 'symmetry' },
      { side: 'yMin', position: -6, type: 'fixed' },
    ],
    stages: [
      { type: 'settle', name: 'Gravity', solver: { type: 'implicit' } },
      { type: 'run', name: 'Before digging', until: 1, solver },
      { type: 'run', name: 'First lift', until: 2, remove: ['upper lift'], solver },
      { type: 'run', name: 'Second lift', until: 3, remove: ['lower lift'], solver },
      { type: 'run', name: 'Footing', add: ['footing'], solver },
    ],
    gauges: [{ name: 'floor', body: 'ground', at: [0, -2, 0], quantity: 'displacementY' }],
    grid: { cellSize: '0.25 m' },
    time: { end: 4, frames: 4 },
  };
}

/** Away from its tip it stretches uniformly at a constant volume, so its plastic strain is ln(1 + rate × time). */
export const JET = { rate: 1e5, length: 0.01 };

export function copperJet(cellSize = '0.25 mm'): ModelInput {
  const { rate, length } = JET;
  return {
    name: 'Stretching copper jet',
    description:
      'The jet of a shaped charge draws out to over four times its length. Its particles split as they stretch; without that, it would break up.',
    space: 'axisymmetric',
    materials: [
      { ...elastic('Copper', 'linear', 8930, '117 GPa', 0.35), strength: { type: 'vonMises', yieldStress: '200 MPa' } },
    ],
    bodies: [
      {
        name: 'jet',
        material: 'Copper',
        shape: { type: 'cylinder', base: [0, 0, 0], axis: 'y', diameter: '8 mm', length },
        velocity: [`${-rate / 2} * X`, `${rate} * Y`, 0],
      },
    ],
    walls: [{ side: 'yMin', type: 'symmetry' }],
    grid: { cellSize },
    solver: { splitting: {} },
    time: { end: '40 us' },
  };
}
