import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { RunKey } from '../../main/api/contract.ts';
import type { Host } from '../../main/api/host.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { hasEnded, scriptedSolver, testHost, when } from './hosting.ts';
import { blockModel, cubeStl, scriptedValue } from './support.ts';

async function finishedRun(host: Host): Promise<RunKey> {
  const { path } = await host.api.createProject(blockModel());
  const key = { project: path, run: 1 };
  await Promise.all([when(host, key, hasEnded), host.api.startRun(path, { engine: 'cpu' })]);
  return key;
}

describe('calls', () => {
  it.each([
    [{ method: 'constructor', parameters: [] }, 'no such method'],
    ['describeHost', 'no such method'],
    [{ method: 'describeHost', parameters: [1] }, 'describeHost'],
    [{ method: 'listFolder', parameters: ['..'] }, 'listFolder[0]: Give a full path'],
    [{ method: 'createProject', parameters: ['text'] }, 'A model is a JSON object'],
    [{ method: 'readField', parameters: [{ project: '/a', run: 1 }, -1, { field: 'a' }] }, 'readField[1]'],
    [{ method: 'openProject', parameters: [{ name: '../a.talus', bytes: new Uint8Array() }] }, 'openProject[0]'],
    [{ method: 'saveModel', parameters: ['/not/opened.talus', {}] }, 'is not open'],
    [{ method: 'saveMaterial', parameters: [null, { name: 'a', density: '5 mm' }] }, 'density: "mm" is not a unit of'],
  ])('refuses %j', async (call, message) => {
    expect(await testHost().call(call)).toMatchObject({
      failure: { code: 'input', message: expect.stringContaining(message) },
    });
  });
});

describe('projects', () => {
  it('are named after the model without replacing one, and keep a faulty draft', async () => {
    const { api } = testHost();
    const model = { ...blockModel(), name: "../<img> '; DROP TABLE runs" };
    const [first, second] = [await api.createProject(model), await api.createProject(model)];
    expect([first, second].map(({ path }) => basename(path))).toEqual([
      'img DROP TABLE runs.talus',
      'img DROP TABLE runs 2.talus',
    ]);
    const draft = { name: 'Draft', grid: { cellSize: 'oops' } } as ModelInput;
    await api.saveModel(first.path, draft);
    await expect(api.startRun(first.path, { engine: 'cpu' })).rejects.toThrow('grid.cellSize');
    await api.closeProject(first.path);
    expect(await api.openProject({ path: first.path })).toMatchObject({ model: draft, runs: [] });
    expect((await api.listRecentProjects()).map(({ name }) => name)).toEqual(['Draft', model.name]);
    rmSync(second.path);
    expect(await api.listRecentProjects()).toHaveLength(1);
  });

  it("come from a page's own files, and a refused one leaves nothing behind", async () => {
    const host = testHost();
    const open = (name: string, bytes: string | Buffer, units?: string): Promise<unknown> =>
      host.call({ method: 'openProject', parameters: [{ name, bytes: Buffer.from(bytes) }, units] });
    const deck = 'grid 0 1 0 1 0 1 dcell 1 endt 1 material 1 elas 1 1 0 particle point 1 1 1 1 1 .5 .5 .5 endi';
    expect(await open('a.mpm', deck)).toMatchObject({ failure: { code: 'deckUnits' } });
    expect(await open('a.mpm', deck, 'mm-g-ms')).toMatchObject({ result: { model: { grid: { cellSize: 0.001 } } } });
    expect(await open('b.talus', readFileSync(join(host.folder, 'projects/a.talus')))).toHaveProperty('result');
    expect(await open('c.talus', 'Not a project')).toMatchObject({ failure: { code: 'input' } });
    expect(await open('d.json', '{ "version": 1 }')).toHaveProperty('failure.issues');
    expect(readdirSync(join(host.folder, 'projects'))).toEqual(['a.talus', 'b.talus']);
    expect((await host.api.readMesh({ name: 'a.stl', bytes: Buffer.from(cubeStl(1)) })).triangles).toHaveLength(12);
  });

  it('are copied with their runs, and replace a file only when told to', async () => {
    const host = testHost();
    const { project } = await finishedRun(host);
    const path = join(host.folder, 'copy.talus');
    writeFileSync(path, 'In the way');
    await expect(host.api.copyProject(project, path, false)).rejects.toMatchObject({ code: 'exists' });
    expect(readFileSync(path, 'utf8')).toBe('In the way');
    expect(await host.api.copyProject(project, path, true)).toMatchObject({ path, runs: [{ status: 'completed' }] });
    expect((await host.api.copyProject(path, path, true)).runs).toHaveLength(1);
    await expect(host.api.copyProject(project, join(path, '../none/a.talus'), true)).rejects.toThrow('no such file');
    mkdirSync(join(host.folder, '.hidden'));
    const { entries } = await host.api.listFolder(host.folder);
    expect(entries.map(({ name }) => name)).toEqual(['projects', 'copy.talus', 'user.sqlite']);
  });
});

it("keeps the user's library and preferences across launches, apart from a project's library", async () => {
  const first = testHost();
  const [rubber] = blockModel().materials;
  const { path } = await first.api.createProject(blockModel());
  for (const density of [1, '2 g/cm3']) await first.api.saveMaterial(null, { ...rubber, name: "O'Brien", density });
  await first.api.savePreferences({ theme: 'dark' });
  await first.api.deleteMaterial(path, 'rubber');
  expect(await first.api.listMaterials(path)).toEqual([]);
  await first.close();
  const { api } = testHost(scriptedSolver, first.folder);
  expect(await api.listMaterials(null)).toEqual([{ ...rubber, name: "O'Brien", density: '2 g/cm3' }]);
  expect(await api.readPreferences()).toEqual({ theme: 'dark' });
});

describe('runs', () => {
  it('wait their turn behind a paused run, and can be cancelled in the queue', async () => {
    const host = testHost();
    const { api } = host;
    const { path } = await api.createProject(blockModel());
    const [first, second, third] = [1, 2, 3].map((run) => ({ project: path, run }));
    const paused = when(host, first, ({ frameTimes }) => frameTimes.length > 0).then(() =>
      api.controlRun(first, 'pause'),
    );
    for (let i = 0; i < 3; i++) await api.startRun(path, { engine: 'cpu' });
    await paused;
    await api.controlRun(second, 'cancel');
    await expect(api.controlRun(third, 'pause')).rejects.toThrow('waiting for its turn');
    await expect(api.deleteRun(first)).rejects.toThrow('Cancel it first');
    await api.exportSeries(first, 'csv', host.folder);
    const states = async (): Promise<unknown[]> =>
      (await api.openProject({ path })).runs.map(({ status, frameTimes }) => `${status} ${frameTimes.length}`);
    expect(await states()).toEqual(['paused 1', 'cancelled 0', 'queued 0']);

    await api.closeProject(path);
    await Promise.all([when(host, third, hasEnded), api.controlRun(first, 'resume')]);
    expect(await states()).toEqual(['completed 4', 'cancelled 0', 'completed 4']);
    expect(host.activeRuns).toBe(0);
  });

  it('are cancelled at a checkpoint when the host closes, are interrupted in a copy, and go on', async () => {
    const host = testHost();
    const { path } = await host.api.createProject(blockModel());
    const key = { project: path, run: 1 };
    await host.api.startRun(path, { engine: 'cpu' });
    await when(host, key, ({ frameTimes }) => frameTimes.length === 2);
    await host.api.controlRun(key, 'pause');
    const copy = await host.api.copyProject(path, join(host.folder, 'copy'), false);
    expect([basename(copy.path), copy.runs[0].status]).toEqual(['copy.talus', 'interrupted']);
    await host.close();
    const next = testHost();
    const [run] = (await next.api.openProject({ path })).runs;
    expect([run.status, run.frameTimes.length, run.measures.length]).toEqual(['cancelled', 2, 1]);
    expect(run.checkpointTime).toBe(run.frameTimes[1]);

    const [resumed] = await Promise.all([when(next, key, hasEnded), next.api.resumeRun(key, {})]);
    expect([resumed.status, resumed.frameTimes.length]).toEqual(['completed', 4]);
    expect((await next.api.readHistory(key, 0)).rows.map(([, force]) => force)).toEqual([-0, -1, -2, -3]);
  });

  it('are read by field, particle and history', async () => {
    const host = testHost();
    const { api } = host;
    const key = await finishedRun(host);
    const { model, fields, table } = await api.readRun(key);
    expect([model, fields.at(-1)?.name, [...table.id]]).toEqual([blockModel(), 'vonMises', [1, 2, 3, 4, 5, 6, 7, 8]]);
    expect(await api.readField(key, 3, { field: 'velocity', component: 'z' })).toEqual({
      values: new Float32Array(8).map((_, p) => scriptedValue(3, p, 2)),
      min: scriptedValue(3, 0, 2),
      max: scriptedValue(3, 6, 2),
    });
    expect((await api.readRange(key, { field: 'pressure' })).min).toBeCloseTo(-scriptedValue(3, 6, 1), 9);
    expect((await api.readParticle(key, 0, 1)).density).toEqual([scriptedValue(0, 1, 0)]);
    expect(await api.readParticleHistory(key, 7, { field: 'lost' })).toEqual([0, 0, 1, 1]);
    expect((await api.readHistory(key, 1)).rows).toHaveLength(3);
    await expect(api.readField(key, 4, { field: 'density' })).rejects.toThrow('Use 0 to 3');
    await expect(api.readField(key, 0, { field: 'presure' })).rejects.toThrow('Did you mean "pressure"?');
    await expect(api.readParticleHistory(key, 0, { field: 'stress' })).rejects.toThrow('several components');
    await expect(api.readParticle(key, 0, 8)).rejects.toThrow('Use 0 to 7');
  });

  it('are exported without replacing anything, and deleted', async () => {
    const host = testHost();
    const key = await finishedRun(host);
    const { name, bytes } = await host.api.exportFrame(key, 2, 'vtu');
    await host.api.exportSeries(key, 'vtu', host.folder);
    const folder = await host.api.exportSeries(key, 'vtu', host.folder);
    expect([basename(folder), readdirSync(folder).length]).toEqual(['Block-run1-vtu 2', 5]);
    expect(readFileSync(join(folder, name)).equals(bytes)).toBe(true);
    await host.api.deleteRun(key);
    await expect(host.api.readRun(key)).rejects.toThrow('has no run 1');
  });
});
