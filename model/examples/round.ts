/** Axisymmetric and spherical models. */
import type { MaterialInput } from '../materials/material.ts';
import type { ModelInput } from '../schema/model.ts';
import type { RunSolverInput } from '../schema/stepping.ts';
import { gas } from './shocks.ts';

export type RoundSpace = 'axisymmetric' | 'spherical';

export const THICK_WALL = { inner: 0.05, outer: 0.1, pressure: 1e7, youngsModulus: 200e9, poissonsRatio: 0.3 };

/** A slice of a long tube, or a hollow sphere. Without a `solver`, damped explicit steps bring it to rest. */
export function thickWall(space: RoundSpace, cellsThrough = 50, solver?: RunSolverInput): ModelInput {
  const { inner, outer, pressure, youngsModulus, poissonsRatio } = THICK_WALL;
  const cellSize = (outer - inner) / cellsThrough;
  const isTube = space === 'axisymmetric';
  return {
    name: isTube ? 'Thick tube, axisymmetric' : 'Thick sphere',
    description: `A pressure of 10 MPa swells a steel ${isTube ? 'tube' : 'sphere'} whose bore is half its diameter, as Lamé solved it.`,
    space,
    materials: [{ name: 'Steel', density: 7850, elasticity: { type: 'linear', youngsModulus, poissonsRatio } }],
    bodies: [
      {
        name: 'wall',
        material: 'Steel',
        shape: { type: 'box', min: [inner, 0, 0], max: [outer, isTube ? 2 * cellSize : 0, 0] },
      },
    ],
    walls: isTube
      ? [
          { side: 'yMin', type: 'symmetry' },
          { side: 'yMax', position: 2 * cellSize, type: 'symmetry' },
        ]
      : [],
    loads: [{ type: 'pressure', body: 'wall', pressure, facing: 'xMin', rampTime: '100 µs' }],
    grid: { cellSize },
    ...(solver ? { stages: [{ type: 'run', solver }] } : { solver: { viscousDamping: '150000 /s' } }),
    time: { end: '300 µs' },
    measures: [{ type: 'displacement', name: 'growth', body: 'wall', axis: 'x', at: [outer, 0, 0] }],
  };
}

/** The energy, in J, starts in a ball of radius `core`. At `time`, the shock has come about 1 m. */
export const POINT_BLAST = { gamma: 1.4, density: 1, energy: 1e6, time: 0.9e-3 };

/** The ball that holds the energy is two cells in radius. About an axis, the upper half is modelled. */
export function pointBlast(space: RoundSpace, cellSize = 0.005): ModelInput {
  const { gamma, density, energy, time } = POINT_BLAST;
  const core = 2 * cellSize;
  const pressure = ((gamma - 1) * energy) / ((4 / 3) * Math.PI * core ** 3);
  return {
    name: 'Spherical blast wave',
    description: "A megajoule in a small ball of gas drives a strong shock into cold gas, as in Sedov's solution.",
    space,
    materials: [gas('Gas', density, gamma, 1, 1)],
    bodies: [
      {
        name: 'gas',
        material: 'Gas',
        shape: { type: 'sphere', diameter: 2.4 },
        regions: [
          {
            shape: { type: 'sphere', diameter: 2 * core },
            pressure,
            ...(space === 'axisymmetric' && { particlesPerCell: 16 }),
          },
        ],
      },
    ],
    walls: space === 'axisymmetric' ? [{ side: 'yMin', type: 'symmetry' }] : [],
    grid: { cellSize },
    time: { end: time },
    gauges: [{ name: 'at 0.5 m', at: [0.5, 0, 0] }],
  };
}

const SOFT_METAL: MaterialInput = {
  name: 'Aluminium',
  density: 2700,
  elasticity: { type: 'linear', youngsModulus: '70 GPa', poissonsRatio: 0.3 },
  strength: { type: 'vonMises', yieldStress: '200 MPa' },
};

export function coneIndenter(): ModelInput {
  return {
    name: 'Cone indenter',
    description: 'A rigid cone of 120° is pressed 1 mm into an aluminium block, as in a hardness test.',
    space: 'axisymmetric',
    materials: [SOFT_METAL],
    bodies: [
      {
        name: 'block',
        material: SOFT_METAL.name,
        shape: { type: 'cylinder', axis: 'y', base: [0, '-8 mm', 0], diameter: '16 mm', length: '8 mm' },
      },
      {
        name: 'cone',
        shape: { type: 'cone', axis: 'y', diameter: 0, topDiameter: '6.928 mm', length: '2 mm' },
        rigid: { type: 'path', path: [0, '-0.0005 * (1 - cos(pi * t / 5e-5))', 0] },
      },
    ],
    walls: [{ side: 'yMin', position: '-8 mm', type: 'fixed' }],
    grid: { cellSize: '0.2 mm' },
    time: { end: '50 µs' },
  };
}
