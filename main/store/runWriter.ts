import { setImmediate } from 'node:timers/promises';
import { type FieldInfo, type Frame, type ParticleTable, widthOf } from '../../model/results.ts';
import type { Progress, RunEvent } from '../../model/run.ts';
import { FLOW_ARRAYS } from '../../model/terrain/maps.ts';
import type { RunStatus, RunSummary } from '../api/contract.ts';
import { type Chunk, type ElementType, encodeChunks } from './chunks.ts';
import type { Database } from './database.ts';
import { rangeOf, selectionsOf } from './selections.ts';

/** The frame number under which the particle table is kept. */
export const TABLE_FRAME = -1;

/** The field under which a map's chunks are kept. */
export const mapField = (name: string): string => `map.${name}`;

export const TABLE_COLUMNS: Record<keyof ParticleTable, { width: number; type: ElementType }> = {
  id: { width: 1, type: 'uint32' },
  body: { width: 1, type: 'uint32' },
  position: { width: 3, type: 'float64' },
  mass: { width: 1, type: 'float64' },
};

export type Outcome = Pick<RunSummary, 'status' | 'measures' | 'error' | 'instability'>;

/** Adds to one run. Each method is one transaction, so a crash leaves only whole frames. */
export class RunWriter {
  readonly id: number;
  readonly #database: Database;
  readonly #warnings = new Set<string>();
  #fields: readonly FieldInfo[] = [];
  #mass: ParticleTable['mass'] = new Float64Array();
  #historyRows = 0;

  constructor(database: Database, id: number) {
    this.#database = database;
    this.id = id;
  }

  setStatus(status: Extract<RunStatus, 'running' | 'paused'>): void {
    this.#database.run('UPDATE runs SET status = ? WHERE id = ?', status, this.id);
  }

  warn(warnings: readonly string[]): void {
    if (warnings.length === 0) return;
    for (const warning of warnings) this.#warnings.add(warning);
    this.#database.run('UPDATE runs SET warnings = ? WHERE id = ?', JSON.stringify([...this.#warnings]), this.id);
  }

  async start({ engine, table, columns }: Extract<RunEvent, { type: 'started' }>, fields: FieldInfo[]): Promise<void> {
    this.#fields = fields;
    this.#mass = table.mass;
    const chunks = new Map<string, Chunk[]>();
    for (const [name, { width, type }] of Object.entries(TABLE_COLUMNS)) {
      chunks.set(name, await encodeChunks(table[name as keyof ParticleTable], width, type));
    }
    this.#database.transaction(() => {
      this.#database.run(
        'UPDATE runs SET particles = ?, engine = ?, fields = ?, history_columns = ? WHERE id = ?',
        table.id.length,
        ...[engine, fields, columns].map((value) => JSON.stringify(value)),
        this.id,
      );
      this.#putChunks(TABLE_FRAME, chunks);
    });
  }

  report(progress: Progress, history: readonly number[][]): void {
    this.#database.transaction(() => {
      this.#database.run('UPDATE runs SET progress = ? WHERE id = ?', JSON.stringify(progress), this.id);
      history.forEach((row, i) => {
        const data = new Uint8Array(Float64Array.from(row).buffer);
        this.#database.run('INSERT INTO history VALUES (?, ?, ?)', this.id, this.#historyRows + i, data);
      });
    });
    this.#historyRows += history.length;
  }

  /**
   * Stores a frame, in place of any with that number. `exact` keeps the solver's own precision. What `alongside` writes
   * shares the frame's transaction.
   */
  async putFrame(
    number: number,
    { step, time, fields, maps }: Frame,
    exact: boolean,
    alongside?: () => void,
  ): Promise<void> {
    const chunks = new Map<string, Chunk[]>();
    for (const field of this.#fields) {
      const values = fields[field.name];
      const type = exact && values instanceof Float64Array ? 'float64' : 'float32';
      chunks.set(field.name, await encodeChunks(values, widthOf(field), type));
    }
    if (maps) {
      for (const name of FLOW_ARRAYS) chunks.set(mapField(name), await encodeChunks(maps[name], 1, 'float32'));
    }
    const layout = maps ? JSON.stringify(maps, ['corner', 'cellSize', 'columns', 'rows', 'leastDepth']) : null;
    const ranges: [string, string, number, number | null, number | null][] = [];
    for (const selection of selectionsOf(this.#fields)) {
      const range = rangeOf(selection, fields[selection.source.name], fields.lost, this.#mass);
      ranges.push([selection.choice.field, selection.choice.component, number, range?.min ?? null, range?.max ?? null]);
      await setImmediate();
    }
    const database = this.#database;
    database.transaction(() => {
      database.run('INSERT OR REPLACE INTO frames VALUES (?, ?, ?, ?, ?)', this.id, number, step, time, layout);
      for (const range of ranges) {
        database.run('INSERT OR REPLACE INTO ranges VALUES (?, ?, ?, ?, ?, ?)', this.id, ...range);
      }
      this.#putChunks(number, chunks);
      alongside?.();
    });
  }

  finish({ status, measures, error, instability }: Outcome): void {
    this.#database.run(
      'UPDATE runs SET status = ?, owner = NULL, measures = ?, error = ?, instability = ? WHERE id = ?',
      status,
      JSON.stringify(measures),
      error ?? null,
      instability ? JSON.stringify(instability) : null,
      this.id,
    );
  }

  #putChunks(frame: number, fields: Map<string, Chunk[]>): void {
    for (const [field, chunks] of fields) {
      for (const { component, start, count, type, codec, data } of chunks) {
        const row = [this.id, frame, field, component, start, count, type, codec, data];
        this.#database.run('INSERT OR REPLACE INTO chunks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)', ...row);
      }
    }
  }
}
