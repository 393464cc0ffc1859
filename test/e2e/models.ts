import { TAYLOR_TEST, taylorBar } from '../../model/examples/taylorBar.ts';
import type { ModelInput } from '../../model/schema/model.ts';

export const HOSTILE = '<img src=x onerror=alert(1)>';

export const smallBar = (speed = '190 m/s'): ModelInput => ({
  ...taylorBar({ ...TAYLOR_TEST, cellsAcross: 5, speed }),
  time: { end: '80 µs', frames: 8 },
});

const rubber: ModelInput['materials'][number] = {
  name: 'rubber',
  density: 1000,
  elasticity: { type: 'linear', youngsModulus: '10 MPa', poissonsRatio: 0 },
};

/** A block that a rigid punch presses on, with names that a page or a spreadsheet could mistake for code. */
export const punchedBlock: ModelInput = {
  name: HOSTILE,
  description: HOSTILE,
  space: 'planeStrain',
  materials: [{ ...rubber, name: `=1+1 ${HOSTILE}` }],
  bodies: [
    { name: HOSTILE, material: `=1+1 ${HOSTILE}`, shape: { type: 'box', min: [0, 0, 0], max: [2, 1, 1] } },
    {
      name: 'punch',
      shape: { type: 'box', min: [0.2, 1, 0], max: [0.8, 1.5, 1] },
      rigid: { type: 'path', path: [0, '-5 * t', 0] },
    },
  ],
  walls: [{ side: 'yMin', type: 'fixed' }],
  loads: [{ type: 'pointLoad', name: 'weight', body: HOSTILE, at: [1.6, 1, 0], force: [0, '1 kN', 0] }],
  grid: { cellSize: 0.1 },
  time: { end: '20 ms', frames: 4 },
  measures: [{ type: 'displacement', name: HOSTILE, body: HOSTILE, axis: 'y' }],
};

/** At a quarter of its period, the stress is ρ c v cos 2πx = 10 kPa × cos 2πx. */
export const standingWave: ModelInput = {
  name: 'Standing wave',
  space: '1d',
  materials: [rubber],
  bodies: [
    {
      name: 'bar',
      material: 'rubber',
      shape: { type: 'box', min: [0, 0, 0], max: [1, 1, 1] },
      velocity: ['0.1 * sin(2 * pi * X)', 0, 0],
    },
  ],
  grid: { cellSize: 0.02, periodic: ['x'] },
  time: { end: '2.5 ms', frames: 2 },
};
