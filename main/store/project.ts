import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { InputError } from '../../model/errors.ts';
import { materialSchema } from '../../model/materials/material.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import type { RunSummary } from '../api/contract.ts';
import { codeOf, explainFileError, withFile } from '../files.ts';
import { removeLeftovers, withPartial } from '../partialFiles.ts';
import { VERSION } from '../package.ts';
import * as columns from './columns.ts';
import { Database } from './database.ts';
import { deleteRun } from './deletion.ts';
import { StoreError } from './faults.ts';
import type { Format } from './formats.ts';
import { MaterialLibrary } from './materials.ts';
import { isWritable, journalOf } from './place.ts';
import { RunReader } from './runReader.ts';
import { readSummary } from './runSummary.ts';
import { type Continuation, RunWriter } from './runWriter.ts';
import { StudyLibrary } from './studies.ts';

/** The application id spells "Talu" in ASCII. */
const FORMAT: Format = { migrations: 'project', applicationId: 0x54616c75, title: 'Talus project' };

const UNRUN = 'FROM project WHERE model NOT IN (SELECT model FROM run_models)';

const TEXTS = new WeakMap<ModelInput, string>();
const textOf = (model: ModelInput): string => TEXTS.get(model) ?? JSON.stringify(model);

/** Lets `work` store a large model several times, with its JSON written once. The model must not change meanwhile. */
export function withSameModel<Result>(model: ModelInput, work: () => Result): Result {
  TEXTS.set(model, JSON.stringify(model));
  try {
    return work();
  } finally {
    TEXTS.delete(model);
  }
}

/** A `.talus` file. */
export class ProjectFile {
  readonly path: string;
  readonly materials: MaterialLibrary;
  readonly studies: StudyLibrary;
  readonly #database: Database;

  /** With `create`, a file that is absent or empty is set up; it has no model until one is saved. */
  constructor(path: string | null, { create = false } = {}) {
    this.#database = new Database(path, FORMAT, create);
    this.path = this.#database.path;
    this.materials = new MaterialLibrary(this.#database);
    this.studies = new StudyLibrary(this.#database);
  }

  /** The bytes of a new project. */
  static imageOf(model: ModelInput): Uint8Array {
    const project = new ProjectFile(null, { create: true });
    try {
      project.importModel(model);
      return project.#database.serialise();
    } finally {
      project.close();
    }
  }

  /** Opens a project. One that is absent is first written in one piece, so that a crash does not leave half of it. */
  static openOrCreate(path: string, model: ModelInput): ProjectFile {
    if (!existsSync(path)) {
      if (!isWritable(path)) throw new StoreError(path, 'READONLY');
      const image = ProjectFile.imageOf(model);
      try {
        // SQLite would apply the journal of an earlier file of this name.
        rmSync(journalOf(path), { force: true });
        writeFileSync(path, image, { flag: 'wx' });
      } catch (error) {
        if (codeOf(error) === 'EEXIST') return new ProjectFile(path, { create: true });
        if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error))) rmSync(path, { force: true });
        throw explainFileError(error, 'write', path);
      }
    }
    return new ProjectFile(path, { create: true });
  }

  get formatVersion(): number {
    return this.#database.version;
  }

  get writable(): boolean {
    return this.#database.writable;
  }

  /** The working model, or the frozen one of a run. */
  readModel(run?: number): ModelInput {
    const row = this.#database.get<{ model: string }>(
      run === undefined ? 'SELECT model FROM project WHERE id = ?' : 'SELECT model FROM run_models WHERE run = ?',
      run ?? 1,
    );
    return this.#database.parse(row?.model, columns.model);
  }

  saveModel(model: ModelInput): void {
    this.#database.run('INSERT OR REPLACE INTO project VALUES (1, ?)', textOf(model));
  }

  /** The working model, unless a run holds it too. Replacing it would then lose it. */
  unrunModel(): ModelInput | undefined {
    const sql = `SELECT model ${UNRUN}`;
    return this.#database.parse(this.#database.get<{ model: string }>(sql)?.model, columns.model.optional());
  }

  /**
   * Takes in a model from outside, and adds its materials to the library. It becomes the working model unless that
   * would lose one that no run holds.
   */
  importModel(model: ModelInput): void {
    this.#database.transaction(() => {
      if (!this.#database.get(`SELECT 1 ${UNRUN}`)) this.saveModel(model);
      for (const material of Array.isArray(model.materials) ? model.materials : []) {
        if (materialSchema.safeParse(material).success) this.materials.offer(material);
      }
    });
  }

  addRun(model: ModelInput, endTime: number): RunWriter {
    return this.#database.transaction(() => {
      const id = this.#database.run(
        "INSERT INTO runs (status, version, created_at, end_time) VALUES ('queued', ?, ?, ?)",
        ...[VERSION, new Date().toISOString(), endTime],
      );
      this.#database.run('INSERT INTO run_models VALUES (?, ?)', id, textOf(model));
      return new RunWriter(this.#database, id);
    });
  }

  /** Takes charge of a run again. */
  continueRun(continuation: Continuation): RunWriter {
    return this.#database.transaction(() => new RunWriter(this.#database, continuation.before.id, continuation));
  }

  /** All of `work` is stored, or none of it, and no other process writes meanwhile. */
  atomically<Result>(work: () => Result): Result {
    return this.#database.transaction(work);
  }

  /** Oldest first. */
  runs(): RunSummary[] {
    return this.#database.snapshot(() => this.#runIds().map((id) => this.run(id)));
  }

  /** Calls `read` if another process has written since `mark`, and returns the new mark. It waits for no lock. */
  ifChanged(mark: number | undefined, read: () => void): number {
    const database = this.#database;
    return database.waitingAtMost(0, () =>
      database.snapshot(() => {
        const now = database.foreignWrites;
        if (now !== mark) read();
        return now;
      }),
    );
  }

  run(id: number): RunSummary {
    const run = this.#database.snapshot(() => readSummary(this.#database, id));
    if (run) return run;
    const known = this.#runIds();
    const way = known.length > 0 ? `Use one of: ${known.join(', ')}.` : 'It has none yet.';
    throw new InputError(`"${this.path}" has no run ${id}. ${way}`);
  }

  /** A run as it is now, or as it was last known if the file can no longer tell. */
  runOr(known: RunSummary): RunSummary {
    try {
      return this.run(known.id);
    } catch {
      return known;
    }
  }

  /** The version of Talus that last solved a run. */
  versionOf(id: number): string {
    return String(this.#database.get<{ version: string }>('SELECT version FROM runs WHERE id = ?', id)?.version);
  }

  results(id: number): RunReader {
    return new RunReader(this.#database, this.run(id).id);
  }

  /** Refuses a run that another process is solving. Whether this process is, only the caller knows. */
  deleteRun(id: number): void {
    deleteRun(this.#database, id, () => {
      if (!this.run(id).elsewhere) return;
      throw new InputError(`Run ${id} is going on in another Talus window or command. Cancel it there first.`);
    });
  }

  /** Replaces whatever is at `path`, and only once the copy is whole. */
  async copyTo(path: string): Promise<void> {
    if (existsSync(path) && !isWritable(path)) throw new StoreError(path, 'READONLY');
    removeLeftovers([path]);
    await withPartial(path, async (partial) => {
      await withFile('write', path, () => writeFile(partial, ''));
      await this.#database.copyTo(partial, path);
      await rm(journalOf(path), { force: true });
      await withFile('write', path, () => rename(partial, path));
    });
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
