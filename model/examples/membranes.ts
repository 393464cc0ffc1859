/** Membranes, after Gan, Chen and Montgomery-Smith. */
import type { MaterialInput } from '../materials/material.ts';
import type { Side } from '../schema/loads.ts';
import type { ModelInput, Wall } from '../schema/model.ts';
import { gas, QUARTER } from './shocks.ts';

export const PAPER = 'Gan, Chen and Montgomery-Smith';

export const elastic = (
  name: string,
  density: number,
  youngsModulus: number,
  poissonsRatio: number,
): MaterialInput => ({
  name,
  density,
  elasticity: { type: 'linear', youngsModulus, poissonsRatio },
});

export const BALLOON = {
  radius: 0.1,
  thickness: 0.001,
  pressure: 2000,
  gamma: 1.4,
  youngsModulus: 2e6,
  poissonsRatio: 0.3,
};

export function inflatedSphere(cellSize = 0.01): ModelInput {
  const { radius, thickness, pressure, gamma, youngsModulus, poissonsRatio } = BALLOON;
  const shape = { type: 'sphere', diameter: 2 * radius } as const;
  return {
    name: 'Inflated sphere',
    description: 'Gas stretches a thin rubber sphere, and damping brings both to rest. An eighth is modelled.',
    materials: [elastic('Rubber', 1000, youngsModulus, poissonsRatio), gas('Gas', 1, gamma, pressure, 1)],
    bodies: [
      { name: 'skin', material: 'Rubber', shape, membrane: { thickness } },
      { name: 'gas', material: 'Gas', shape, particlesPerCell: 3 },
    ],
    walls: [...QUARTER, { side: 'zMin', position: 0, type: 'symmetry' }],
    grid: { cellSize },
    solver: { viscousDamping: '900 /s' },
    time: { end: '0.05 s' },
    gauges: [{ name: 'pressure', at: [0.02, 0.02, 0.02] }],
  };
}

export const DRUM = { side: 1, density: 1000, prestress: 1e5, thickness: 0.001, speed: 0.2 };

export function tautMembrane(cells = 40, round = false): ModelInput {
  const { side, density, prestress, thickness, speed } = DRUM;
  const half = side / 2;
  // The first terms of Bessel's J0, whose first zero is 2.4048.
  const mode = round ? '1 - q + q^2 / 4 - q^3 / 36 + q^4 / 576' : `cos(pi * X / ${side}) * cos(pi * Y / ${side})`;
  return {
    name: 'Taut membrane',
    description: 'A pre-stressed sheet, clamped all round, swings in its first mode. A quarter is modelled.',
    materials: [elastic('Film', density, 2e6, 0.3)],
    definitions: round ? [{ name: 'q', value: `${(2.4048 / side) ** 2} * (X^2 + Y^2)` }] : [],
    bodies: [
      {
        name: 'sheet',
        material: 'Film',
        shape: round
          ? { type: 'disc', diameter: side }
          : { type: 'rectangle', min: [-half, -half, 0], max: [half, half, 0] },
        membrane: { thickness, prestress, clamped: ['all'] },
        velocity: [0, 0, `${speed} * (${mode})`],
      },
    ],
    walls: QUARTER,
    grid: { cellSize: side / cells },
    time: { end: '0.3 s' },
    gauges: [{ name: 'centre', at: [0, 0, 0], body: 'sheet', quantity: 'displacementZ' }],
  };
}

/** It spins freely about a line in its plane, slowly enough for the centrifugal stress to be 3e-6 of its modulus. */
export function turningSheet(angle = Math.PI / 2): ModelInput {
  const rate = 0.2;
  return {
    name: 'Turning sheet',
    materials: [elastic('Film', 1000, 2e6, 0.3)],
    bodies: [
      {
        name: 'sheet',
        material: 'Film',
        shape: { type: 'rectangle', min: [-0.5, -0.25, 0], max: [0.5, 0.25, 0] },
        membrane: { thickness: 0.001 },
        velocity: [0, 0, `${rate} * X`],
      },
    ],
    grid: { cellSize: 0.25 },
    solver: { affine: true },
    time: { end: angle / rate },
  };
}

/** Section 3.1. */
export function netImpact(cellSize = 0.025): ModelInput {
  const source = `${PAPER}, Table 2`;
  return {
    name: 'Cuboid on a net',
    description:
      'A cuboid at 1 m/s is caught by a strip that is clamped at its ends. A quarter is modelled. That it starts in touch is assumed.',
    materials: [
      { ...elastic('Cuboid', 4000, 2e7, 0.2), source },
      { ...elastic('Net', 2000, 2e7, 0), source },
    ],
    bodies: [
      {
        name: 'cuboid',
        material: 'Cuboid',
        shape: { type: 'box', min: [-0.1, -0.1, 0], max: [0.1, 0.1, 0.1] },
        velocity: [0, 0, -1],
      },
      {
        name: 'net',
        material: 'Net',
        shape: { type: 'rectangle', min: [-0.5, -0.1, 0], max: [0.5, 0.1, 0] },
        membrane: { thickness: 0.0125, clamped: ['xMax'] },
      },
    ],
    walls: QUARTER,
    grid: { cellSize },
    time: { end: '0.2 s' },
    gauges: [{ name: 'cuboid', at: [0, 0, 0.05], body: 'cuboid', quantity: 'displacementZ' }],
  };
}

/** Section 3.3. */
export function gasBox(cellSize = 0.01): ModelInput {
  const source = `${PAPER}, Table 3`;
  // Walls lie on grid lines, and the paper's largest cells do not fit into a quarter.
  const from = cellSize > 0.025 ? -0.1 : 0;
  const wall = (side: Side, position: number): Wall => ({ side, position, type: 'symmetry' });
  return {
    name: 'Gas box that lifts a cube',
    description:
      'Gas at 800 Pa bulges the lid of a box, and lifts the cube on it. A quarter is modelled. The density and γ of the gas are assumed.',
    materials: [
      { ...elastic('Cube', 1000, 1e7, 0.2), source },
      { ...elastic('Lid', 1000, 1e5, 0.45), source },
      { ...gas('Gas', 1, 1.4, 800, 1), source: `${PAPER}, Section 3.3. The density and γ are assumed` },
    ],
    bodies: [
      {
        name: 'cube',
        material: 'Cube',
        shape: { type: 'box', min: [-0.02, -0.02, 0.1], max: [0.02, 0.02, 0.14] },
        particlesPerCell: Math.max(2, Math.round(cellSize / 0.005)),
      },
      {
        name: 'lid',
        material: 'Lid',
        shape: { type: 'rectangle', min: [-0.1, -0.1, 0.1], max: [0.1, 0.1, 0.1] },
        membrane: { thickness: 0.01, clamped: ['all'] },
      },
      {
        name: 'gas',
        material: 'Gas',
        shape: { type: 'box', min: [-0.1, -0.1, 0], max: [0.1, 0.1, 0.1] },
        particlesPerCell: 3,
      },
    ],
    walls: [wall('xMin', from), wall('yMin', from), wall('zMin', 0), wall('xMax', 0.1), wall('yMax', 0.1)],
    grid: { cellSize },
    time: { end: '0.03 s' },
    gauges: [{ name: 'cube', at: [0, 0, 0.12], body: 'cube', quantity: 'displacementZ' }],
  };
}

export function burstingDisc(cellSize = 0.005): ModelInput {
  return {
    name: 'Bursting disc',
    description: 'A rising pressure bulges a clamped film until it is damaged and ruptures. The constants are assumed.',
    materials: [{ ...elastic('Film', 1200, 2e7, 0.4), failure: { type: 'strainDamage', limitStrain: 0.1, c1: 0.6 } }],
    bodies: [
      {
        name: 'disc',
        material: 'Film',
        shape: { type: 'disc', diameter: 0.1 },
        membrane: { thickness: '0.2 mm', clamped: ['all'] },
      },
    ],
    loads: [{ type: 'pressure', body: 'disc', pressure: '20 kPa', facing: 'zMin', rampTime: '5 ms' }],
    grid: { cellSize },
    time: { end: '4.8 ms', frames: 24 },
    gauges: [{ name: 'centre', at: [0, 0, 0], body: 'disc', quantity: 'displacementZ' }],
  };
}
