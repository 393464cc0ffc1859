import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import type { SolverEvent } from '../../main/solver/types.ts';
import { CHUNK_LENGTH, decodeChunk, encodeChunks } from '../../main/store/chunks.ts';
import { ProjectFile, readProject } from '../../main/store/project.ts';
import { blockModel, recorded, scratchFolder, scriptedRun, scriptedValue } from './support.ts';

const newPath = (): string => join(scratchFolder(), 'a.talus');

function execute(path: string, sql: string): void {
  new Sqlite(path).exec(sql).close();
}

describe('a run', () => {
  it('keeps its model, status, warnings, measures and history', async () => {
    const project = await recorded(newPath(), blockModel());
    project.saveModel({ ...blockModel(), name: 'Edited' });
    expect([project.readModel(1), project.readModel().name]).toEqual([blockModel(), 'Edited']);
    expect(project.materials.list()).toEqual(blockModel().materials);
    expect(project.run(1)).toMatchObject({ status: 'completed', particles: 8, warnings: ['A warning.'] });
    expect(project.run(1).measures[0].value).toBeCloseTo(scriptedValue(3, 3, 0), 9);
    expect(project.results(1).history(3).rows).toEqual([[0.3, -3]]);
  });

  it('has double precision in the first and last frames, and single between, across chunks', async () => {
    const run = (await recorded(newPath(), blockModel(21))).results(1);
    expect(run.particles).toBeGreaterThan(CHUNK_LENGTH);
    for (const [frame, Values] of [Float64Array, Float32Array, Float32Array, Float64Array].entries()) {
      const expected = new Values(run.particles * 6).map((_, i) => scriptedValue(frame, Math.floor(i / 6), i % 6));
      const stress = await run.field(frame, { field: 'stress' });
      expect(Buffer.from(stress.buffer).equals(Buffer.from(expected.buffer))).toBe(true);
    }
    const far = CHUNK_LENGTH + 5;
    const history = await run.particleHistory(far, { field: 'velocity', component: 'y' });
    expect(history.map(Math.fround)).toEqual([0, 1, 2, 3].map((frame) => Math.fround(scriptedValue(frame, far, 1))));
    expect((await run.particle(3, far)).pressure[0]).toBeCloseTo(-scriptedValue(3, far, 1), 9);
  });

  it('reads one component without touching any other chunk', async () => {
    const project = await recorded(newPath(), blockModel());
    execute(
      project.path,
      "UPDATE chunks SET data = x'00' WHERE NOT (frame = 3 AND field = 'stress' AND component = 3)",
    );
    const run = project.results(1);
    expect((await run.field(3, { field: 'stress', component: 'xy' }))[2]).toBe(scriptedValue(3, 2, 3));
    await expect(run.field(3, { field: 'stress', component: 'xx' })).rejects.toThrow('damaged');
  });

  it('has ranges without lost particles, whether or not they were stored', async () => {
    const project = await recorded(newPath(), blockModel());
    for (const sql of ['SELECT 1', 'DELETE FROM ranges']) {
      execute(project.path, sql);
      const run = project.results(1);
      expect(await run.range({ field: 'density' })).toEqual({ min: 1 / 3, max: scriptedValue(3, 6, 0) });
      const { max } = await run.range({ field: 'velocity', component: 'magnitude' }, 0);
      expect(max).toBeCloseTo(Math.hypot(...[0, 1, 2].map((axis) => scriptedValue(0, 7, axis))), 12);
    }
  });

  it('keeps its frames when the solver dies, the last in full precision', async () => {
    async function* dying(): AsyncGenerator<SolverEvent> {
      for await (const event of scriptedRun(blockModel())) {
        if (event.type === 'frame' && event.frame.step === 20) throw new Error('The device was lost.');
        yield event;
      }
    }
    const project = await recorded(newPath(), blockModel(), dying());
    expect(project.run(1)).toMatchObject({ status: 'failed', error: 'The solver stopped: The device was lost.' });
    expect(project.run(1).frameTimes).toHaveLength(2);
    expect((await project.results(1).field(1, { field: 'density' }))[0]).toBe(scriptedValue(1, 0, 0));
  });

  it('is interrupted once its process has gone, and cannot be deleted before', async () => {
    const project = await recorded(newPath(), blockModel());
    execute(project.path, `UPDATE runs SET status = 'running', owner = '${hostname()}:${process.ppid}'`);
    expect(project.run(1).status).toBe('running');
    expect(() => project.deleteRun(1)).toThrow('another Talus');
    execute(project.path, `UPDATE runs SET owner = '${hostname()}:999999999'`);
    expect(project.run(1).status).toBe('interrupted');
  });
});

describe('a project', () => {
  it('adds runs, never reuses a number, and gives back the space of a deleted one', async () => {
    const path = newPath();
    await recorded(path, blockModel());
    const before = statSync(path).size;
    const project = await recorded(path, blockModel(16));
    expect(statSync(path).size).toBeGreaterThan(2 * before);
    project.deleteRun(2);
    expect(statSync(path).size).toBeLessThan(1.5 * before);
    await recorded(path, blockModel());
    expect(project.runs().map(({ id }) => id)).toEqual([1, 3]);
    expect(readdirSync(join(path, '..'))).toEqual(['a.talus']);
  });

  it('takes a new working model only where a run holds the old one', async () => {
    const path = newPath();
    await recorded(path, blockModel(1));
    const project = await recorded(path, blockModel(2));
    expect(project.readModel()).toEqual(blockModel(2));
    project.saveModel({ ...blockModel(), name: 'Not run yet' });
    await recorded(path, blockModel(3));
    expect(project.readModel().name).toBe('Not run yet');
  });

  it.each<[string, (path: string) => void, string]>([
    [
      'text',
      (path) => writeFileSync(path, 'A letter, and long enough to be taken for a header.'),
      'is not a Talus project',
    ],
    ["another program's database", (path) => execute(path, 'PRAGMA application_id = 7'), 'is not a Talus project'],
    ['a newer format', (path) => execute(path, 'PRAGMA user_version = 999'), 'from a newer Talus'],
    ['half a file', (path) => truncateSync(path, statSync(path).size / 2), 'damaged or cut short'],
  ])('refuses %s, and leaves it as it is', async (_, spoil, message) => {
    const path = newPath();
    (await recorded(path, blockModel())).close();
    spoil(path);
    const bytes = readFileSync(path);
    await expect(readProject(path, (project) => project.runs())).rejects.toThrow(message);
    expect(() => new ProjectFile(path, { create: true }).importModel(blockModel())).toThrow(message);
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });
});

describe('a chunk', () => {
  it('keeps every bit, and notices a flipped one or a false length', async () => {
    const values = Float64Array.of(-0, NaN, Infinity, 5e-324, Math.PI, 5_000_000.000001);
    const [chunk] = await encodeChunks(values, 1, 'float64');
    expect(await decodeChunk(chunk)).toEqual(values);
    expect(await decodeChunk({ ...chunk, count: 2 })).toBeUndefined();
    expect(await decodeChunk({ ...chunk, data: chunk.data.with(-6, chunk.data.at(-6)! ^ 1) })).toBeUndefined();
  });
});
