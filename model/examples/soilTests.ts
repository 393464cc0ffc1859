/** Soil problems with an experiment or a closed form to compare with. */
import { LUBE_SAND } from '../materials/presets.ts';
import type { ModelInput } from '../schema/model.ts';
import type { RunSolverInput } from '../schema/stepping.ts';
import { rotation, scale } from '../vector.ts';
import { elastic } from './vibration.ts';

/** Section 3.3 of the implicit landslide paper, in plane strain, with its constants. */
export function sandColumn(cellSize = 0.01, particlesPerCell = 4, solver?: RunSolverInput): ModelInput {
  const settling = solver && solver.type !== 'explicit' && ({ solver: { type: 'implicit' } } as const);
  return {
    name: 'Sand column',
    description: "Lube's column of dry sand settles behind a gate, which is then taken away.",
    space: 'planeStrain',
    gravity: [0, '-9.81 m/s²', 0],
    materials: [LUBE_SAND],
    bodies: [
      {
        name: 'column',
        material: LUBE_SAND.name,
        shape: { type: 'box', min: [0, 0, 0], max: ['0.09 m', '0.63 m', 0] },
      },
    ],
    walls: [
      { side: 'xMin', position: 0, type: 'frictionless' },
      { side: 'xMax', position: '0.09 m', type: 'symmetry' },
      { side: 'yMin', position: 0, type: 'fixed' },
    ],
    stages: [
      { type: 'settle', name: 'Behind the gate', ...settling },
      {
        type: 'run',
        name: 'Collapse',
        walls: [
          { side: 'xMax', type: 'removed' },
          { side: 'yMin', type: 'frictional', friction: 0.55 },
        ],
        ...(solver && { solver }),
      },
    ],
    grid: { cellSize, particlesPerCell },
    solver: { localDamping: 0.1 },
    time: { end: '1.2 s', frames: 40 },
    measures: [{ type: 'runout', body: 'column', axis: 'x' }],
  };
}

/**
 * A 45-degree slope 10 m high, with unit weight 20 kN/m³, c = 12.38 kPa and φ = 20 degrees, is at its limit by Chen's
 * log-spiral analysis. `safety` multiplies c and tan φ.
 */
export function limitSlope(safety = 0.8, cellSize = 0.5): ModelInput {
  const frictionAngle = Math.atan(safety * Math.tan(Math.PI / 9));
  return {
    name: 'Slope at its limit',
    description: `A 45-degree slope 10 m high, with ${safety} times the strength that just holds it, settles and is then let go.`,
    space: 'planeStrain',
    gravity: [0, '-10 m/s²', 0],
    materials: [
      {
        name: 'Clay',
        density: '2000 kg/m³',
        elasticity: { type: 'linear', youngsModulus: '50 MPa', poissonsRatio: 0.3 },
        strength: { type: 'mohrCoulomb', cohesion: safety * 12_380, frictionAngle, tensileStrength: '1 MPa' },
      },
    ],
    bodies: [
      {
        name: 'slope',
        material: 'Clay',
        shape: {
          type: 'extrusion',
          polygon: [
            [0, -4],
            [34, -4],
            [34, 0],
            [24, 0],
            [14, 10],
            [0, 10],
          ],
          to: 1,
        },
      },
    ],
    walls: [
      { side: 'xMin', position: 0, type: 'symmetry' },
      { side: 'xMax', position: 34, type: 'symmetry' },
      { side: 'yMin', position: -4, type: 'fixed' },
    ],
    stages: [{ type: 'settle' }],
    grid: { cellSize },
    solver: { localDamping: 0.05 },
    time: { end: '6 s', frames: 30 },
    measures: [{ type: 'displacement', name: 'crestDrop', body: 'slope', axis: 'y', at: [13, 10, 0] }],
  };
}

export interface InclineSetup {
  /** In degrees; the bearing of the way downhill is clockwise from +y. */
  angle: number;
  bearing: number;
  cellSize: number;
}

export function blockOnIncline(
  { angle, bearing, cellSize }: InclineSetup = { angle: 40, bearing: 60, cellSize: 0.5 },
): ModelInput {
  const turn: [number, number, number] = [0, (angle * Math.PI) / 180, ((90 - bearing) * Math.PI) / 180];
  return {
    name: 'Block on an incline',
    description:
      'An elastic block is let go on a rigid bed that lies askew to the grid, with a friction angle of 31 degrees.',
    gravity: [0, 0, '-10 m/s²'],
    materials: [elastic('Soft rock', 'linear', 2000, '20 MPa', 0.3)],
    bodies: [
      {
        name: 'block',
        material: 'Soft rock',
        shape: { type: 'box', min: [-2, -1.5, -0.5], max: [2, 1.5, 0.5], rotation: turn },
      },
    ],
    terrain: {
      surface: {
        type: 'plane',
        angle: `${angle} deg`,
        bearing: `${bearing} deg`,
        through: scale(rotation(turn)[2], -0.5),
        min: [-15, -15],
        max: [15, 15],
      },
      friction: { type: 'coulomb', coefficient: 0.6 },
    },
    stages: [{ type: 'settle' }],
    grid: { cellSize },
    time: { end: '2 s' },
    measures: [{ type: 'displacement', name: 'drop', body: 'block', axis: 'z' }],
  };
}
