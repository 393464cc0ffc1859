import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { box, rubberModel } from '../solve.ts';

export const problemOf = (model) => discretise(parseModel(model));
export const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** A neo-Hookean beam, 1 m long, whose weight bends it by about a fifth of that. */
export const saggingBeam = (solver, rest = {}) => ({
  ...rubberModel({ shape: box([0, 0, 0], [1, 0.2, 0]) }, { space: 'planeStrain', gravity: [0, -60, 0] }),
  materials: [
    { name: 'rubber', density: 1000, elasticity: { type: 'neoHookean', youngsModulus: 1e7, poissonsRatio: 0.3 } },
  ],
  walls: [{ side: 'xMin', type: 'fixed' }],
  stages: [{ type: 'run', solver: { type: 'quasiStatic', steps: 1, ...solver } }],
  grid: { cellSize: 0.05 },
  time: { end: 1 },
  ...rest,
});

/** A block of 200 kg a metre on a floor with friction 0.5. */
export const blockOnFloor = (gravity, solver = {}, rest = {}) =>
  rubberModel(
    { shape: box([0, 0, 0], [1, 0.2, 0]) },
    {
      space: 'planeStrain',
      gravity,
      walls: [{ side: 'yMin', type: 'frictional', friction: 0.5 }],
      stages: [{ type: 'run', solver: { type: 'implicit', timeStep: 0.02, ...solver } }],
      grid: { cellSize: 0.1 },
      time: { end: 0.6, frames: 6 },
      ...rest,
    },
  );

/** A grip shortens a square by 4%, between a smooth floor and free sides. */
export const squeezed = (strength, solver = {}) => ({
  space: 'planeStrain',
  materials: [
    { name: 'sample', density: 2000, elasticity: { type: 'linear', youngsModulus: 2e7, poissonsRatio: 0.3 }, strength },
  ],
  bodies: [{ name: 'sample', material: 'sample', shape: box([0, 0, 0], [0.5, 1, 0]) }],
  walls: [
    { side: 'xMin', type: 'symmetry' },
    { side: 'yMin', type: 'symmetry' },
  ],
  loads: [
    { type: 'velocity', body: 'sample', region: { min: [0, 0.8, 0], max: [1, 1, 0] }, velocity: [null, -0.02, null] },
  ],
  stages: [{ type: 'run', solver: { type: 'quasiStatic', steps: 10, ...solver } }],
  grid: { cellSize: 0.1 },
  time: { end: 1, frames: 1 },
});
