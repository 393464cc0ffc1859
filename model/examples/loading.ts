/** One example for each way to shape and load a body. */
import { MILD_STEEL, TAYLOR_COPPER } from '../materials/presets.ts';
import type { ModelInput } from '../schema/model.ts';
import { elastic } from './vibration.ts';

export function plateWithHole(): ModelInput {
  return {
    name: 'Plate with a hole',
    description: 'A grip pulls a steel plate with a hole, until bands of shear form beside it. A quarter is modelled.',
    space: 'planeStrain',
    materials: [MILD_STEEL],
    bodies: [
      {
        name: 'plate',
        material: MILD_STEEL.name,
        shape: {
          type: 'difference',
          shapes: [
            { type: 'box', min: ['-40 mm', '-20 mm', 0], max: ['40 mm', '20 mm', 0] },
            { type: 'sphere', diameter: '12 mm' },
          ],
        },
      },
    ],
    walls: [
      { side: 'xMin', type: 'symmetry' },
      { side: 'yMin', type: 'symmetry' },
    ],
    loads: [
      {
        type: 'velocity',
        name: 'Grip',
        body: 'plate',
        region: { min: ['36 mm', 0, 0], max: ['40 mm', '20 mm', 0] },
        velocity: ['5 m/s', null, null],
        rampTime: '50 µs',
      },
    ],
    grid: { cellSize: '1 mm' },
    time: { end: '300 µs' },
  };
}

export function thickTube(): ModelInput {
  const disc = (diameter: string): { type: 'sphere'; diameter: string } => ({ type: 'sphere', diameter });
  return {
    name: 'Thick tube',
    description:
      "A ramped pressure swells a damped rubber tube. By Lamé's small-strain solution its radius grows by 0.6 mm.",
    space: 'planeStrain',
    materials: [elastic('Rubber', 'linear', 1000, '10 MPa', 0.3)],
    bodies: [
      { name: 'tube', material: 'Rubber', shape: { type: 'difference', shapes: [disc('200 mm'), disc('100 mm')] } },
    ],
    loads: [
      {
        type: 'pressure',
        body: 'tube',
        pressure: '100 kPa',
        region: { min: ['-60 mm', '-60 mm', 0], max: ['60 mm', '60 mm', 0] },
        rampTime: '10 ms',
      },
    ],
    grid: { cellSize: '5 mm' },
    solver: { method: 'cpdi', viscousDamping: '2000 /s' },
    time: { end: '20 ms' },
    measures: [{ type: 'displacement', name: 'growth', body: 'tube', axis: 'x', at: ['100 mm', 0, 0] }],
  };
}

export function taperedCantilever(): ModelInput {
  return {
    name: 'Tapered cantilever',
    description: 'A point load bends an extruded wedge far out of line, on a moving mesh, with local damping.',
    space: 'planeStrain',
    materials: [elastic('Rubber', 'neoHookean', 1000, '10 MPa', 0.3)],
    bodies: [
      {
        name: 'beam',
        material: 'Rubber',
        shape: {
          type: 'extrusion',
          polygon: [
            [0, 0],
            [1, 0.1],
            [1, 0.2],
            [0, 0.2],
          ],
          to: 1,
        },
      },
    ],
    walls: [{ side: 'xMin', type: 'fixed' }],
    loads: [{ type: 'pointLoad', body: 'beam', at: [1, 0.15, 0], force: [0, '-4 kN', 0], rampTime: '0.3 s' }],
    grid: { cellSize: '25 mm' },
    solver: { method: 'movingMesh', localDamping: 0.5 },
    time: { end: '1 s' },
    measures: [{ type: 'displacement', name: 'deflection', body: 'beam', axis: 'y', at: [1, 0.15, 0] }],
  };
}

export function indenter(): ModelInput {
  return {
    name: 'Pyramid indenter',
    description:
      'A rigid pyramid, given as a closed mesh, is pressed into copper and drawn out again. The history has its force.',
    materials: [TAYLOR_COPPER],
    bodies: [
      {
        name: 'block',
        material: TAYLOR_COPPER.name,
        shape: { type: 'box', min: ['-6 mm', '-6 mm', '-5 mm'], max: ['6 mm', '6 mm', 0] },
      },
      {
        name: 'indenter',
        rigid: { type: 'path', path: [0, 0, '-2 mm * sin(pi * t / 40 us)^2'] },
        shape: {
          type: 'mesh',
          unit: '1 mm',
          vertices: [
            [0, 0, 0],
            [-4, -4, 3],
            [4, -4, 3],
            [4, 4, 3],
            [-4, 4, 3],
          ],
          triangles: [
            [0, 2, 1],
            [0, 3, 2],
            [0, 4, 3],
            [0, 1, 4],
            [1, 2, 3],
            [1, 3, 4],
          ],
        },
      },
    ],
    walls: [{ side: 'zMin', position: '-5 mm', type: 'fixed' }],
    contact: { friction: 0.1 },
    grid: { cellSize: '0.5 mm' },
    time: { end: '40 µs' },
  };
}
