/** Files that are spoilt, shared, locked or read-only. */
import { chmodSync, copyFileSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import * as fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { HostEvent } from '../../main/api/contract.ts';
import { loadInput } from '../../main/formats/input.ts';
import { planResume, planRun } from '../../main/runs/plan.ts';
import { recordRun } from '../../main/runs/record.ts';
import { ProjectFile, readProject } from '../../main/store/project.ts';
import { InputError } from '../../model/errors.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { contentsOf, execute } from './contents.ts';
import { testHost } from './hosting.ts';
import { blockModel, cubeStl, ROOT, scratchFolder, scriptedRun } from './support.ts';

function fixture(format = 2): string {
  const path = join(scratchFolder(), 'a.talus');
  copyFileSync(join(ROOT, `test/fixtures/format-${format}.talus`), path);
  return path;
}

function opened(path: string): ProjectFile {
  const project = new ProjectFile(path);
  onTestFinished(() => project.close());
  return project;
}

const CPU = { engine: 'cpu' } as const;
const signal = new AbortController().signal;

describe('a spoilt project', () => {
  it.each([
    ['a trigger', 'CREATE TRIGGER t AFTER INSERT ON runs BEGIN DELETE FROM frames; END', 'holds a trigger'],
    ['a virtual table', 'CREATE VIRTUAL TABLE notes USING fts5(text)', 'holds a trigger or a virtual table'],
    ['a view for a table', "DROP TABLE project; CREATE VIEW project AS SELECT 1 AS id, '{}' AS model", 'damaged'],
    ['a missing column', 'ALTER TABLE frames DROP COLUMN maps', 'damaged'],
    ['an unknown status', "UPDATE runs SET status = 'constructor'", 'damaged'],
    ['warnings that are no list', "UPDATE runs SET warnings = '7'", 'damaged'],
    ['a measure without a dimension', `UPDATE runs SET measures = '[{"name":"a","title":"a","value":1}]'`, 'damaged'],
    ['markup for a field', `UPDATE runs SET fields = json_set(fields, '$[0].name', '"><a>')`, 'damaged'],
    ['a false count of particles', 'UPDATE runs SET particles = 1000000', 'damaged'],
    ['a false count of rows', 'UPDATE history_chunks SET count = 1000000000', 'damaged'],
  ])('with %s is refused, and left as it is', async (_, sql, message) => {
    const path = fixture();
    execute(path, sql);
    const bytes = readFileSync(path);
    await expect(contentsOf(path)).rejects.toThrow(message);
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });

  it('is refused when it lacks only its last byte, or all of them', () => {
    const path = fixture();
    truncateSync(path, readFileSync(path).length - 1);
    expect(() => new ProjectFile(path, { create: true })).toThrow('cut short');
    truncateSync(path, 0);
    expect(() => new ProjectFile(path)).toThrow('is empty');
  });

  it('gives advice or an answer whichever bytes are changed', async () => {
    const path = fixture();
    const bytes = readFileSync(path);
    // Most of a small project is the empty middle of its pages.
    const used = [...bytes.keys()].filter((at) => bytes[at] !== 0);
    const changes = fc.array(fc.tuple(fc.noBias(fc.nat(used.length - 1)), fc.noBias(fc.nat(255))), { minLength: 1 });
    const property = fc.property(changes, async (list) => {
      const spoilt = Buffer.from(bytes);
      for (const [index, value] of list) spoilt[used[index]] = value;
      writeFileSync(path, spoilt);
      await contentsOf(path, 2).catch((error) => expect(error).toBeInstanceOf(InputError));
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe("a stranger's project", () => {
  it('does not make Talus read a file that its model names', async () => {
    const path = fixture();
    const file = join(dirname(path), 'cube.stl');
    writeFileSync(file, cubeStl(1));
    const model = blockModel();
    opened(path).saveModel({ ...model, bodies: [{ ...model.bodies[0], shape: { type: 'mesh', file } }] } as never);
    const loaded = await loadInput(path);
    expect(loaded.model.bodies[0].shape).toEqual({ type: 'mesh', file });
    expect(() => parseModel(loaded.model)).toThrow(InputError);
  });

  it('is not opened beside a journal that names another file', () => {
    const path = fixture();
    writeFileSync(`${path}-journal`, Buffer.concat([Buffer.from('other'), Buffer.from('d9d505f920a163d7', 'hex')]));
    expect(() => new ProjectFile(path)).toThrow('Talus did not write');
  });
});

it('leaves one file, after an idle journal and after a tool has switched to a write-ahead log', () => {
  const path = fixture();
  const bytes = readFileSync(path);
  writeFileSync(`${path}-journal`, '');
  new ProjectFile(path).close();
  expect([readdirSync(dirname(path)), readFileSync(path).equals(bytes)]).toEqual([['a.talus'], true]);
  execute(path, 'PRAGMA journal_mode = WAL');
  const project = new ProjectFile(path);
  project.deleteRun(1);
  project.close();
  expect(readdirSync(dirname(path))).toEqual(['a.talus']);
});

it.each([1, 2])('shows a read-only project of format %i, says so, and saves a copy', async (format) => {
  const [path, { api, folder }] = [fixture(format), testHost()];
  const bytes = readFileSync(path);
  chmodSync(path, 0o444);
  expect((await api.openProject({ path })).warnings).toEqual([expect.stringContaining('read-only')]);
  expect((await api.readHistory({ project: path, run: 1 }, 0)).rows.length).toBeGreaterThan(2);
  await expect(api.saveModel(path, blockModel(2))).rejects.toThrow('read-only');
  await expect(api.startRun(path, CPU)).rejects.toThrow('read-only');
  await expect(api.deleteRun({ project: path, run: 1 })).rejects.toThrow('read-only');
  const copy = await api.copyProject(path, join(folder, 'copy.talus'), false);
  await api.saveModel(copy.path, blockModel(2));
  await expect(api.copyProject(copy.path, path, true)).rejects.toThrow('read-only');
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

describe('a project in two places', () => {
  it("keeps each window's edits from the other's", async () => {
    const [path, first, second] = [fixture(), testHost().api, testHost().api];
    const { revision } = await first.openProject({ path });
    await second.openProject({ path });
    const next = await first.saveModel(path, blockModel(2), revision);
    await expect(second.saveModel(path, blockModel(3), revision)).rejects.toMatchObject({ code: 'changed' });
    await first.saveModel(path, blockModel(4), next);
    expect((await second.openProject({ path })).model).toEqual(blockModel(4));
  });

  it("shows another process's run, and leaves it alone until that process has gone", async () => {
    const [path, host, events] = [fixture(), testHost(), [] as HostEvent[]];
    await host.api.openProject({ path });
    host.on('event', (event) => events.push(event));
    const ownedBy = (owner: string) =>
      execute(path, `UPDATE runs SET status = 'running', owner = '${owner}' WHERE id = 2`);
    ownedBy(`${hostname()}:${process.ppid}`);
    execute(path, 'DELETE FROM runs WHERE id = 1');
    await expect
      .poll(() => events, { timeout: 30_000 })
      .toMatchObject([{ run: { id: 2, status: 'running', elsewhere: true } }, { type: 'runDeleted', run: 1 }]);
    await expect(host.api.resumeRun({ project: path, run: 2 }, {})).rejects.toThrow('another Talus');
    const other = await host.api.createProject(blockModel());
    await expect(host.api.copyProject(other.path, path, true)).rejects.toThrow('in use');

    // The same number, but for a copy of the file, or taken before this computer started.
    for (const owner of [`${process.ppid}//1/${Date.now()}`, `${process.ppid}//${statSync(path).ino}/1`]) {
      ownedBy(`${hostname()}:${owner}`);
      expect(await readProject(path, (project) => project.run(2).status)).toBe('interrupted');
    }
  });

  it('stops a run that another computer has taken over, and writes no more', async () => {
    const project = opened(fixture());
    const { writer, model } = planResume(project, 2, {});
    execute(project.path, "UPDATE runs SET owner = 'elsewhere:1' WHERE id = 2");
    const bytes = readFileSync(project.path);
    const { error } = await recordRun(writer, model, scriptedRun(blockModel()), { signal, stored: async () => {} });
    expect([error, readFileSync(project.path).equals(bytes)]).toEqual([expect.stringContaining('another Talus'), true]);
  });

  it("waits out another program's lock", async () => {
    const project = opened(fixture());
    const { writer, model } = planRun(project, blockModel(), CPU);
    const reader = new Sqlite(project.path);
    await recordRun(writer, model, scriptedRun(blockModel()), {
      signal,
      stored: async ({ type }) => void (type === 'started' && reader.exec('BEGIN; SELECT * FROM runs')),
      locked: () => reader.close(),
    });
    expect([reader.open, project.run(3).status, project.run(3).frameTimes.length]).toEqual([false, 'completed', 4]);
  });
});
