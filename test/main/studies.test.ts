/** Studies on the queue and in the project. */
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it, vi } from 'vitest';
import type { StudyKey } from '../../main/api/contract.ts';
import type { Host } from '../../main/api/host.ts';
import type { Job, Solver } from '../../main/solver/jobs.ts';
import { readProject } from '../../main/store/project.ts';
import { RUN_TABLES } from '../../main/store/runCopy.ts';
import { studyFrom } from '../../main/studies/flags.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { present } from '../../analysis/studies/present.ts';
import type { StudyInput } from '../../analysis/studies/schema.ts';
import { launch, talus } from './command.ts';
import { execute } from './contents.ts';
import { scriptedSolver, testHost } from './hosting.ts';
import { blockModel, ROOT, scratchFolder } from './support.ts';

const SWEEP: StudyInput = { type: 'sweep', vary: [{ type: 'list', path: 'velocity.x', values: [1, 2, 3] }] };

const read = async ({ api }: Host, { project, study }: StudyKey) =>
  (await api.listStudies(project)).find(({ id }) => id === study)!;
const ended = (host: Host, key: StudyKey) =>
  vi.waitUntil(() => read(host, key).then((study) => study.status !== 'running' && study), { timeout: 60_000 });

async function begin({ api }: Host, study = SWEEP): Promise<StudyKey> {
  const { path } = await api.createProject(blockModel());
  return { project: path, study: await api.startStudy(path, study, { engine: 'cpu' }) };
}

/** The scripted solver, which notes each run that it is given, and calls `meddle` after each event. */
function watched(meddle: (speed: unknown, type: string) => unknown) {
  const jobs: string[] = [];
  const solver = async function* (job: Job & { kind: 'run' }, signal?: AbortSignal) {
    const [speed] = parseModel(job.model).bodies[0].velocity;
    jobs.push(`${speed}${job.from ? ' resumed' : ''}`);
    const events = scriptedSolver(job, signal);
    for (let next = await events.next(); !next.done;) {
      const request: 'checkpoint' | undefined = yield next.value;
      await meddle(speed, next.value.type);
      next = await events.next(request);
    }
  } as Solver;
  return { jobs, solver };
}

it('survives a member whose solver crashes, retries only that one, and outlives its runs', async () => {
  let broken = true;
  const { jobs, solver } = watched((speed) => broken && speed === 2 && Promise.reject(new Error('Out of memory.')));
  const host = testHost(solver);
  const key = await begin(host);
  const first = await ended(host, key);
  expect(first).toMatchObject({ status: 'completed', findings: { measures: [{ count: 2 }] } });
  expect(present(first).statements).toEqual([
    { warning: true, text: 'Member 2 failed: The solver stopped: Out of memory.' },
  ]);

  broken = false;
  await host.api.deleteRun({ project: key.project, run: 1 });
  await host.api.resumeStudy(key, { retry: true });
  const second = await ended(host, key);
  expect([jobs, second.members.map(({ run }) => run)]).toEqual([
    ['1', '2', '3', '2'],
    [undefined, 4, 3],
  ]);
  expect(second.findings).toMatchObject({ measures: [{ count: 3 }] });

  await host.api.deleteStudy(key);
  expect(await readProject(key.project, (file) => [file.studies.list(), file.runs().map(({ id }) => id)])).toEqual([
    [],
    [2],
  ]);
});

it('stops with its host, and goes on from the checkpoint of the member that was running', async () => {
  const [reached, release] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  const { jobs, solver } = watched(
    (speed, type) => speed === 2 && type === 'frame' && (reached.resolve(), release.promise),
  );
  const host = testHost(solver);
  const key = await begin(host);
  await reached.promise;
  await expect(host.api.deleteStudy(key)).rejects.toThrow('is going on');
  const closed = host.close();
  release.resolve();
  await closed;

  const next = testHost(solver);
  await next.api.openProject({ path: key.project });
  expect((await read(next, key)).status).toBe('cancelled');
  await next.api.resumeStudy(key, { retry: false });
  const study = await ended(next, key);
  expect([study.status, jobs, study.members.map(({ run }) => run)]).toEqual([
    'completed',
    ['1', '2', '2 resumed', '3'],
    [1, 2, 3],
  ]);
});

it('fails a member whose model is refused, and a study with nothing to go by', async () => {
  const host = testHost();
  const key = await begin(host, { type: 'sweep', vary: [{ type: 'list', path: 'walls.x', values: [1] }] }).catch(
    (error) => error,
  );
  expect(key.issues).toMatchObject([{ path: ['vary', 0, 'path'] }]);
  const vary = ['bodies.block.pressure', 'bodies.block.energy'].map((path) => ({
    type: 'list' as const,
    path,
    values: [1],
  }));
  const study = await ended(host, await begin(host, { type: 'sweep', vary }));
  expect(study).toMatchObject({
    status: 'failed',
    error: expect.stringMatching(/^Every member failed.*bodies\[0\]/),
    members: [{ run: undefined }],
  });
});

it('leaves no file behind where there is no Slurm', async () => {
  const folder = scratchFolder();
  const { status, stderr } = await launch(folder, ['study', 'example:fixed-bar', '--scheduler', 'slurm'], {
    env: { PATH: folder },
  }).ended;
  expect([status, stderr, existsSync(join(folder, 'fixed-bar.talus'))]).toEqual([
    2,
    expect.stringContaining('not on the PATH'),
    false,
  ]);
});

it('reads a study from options', async () => {
  expect(await studyFrom({ vary: ['m["a=b"].c=normal(3 kPa, 1 kPa,, 5 kPa)'], seed: 0 })).toEqual({
    type: 'ensemble',
    seed: 0,
    vary: [{ type: 'normal', path: 'm["a=b"].c', mean: '3 kPa', deviation: '1 kPa', max: '5 kPa' }],
  });
  expect((await studyFrom({ vary: ['a=0.5..1.5:3:log'] })).vary).toEqual([
    { type: 'range', path: 'a', from: '0.5', to: '1.5', count: 3, logarithmic: true },
  ]);
  expect(await studyFrom({ fit: ['a=1..2e2MPa'], target: ['b=3mm+-1mm@c=-4'] })).toEqual({
    type: 'calibration',
    fit: [{ path: 'a', min: '1MPa', max: '2e2MPa' }],
    targets: [{ measure: 'b', value: '3mm', uncertainty: '1mm', conditions: [{ path: 'c', value: '-4' }] }],
  });
  await expect(studyFrom({ kind: 'safety', ownSize: 'finest' })).rejects.toThrow('--own-size is not for');
});

function fixture(format: number): string {
  const path = join(scratchFolder(), 'old.talus');
  copyFileSync(join(ROOT, `test/fixtures/format-${format}.talus`), path);
  return path;
}

// The fixture is `blockModel()` swept over two speeds, at the second of which it fails. It is never made again.
it('opens a project of format 3, and exports its study', async () => {
  const path = fixture(3);
  const { stdout } = await talus(scratchFolder(), 'export', path, '--study', '1', '--out', '-');
  expect(stdout).toMatch(
    /^member,label,run,bodies.block.velocity.x \(m\/s\),travel \(m\),error\n1,,1,2,0\.60*1?,\n2,,2,10{15},,"time.end/,
  );
  expect(await readProject(path, (file) => file.studies.list())).toMatchObject([
    { status: 'completed', findings: { type: 'sweep' } },
  ]);
});

it.each([
  "UPDATE studies SET findings = '{}'",
  "UPDATE studies SET definition = '7'",
  "UPDATE study_members SET inputs = '[]'",
])('refuses a study that was spoilt by %s', async (sql) => {
  const path = fixture(3);
  execute(path, sql);
  await expect(readProject(path, (file) => file.studies.list())).rejects.toThrow('damaged');
});

it.each([1, 2])('finds no study in format %i without changing it, and can add one', async (format) => {
  const [path, host] = [fixture(format), testHost()];
  const bytes = readFileSync(path);
  await host.api.openProject({ path });
  expect([await host.api.listStudies(path), readFileSync(path).equals(bytes)]).toEqual([[], true]);
  const study = await host.api.startStudy(path, SWEEP, { engine: 'cpu' });
  expect((await ended(host, { project: path, study })).status).toBe('completed');
});

it('copies every table that belongs to a run', async () => {
  const { path } = await testHost().api.createProject(blockModel());
  const database = new Sqlite(path, { readonly: true });
  const sql =
    "SELECT t.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' AND c.name = 'run'";
  const tables = database.prepare(sql).pluck().all();
  database.close();
  expect(tables.sort()).toEqual([...RUN_TABLES, 'study_members'].sort());
});
