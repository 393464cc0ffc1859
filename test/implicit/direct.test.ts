import { describe, expect, it } from 'vitest';
import { assemble } from '../../gpu/steps/implicit/direct/assembly.ts';
import { dissect } from '../../gpu/steps/implicit/direct/dissection.ts';
import { factorBytes, Factors } from '../../gpu/steps/implicit/direct/factors.ts';

const noise = (a, b) => Math.sin(12.9898 * a + 78.233 * b + 0.37 * a * b);

/** Nodes of a box with holes in it and some held components, and a matrix that couples those within reach. */
function system([nx, ny, nz], { reach = 1, periods = [0, 0, 0], symmetric = true, solid = false }) {
  const nodes = [];
  let size = 0;
  for (let i = 0; i < nx * ny * nz; i++) {
    if (!solid && noise(i, 1) > 0.9) continue;
    const coordinate = [(i % nx) - 3, Math.floor(i / nx) % ny, Math.floor(i / nx / ny)];
    const rows = [0, 1, 2].map((axis) => ((solid ? axis > 0 : noise(i, axis + 2) > 0.95) ? -1 : size++));
    nodes.push({ index: nodes.length, coordinate, rows });
  }
  const near = (a, b) =>
    periods.every((period, axis) => {
      const distance = Math.abs(a.coordinate[axis] - b.coordinate[axis]);
      return Math.min(distance, period ? period - distance : Infinity) <= reach;
    });
  const neighbours = nodes.map((node) => nodes.filter((other) => near(node, other)));
  const entry = (i, j) => (i === j ? 60 : symmetric ? noise(Math.min(i, j), Math.max(i, j)) : noise(i, j));
  const times = (x) => (node, component) =>
    neighbours[node].reduce(
      (sum, { rows }) =>
        rows.reduce((part, j) => part + (x[j] ? entry(nodes[node].rows[component], j) * x[j] : 0), sum),
      0,
    );
  const probe = async (moved, axis) => times(Object.fromEntries(moved.map(({ rows }) => [rows[axis], 1])));
  return { nodes, size, times, assembled: () => assemble(nodes, size, { reach, periods }, probe) };
}

describe('the direct solver', () => {
  it.for([
    [[7, 6, 5], {}],
    [[7, 6, 5], { symmetric: false }],
    [[14, 9, 1], { reach: 2, symmetric: false }],
    [[11, 8, 2], { periods: [11, 8, 2] }],
    [[1, 1, 1], {}],
  ])('recovers a known solution on %j nodes with %j', async ([shape, options]) => {
    const { nodes, size, times, assembled } = system(shape, options);
    const wanted = Float64Array.from({ length: size }, (_, row) => noise(row, 7));
    const rightSide = new Float64Array(size);
    for (const { index, rows } of nodes)
      rows.forEach((row, axis) => row >= 0 && (rightSide[row] = times(wanted)(index, axis)));
    const matrix = await assembled();
    const factors = new Factors(matrix, dissect(matrix), options.symmetric ?? true, new Float64Array(size).fill(60), 0);
    expect(Math.max(...factors.solve(rightSide).map((value, row) => Math.abs(value - wanted[row])))).toBeLessThan(
      1e-11,
    );
  });

  it('orders a square so that its factors grow far more slowly than a band', async () => {
    const bytes = async (side) =>
      factorBytes(dissect(await system([side, side, 1], { solid: true }).assembled()), true);
    // A band grows as the cube of the side, by 27 here, and a dissection as about its square.
    expect((await bytes(48)) / (await bytes(16))).toBeLessThan(16);
  });
});
