import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadInput } from '../../main/formats/input.ts';
import { TAYLOR_TEST, taylorBar } from '../../model/examples/taylorBar.ts';
import { meanError } from '../../analysis/measures/measures.ts';
import { noGpu, solve } from '../solve.ts';

const DECK = new URL('../../../shared/data/mpm3d/Taylor.mpm', import.meta.url).pathname;
const coarse = (frames = 1) => ({ ...taylorBar({ ...TAYLOR_TEST, cellsAcross: 5 }), time: { end: '80 µs', frames } });
const valuesOf = ({ measures }) => measures.map(({ value }) => value);

function bitsOf(solution) {
  const hash = createHash('sha256').update(String(solution.history('total')));
  for (const values of Object.values(solution.frame.fields)) hash.update(values);
  return hash.digest('hex');
}

test('the example is within 3% of the experiment, and keeps its energy within 3%', async () => {
  const solution = await solve({ ...taylorBar(), time: { end: '80 µs', frames: 1 } });
  expect(solution.model.solver.cfl).toBeGreaterThanOrEqual(1.5);
  expect(meanError(solution.measures)).toBeLessThan(0.03);
  const { kinetic, internal } = solution.progress.energy;
  const initial = 0.5 * 8930 * Math.PI * 0.0038 ** 2 * 0.0254 * 190 ** 2;
  expect(Math.abs((kinetic + internal) / initial - 1)).toBeLessThan(0.03);
});

test.skipIf(!existsSync(DECK))("the published deck lands on MPM3D-F90's figures", async () => {
  const { model } = await loadInput(DECK, { set: ['time.frames=1'] });
  const [length, foot, bulge] = valuesOf(await solve(model));
  expect(Math.abs(length / 16.24e-3 - 1)).toBeLessThan(0.015);
  expect(Math.abs(foot / 13.12e-3 - 1)).toBeLessThan(0.04);
  expect(Math.abs(bulge / 9.96e-3 - 1)).toBeLessThan(0.04);
});

test('the CPU engine gives the same bits at any thread count, and with any number of frames', async () => {
  const bits = bitsOf(await solve(coarse(), 'cpu', 1));
  expect(bitsOf(await solve(coarse(), 'cpu', 2))).toBe(bits);
  expect(bitsOf(await solve(coarse(7), 'cpu', 5))).toBe(bits);
});

test.skipIf(noGpu)('WebGPU gives the same bits twice, and agrees with the CPU engine within 0.5%', async () => {
  const solution = await solve(coarse(), 'gpu');
  expect(bitsOf(await solve(coarse(7), 'gpu'))).toBe(bitsOf(solution));
  const precise = valuesOf(await solve(coarse()));
  valuesOf(solution).forEach((value, i) => expect(Math.abs(value / precise[i] - 1)).toBeLessThan(0.005));
});
