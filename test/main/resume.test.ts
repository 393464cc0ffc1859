/** Runs that stop and go on, with the real solver in this process. */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openEngine } from '../../gpu/node/engines.ts';
import { eventsOf, planResume, planRun, type RunPlan } from '../../main/runs/plan.ts';
import { recordRun } from '../../main/runs/record.ts';
import { withCpuFallback } from '../../main/solver/fallback.ts';
import { type Job, performJob, type Solver } from '../../main/solver/jobs.ts';
import type { SolverEvent } from '../../main/solver/types.ts';
import { remoteSolver } from '../../main/solver/remote.ts';
import { serveJob } from '../../main/solver/serve.ts';
import { ProjectFile, readProject } from '../../main/store/project.ts';
import { GpuMemoryError } from '../../model/gpuMemory.ts';
import { isFetchedBuffer, isFetchedFrame, isZeroCopyBuffer, isZeroCopyFrame } from '../../model/zeroCopy.ts';
import { noGpu } from '../solve.ts';
import { talus } from './command.ts';
import { contentsOf, execute } from './contents.ts';
import { hasEnded, testHost, when } from './hosting.ts';
import { blockModel, ROOT, scratchFolder, scriptedRun } from './support.ts';

const solver = ((job: Job) => performJob({ ...job, threads: 1 }, openEngine)) as Solver;
const MODEL = { ...blockModel(2), time: { end: 0.6, frames: 6 } };
MODEL.bodies[0].velocity = ['sin(9 * Y)', 0, 0];

type Mishap = (event: SolverEvent, cancel: () => void) => void;

async function perform(plan: RunPlan, mishap?: Mishap) {
  const cancellation = new AbortController();
  const stored = async (event: SolverEvent) => mishap?.(event, () => cancellation.abort());
  const control = { signal: cancellation.signal, checkpointSeconds: 1000, stored };
  return recordRun(plan.writer, plan.model, eventsOf(plan, solver), control);
}

async function run(mishap?: Mishap, model = MODEL, engine: 'cpu' | 'gpu' = 'cpu'): Promise<string> {
  const path = join(scratchFolder(), 'a.talus');
  ProjectFile.openOrCreate(path, model).close();
  await readProject(path, (project) => perform(planRun(project, model, { engine }), mishap));
  return path;
}

const resume = (path: string, options = {}, mishap?: Mishap) =>
  readProject(path, (project) => perform(planResume(project, 1, options), mishap));
const summaryOf = (path: string) => readProject(path, (project) => project.run(1));
const isPast = (event: SolverEvent, time: number): boolean => event.type === 'frame' && event.frame.time >= time;
const cancelAt =
  (time: number): Mishap =>
  (event, cancel) =>
    void (isPast(event, time) && cancel());
const crashAt =
  (time: number): Mishap =>
  (event) => {
    if (isPast(event, time)) throw new Error('The GPU was lost.');
  };

describe('a run from the command line', () => {
  const rangesOf = (path: string) =>
    readProject(path, (project) => {
      const results = project.results(1);
      return Promise.all(results.fields.map(({ name }) => results.range({ field: name })));
    });

  it.each([
    ['steps while its frames are compressed', Infinity],
    ['gives zero-copy frames and checkpoints', 0],
  ])('stores the same bits when it %s, also across a cancellation', async (_, zeroCopyFrom) => {
    const near = ((job: Job) => performJob({ ...job, threads: 1 }, openEngine, zeroCopyFrom)) as Solver;
    const zeroCopy: boolean[] = [];
    async function record(plan: RunPlan, until: number): Promise<void> {
      const cancellation = new AbortController();
      const stored = async (event: SolverEvent) => {
        if (event.type === 'frame') zeroCopy.push(isZeroCopyFrame(event.frame));
        if (event.type === 'checkpoint') zeroCopy.push(isZeroCopyBuffer(event.checkpoint.buffers.particles));
        if (isPast(event, until)) cancellation.abort();
      };
      const control = { signal: cancellation.signal, overlaps: true, stored };
      await recordRun(plan.writer, plan.model, eventsOf(plan, near), control);
    }
    const [reference, path] = [await run(), join(scratchFolder(), 'b.talus')];
    ProjectFile.openOrCreate(path, MODEL).close();
    await readProject(path, (project) => record(planRun(project, MODEL, { engine: 'cpu' }), 0.2));
    expect((await summaryOf(path)).status).toBe('cancelled');
    expect((await summaryOf(path)).checkpointTime).toBeGreaterThanOrEqual(0.2);
    await readProject(path, (project) => record(planResume(project, 1, {}), Infinity));
    expect(new Set(zeroCopy)).toEqual(new Set([zeroCopyFrom === 0]));
    expect(await contentsOf(path)).toEqual(await contentsOf(reference));
    expect(await rangesOf(path)).toEqual(await rangesOf(reference));
  });

  it('keeps the frames that were waiting to be stored when its solver fails, the last in full precision', async () => {
    const near = ((job: Job) => performJob({ ...job, threads: 1 }, openEngine, 1e6)) as Solver;
    const [reference, path] = [await run(crashAt(0.3)), join(scratchFolder(), 'b.talus')];
    ProjectFile.openOrCreate(path, MODEL).close();
    await readProject(path, (project) => {
      const plan = planRun(project, MODEL, { engine: 'cpu' });
      const stored = async (event: SolverEvent) => crashAt(0.3)(event, () => undefined);
      const control = { signal: new AbortController().signal, overlaps: true, stored };
      return recordRun(plan.writer, plan.model, eventsOf(plan, near), control);
    });
    expect(await contentsOf(path)).toEqual(await contentsOf(reference));
  });
});

describe('a large run in another process', () => {
  /** Just enough particles for two chunks, and for a buffer that is fetched. */
  const LARGE = { ...MODEL, grid: { cellSize: 1 / 24 }, time: { end: 0.004, frames: 2 } };
  const far = remoteSolver((receive) => {
    const answer = serveJob(openEngine);
    const send = (request) => void answer(structuredClone(request)).then((reply) => receive(structuredClone(reply)));
    return { send, close: () => undefined };
  });

  it('is fetched in pieces to the same bits, also across a cancellation', async () => {
    const fetched: boolean[] = [];
    async function record(plan: RunPlan, until: number): Promise<void> {
      const cancellation = new AbortController();
      const stored = async (event: SolverEvent) => {
        if (event.type === 'frame') fetched.push(isFetchedFrame(event.frame));
        if (event.type === 'checkpoint') fetched.push(isFetchedBuffer(event.checkpoint.buffers.particles));
        if (isPast(event, until)) cancellation.abort();
      };
      await recordRun(plan.writer, plan.model, eventsOf(plan, far), { signal: cancellation.signal, stored });
    }
    const [reference, path] = [await run(undefined, LARGE), join(scratchFolder(), 'b.talus')];
    ProjectFile.openOrCreate(path, LARGE).close();
    await readProject(path, (project) => record(planRun(project, LARGE, { engine: 'cpu', threads: 1 }), 0));
    expect((await summaryOf(path)).status).toBe('cancelled');
    await readProject(path, (project) => record(planResume(project, 1, { threads: 1 }), Infinity));
    expect(new Set(fetched)).toEqual(new Set([true]));
    expect(await contentsOf(path)).toEqual(await contentsOf(reference));
  });
});

describe('a run that stopped', () => {
  it('ends as an unbroken one does, after a crash and a cancellation, and never lacks a frame', async () => {
    const [reference, path] = [await contentsOf(await run()), await run(crashAt(0.3))];
    expect(await summaryOf(path)).toMatchObject({ status: 'failed', checkpointTime: 0, frameTimes: { length: 4 } });
    await resume(path, {}, cancelAt(0.1));
    const cancelled = await summaryOf(path);
    expect(cancelled).toMatchObject({ status: 'cancelled', error: undefined, frameTimes: { length: 4 } });
    expect(cancelled.checkpointTime).toBe(cancelled.frameTimes[1]);
    await resume(path);
    expect(await contentsOf(path)).toEqual(reference);
  });

  it('starts again if it has no frame', async () => {
    const path = await run((_, cancel) => cancel());
    expect(await summaryOf(path)).toMatchObject({ status: 'cancelled', frameTimes: [] });
    await resume(path);
    expect(await summaryOf(path)).toMatchObject({ status: 'completed', frameTimes: { length: 7 } });
  });

  it('can be given an earlier end, after a slip in the unit of an extension', async () => {
    const path = await run();
    await resume(path, { until: 800 }, cancelAt(0.7));
    await resume(path, { until: 1 });
    const { status, frames, history } = await contentsOf(path);
    expect([status, frames.length, history.at(-1)![0]]).toEqual(['completed', 11, expect.closeTo(1, 9)]);
  });

  it.skipIf(noGpu)('goes on to the same bits after its GPU device is lost', async () => {
    const { GPUAdapter } = (await import('webgpu')).globals as { GPUAdapter: { prototype: GPUAdapter } };
    const requests = vi.spyOn(GPUAdapter.prototype, 'requestDevice');
    onTestFinished(() => requests.mockRestore());
    const reference = await contentsOf(await run(undefined, MODEL, 'gpu'));
    const lose: Mishap = (event) => isPast(event, 0.3) && requests.mock.settledResults.at(-1)!.value.destroy();
    const path = await run(lose, MODEL, 'gpu');
    expect(await summaryOf(path)).toMatchObject({
      status: 'failed',
      error: expect.stringContaining('The GPU was lost'),
      frameTimes: { length: 4 },
    });
    await resume(path);
    expect(await contentsOf(path)).toEqual(reference);
  });

  it('is extended from its checkpoint, with a history that only goes forward', async () => {
    const path = await run(crashAt(0.3));
    await resume(path, { until: 0.8 });
    const { status, frames, history } = await contentsOf(path);
    expect([status, frames.length]).toEqual(['completed', 9]);
    expect(history.every(([time], i) => i === 0 || time > history[i - 1][0])).toBe(true);
  });

  it.each<[string, object, RegExp]>([
    ['another engine', { engine: 'gpu' }, /began on the CPU engine/],
    ['an end that it has passed', { until: 0.15 }, /Give a later time/],
  ])('is refused with %s, and stays as it was', async (_, options, message) => {
    const path = await run(cancelAt(0.2));
    const before = [await summaryOf(path), await contentsOf(path)];
    await expect(resume(path, options)).rejects.toThrow(message);
    expect([await summaryOf(path), await contentsOf(path)]).toEqual(before);
  });

  const setState = (path: string, value: string) =>
    `UPDATE checkpoints SET state = json_set(state, '${path}', ${value})`;

  it.each<[string, string, RegExp]>([
    ['no checkpoint', 'DELETE FROM checkpoints', /had no checkpoint/],
    ['a wrong state', setState('$.stage', "'x'"), /damaged/],
    ['a state that is no JSON', "UPDATE checkpoints SET state = '{'", /damaged/],
    ['spoilt bytes', "UPDATE checkpoint_fields SET data = x'00' WHERE buffer = 'clock'", /damaged/],
    ['a false size', setState('$.buffers.clock.length', '4000000'), /damaged/],
    ['a stage that the model lacks', setState('$.stage', '7'), /stage/],
    ['missing frames', 'DELETE FROM frames WHERE frame > 0', /do not fit its checkpoint/],
  ])('starts again with %s, says so, and ends as an unbroken one does', async (_, sql, cause) => {
    const path = await run(cancelAt(0.2));
    execute(path, sql);
    await resume(path);
    const [{ warnings, ...contents }, unbroken] = [await contentsOf(path), await contentsOf(await run())];
    expect({ ...contents, warnings: warnings.slice(0, -1) }).toEqual(unbroken);
    expect(warnings.at(-1)).toMatch(/^It was run again from the start, because/);
    expect(warnings.at(-1)).toMatch(cause);
  });

  it('goes on from the checkpoint of another version, with the columns that it began with, and says so', async () => {
    const [path, unbroken] = [await run(crashAt(0.3)), await contentsOf(await run())];
    execute(path, `UPDATE checkpoints SET version = '0.0.1'; ${setState('$.build', "'another'")}`);
    const later = async function* (job: Job) {
      for await (const event of solver(job) as AsyncGenerator<SolverEvent>) {
        if (event.type === 'started')
          yield { ...event, columns: [{ ...event.columns[1], name: 'new' }, ...event.columns] };
        else yield event.type === 'progress' ? { ...event, history: event.history.map((row) => [7, ...row]) } : event;
      }
    } as Solver;
    await readProject(path, (project) => {
      const plan = planResume(project, 1, {});
      const control = { signal: new AbortController().signal, stored: async () => undefined };
      return recordRun(plan.writer, plan.model, eventsOf(plan, later), control);
    });
    const { history, frames, warnings } = await contentsOf(path);
    expect([history, frames]).toEqual([unbroken.history, unbroken.frames]);
    expect(warnings.at(-1)).toMatch(/^It was resumed by another version of Talus/);
  });

  it('is left whole if it had completed and its checkpoint proves damaged', async () => {
    const path = await run();
    execute(path, "UPDATE checkpoint_fields SET data = x'00'");
    const before = [await summaryOf(path), await contentsOf(path)];
    expect((await resume(path, { until: 1 })).error).toMatch(/cannot be extended, because its checkpoint is damaged/);
    expect([await summaryOf(path), await contentsOf(path)]).toEqual(before);
  });

  it('is not resumed if it went unstable', async () => {
    const path = await run(undefined, { ...MODEL, solver: { cfl: 10 }, time: { end: 20, frames: 6 } });
    await expect(resume(path)).rejects.toThrow('went unstable');
  });
});

// The fixture is `blockModel()` on the CPU engine, twice; the second run was cancelled. It is never made again.
it('opens a project of format 2', async () => {
  const path = join(scratchFolder(), 'old.talus');
  copyFileSync(join(ROOT, 'test/fixtures/format-2.talus'), path);
  const [whole, cancelled] = [await contentsOf(path, 1), await contentsOf(path, 2)];
  expect(whole).toMatchObject({ status: 'completed', measures: [{ value: expect.closeTo(0.6, 9) }] });
  expect([whole.history.at(-1)?.[0], cancelled.status]).toEqual([expect.closeTo(0.3, 9), 'cancelled']);
  expect(cancelled.coarse).toEqual(whole.coarse.slice(0, 2));
  expect(await readProject(path, (project) => project.run(2).checkpointTime)).toBeGreaterThan(0.09);
});

it('reads format 1 without changing it, and upgrades it with the first write', async () => {
  const path = join(scratchFolder(), 'old.talus');
  const bytes = readFileSync(join(ROOT, 'test/fixtures/format-1.talus'));
  writeFileSync(path, bytes);
  const before = await contentsOf(path);
  expect(readFileSync(path).equals(bytes)).toBe(true);
  await readProject(path, async (project) => {
    await perform(planRun(project, blockModel(), { engine: 'cpu' }));
    expect([project.formatVersion, project.run(2).checkpointTime]).toEqual([4, 0.3]);
  });
  expect(await contentsOf(path)).toEqual(before);
});

it('extends a finished run from the command line, and then has nothing left to do', async () => {
  const path = await run(undefined, blockModel());
  const before = await contentsOf(path);
  const extended = await talus(scratchFolder(), 'resume', path, '--until', '500 ms', '--threads', '1', '--json');
  const result = JSON.parse(extended.stdout);
  expect(result).toMatchObject({
    status: 'completed',
    time: 0.5,
    frames: 6,
    measures: { travel: expect.closeTo(1, 9) },
  });
  expect((await contentsOf(path)).frames.slice(0, 4)).toEqual(before.frames);
  const again = await talus(scratchFolder(), 'resume', path, '--json');
  expect([again.status, JSON.parse(again.stdout)]).toEqual([0, result]);
});

describe('a model that is too big for the GPU', () => {
  /** Its GPU runs out of room after the first frame. */
  const cramped = async function* (job: Job) {
    if (job.kind !== 'run') return;
    for await (const event of scriptedRun(job.model)) {
      const onGpu = job.engine !== 'cpu';
      if (onGpu && event.type === 'progress') throw new GpuMemoryError('The GPU has too little memory.');
      yield onGpu && event.type === 'started' ? { ...event, engine: { ...event.engine, kind: 'gpu' } } : event;
    }
  } as Solver;

  it('goes to the CPU by itself where the engine is automatic', async () => {
    const events = await Array.fromAsync(withCpuFallback(cramped)({ kind: 'run', model: MODEL, engine: 'auto' }));
    expect(events.filter(({ type }) => type === 'warnings' || type === 'started')).toMatchObject([
      { warnings: [expect.stringContaining('does not fit on the GPU')] },
      { engine: { kind: 'cpu' } },
    ]);
  });

  it('is marked where the GPU was asked for, and its model can be run on the CPU', async () => {
    const host = testHost(cramped);
    const { path } = await host.api.createProject(MODEL);
    const ended = (id: number) => when(host, { project: path, run: id }, hasEnded);
    const [failed] = await Promise.all([ended(1), host.api.startRun(path, { engine: 'gpu' })]);
    expect(failed).toMatchObject({ status: 'failed', outgrewGpu: true });
    await host.api.saveModel(path, blockModel());
    const [second] = await Promise.all([ended(2), host.api.startRun(path, { engine: 'cpu', modelOf: 1 })]);
    expect(second).toMatchObject({ status: 'completed', endTime: 0.6, outgrewGpu: false });
  });
});
