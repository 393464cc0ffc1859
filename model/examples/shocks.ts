/** Gas dynamics and detonation, mostly from Hu and Chen (2006). */
import type { MaterialInput } from '../materials/material.ts';
import { TAYLOR_COPPER, TNT } from '../materials/presets.ts';
import type { ModelInput } from '../schema/model.ts';
import type { Method } from '../schema/solver.ts';

type Body = ModelInput['bodies'][number];
type Walls = NonNullable<ModelInput['walls']>;

/** A shape for a model in one dimension. */
export const span = (from: number, to: number): Extract<Body['shape'], { type: 'box' }> => ({
  type: 'box',
  min: [from, 0, 0],
  max: [to, 0, 0],
});

export const endWalls = (from: number, to: number): Walls => [
  { side: 'xMin', position: from, type: 'symmetry' },
  { side: 'xMax', position: to, type: 'symmetry' },
];

export const QUARTER: Walls = [
  { side: 'xMin', position: 0, type: 'symmetry' },
  { side: 'yMin', position: 0, type: 'symmetry' },
];

/** The papers' linear viscosity is 1. SGMP, which spreads it wider, needs 2 for a shock without overshoot. */
export const gas = (name: string, density: number, gamma: number, pressure: number, linear = 2): MaterialInput => ({
  name,
  density,
  equationOfState: { type: 'idealGas', gamma, pressure },
  artificialViscosity: { type: 'bulk', quadratic: 2, linear },
});

export const SHOCK_TUBE = { gamma: 1.4, left: { density: 1, pressure: 1 }, right: { density: 0.125, pressure: 0.001 } };

export function shockTube(cells = 800, method: Method = 'bspline'): ModelInput {
  const { gamma, left, right } = SHOCK_TUBE;
  return {
    name: 'Shock tube',
    description: 'A diaphragm bursts between two gases at a pressure ratio of 1000, and a shock runs off at Mach 14.',
    space: '1d',
    materials: [gas('Driver', left.density, gamma, left.pressure), gas('Driven', right.density, gamma, right.pressure)],
    bodies: [
      { name: 'driver', material: 'Driver', shape: span(0, 0.5) },
      { name: 'driven', material: 'Driven', shape: span(0.5, 1) },
    ],
    walls: endWalls(0, 1),
    grid: { cellSize: 1 / cells, particlesPerCell: 4 },
    solver: { method },
    time: { end: 0.143 },
    gauges: [{ name: 'downstream', at: [0.65, 0, 0] }],
  };
}

export const SEDOV = { gamma: 1.67, density: 1, pressure: 1e9, core: 0.005, time: 41e-6 };

export function sedov(cellSize = 0.005, time = SEDOV.time): ModelInput {
  const { gamma, density, pressure, core } = SEDOV;
  const disc = (diameter: number): Extract<Body['shape'], { type: 'sphere' }> => ({ type: 'sphere', diameter });
  return {
    name: 'Sedov blast wave',
    description:
      'A 10 mm square of gas at 1 GPa drives a cylindrical blast into gas at 1 Pa. A quarter is modelled; the density is assumed.',
    space: 'planeStrain',
    materials: [gas('Gas', density, gamma, 1, 1)],
    bodies: [
      {
        name: 'gas',
        material: 'Gas',
        shape: { type: 'box', min: [0, 0, 0], max: [0.175, 0.175, 0] },
        regions: [
          { shape: disc(0.12), particlesPerCell: 4 },
          { shape: disc(0.04), particlesPerCell: 10 },
          { shape: { type: 'box', min: [0, 0, 0], max: [core, core, 0] }, pressure, particlesPerCell: 32 },
        ],
      },
    ],
    walls: QUARTER,
    grid: { cellSize },
    time: { end: time },
    gauges: [{ name: 'at 100 mm', at: [0.1, 0, 0] }],
  };
}

export function tntSlab(cellSize = 0.1e-3, method: Method = 'sgmp'): ModelInput {
  return {
    name: 'TNT slab',
    description:
      'A slab 100 mm long is lit at its fixed end. Behind the front, the Taylor wave brings the products to rest.',
    space: '1d',
    materials: [TNT],
    bodies: [{ name: 'charge', material: TNT.name, shape: span(0, 0.1) }],
    walls: [{ side: 'xMin', position: 0, type: 'fixed' }],
    detonations: [{ at: [0, 0, 0] }],
    grid: { cellSize },
    solver: { method },
    time: { end: '14 µs', frames: 14 },
    gauges: [30, 90].map((x) => ({ name: `at ${x} mm`, at: [`${x} mm`, 0, 0], trigger: 0.5 })),
  };
}

export const CLOUD = { gamma: 1.4, density: 100, pressure: 1e7, radius: 0.01 };

/** A uniform density under a parabolic pressure stays uniform as it expands. */
export function gasCloud(cellSize = 0.00125, end = 4.6e-4): ModelInput {
  const { gamma, density, pressure, radius } = CLOUD;
  return {
    name: 'Expanding gas',
    description: 'A cylinder of gas expands into a vacuum, to a thousand times its volume. A quarter is modelled.',
    space: 'planeStrain',
    materials: [gas('Gas', density, gamma, 0)],
    bodies: [
      {
        name: 'cloud',
        material: 'Gas',
        shape: { type: 'sphere', diameter: 2 * radius },
        pressure: `${pressure} * (1 - (X^2 + Y^2) / ${radius}^2)`,
      },
    ],
    walls: QUARTER,
    grid: { cellSize },
    time: { end },
  };
}

export function plateImpact(speed = 1000, cellSize = 0.05e-3): ModelInput {
  return {
    name: 'Plate impact',
    description:
      'A copper flyer strikes a copper plate. Two gauges in the plate give the shock speed and the stress behind it.',
    space: '1d',
    materials: [{ ...TAYLOR_COPPER, artificialViscosity: { type: 'bulk', linear: 0.6 } }],
    bodies: [
      { name: 'flyer', material: TAYLOR_COPPER.name, shape: span(-0.008, 0), velocity: [speed, 0, 0] },
      { name: 'plate', material: TAYLOR_COPPER.name, shape: span(0, 0.012) },
    ],
    grid: { cellSize, particlesPerCell: 4 },
    time: { end: '2 µs' },
    gauges: [2, 8].map((x) => ({ name: `at ${x} mm`, at: [`${x} mm`, 0, 0], body: 'plate', trigger: 0.5 })),
  };
}
