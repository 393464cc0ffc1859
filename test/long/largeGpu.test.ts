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
