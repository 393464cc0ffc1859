import { expect, test } from 'vitest';
import { box, largest, noGpu, rubberModel, solve } from '../solve.ts';

test.skipIf(noGpu)('particles that fill more than one binding of 128 MiB give what the CPU engine gives', async () => {
  const model = rubberModel(
    { shape: box([0, 0, 0], [1, 0, 0]), velocity: ['sin(4000 * X)', 0, 0], particlesPerCell: 100 },
    { space: '1d', grid: { cellSize: 1 / 15_000 }, time: { end: 2.5e-6, frames: 1 } },
  );
  const [cpu, gpu] = [await solve(model), await solve(model, 'gpu')];
  expect(gpu.table.id).toHaveLength(1.5e6);
  expect(gpu.progress.energy.internal / cpu.progress.energy.internal).toBeCloseTo(1, 3);
  const [expected, found] = [cpu, gpu].map(({ frame }) => frame.fields.stress);
  expect(largest(found.map((stress, i) => stress - expected[i])) / largest(expected)).toBeLessThan(0.01);
});

test.skipIf(noGpu)('thousands of particles in a cell give the same bits twice', async () => {
  const model = rubberModel(
    { shape: box([0, 0, 0], [0.3, 0.3, 0]), velocity: ['sin(20 * X)', 'X * Y', 0], particlesPerCell: 70 },
    { space: 'planeStrain', grid: { cellSize: 0.1 }, time: { end: 5e-3, frames: 1 } },
  );
  const [first, second, precise] = [await solve(model, 'gpu'), await solve(model, 'gpu'), await solve(model)];
  expect(first.frame.fields.stress.every((value, i) => value === second.frame.fields.stress[i])).toBe(true);
  expect(first.progress.energy.kinetic / precise.progress.energy.kinetic).toBeCloseTo(1, 3);
});
