import { CheckpointError } from '../../model/checkpoint.ts';
import { InputError } from '../../model/errors.ts';
import { tableUpTo } from '../../model/presence.ts';
import { type FieldInfo, type Frame, type ParticleTable, widthOf } from '../../model/results.ts';
import type { Checkpoint, Progress, RunEvent } from '../../model/run.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import type { RunStatus, RunSummary } from '../api/contract.ts';
import { VERSION } from '../package.ts';
import { encodeCheckpoint, readCheckpoint } from './checkpoints.ts';
import * as columns from './columns.ts';
import type { Database } from './database.ts';
import { isOutOfRoom } from './faults.ts';
import { encodeFrame, type EncodedFrame, encodeTable, type FrameShape, type Put, TABLE_FRAME } from './frames.ts';
import { countRows, cutRows, putRows } from './history.ts';
import { claim, release } from './ownership.ts';
import { RunReader } from './runReader.ts';
import { countTableRows, readFrames } from './runSummary.ts';

export type Outcome = Pick<RunSummary, 'status' | 'measures' | 'error' | 'instability'> &
  Partial<Pick<RunSummary, 'outgrewGpu'>>;

/** How a run that has stopped goes on. */
export interface Continuation {
  /** The run as it stood, and stays if its solver does not start. */
  before: RunSummary;
  /** Whether it starts again from the beginning, and not from its checkpoint. */
  afresh: boolean;
  /** Its model with a later end. */
  extension?: { model: ModelInput; endTime: number };
}

type Started = Extract<RunEvent, { type: 'started' }>;

/** `history` holds the rows since the report before. */
export interface Report {
  progress: Progress;
  history: readonly number[][];
}

/** The next frame, and the report that leads up to it. A frame that the file holds already is not encoded. */
interface WaitingFrame {
  report?: Report;
  encoded?: EncodedFrame;
  /** Stores the rows of the particles that have been born since the frame before. */
  putBirths?: Put;
  since: number;
}

/** The frames that wait to be stored. */
export interface Backlog {
  /** When the oldest began to wait, as `performance.now` counts. */
  since: number;
  /** Their approximate size before they are compressed. */
  bytes: number;
  /** One is still in the solver's memory. */
  borrowed: boolean;
}

const LOCK_MILLISECONDS = 250;

/**
 * Adds to one run, which it owns until `finish`. Each method stores all or nothing, so a crash leaves only whole frames,
 * and a method that finds the file locked can be called again. Frames wait for the next `commit`, so that several can
 * share its wait for the disk.
 *
 * A checkpoint may be older than the last frame. The solver then gives those frames and rows again, to the same bits, and
 * they are passed over: a finished frame is never absent from the file.
 */
export class RunWriter {
  readonly id: number;
  readonly #database: Database;
  readonly #owner: string;
  readonly #continuation?: Continuation;
  #from?: Checkpoint;
  #started = false;
  #warnings: string[] = [];
  #fields: readonly FieldInfo[] = [];
  #seeded?: ParticleTable;
  /** The rows of the particle table, with those of the frames that wait. */
  #tableRows = 0;
  /** For each stored column of the history, the solver's. Undefined where they are the same. */
  #columns?: number[];
  #waiting: WaitingFrame[] = [];
  #hasGap = false;
  /** How many the solver has given since the run began, and how many the file holds. */
  #received = { frames: 0, rows: 0 };
  #stored = { frames: 0, rows: 0 };

  /** Takes charge of the run, in the caller's transaction. */
  constructor(database: Database, id: number, continuation?: Continuation) {
    this.#database = database;
    this.id = id;
    this.#continuation = continuation;
    this.#owner = claim(database.path);
    database.run("UPDATE runs SET status = 'queued', owner = ? WHERE id = ?", this.#owner, id);
    if (!continuation) return;
    const row = database.get<{ warnings: string }>('SELECT warnings FROM checkpoints WHERE run = ?', id);
    this.#warnings = row ? database.parse(row.warnings, columns.warnings) : continuation.before.warnings;
  }

  /** Whether this writer resumes a run, and has not changed it yet. */
  get untouched(): boolean {
    return this.#continuation !== undefined && !this.#started;
  }

  /** How many frames the run has, counting those that wait to be stored. */
  get frames(): number {
    return this.#stored.frames + this.#waiting.filter(({ encoded }) => encoded).length;
  }

  get backlog(): Backlog | undefined {
    const waiting = this.#waiting;
    if (waiting.length === 0) return undefined;
    return {
      since: waiting[0].since,
      bytes: waiting.length * this.#fields.reduce((sum, field) => sum + 4 * widthOf(field) * this.#tableRows, 0),
      borrowed: waiting.some(({ encoded }) => encoded?.borrowed),
    };
  }

  get results(): RunReader {
    return new RunReader(this.#database, this.id);
  }

  /** What the solver is to go on from. The writer goes on from there too. It may throw a `CheckpointError`. */
  async resumePoint(): Promise<Checkpoint | undefined> {
    if (!this.#continuation || this.#continuation.afresh) return undefined;
    const checkpoint = await readCheckpoint(this.#database, this.id);
    this.#from = { ...checkpoint, buffers: {} };
    return checkpoint;
  }

  /** Throws a `CheckpointError` unless the solver that has started from the checkpoint can add to the stored results. */
  checkFit({ table, columns, fields }: Started): void {
    const [from, stored] = [this.#from!, this.results];
    const isAmong = (given: readonly { name: string }[]) => (one: { name: string }) =>
      given.some(({ name }) => name === one.name);
    const fits =
      stored.seeded === table.id.length &&
      stored.storedFields.every(isAmong(fields)) &&
      stored.historyColumns.every(isAmong(columns)) &&
      stored.frames().length >= from.frames &&
      countRows(this.#database, this.id) >= from.rows;
    if (!fits) throw new CheckpointError('its results do not fit its checkpoint');
  }

  /** Gives up the checkpoint. The run's results are replaced once its solver has started. */
  startAgain(): void {
    this.#from = undefined;
  }

  #write(work: (database: Database) => void): void {
    const database = this.#database;
    database.waitingAtMost(LOCK_MILLISECONDS, () =>
      database.transaction(() => {
        if (!database.get('SELECT 1 FROM runs WHERE id = ? AND owner = ?', this.id, this.#owner)) {
          throw new InputError(`Run ${this.id} was resumed or deleted by another Talus, so it stops here.`);
        }
        work(database);
      }),
    );
  }

  #set(values: Record<string, string | number | null>): void {
    const assignments = Object.keys(values).map((column) => `${column} = ?`);
    this.#database.run(`UPDATE runs SET ${assignments.join(', ')} WHERE id = ?`, ...Object.values(values), this.id);
  }

  setStatus(status: Extract<RunStatus, 'running' | 'paused'>): void {
    this.#write(() => this.#set({ status }));
  }

  warn(warnings: readonly string[]): void {
    const all = [...new Set([...this.#warnings, ...warnings])];
    if (all.length > this.#warnings.length && !this.untouched) {
      this.#write(() => this.#set({ warnings: JSON.stringify(all) }));
    }
    this.#warnings = all;
  }

  async start(started: Started, fields: FieldInfo[]): Promise<void> {
    const from = this.#from;
    // A later version may give more fields and columns than the run began with.
    const { storedFields = fields, historyColumns = started.columns } = from ? this.results : {};
    const places = historyColumns.map(({ name }) => started.columns.findIndex((column) => column.name === name));
    const areSame = !from || (places.length === started.columns.length && places.every((place, i) => place === i));
    [this.#fields, this.#seeded, this.#columns] = [storedFields, started.table, areSame ? undefined : places];
    const change = this.#changeOf(started);
    if (change) this.warn([`${change}, so its last digits may differ from an unbroken run's.`]);
    const putTable = from ? undefined : await encodeTable(started.table);
    this.#write((database) => {
      const extension = this.#continuation?.extension;
      if (!from) this.#clear();
      else if (extension || change) {
        // What came after the checkpoint would not come again to the same bits.
        this.#cutFrames(from.frames);
        cutRows(database, this.id, historyColumns.length, from.rows);
      }
      putTable?.(database, this.id);
      if (extension) {
        this.#set({ end_time: extension.endTime });
        database.run('UPDATE run_models SET model = ? WHERE run = ?', JSON.stringify(extension.model), this.id);
      }
      this.#set({
        version: VERSION,
        particles: started.table.id.length,
        engine: JSON.stringify(started.engine),
        fields: JSON.stringify(storedFields),
        history_columns: JSON.stringify(historyColumns),
        progress: from ? JSON.stringify(from.progress) : null,
        warnings: JSON.stringify(this.#warnings),
        measures: '[]',
        error: null,
        outgrew_gpu: null,
      });
      this.#stored = { frames: readFrames(database, this.id).length, rows: countRows(database, this.id) };
      this.#tableRows = countTableRows(database, this.id, started.table.id.length);
    });
    this.#received = { frames: from?.frames ?? 0, rows: from?.rows ?? 0 };
    this.#started = true;
  }

  /** How the solver that goes on from the checkpoint differs from the one that took it, if it does. */
  #changeOf({ engine: { device }, build }: Started): string | undefined {
    if (!this.#from) return undefined;
    const former = this.#continuation?.before.engine?.device ?? device;
    if (former !== device) return `It began on ${former} and was resumed on ${device}`;
    return build === this.#from.build ? undefined : 'It was resumed by another version of Talus';
  }

  #clear(): void {
    for (const table of ['checkpoints', 'history', 'history_chunks']) {
      this.#database.run(`DELETE FROM ${table} WHERE run = ?`, this.id);
    }
    this.#cutFrames(TABLE_FRAME);
  }

  #cutFrames(first: number): void {
    for (const table of ['frames', 'chunks', 'ranges']) {
      this.#database.run(`DELETE FROM ${table} WHERE run = ? AND frame >= ?`, this.id, first);
    }
    this.#database.run('UPDATE runs SET stopped_frame = NULL WHERE id = ? AND stopped_frame >= ?', this.id, first);
    const rows = countTableRows(this.#database, this.id, this.#seeded!.id.length);
    const born = "DELETE FROM chunks WHERE run = ? AND frame = ? AND field != 'triangles' AND start >= ?";
    this.#database.run(born, this.id, TABLE_FRAME, rows);
  }

  #shapeOf({ mass }: Pick<ParticleTable, 'mass'>): FrameShape {
    return { stored: this.#fields, mass, seeded: this.#seeded!.id.length };
  }

  /**
   * Takes the next frame, with the report that leads up to it, and returns while it is still being compressed. `exact`
   * keeps the solver's own precision. Returns false for a frame that the file holds already.
   */
  async addFrame(frame: Frame, exact: boolean, report?: Report): Promise<boolean> {
    const number = this.#received.frames + this.#waiting.length;
    const fresh = number >= this.#stored.frames;
    if (fresh && this.#from) await this.#roundStoppedFrame();
    const waiting: Omit<WaitingFrame, 'since'> = { report };
    if (fresh) {
      const table = tableUpTo(this.#seeded!, frame);
      waiting.encoded = await encodeFrame(number, frame, this.#shapeOf(table), exact);
      if (table.id.length > this.#tableRows) waiting.putBirths = await encodeTable(table, this.#tableRows);
      this.#tableRows = table.id.length;
    }
    this.#waiting.push({ ...waiting, since: performance.now() });
    return fresh;
  }

  /** Stores the first `count` frames that wait, and then `last` and `alongside`. */
  async #store(count: number, last?: Report, alongside?: Put): Promise<void> {
    const frames = this.#waiting.slice(0, count);
    const puts = await Promise.all(frames.flatMap(({ encoded }) => encoded?.put ?? []));
    const reports = [...frames.map(({ report }) => report), last].filter((report) => report !== undefined);
    const history = reports.flatMap((report) => report.history);
    const fresh = history
      .slice(Math.max(0, this.#stored.rows - this.#received.rows))
      .map((row) => this.#columns?.map((column) => row[column]) ?? row);
    this.#write((database) => {
      if (reports.length > 0) this.#set({ progress: JSON.stringify(reports.at(-1)!.progress) });
      putRows(database, this.id, this.#stored.rows, fresh);
      for (const { putBirths } of frames) putBirths?.(database, this.id);
      for (const put of puts) put(database, this.id);
      alongside?.(database, this.id);
    });
    this.#waiting.splice(0, count);
    this.#received = { frames: this.#received.frames + count, rows: this.#received.rows + history.length };
    this.#stored = { frames: this.#stored.frames + puts.length, rows: this.#stored.rows + fresh.length };
  }

  /**
   * Stores the frames that wait, and a report of what came after them. On a full disk it keeps those that there is room
   * for, and stores no results from then on, since they would leave a gap.
   */
  async commit(report?: Report): Promise<void> {
    if (this.#hasGap || (!report && this.#waiting.length === 0)) return;
    try {
      return await this.#store(this.#waiting.length, report);
    } catch (error) {
      if (!isOutOfRoom(error) || this.#waiting.length === 0) throw error;
    }
    try {
      while (this.#waiting.length > 0) await this.#store(1);
    } catch (error) {
      if (isOutOfRoom(error)) [this.#waiting, this.#hasGap] = [[], true];
      throw error;
    }
    await this.commit(report);
  }

  /** Commits with a checkpoint. Frames matter more, so it returns false where there is room only for them. */
  async putCheckpoint(checkpoint: Checkpoint, report?: Report): Promise<boolean> {
    try {
      await this.#store(this.#waiting.length, report, await encodeCheckpoint(checkpoint));
      return true;
    } catch (error) {
      if (!isOutOfRoom(error)) throw error;
      await this.commit(report);
      return false;
    }
  }

  async #replaceLastFrame(frame: Frame, table: ParticleTable, exact: boolean): Promise<void> {
    const number = this.#stored.frames - 1;
    const put = await (await encodeFrame(number, frame, this.#shapeOf(table), exact)).put;
    this.#write((database) => {
      put(database, this.id);
      this.#set({ stopped_frame: exact ? number : null });
    });
  }

  /** Stores the last frame again, in full precision, for a run that ends early. It must have been committed. */
  async stopAt(frame: Frame): Promise<void> {
    if (!this.#hasGap) await this.#replaceLastFrame(frame, tableUpTo(this.#seeded!, frame), true);
  }

  /** Undoes `stopAt`, so that the file ends up as if the run had never stopped. */
  async #roundStoppedFrame(): Promise<void> {
    const number = this.#stored.frames - 1;
    if (!this.#database.get('SELECT 1 FROM runs WHERE id = ? AND stopped_frame = ?', this.id, number)) return;
    const { results } = this;
    await this.#replaceLastFrame(await results.frame(number), await results.table(), false);
  }

  finish({ status, measures, error, instability, outgrewGpu }: Outcome): void {
    this.#write((database) => {
      if (this.untouched) return this.#restoreStatus();
      // From its checkpoint, an unstable run would only fail again.
      if (instability) database.run('DELETE FROM checkpoints WHERE run = ?', this.id);
      this.#set({
        status,
        owner: null,
        measures: JSON.stringify(measures),
        error: error ?? null,
        instability: instability ? JSON.stringify(instability) : null,
        outgrew_gpu: outgrewGpu ? 1 : null,
      });
    });
    this.abandon();
  }

  #restoreStatus(): void {
    const { status } = this.#continuation!.before;
    this.#set({ status: status === 'interrupted' ? 'running' : status, owner: null });
  }

  /** Gives up the run without writing to the file. One that has not been finished then shows as `interrupted`. */
  abandon(): void {
    release(this.#owner);
  }
}
