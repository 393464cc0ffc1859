/** A run whose particles are added, removed and split, through the store and the exports. */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { openEngine } from '../../gpu/node/engines.ts';
import { particleCsv } from '../../main/exports/csv.ts';
import { particleVtu } from '../../main/exports/vtk.ts';
import { eventsOf, planResume, planRun, type RunPlan } from '../../main/runs/plan.ts';
import { recordRun } from '../../main/runs/record.ts';
import { type Job, performJob, type Solver } from '../../main/solver/jobs.ts';
import { ProjectFile, readProject } from '../../main/store/project.ts';
import type { RunReader } from '../../main/store/runReader.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { contentsOf, execute } from './contents.ts';
import { ROOT, scratchFolder } from './support.ts';

const bar = (name: string, from: number, to: number, velocity: string | number) => ({
  name,
  material: 'dust',
  shape: { type: 'box' as const, min: [from, 0, 0], max: [to, 1, 1] },
  velocity: [velocity, 0, 0],
});

/** Four particles in each body. Those of the first are stretched 2.25 times by frame 1, and 6 times by the end. */
const MODEL = {
  space: '1d',
  materials: [
    { name: 'dust', density: 1000, elasticity: { type: 'neoHookean', youngsModulus: 1e-3, poissonsRatio: 0 } },
  ],
  bodies: [bar('thrown', 0, 1, '5 * X'), bar('leaving', 10, 11, 1), bar('coming', 20, 21, 2)],
  stages: [
    { type: 'run', until: 0.5 },
    { type: 'run', remove: ['leaving'], add: ['coming'] },
  ],
  measures: ['thrown', 'leaving', 'coming'].map((body) => ({ type: 'velocity', name: body, body, axis: 'x' })),
  grid: { cellSize: 0.5 },
  solver: { splitting: {}, affine: true, timeStep: 0.01 },
  time: { end: 1, frames: 4 },
} as ModelInput;

const solver = ((job: Job) => performJob({ ...job, threads: 1 }, openEngine, 0)) as Solver;

/** At the frame of time `stop.at`, it is cancelled or else crashes. */
function perform(plan: RunPlan, stop?: { at: number; cancels: boolean }) {
  const cancellation = new AbortController();
  return recordRun(plan.writer, plan.model, eventsOf(plan, solver), {
    signal: cancellation.signal,
    checkpointSeconds: 1000,
    overlaps: true,
    async stored(event) {
      if (!stop || event.type !== 'frame' || event.frame.time < stop.at) return;
      if (!stop.cancels) throw new Error('The GPU was lost.');
      cancellation.abort();
    },
  });
}

async function run(stop?: Parameters<typeof perform>[1]): Promise<string> {
  const path = join(scratchFolder(), 'a.talus');
  ProjectFile.openOrCreate(path, MODEL).close();
  await readProject(path, (project) => perform(planRun(project, MODEL, { engine: 'cpu' }), stop));
  return path;
}

const tableOf = (path: string, id = 1) => readProject(path, (project) => project.results(id).table());
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

async function rowsOf(results: RunReader, frame: number): Promise<Record<string, number>[]> {
  const [head, ...lines] = (await text(Readable.from(particleCsv(results, frame)))).trimEnd().split('\n');
  const names = head.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, i) => [names[i], Number(cell)])));
}

async function expectWhole(project: ProjectFile): Promise<void> {
  const results = project.results(1);
  const frames = await Promise.all([0, 1, 2, 3, 4].map((frame) => rowsOf(results, frame)));
  const massOf = (rows: Record<string, number>[], body: number) =>
    sum(rows.map((row) => (row.body === body ? row.mass : 0)));
  expect(frames.map((rows) => [0, 1, 2].map((body) => massOf(rows, body)))).toEqual([
    ...Array(3).fill([1000, 1000, 0]),
    ...Array(2).fill([1000, 0, 1000]),
  ]);
  expect(frames[0].map(({ id }) => id)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect(frames[1].map(({ id, parent }) => `${id}/${parent}`).join(' ')).toBe(
    '5/0 6/0 7/0 8/0 13/1 14/1 15/2 16/2 17/3 18/3 19/4 20/4',
  );
  expect(frames.flat().filter(({ lost }) => lost !== 0)).toEqual([]);
  expect(project.run(1)).toMatchObject({
    particles: 12,
    progress: { particles: frames[4].length, particlesLost: 0 },
    measures: [
      { name: 'thrown', value: expect.closeTo(2.5, 9) },
      { name: 'coming', value: expect.closeTo(2, 9) },
    ],
  });
}

it('exports only the particles of each frame, in order of id, and measures only those', async () => {
  await readProject(await run(), async (project) => {
    await expectWhole(project);
    const { value: head } = await particleVtu(project.results(1), 1).next();
    expect(head).toMatch(/NumberOfPoints="12" NumberOfCells="12"[^]*Name="parent"/);
  });
});

it('leaves absent particles out of ranges, and follows a particle through its halves', async () => {
  await readProject(await run(), async (project) => {
    const [results, choice] = [project.results(1), { field: 'density' }];
    // The row of a particle that has split holds zeros.
    expect((await results.range(choice)).min).toBeGreaterThan(100);
    const [seed, half, removed, added] = await Promise.all(
      [1, 15, 4, 8].map((row) => results.particleHistory(row, choice)),
    );
    const densityOf = async (frame: number, id: number) => (await results.field(frame, choice))[id - 1];
    // Particle 2 splits into 15 and 16 before frame 1, and those split again.
    expect(seed.slice(0, 2)).toEqual([await densityOf(0, 2), await densityOf(1, 15)]);
    expect(half.slice(0, 2)).toEqual([await densityOf(0, 2), await densityOf(1, 16)]);
    const { id, parent } = await results.table();
    expect(half[4]).toBe(await densityOf(4, id[parent!.indexOf(16)]));
    expect([removed, added].map((values) => values.map(Number.isNaN).map(Number).join(''))).toEqual(['00011', '11100']);
  });
});

it.each([
  ['a cancellation', { at: 0.25, cancels: true }],
  ['a crash long after its checkpoint', { at: 0.75, cancels: false }],
])('ends as an unbroken run does after %s', async (_, stop) => {
  const [reference, path] = [await run(), await run(stop)];
  await readProject(path, (project) => perform(planResume(project, 1, {})));
  expect([await contentsOf(path), await tableOf(path)]).toEqual([
    await contentsOf(reference),
    await tableOf(reference),
  ]);
});

it('forgets the particles that were born after its checkpoint when it is given another end', async () => {
  const path = await run({ at: 0.75, cancels: false });
  await readProject(path, (project) => perform(planResume(project, 1, { until: 1.25 }), { at: 0.25, cancels: true }));
  expect((await tableOf(path)).id).toHaveLength(20);
  await readProject(path, (project) => perform(planResume(project, 1, {})));
  expect(
    await readProject(path, async (project) => sum((await rowsOf(project.results(1), 5)).map(({ mass }) => mass))),
  ).toBe(2000);
});

it('is copied whole', async () => {
  const [from, to] = [await run(), join(scratchFolder(), 'b.talus')];
  ProjectFile.openOrCreate(to, MODEL).close();
  await readProject(to, (target) => readProject(from, (source) => target.studies.copyRun(source.studies, 1)));
  await readProject(to, expectWhole);
});

it('is refused as damaged if a frame claims particles that the table lacks', async () => {
  const path = await run();
  execute(path, 'UPDATE frames SET particles = particles + 1 WHERE frame = 4');
  await expect(tableOf(path)).rejects.toThrow('damaged');
});

// The fixture is this model on the CPU engine, twice; the second run was cancelled at frame 1. It is never made again.
it('opens a project of format 4, and completes its unfinished run', async () => {
  const path = join(scratchFolder(), 'old.talus');
  copyFileSync(join(ROOT, 'test/fixtures/format-4.talus'), path);
  await readProject(path, async (project) => {
    await expectWhole(project);
    await perform(planResume(project, 2, {}));
    expect(project.run(2)).toMatchObject({ status: 'completed', measures: [{ value: expect.closeTo(2.5, 9) }, {}] });
  });
});
