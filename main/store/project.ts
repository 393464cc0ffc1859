import { rename, rm, writeFile } from 'node:fs/promises';
import { InputError } from '../../model/errors.ts';
import { materialSchema } from '../../model/materials/material.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import type { RunStatus, RunSummary } from '../api/contract.ts';
import { withFile } from '../files.ts';
import { isRecord } from '../formats/json.ts';
import { VERSION } from '../package.ts';
import { Database, type Format } from './database.ts';
import { MaterialLibrary } from './materials.ts';
import { isActive, isAlive, THIS_PROCESS } from './ownership.ts';
import { RunReader } from './runReader.ts';
import { RunWriter } from './runWriter.ts';

/** The application id spells "Talu" in ASCII. */
const FORMAT: Format = { migrations: 'project', applicationId: 0x54616c75, title: 'Talus project' };

type JsonColumn = 'engine' | 'progress' | 'instability' | 'warnings' | 'measures';
interface RunRow extends Record<JsonColumn | 'owner' | 'error', string | null> {
  status: RunStatus;
  created_at: string;
  end_time: number;
  particles: number | null;
}

/** A `.talus` file. */
export class ProjectFile {
  readonly path: string;
  readonly materials: MaterialLibrary;
  readonly #database: Database;

  /** With `create`, a file that is absent or empty is set up; it has no model until one is saved. */
  constructor(path: string, { create = false } = {}) {
    this.path = path;
    this.#database = new Database(path, FORMAT, create);
    this.materials = new MaterialLibrary(this.#database);
  }

  get formatVersion(): number {
    return this.#database.get<{ user_version: number }>('PRAGMA user_version')!.user_version;
  }

  /** The working model, or the frozen one of a run. */
  readModel(run?: number): ModelInput {
    const row = this.#database.get<{ model: string }>(
      run === undefined ? 'SELECT model FROM project WHERE id = ?' : 'SELECT model FROM run_models WHERE run = ?',
      run ?? 1,
    );
    const model = this.#database.parse(row?.model ?? null);
    if (!isRecord(model)) throw this.#database.damaged();
    return model as ModelInput;
  }

  saveModel(model: ModelInput): void {
    this.#database.run('INSERT OR REPLACE INTO project VALUES (1, ?)', JSON.stringify(model));
  }

  /**
   * Takes in a model from outside, and adds its materials to the library. It becomes the working model unless that
   * would lose one that no run holds.
   */
  importModel(model: ModelInput): void {
    this.#database.transaction(() => {
      const unrun = this.#database.get('SELECT 1 FROM project WHERE model NOT IN (SELECT model FROM run_models)');
      if (!unrun) this.saveModel(model);
      for (const material of Array.isArray(model.materials) ? model.materials : []) {
        if (materialSchema.safeParse(material).success) this.materials.offer(material);
      }
    });
  }

  addRun(model: ModelInput, endTime: number): RunWriter {
    return this.#database.transaction(() => {
      const id = this.#database.run(
        "INSERT INTO runs (status, owner, version, created_at, end_time) VALUES ('queued', ?, ?, ?, ?)",
        ...[THIS_PROCESS, VERSION, new Date().toISOString(), endTime],
      );
      this.#database.run('INSERT INTO run_models VALUES (?, ?)', id, JSON.stringify(model));
      return new RunWriter(this.#database, id);
    });
  }

  /** Oldest first. */
  runs(): RunSummary[] {
    return this.#runIds().map((id) => this.run(id));
  }

  run(id: number): RunSummary {
    const database = this.#database;
    const row = database.get<RunRow>('SELECT * FROM runs WHERE id = ?', id);
    if (!row) {
      const known = this.#runIds();
      const way = known.length > 0 ? `Use one of: ${known.join(', ')}.` : 'It has none yet.';
      throw new InputError(`"${this.path}" has no run ${id}. ${way}`);
    }
    const frames = database.all<{ time: number }>('SELECT time FROM frames WHERE run = ? ORDER BY frame', id);
    return {
      id,
      status: isActive(row.status) && !isAlive(row.owner) ? 'interrupted' : row.status,
      createdAt: row.created_at,
      endTime: row.end_time,
      frameTimes: frames.map(({ time }) => time),
      engine: database.parse(row.engine),
      particles: row.particles ?? undefined,
      progress: database.parse(row.progress),
      warnings: database.parse(row.warnings),
      error: row.error ?? undefined,
      instability: database.parse(row.instability),
      measures: database.parse(row.measures),
    };
  }

  results(id: number): RunReader {
    return new RunReader(this.#database, this.run(id).id);
  }

  /** Refuses a run that another process is solving. Whether this process is, only the caller knows. */
  deleteRun(id: number): void {
    const ours = this.#database.get('SELECT 1 FROM runs WHERE id = ? AND owner = ?', id, THIS_PROCESS);
    if (isActive(this.run(id).status) && !ours) {
      throw new InputError(`Run ${id} is going on in another Talus window or command. Cancel it there first.`);
    }
    this.#database.run('DELETE FROM runs WHERE id = ?', id);
  }

  /** Replaces whatever is at `path`, and only once the copy is whole. */
  async copyTo(path: string): Promise<void> {
    const partial = `${path}.${process.pid}.partial`;
    await withFile('write', path, () => writeFile(partial, ''));
    try {
      await this.#database.copyTo(partial);
      const copy = new Database(partial, FORMAT, false);
      try {
        // A run in progress goes on in the original alone.
        copy.run('UPDATE runs SET owner = NULL');
      } finally {
        copy.close();
      }
      await withFile('write', path, () => rename(partial, path));
    } finally {
      await rm(partial, { force: true });
    }
  }

  close(): void {
    this.#database.close();
  }

  #runIds(): number[] {
    return this.#database.all<{ id: number }>('SELECT id FROM runs ORDER BY id').map(({ id }) => id);
  }
}

export async function readProject<Result>(
  path: string,
  read: (project: ProjectFile) => Result | Promise<Result>,
): Promise<Result> {
  const project = new ProjectFile(path);
  try {
    return await read(project);
  } finally {
    project.close();
  }
}
