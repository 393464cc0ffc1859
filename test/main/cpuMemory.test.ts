import { expect, it } from 'vitest';
import { Heap } from '../../gpu/engines/cpu/heap.ts';
import { leastEngineBytes } from '../../gpu/host/memory.ts';
import { readSources } from '../../gpu/node/sources.ts';
import { Simulation } from '../../gpu/simulation.ts';
import type { RunSummary } from '../../main/api/contract.ts';
import { messageOf } from '../../main/files.ts';
import { whyNotResumable } from '../../main/runs/plan.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { box, rubberModel, withEngine } from '../solve.ts';

it('does not offer to resume a run that outgrew the CPU engine, except to an earlier end', () => {
  const run = { status: 'failed', endTime: 1 } as RunSummary;
  expect(whyNotResumable(run)).toBeUndefined();
  try {
    new Heap().allocate(2 ** 32);
  } catch (error) {
    run.error = messageOf(error);
  }
  expect(run.error).toContain('grid.max');
  expect(whyNotResumable(run)).toContain('would do so again');
  expect(whyNotResumable(run, 0.5)).toBeUndefined();
});

it('foresees most of what the CPU engine allocates, and never more', async () => {
  const input = rubberModel(
    { shape: box([0, 0, 0], [1, 1, 1]) },
    { space: '1d', grid: { cellSize: 1e-4 }, time: { end: 1 } },
  );
  const problem = discretise(parseModel(input));
  const sizes = new Map<string, number>();
  await withEngine(
    'cpu',
    async (engine) => {
      const allocate = engine.allocate.bind(engine);
      engine.allocate = (name, length, stride) => (sizes.set(name, length * stride), allocate(name, length, stride));
      await (await Simulation.create(problem, engine)).advance(1, 1);
    },
    1,
  );
  const share = leastEngineBytes(problem, readSources(), 8) / [...sizes.values()].reduce((sum, size) => sum + size);
  expect(share).toBeGreaterThan(0.75);
  expect(share).toBeLessThanOrEqual(1);
});
