/** Fluids against solids and walls. */
import { MILD_STEEL } from '../materials/presets.ts';
import type { ModelInput } from '../schema/model.ts';
import { endWalls, gas, span } from './shocks.ts';
import { elastic } from './vibration.ts';

/** Section 4.3.1 of Hu and Chen (2006). */
export const CONTAINER = { stiffness: 1.75e4, length: 0.508, area: 6.45e-4, density: 1000, bulkModulus: 1.09e10 };

export function pistonContainer(mass = 17.51, cells = 100): ModelInput {
  const { stiffness, length, area, density, bulkModulus } = CONTAINER;
  const thickness = length / cells;
  const round = (value: number): number => Number(value.toPrecision(6));
  return {
    name: 'Piston and container',
    description:
      'A piston rings between a light spring and a column of liquid. Everything is per unit area of the piston.',
    space: '1d',
    materials: [
      elastic('Spring', 'linear', 2, round((stiffness * length) / area), 0),
      elastic('Piston', 'linear', round(mass / area / thickness), bulkModulus, 0),
      {
        name: 'Liquid',
        density,
        equationOfState: {
          type: 'weaklyCompressible',
          soundSpeed: round(Math.sqrt(bulkModulus / density)),
          leastPressure: '-1 GPa',
        },
      },
    ],
    bodies: [
      { name: 'spring', material: 'Spring', shape: span(-length, 0) },
      { name: 'piston', material: 'Piston', shape: span(0, thickness), velocity: ['10 mm/s', 0, 0] },
      { name: 'liquid', material: 'Liquid', shape: span(thickness, thickness + length) },
    ],
    walls: endWalls(-length, thickness + length),
    grid: { cellSize: thickness },
    time: { end: round(1.8e-3 * Math.sqrt(mass)) },
    gauges: [{ name: 'piston', at: [thickness / 2, 0, 0], body: 'piston', quantity: 'displacementX' }],
  };
}

export const PISTON = { gamma: 1.4, density: 1.2, pressure: 1e6, speed: 26_352 };

/** Section 4.3.2 of Hu and Chen (2006). */
export function pistonGas(cellSize = 0.25e-3): ModelInput {
  const { gamma, density, pressure, speed } = PISTON;
  const steel = {
    ...MILD_STEEL,
    name: 'Elastic steel',
    strength: undefined,
    artificialViscosity: { type: 'bulk', linear: 0.6 },
  } as const;
  return {
    name: 'Piston and gas',
    description: 'A steel piston at 26 km/s drives a shock of 1 GPa into a gas 6,500 times as light.',
    space: '1d',
    materials: [steel, gas('Gas', density, gamma, pressure)],
    bodies: [
      { name: 'anvil', material: steel.name, shape: span(0, 0.05) },
      { name: 'gas', material: 'Gas', shape: span(0.05, 0.1) },
      { name: 'piston', material: steel.name, shape: span(0.1, 0.15), velocity: [-speed, 0, 0] },
    ],
    grid: { cellSize, particlesPerCell: 4 },
    time: { end: '1.3 µs', frames: 13 },
  };
}

export function damBreak(): ModelInput {
  return {
    name: 'Dam break',
    description:
      'A column of water runs out along a tank and up its far wall. The speed of sound is lowered, for longer steps.',
    space: 'planeStrain',
    gravity: [0, '-9.81 m/s²', 0],
    materials: [
      {
        name: 'Slow water',
        density: '1000 kg/m³',
        equationOfState: { type: 'weaklyCompressible', soundSpeed: '60 m/s' },
        viscosity: { type: 'newtonian', shear: '1 mPa·s' },
        artificialViscosity: { type: 'bulk', linear: 1 },
      },
    ],
    bodies: [
      {
        name: 'water',
        material: 'Slow water',
        shape: { type: 'box', min: [0, 0, 0], max: [1.2, 0.6, 0] },
        pressure: '9810 * (0.6 - Y)',
      },
    ],
    walls: [
      { side: 'xMin', position: 0, type: 'frictionless' },
      { side: 'xMax', position: 3.2, type: 'frictionless' },
      { side: 'yMin', position: 0, type: 'frictionless' },
    ],
    grid: { cellSize: 0.04, particlesPerCell: 3 },
    time: { end: '1.2 s', frames: 24 },
    gauges: [{ name: 'far wall', at: [3.2, 0.05, 0] }],
  };
}
