/**
 * Runs that earlier releases left unfinished. Each fixture `stopped-<format>` was written by that release's own
 * `talus run`, with a block in free flight at 2 m/s for 0.6 s: run 1 got Ctrl-C, and run 2 was killed. In format 3, a
 * sweep over two speeds was then killed in its second member, run 4. They are never made again.
 */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { openEngine } from '../../gpu/node/engines.ts';
import { eventsOf, planResume } from '../../main/runs/plan.ts';
import { recordRun } from '../../main/runs/record.ts';
import { type Job, performJob, type Solver } from '../../main/solver/jobs.ts';
import { ProjectFile, readProject } from '../../main/store/project.ts';
import { talus } from './command.ts';
import { contentsOf, execute, integrityOf } from './contents.ts';
import { testHost } from './hosting.ts';
import { blockModel, ROOT, scratchFolder } from './support.ts';

const solver = ((job: Job) => performJob({ ...job, engine: 'cpu', threads: 1 }, openEngine)) as Solver;

function fixture(format: number): string {
  const path = join(scratchFolder(), 'old.talus');
  copyFileSync(join(ROOT, `test/fixtures/stopped-${format}.talus`), path);
  // Some process here may happen to have the number of the one that was killed.
  execute(path, "UPDATE runs SET owner = 'another-computer:1' WHERE owner IS NOT NULL");
  return path;
}

const resume = (path: string, id: number, options = {}) =>
  readProject(path, async (project) => {
    const plan = planResume(project, id, options);
    const control = { signal: new AbortController().signal, stored: async () => undefined };
    await recordRun(plan.writer, plan.model, eventsOf(plan, solver), control);
    return project.run(plan.writer.id);
  });

const completedAt = (time: number, speed = 2) => ({
  status: 'completed',
  progress: { time },
  measures: [{ value: expect.closeTo(speed * time, 9) }],
  warnings: expect.arrayContaining([expect.stringContaining('from the start')]),
});

it.each([1, 2, 3])('completes the runs of format %i, and touches nothing else', async (format) => {
  const path = fixture(format);
  const rest = async () => [await contentsOf(path, 2), await readProject(path, (project) => project.readModel())];
  const before = await rest();
  expect(await resume(path, 1)).toMatchObject({ id: 1, frameTimes: { length: 7 }, ...completedAt(0.6) });
  expect(await rest()).toEqual(before);
  expect(before[0]).toMatchObject({ status: 'interrupted' });
  expect(await resume(path, 2, { until: 0.8 })).toMatchObject({ frameTimes: { length: 9 }, ...completedAt(0.8) });
  const times = (await contentsOf(path, 2)).history.map(([time]) => time);
  expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  expect([times[0], integrityOf(path)]).toEqual([0, 'ok']);
});

it('keeps the frames of an old run if its solver does not start', async () => {
  const path = fixture(3);
  const before = await contentsOf(path);
  await readProject(path, (project) => {
    const plan = planResume(project, 1, {});
    const broken = (() => performJob({ kind: 'run', model: {} as never, engine: 'cpu' }, openEngine)) as Solver;
    const control = { signal: new AbortController().signal, stored: async () => undefined };
    return recordRun(plan.writer, plan.model, eventsOf(plan, broken), control);
  });
  expect(await contentsOf(path)).toEqual(before);
});

it('extends a completed run as a new one, and keeps the old', async () => {
  const path = fixture(3);
  const before = await contentsOf(path, 3);
  expect(await resume(path, 3, { until: 0.8 })).toMatchObject({ id: 5, ...completedAt(0.8, 1) });
  expect(await contentsOf(path, 3)).toEqual(before);
});

it('says on the command line that the run starts again', async () => {
  const { status, stdout, stderr } = await talus(scratchFolder(), 'resume', fixture(1), '--threads', '1', '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { run: 2, status: 'completed', time: 0.6 }]);
  expect(stderr).toContain('Run 2 starts again from the beginning');
});

it('completes a study of format 3', async () => {
  const [path, { api }] = [fixture(3), testHost(solver)];
  const first = await contentsOf(path, 3);
  await api.openProject({ path });
  await api.resumeStudy({ project: path, study: 1 }, { retry: false });
  const read = async () => (await api.listStudies(path))[0];
  await vi.waitUntil(async () => (await read()).status === 'completed', { timeout: 60_000 });
  expect((await read()).members.map(({ run, outcome }) => [run, outcome?.measures[0].value])).toEqual([
    [3, expect.closeTo(0.6, 9)],
    [4, expect.closeTo(1.8, 9)],
  ]);
  expect(await contentsOf(path, 3)).toEqual(first);
});

it.each([1, 2, 3])('copies a run out of format %i, as a study does from the file of a Slurm task', async (format) => {
  const [from, to] = [fixture(format), join(scratchFolder(), 'new.talus')];
  ProjectFile.openOrCreate(to, blockModel()).close();
  await readProject(to, (target) => readProject(from, (source) => target.studies.copyRun(source.studies, 1)));
  expect(await contentsOf(to)).toEqual(await contentsOf(from));
});
