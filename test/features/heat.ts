import { box } from '../solve.ts';

/** The diffusivity of both is 1e-5 m²/s. */
export const STEEL = {
  name: 'material',
  density: 7800,
  elasticity: { type: 'linear', youngsModulus: 2e11, poissonsRatio: 0.3 },
  conductivity: 39,
  specificHeat: 500,
};
/** So soft that conduction sets the explicit step. */
export const JELLY = { ...STEEL, elasticity: { ...STEEL.elasticity, youngsModulus: 1e-2 } };

export const quasiStatic = (solver = {}) => [{ type: 'run', solver: { type: 'quasiStatic', ...solver } }];

export const bar = (material, body, rest) => ({
  space: '1d',
  materials: [material],
  bodies: [{ name: 'body', material: 'material', shape: box([0, 0, 0], [0.06, 0, 0]), temperature: 300, ...body }],
  grid: { cellSize: 0.001 },
  time: { end: 10, frames: 1 },
  ...rest,
});

/** The greatest difference from a function of each particle's starting position. */
export const errorOf = ({ table, frame }, exact) =>
  Math.max(
    ...[...frame.fields.temperature].map((value, p) =>
      Math.abs(value - exact(...table.position.subarray(3 * p, 3 * p + 3))),
    ),
  );

export const heatOf = (solution, column) => solution.history(`heat.${column}`).at(-1);
