/** The manufactured solutions of Brannon, Kamojjala and Sadeghirad (2011). */
import type { ModelInput } from '../schema/model.ts';
import { defined, elastic, type SolverInput } from './vibration.ts';

export function vortex(cellSize = 0.05, solver: SolverInput = { method: 'cpdi' }): ModelInput {
  const disc = (diameter: number): { type: 'sphere'; diameter: number } => ({ type: 'sphere', diameter });
  return {
    name: 'Generalized vortex',
    description: 'A body force twists the middle of a ring by one radian, to a shear strain of 6, and back again.',
    space: 'planeStrain',
    materials: [elastic('Gel', 'neoHookean', 1000, 1000, 0.3)],
    definitions: defined({
      R: 'sqrt(X^2 + Y^2)',
      q: '15 - 32*R + 16*R^2',
      h: 'q^2',
      dh: '64 * q * (R - 1)',
      ddh: '2048 * (R - 1)^2 + 64 * q',
      g: 'sin(pi*t)',
      shear: '1000 / 2.6 / 1000',
      radial: '-R * (pi * cos(pi*t) * h)^2 + shear * R * (g*dh)^2',
      hoop: '-R * pi^2 * g * h - shear * g * (3*dh + R*ddh)',
      angle: 'atan2(Y, X) + g*h',
    }),
    bodies: [
      {
        name: 'ring',
        material: 'Gel',
        shape: { type: 'difference', shapes: [disc(2.5), disc(1.5)] },
        velocity: ['-pi * h * Y', 'pi * h * X', 0],
      },
    ],
    loads: [
      {
        type: 'bodyForce',
        body: 'ring',
        acceleration: ['radial * cos(angle) - hoop * sin(angle)', 'radial * sin(angle) + hoop * cos(angle)', 0],
      },
    ],
    grid: { cellSize },
    solver,
    time: { end: '1 s' },
  };
}

export function stretchedSquare(cells = 8, solver: SolverInput = { method: 'cpdi', affine: true }): ModelInput {
  const body = 'square';
  return {
    name: 'Stretched square',
    description:
      'Tractions on its four sides keep a square stretching uniformly to twice its length. The density is assumed.',
    space: 'planeStrain',
    materials: [elastic('Rubber', 'neoHookean', 1000, '1 MPa', 0.25)],
    definitions: defined({
      stretch: '1 + t',
      across: '0.4 MPa * log(stretch) / stretch',
      along: 'across + 0.4 MPa * (stretch^2 - 1) / stretch',
    }),
    bodies: [
      { name: body, material: 'Rubber', shape: { type: 'box', min: [0, 0, 0], max: [1, 1, 0] }, velocity: ['X', 0, 0] },
    ],
    loads: [
      { type: 'traction', body, facing: 'xMin', traction: ['-along', 0, 0] },
      { type: 'traction', body, facing: 'xMax', traction: ['along', 0, 0] },
      { type: 'traction', body, facing: 'yMin', traction: [0, '-across', 0] },
      { type: 'traction', body, facing: 'yMax', traction: [0, 'across', 0] },
    ],
    grid: { cellSize: 1 / cells },
    solver,
    time: { end: '1 s' },
  };
}
