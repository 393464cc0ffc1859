/** Conduction, and the stress that it causes. */
import type { MaterialInput } from '../materials/material.ts';
import type { ModelInput } from '../schema/model.ts';

/** Round values for a carbon steel. The diffusivity is 1e-5 m²/s. */
export const HOT_STEEL = {
  density: 7800,
  youngsModulus: 2e11,
  poissonsRatio: 0.3,
  conductivity: 39,
  specificHeat: 500,
  expansion: 12e-6,
  diffusivity: 1e-5,
};

const steel: MaterialInput = {
  name: 'Steel',
  density: HOT_STEEL.density,
  elasticity: { type: 'linear', youngsModulus: HOT_STEEL.youngsModulus, poissonsRatio: HOT_STEEL.poissonsRatio },
  conductivity: HOT_STEEL.conductivity,
  specificHeat: HOT_STEEL.specificHeat,
};

const QUASI_STATIC: ModelInput['stages'] = [{ type: 'run', name: 'Heat flows', solver: { type: 'quasiStatic' } }];

/** By the end, heat has spread over `depth`, which is √(diffusivity × time). */
export function heatStep({ depth = 0.01, cells = 10, implicit = true } = {}): ModelInput {
  return {
    name: 'Step in temperature',
    description:
      'One half of a steel bar starts at 400 K, and the other at 300 K. The step spreads as the error function.',
    space: '1d',
    materials: [steel],
    bodies: [
      {
        name: 'bar',
        material: 'Steel',
        shape: { type: 'box', min: [-6 * depth, 0, 0], max: [6 * depth, 0, 0] },
        temperature: 'if(X < 0, 400, 300)',
      },
    ],
    stages: implicit ? QUASI_STATIC : [],
    grid: { cellSize: depth / cells },
    time: { end: Number((depth ** 2 / HOT_STEEL.diffusivity).toPrecision(12)) },
    gauges: [{ name: 'cold side', at: [depth, 0, 0], quantity: 'temperature' }],
  };
}

export const BALL = { radius: 0.02, start: 400, surface: 300, end: 4 };

export function cooledBall(cells = 40): ModelInput {
  return {
    name: 'Cooled ball',
    description:
      'The surface of a steel ball is suddenly cooled by 100 K. It shrinks onto the warm core, and is stretched.',
    space: 'spherical',
    materials: [{ ...steel, thermalExpansion: HOT_STEEL.expansion }],
    bodies: [
      {
        name: 'ball',
        material: 'Steel',
        shape: { type: 'sphere', centre: [0, 0, 0], diameter: 2 * BALL.radius },
        temperature: BALL.start,
      },
    ],
    loads: [{ type: 'temperature', name: 'Cooling', body: 'ball', temperature: BALL.surface }],
    stages: QUASI_STATIC,
    grid: { cellSize: BALL.radius / cells },
    time: { end: BALL.end },
    gauges: [{ name: 'centre', at: [0, 0, 0], quantity: 'temperature' }],
  };
}

export const quenchedBillet = (): ModelInput => ({
  name: 'Quenched billet',
  description:
    'A steel billet at 600 °C is dropped into water. Its skin yields as it shrinks, and is left in compression once the core has cooled.',
  space: 'axisymmetric',
  materials: [
    {
      ...steel,
      strength: { type: 'vonMises', yieldStress: '350 MPa', hardeningModulus: '2 GPa' },
      thermalExpansion: HOT_STEEL.expansion,
    },
  ],
  bodies: [
    {
      name: 'billet',
      material: 'Steel',
      shape: { type: 'box', min: [0, 0, 0], max: ['30 mm', '45 mm', 0] },
      temperature: '600 °C',
    },
  ],
  walls: [{ side: 'yMin', type: 'symmetry' }],
  loads: [{ type: 'convection', name: 'Water', body: 'billet', temperature: '20 °C', coefficient: '4 kW/(m²·K)' }],
  stages: [
    { type: 'run', name: 'Quench', until: '10 s', solver: { type: 'quasiStatic' } },
    { type: 'run', name: 'Cool through', solver: { type: 'quasiStatic', steps: 40 } },
  ],
  grid: { cellSize: '1.5 mm' },
  time: { end: '150 s', frames: 30 },
  gauges: [
    { name: 'core', at: [0, 0, 0], quantity: 'temperature' },
    { name: 'skin', at: ['30 mm', 0, 0], quantity: 'temperature', body: 'billet' },
    { name: 'skin stress', at: ['28 mm', 0, 0], quantity: 'stressZZ', body: 'billet' },
  ],
});
