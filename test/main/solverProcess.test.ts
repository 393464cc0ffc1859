import type * as childProcess from 'node:child_process';
import { expect, it, vi } from 'vitest';
import { childProcessSolver } from '../../main/solver/childProcess.ts';
import type { Job, Solver } from '../../main/solver/jobs.ts';
import { onlyOutput } from '../../main/solver/remote.ts';
import { routedSolver } from '../../main/solver/routing.ts';
import { hasEnded, testHost, when } from './hosting.ts';
import { blockModel } from './support.ts';

const children = vi.hoisted((): childProcess.ChildProcess[] => []);

// The processes are real; this only lets a test see them.
vi.mock('node:child_process', async (original) => {
  const real = await original<typeof childProcess>();
  const fork = (...given: Parameters<typeof real.fork>): unknown => children[children.push(real.fork(...given)) - 1];
  return { ...real, fork };
});

it('survives a crash of the solver, a cancellation and a refused model, and goes on with the queue', async () => {
  const host = testHost(childProcessSolver);
  const { api } = host;
  const model = blockModel();
  const endless = { ...model, bodies: [{ ...model.bodies[0], velocity: undefined }], time: { end: 1e7 } };
  const { path } = await api.createProject(model);
  const keys = [1, 2, 3, 4].map((run) => ({ project: path, run }));
  const endings = Promise.all(keys.map((key) => when(host, key, hasEnded)));
  for (const queued of [endless, endless, { ...model, grid: { cellSize: 1e-9 } }, model]) {
    await api.saveModel(path, queued);
    await api.startRun(path, { engine: 'cpu', threads: 1 });
  }
  await when(host, keys[0], ({ frameTimes }) => frameTimes.length > 0);
  children.at(-1)!.kill('SIGKILL');
  await when(host, keys[1], ({ frameTimes }) => frameTimes.length > 0);
  await api.controlRun(keys[1], 'cancel');

  expect(await endings).toMatchObject([
    { status: 'failed', error: expect.stringContaining('SIGKILL'), frameTimes: [0] },
    { status: 'cancelled', frameTimes: [0] },
    { status: 'failed', error: expect.stringMatching(/^bodies\[0\]\.shape: It needs about/), frameTimes: [] },
    { status: 'completed', measures: [{ value: expect.closeTo(0.6, 9) }] },
  ]);
  await expect.poll(() => children.every(({ killed }) => killed)).toBe(true);
});

it("lists the engines, and gets a material's response from the kernel", async () => {
  const { api } = testHost(childProcessSolver);
  expect(await api.listEngines()).toContainEqual(expect.objectContaining({ kind: 'cpu' }));
  const test = { loading: 'uniaxialStress', strain: 1e-4, strainRate: 1, steps: 10 } as const;
  const { stress } = await api.materialResponse(blockModel().materials[0], test);
  expect(stress.at(-1)! / (1e6 * test.strain)).toBeCloseTo(1, 2);
});

it.each([
  [{ software: false }, 'gpu'],
  [{ software: true }, 'cpu'],
  [undefined, 'cpu'],
])('with the adapter %j, "auto" is routed to the %s', async (adapter, kind) => {
  const solverOf = (info?: object): Solver =>
    async function* ({ engine }: Job) {
      if (!info) throw new Error('There is no adapter.');
      yield { ...info, kind: engine };
    } as Solver;
  const solver = routedSolver({ gpu: solverOf(adapter), cpu: solverOf({}) });
  expect(await onlyOutput(solver({ kind: 'describe', engine: 'auto' }))).toMatchObject({ kind });
});
