import { z } from 'zod';
import { InputError } from '../../model/errors.ts';
import type { EngineChoice } from '../../model/run.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import {
  findingsSchema,
  type Member,
  type SchedulerName,
  type Study,
  type Variable,
  variableSchema,
} from '../../analysis/studies/results.ts';
import { type StudyInput, studySchema } from '../../analysis/studies/schema.ts';
import { unpackRaster } from '../../model/terrain/packing.ts';
import type { Raster } from '../../model/terrain/raster.ts';
import { VERSION } from '../package.ts';
import * as columns from './columns.ts';
import type { Database } from './database.ts';
import { isAlive, isOurs } from './ownership.ts';
import { copyRun } from './runCopy.ts';
import { StudyWriter } from './studyWriter.ts';

const FIRST_FORMAT = 3;

const text = z.string();
const studyRow = z.looseObject({
  status: z.enum(['running', 'completed', 'cancelled', 'failed']),
  owner: text.nullable(),
  created_at: z.iso.datetime(),
  scheduler: z.enum(['local', 'slurm']),
  engine: z.enum(['auto', 'gpu', 'cpu']),
  error: text.nullable(),
  definition: text,
  inputs: text,
  findings: text.nullable(),
});
const definition = z.custom<StudyInput>((value) => studySchema.safeParse(value).success);
const numbers = z.array(z.number());
const outcome = z.object({ error: text.optional(), measures: columns.measures, outline: numbers.optional() });
const size = z.number().positive();
const packed = columns.mapLayout
  .omit({ leastDepth: true })
  .extend({ cellSize: z.tuple([size, size]), base: z.number(), offsets: text });

export interface StudySettings {
  scheduler: SchedulerName;
  engine: EngineChoice;
}

/** The studies of a project. `list`, `read`, `model` and `reach` are all that a reader needs. */
export class StudyLibrary {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  #ids(): number[] {
    if (this.#database.version < FIRST_FORMAT) return [];
    return this.#database.all<{ id: number }>('SELECT id FROM studies ORDER BY id').map(({ id }) => id);
  }

  #row(id: number): z.output<typeof studyRow> {
    const known = this.#ids();
    if (known.includes(id))
      return this.#database.check(this.#database.get('SELECT * FROM studies WHERE id = ?', id), studyRow);
    const way = known.length > 0 ? `Use one of: ${known.join(', ')}.` : 'It has none yet.';
    throw new InputError(`"${this.#database.path}" has no study ${id}. ${way}`);
  }

  /** Oldest first. */
  list(): Study[] {
    return this.#database.snapshot(() => this.#ids().map((id) => this.read(id)));
  }

  read(id: number): Study {
    const database = this.#database;
    return database.snapshot(() => {
      const row = this.#row(id);
      const status = row.status === 'running' && !isAlive(row.owner, database.path) ? 'interrupted' : row.status;
      const study: Study = {
        id,
        definition: database.parse(row.definition, definition),
        status,
        elsewhere: status === 'running' && !isOurs(row.owner),
        scheduler: row.scheduler,
        createdAt: row.created_at,
        inputs: database.parse(row.inputs, z.array(variableSchema).min(1)),
        members: this.members(id),
        findings: database.parse(row.findings, findingsSchema.optional()),
        hasReach: database.get('SELECT 1 FROM study_data WHERE study = ? AND reach IS NOT NULL', id) !== undefined,
        error: row.error ?? undefined,
      };
      if (study.members.some(({ values }) => values.length !== study.inputs.length)) throw database.damaged();
      return study;
    });
  }

  members(id: number): Member[] {
    const database = this.#database;
    type Row = { number: number; label: string; inputs: string; run: number | null; outcome: string | null };
    return database.all<Row>('SELECT * FROM study_members WHERE study = ? ORDER BY number', id).map((row) => ({
      number: row.number,
      label: row.label,
      values: database.parse(row.inputs, numbers),
      run: row.run ?? undefined,
      outcome: database.parse(row.outcome, outcome.optional()),
    }));
  }

  settings(id: number): StudySettings {
    const { scheduler, engine } = this.#row(id);
    return { scheduler, engine };
  }

  #data(id: number, column: 'model' | 'reach'): string | null | undefined {
    this.#row(id);
    return this.#database.get<Record<string, string | null>>(`SELECT ${column} FROM study_data WHERE study = ?`, id)?.[
      column
    ];
  }

  /** The frozen copy that its members vary. */
  model(id: number): ModelInput {
    return this.#database.parse(this.#data(id, 'model'), columns.model);
  }

  /** From 0 to 1. Only a completed ensemble on terrain has it. */
  reach(id: number): Raster | undefined {
    const raster = this.#database.parse(this.#data(id, 'reach'), packed.optional());
    try {
      return raster && unpackRaster(raster);
    } catch {
      throw this.#database.damaged();
    }
  }

  add(written: StudyInput, model: ModelInput, inputs: Variable[], { scheduler, engine }: StudySettings): StudyWriter {
    const database = this.#database;
    return database.transaction(() => {
      const id = database.run(
        "INSERT INTO studies (status, version, created_at, scheduler, engine, definition, inputs) VALUES ('running', ?, ?, ?, ?, ?, ?)",
        ...[VERSION, new Date().toISOString(), scheduler, engine, JSON.stringify(written), JSON.stringify(inputs)],
      );
      database.run('INSERT INTO study_data VALUES (?, NULL, ?)', id, JSON.stringify(model));
      return new StudyWriter(database, id);
    });
  }

  /** Throws for a study that is going on. */
  checkIdle(id: number): void {
    const { status, elsewhere } = this.read(id);
    if (status !== 'running') return;
    throw new InputError(
      `Study ${id} is going on${elsewhere ? ' in another Talus window or command' : ''}. Wait for it, or stop it first.`,
    );
  }

  /** Takes charge of a study again. With `retry`, the members that failed are run again. */
  resume(id: number, { scheduler, engine }: StudySettings, retry = false): StudyWriter {
    const database = this.#database;
    return database.transaction(() => {
      this.checkIdle(id);
      database.run(
        'UPDATE studies SET scheduler = ?, engine = ?, error = NULL, findings = NULL WHERE id = ?',
        scheduler,
        engine,
        id,
      );
      if (retry)
        database.run("UPDATE study_members SET outcome = NULL WHERE study = ? AND outcome ->> 'error' IS NOT NULL", id);
      return new StudyWriter(database, id);
    });
  }

  /** Its runs stay. */
  delete(id: number): void {
    this.#database.transaction(() => {
      this.checkIdle(id);
      this.#database.run('DELETE FROM studies WHERE id = ?', id);
    });
  }

  /** Copies a run of another project with all that belongs to it, and returns its id here. */
  copyRun(from: StudyLibrary, run: number): number {
    return copyRun(from.#database, this.#database, run);
  }
}
