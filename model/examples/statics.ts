/** The quasi-static tests of the implicit landslide paper. */
import type { ModelInput } from '../schema/model.ts';
import type { Method } from '../schema/solver.ts';
import type { RunSolverInput } from '../schema/stepping.ts';
import { elastic } from './vibration.ts';

export const COLUMN = { height: 50, modulus: 1e6, weight: 200 };

/** Section 3.1. The density is not given, and does not matter at rest; 1 kg/m³ is assumed. */
export function selfWeightColumn(solver: RunSolverInput = { type: 'quasiStatic', steps: 20 }, end = 1): ModelInput {
  const { height, modulus, weight } = COLUMN;
  return {
    name: 'Column under its own weight',
    description: 'The weight of a soft column 50 m high grows in 20 implicit load steps, until its foot bears 10 kPa.',
    materials: [elastic('Foam', 'linear', 1, modulus, 0)],
    bodies: [{ name: 'column', material: 'Foam', shape: { type: 'box', min: [0, 0, 0], max: [1, 1, height] } }],
    walls: [
      { side: 'xMin', type: 'symmetry' },
      { side: 'xMax', position: 1, type: 'symmetry' },
      { side: 'yMin', type: 'symmetry' },
      { side: 'yMax', position: 1, type: 'symmetry' },
      { side: 'zMin', type: 'fixed' },
    ],
    loads: [{ type: 'bodyForce', name: 'Weight', body: 'column', acceleration: [0, 0, -weight], rampTime: end }],
    stages: [{ type: 'run', name: 'Load', solver }],
    grid: { cellSize: '1 m' },
    time: { end },
    measures: [{ type: 'displacement', name: 'settlement', body: 'column', axis: 'z', at: [0.5, 0.5, height] }],
  };
}

export const BEAM = { length: 10, depth: 1, modulus: 1e9 };

export interface ElasticaSetup {
  /** k = P L² / E I. */
  load: number;
  method: Method;
  cellSize: number;
  steps: number;
}

/** Section 3.2, with its four particles across a cell. With Poisson's ratio 0, plane strain gives the same beam. */
export function elastica(choices: Partial<ElasticaSetup> = {}): ModelInput {
  const { load = 3.6, method = 'bspline', cellSize = 0.2, steps = 20 } = choices;
  const { length, depth, modulus } = BEAM;
  const force = (load * modulus * depth ** 3) / 12 / length ** 2;
  return {
    name: 'Cantilever bent far',
    description:
      "A load at its end bends a beam 10 m long down by 6 m, in implicit load steps, along Euler's elastica.",
    space: 'planeStrain',
    materials: [elastic('Plastic', 'linear', 1000, modulus, 0)],
    bodies: [{ name: 'beam', material: 'Plastic', shape: { type: 'box', min: [0, 0, 0], max: [length, depth, 1] } }],
    walls: [{ side: 'xMin', type: 'fixed' }],
    loads: [
      {
        type: 'traction',
        name: 'End load',
        body: 'beam',
        facing: 'xMax',
        traction: [0, -force / depth, 0],
        rampTime: 1,
      },
    ],
    stages: [{ type: 'run', name: 'Load', solver: { type: 'quasiStatic', steps, linearSolver: 'direct' } }],
    grid: { cellSize, particlesPerCell: 4 },
    solver: { method },
    time: { end: 1 },
    measures: [{ type: 'displacement', name: 'deflection', body: 'beam', axis: 'y', at: [length, depth / 2, 0.5] }],
  };
}
