/** Vibrating bars and beams with known solutions. */
import type { MaterialInput } from '../materials/material.ts';
import type { ModelInput } from '../schema/model.ts';

export type SolverInput = ModelInput['solver'];

export const defined = (definitions: Record<string, string | number>): ModelInput['definitions'] =>
  Object.entries(definitions).map(([name, value]) => ({ name, value }));

export function elastic(
  name: string,
  type: 'linear' | 'neoHookean',
  density: number,
  youngsModulus: number | string,
  poissonsRatio: number,
): MaterialInput {
  return { name, density, elasticity: { type, youngsModulus, poissonsRatio } };
}

/** Section 6.1 of the staggered grid paper, which does not give its cell size. */
export function freeBeam(solver: SolverInput = {}, cellsAcross = 16): ModelInput {
  return {
    name: 'Free beam',
    description: 'A free beam rings in its first bending mode, in plane strain. Its total energy should stay constant.',
    space: 'planeStrain',
    materials: [elastic('Beryllium', 'linear', 1845, '318 GPa', 0.054)],
    definitions: defined({
      length: '60 mm',
      beta: '4.730040745 / length',
      omega: 'beta^2 * sqrt(318 GPa * (10 mm)^2 / (12 * 1845 * (1 - 0.054^2)))',
      ratio: '(cosh(beta*length) - cos(beta*length)) / (sinh(beta*length) - sin(beta*length))',
      mode: '(cosh(beta*X) + cos(beta*X) - ratio * (sinh(beta*X) + sin(beta*X))) / 2',
    }),
    bodies: [
      {
        name: 'beam',
        material: 'Beryllium',
        shape: { type: 'box', min: [0, 0, 0], max: ['60 mm', '10 mm', 0] },
        velocity: [0, '0.5 mm * omega * mode', 0],
      },
    ],
    grid: { cellSize: 0.01 / cellsAcross },
    solver,
    time: { end: '50 µs', frames: 50 },
  };
}

const FIXED_ENDS: ModelInput['walls'] = [
  { side: 'xMin', position: 0, type: 'fixed' },
  { side: 'xMax', position: '1 m', type: 'fixed' },
];
const UNIT_BAR = { type: 'box', min: [0, 0, 0], max: ['1 m', 0, 0] } satisfies ModelInput['bodies'][0]['shape'];

/** The displacement along the bar, `u`, and the force that makes it exact at finite strain, `force`, at station `s`. */
function barMotion(station: string, large: boolean): ModelInput['definitions'] {
  return defined({
    s: station,
    omega: 'pi * sqrt(50 / 25)',
    u: '0.1 / omega * sin(omega*t) * sin(pi*s)',
    F: '1 + 0.1 * pi / omega * sin(omega*t) * cos(pi*s)',
    force: large ? 'omega^2 * u * (1/F^2 - 1) / 2' : 'omega^2 * u * (1/F - 1)',
  });
}

export interface BarSetup {
  cells: number;
  /** Neo-Hookean, for a quarter of a period, when the strain peaks at 7%. */
  large?: boolean;
  solver?: SolverInput;
}

/** Section 6.2 of the staggered grid paper. */
export function fixedBar({ cells, large = false, solver }: BarSetup = { cells: 64, large: true }): ModelInput {
  return {
    name: 'Fixed bar',
    description:
      'A soft bar vibrates between fixed ends. A small body force makes the sine solution exact at finite strain.',
    space: '1d',
    materials: [elastic('Soft', large ? 'neoHookean' : 'linear', 25, 50, 0)],
    definitions: barMotion('X', large),
    bodies: [{ name: 'bar', material: 'Soft', shape: UNIT_BAR, velocity: ['0.1 * sin(pi*s)', 0, 0] }],
    walls: FIXED_ENDS,
    loads: [{ type: 'bodyForce', body: 'bar', acceleration: ['force', 0, 0] }],
    grid: { cellSize: 1 / cells },
    solver,
    time: { end: large ? 0.3536 : 0.02 },
    measures: [
      { type: 'displacement', name: 'mean', body: 'bar', axis: 'x' },
      { type: 'displacement', name: 'middle', body: 'bar', axis: 'x', at: ['0.5 m', 0, 0] },
    ],
  };
}

/**
 * The same bar at 45 degrees to the grid (Section 6.2.2). Walls lie along the grid, so the ends are held by symmetry
 * instead: the bar runs on past both, with the same sine, further than a wave can come back.
 */
export function turnedBar({ cells, solver }: BarSetup): ModelInput {
  return {
    ...fixedBar({ cells, solver }),
    name: 'Fixed bar at 45 degrees',
    space: 'planeStrain',
    definitions: barMotion('0.5 + (X + Y) / sqrt(2)', false),
    bodies: [
      {
        name: 'bar',
        material: 'Soft',
        shape: { type: 'box', min: [-0.75, -0.0625, 0], max: [0.75, 0.0625, 0], rotation: [0, 0, '45 deg'] },
        velocity: ['0.1 * sin(pi*s) / sqrt(2)', '0.1 * sin(pi*s) / sqrt(2)', 0],
      },
    ],
    walls: [],
    loads: [{ type: 'bodyForce', body: 'bar', acceleration: ['force / sqrt(2)', 'force / sqrt(2)', 0] }],
  };
}

/** Section 6.2.3 of the staggered grid paper: 35 periods at 3% strain. The paper does not give its cell size. */
export function ringingBar(solver: SolverInput, end = 0.02): ModelInput {
  return {
    name: 'Ringing bar',
    description: 'A copper bar rings between fixed ends for 35 periods. Too long a time step makes its energy grow.',
    space: '1d',
    materials: [elastic('Copper', 'linear', 8900, '110 GPa', 0)],
    bodies: [{ name: 'bar', material: 'Copper', shape: UNIT_BAR, velocity: ['100 * sin(pi*X)', 0, 0] }],
    walls: FIXED_ENDS,
    grid: { cellSize: 1 / 32 },
    solver,
    time: { end },
  };
}

export interface PeriodicSetup {
  cells: number;
  solver?: SolverInput;
  /** The time of the solution at which the run starts, and the time of its initial velocity. */
  start?: number;
  velocityTime?: number;
}

/** Steffen, Kirby and Berzins (2009), Section 6.1. */
export function periodicBar(
  { cells, solver, start = 0, velocityTime = start }: PeriodicSetup = {
    cells: 64,
    solver: { method: 'bspline', scheme: 'usl' },
  },
): ModelInput {
  return {
    name: 'Periodic bar',
    description: 'An endless neo-Hookean bar is driven through one period of a manufactured solution, to 31% strain.',
    space: '1d',
    materials: [elastic('Rubber', 'neoHookean', 1, 1e4, 0)],
    definitions: defined({
      omega: '100 * pi',
      amplitude: `0.05 * cos(omega * (t + ${start}))`,
      u: 'amplitude * sin(2*pi*X)',
      F: '1 + 2 * pi * amplitude * cos(2*pi*X)',
    }),
    bodies: [
      {
        name: 'bar',
        material: 'Rubber',
        shape: UNIT_BAR,
        displacement: ['u', 0, 0],
        velocity: [`-0.05 * omega * sin(omega * ${velocityTime}) * sin(2*pi*X)`, 0, 0],
      },
    ],
    loads: [{ type: 'bodyForce', body: 'bar', acceleration: ['omega^2 * u * (2 / F^2 + 1)', 0, 0] }],
    grid: { cellSize: 1 / cells, particlesPerCell: 4, periodic: ['x'] },
    solver,
    time: { end: 0.02 },
  };
}
