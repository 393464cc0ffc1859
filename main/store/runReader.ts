import { InputError } from '../../model/errors.ts';
import { MAX_PARTICLES } from '../../model/geometry/lattice.ts';
import { lineageOf, padded, PRESENCE, rowOf } from '../../model/presence.ts';
import {
  DERIVED_FIELDS,
  type FieldInfo,
  FLOW_ARRAYS,
  type FlowMaps,
  type Frame,
  type HistoryColumn,
  type ParticleTable,
  type Values,
  widthOf,
} from '../../model/results.ts';
import type { FieldChoice, History, ValueRange } from '../api/contract.ts';
import { type Chunk, CHUNK_LENGTH, decodeChunk, newNumbers } from './chunks.ts';
import type { Numbers } from './shuffle.ts';
import * as columns from './columns.ts';
import type { Database } from './database.ts';
import { mapField, TABLE_COLUMNS, TABLE_FRAME } from './frames.ts';
import { readRows } from './history.ts';
import { Ranges } from './ranges.ts';
import { countTableRows, readFrames } from './runSummary.ts';
import { computed, select, type Selection, widthOfSelection } from './selections.ts';

/** Each takes a few megabytes while it is decoded. */
const CHUNKS_AT_ONCE = 8;

/** Particles `start` to `start + count - 1`. */
interface Span {
  start: number;
  count: number;
}

/**
 * The results of a run that has started. Each read touches only the chunks that it needs. Fields have a value for every
 * row of the table, also in a frame from before some of those were born.
 */
export class RunReader {
  readonly id: number;
  /** The rows of the table, and how many of them the run began with. */
  readonly particles: number;
  readonly seeded: number;
  readonly storedFields: FieldInfo[];
  readonly historyColumns: HistoryColumn[];
  readonly #database: Database;

  constructor(database: Database, id: number) {
    const row = database.get<{ particles: number; fields: string | null; history_columns: string }>(
      'SELECT particles, fields, history_columns FROM runs WHERE id = ?',
      id,
    );
    if (!row?.fields) throw new InputError(`Run ${id} has no results: its solver has not started.`);
    this.#database = database;
    this.id = id;
    this.seeded = database.check(row.particles, columns.count.min(1).max(MAX_PARTICLES));
    this.particles = countTableRows(database, id, this.seeded);
    this.storedFields = database.parse(row.fields, columns.fields);
    this.historyColumns = database.parse(row.history_columns, columns.historyColumns);
  }

  /** The stored fields, then the derived ones. */
  get fields(): FieldInfo[] {
    const derived = DERIVED_FIELDS.filter(({ from }) => this.storedFields.some(({ name }) => name === from));
    const described = derived.map(({ name, title, dimension, components }) => ({ name, title, dimension, components }));
    return [...this.storedFields, ...described];
  }

  frames(): { step: number; time: number }[] {
    return readFrames(this.#database, this.id);
  }

  /** Throws if there is no such frame. */
  timeOf(frame: number): number {
    const sql = 'SELECT time FROM frames WHERE run = ? AND frame = ?';
    const found = this.#database.get<{ time: number }>(sql, this.id, frame);
    if (found) return found.time;
    const { length } = this.frames();
    throw new InputError(
      `Run ${this.id} has no frame ${frame}. ${length ? `Use 0 to ${length - 1}.` : 'It has none.'}`,
    );
  }

  async table(): Promise<ParticleTable> {
    const entries = Object.entries(TABLE_COLUMNS)
      .filter(([name]) => name !== 'parent')
      .map(async ([name, { width }]) => [name, await this.#read(TABLE_FRAME, name, [0, width - 1])]);
    const table = Object.fromEntries(await Promise.all(entries));
    const [triangles, family] = [await this.#triangles(), await this.#family()];
    return { ...table, ...family, ...(triangles && { triangles }) };
  }

  /** Undefined for a run in which no particle can be born. */
  async #family(): Promise<Pick<ParticleTable, 'id' | 'parent'> | undefined> {
    const sql = "SELECT 1 FROM chunks WHERE run = ? AND frame = ? AND field = 'parent' LIMIT 1";
    if (!this.#database.get(sql, this.id, TABLE_FRAME)) return undefined;
    const [id, parent] = await Promise.all(['id', 'parent'].map((name) => this.#read(TABLE_FRAME, name, [0, 0])));
    if (!(id instanceof Uint32Array && parent instanceof Uint32Array)) throw this.#database.damaged();
    // Whoever follows parents must come to an end.
    const isEarlier = (wanted: number, row: number): boolean => wanted === 0 || rowOf({ id }, wanted) >>> 0 < row;
    if (!parent.every(isEarlier)) throw this.#database.damaged();
    return { id, parent };
  }

  /** How many rows a frame has stored values for. */
  #rowsIn(frame: number): number {
    return Math.min(this.particles, countTableRows(this.#database, this.id, this.seeded, frame));
  }

  async #triangles(): Promise<Numbers | undefined> {
    const sql =
      "SELECT total(count) AS count FROM chunks WHERE run = ? AND frame = ? AND field = 'triangles' AND component = 0";
    const { count } = this.#database.get<{ count: number }>(sql, this.id, TABLE_FRAME)!;
    if (count === 0) return undefined;
    this.#database.check(count, columns.count.max(2 * MAX_PARTICLES));
    const triangles = await this.#read(TABLE_FRAME, 'triangles', [0, 2], { start: 0, count });
    if (!(triangles instanceof Uint32Array) || triangles.some((row) => row >= this.particles))
      throw this.#database.damaged();
    return triangles;
  }

  /** The hazard maps up to a frame. Only a run on terrain has them. */
  async maps(frame: number): Promise<FlowMaps | undefined> {
    this.timeOf(frame);
    const sql = 'SELECT maps FROM frames WHERE run = ? AND frame = ?';
    const row = this.#database.get<{ maps: string | null }>(sql, this.id, frame)!;
    const layout = this.#database.parse(row.maps, columns.mapLayout.optional());
    if (!layout) return undefined;
    const span = { start: 0, count: layout.columns * layout.rows };
    const arrays = FLOW_ARRAYS.map(async (name) => [name, await this.#read(frame, mapField(name), [0, 0], span)]);
    return { ...layout, ...Object.fromEntries(await Promise.all(arrays)) };
  }

  /** Every stored field, or those of them that are named, in the precision in which it was stored. */
  async frame(number: number, only?: readonly string[]): Promise<Frame> {
    const maps = await this.maps(number);
    const fields: Frame['fields'] = {};
    for (const { name } of this.storedFields) {
      if (!only || only.includes(name)) fields[name] = (await this.field(number, { field: name })) as Values;
    }
    return { ...this.frames()[number], fields, ...(maps && { maps }) };
  }

  history(from = 0): History {
    return { columns: this.historyColumns, rows: readRows(this.#database, this.id, this.historyColumns.length, from) };
  }

  /** One field of a frame, in the precision in which it was stored. */
  async field(frame: number, choice: FieldChoice): Promise<Numbers> {
    this.timeOf(frame);
    const [selection, rows] = [select(this.storedFields, choice), this.#rowsIn(frame)];
    const values = await this.#selected(frame, selection, { start: 0, count: rows });
    return padded(choice.field, values, rows, this.particles);
  }

  /** The least and greatest values in one frame, or else in all. */
  async range(choice: FieldChoice, frame?: number): Promise<ValueRange> {
    const selection = select(this.storedFields, choice);
    const rows = this.#database.all<{ frame: number; known: number; min: number | null; max: number | null }>(
      `SELECT frames.frame, ranges.run IS NOT NULL AS known, min, max FROM frames
       LEFT JOIN ranges ON ranges.run = frames.run AND field = ? AND component = ? AND ranges.frame = frames.frame
       WHERE frames.run = ? AND frames.frame BETWEEN ? AND ?`,
      ...[selection.choice.field, selection.choice.component, this.id, frame ?? 0, frame ?? Number.MAX_SAFE_INTEGER],
    );
    let [least, most] = [Infinity, -Infinity];
    for (const row of rows) {
      // A field that is derived by this version may have been unknown to the one that wrote the run.
      const range = row.known ? row : await this.#findRange(row.frame, selection);
      [least, most] = [Math.min(least, range?.min ?? least), Math.max(most, range?.max ?? most)];
    }
    return least <= most ? { min: least, max: most } : { min: 0, max: 0 };
  }

  /** The components of every field, for one row of the particle table, or for what stands for it: see `lineageOf`. */
  async particle(frame: number, particle: number): Promise<Record<string, number[]>> {
    this.timeOf(frame);
    const span = this.#spanIn(frame, await this.#lineageOf(particle));
    const entries = this.fields.map(async ({ name }) => {
      const values = await this.#selected(frame, select(this.storedFields, { field: name }), span);
      return [name, [...values]];
    });
    return Object.fromEntries(await Promise.all(entries));
  }

  /** It follows the particle's lineage, and is not a number in a frame from which that is absent. */
  async particleHistory(particle: number, choice: FieldChoice): Promise<number[]> {
    const [selection, lineage] = [select(this.storedFields, choice), await this.#lineageOf(particle)];
    if (widthOfSelection(selection) > 1) {
      throw new InputError(
        `"${choice.field}" has several components. Name one: ${selection.source.components.join(', ')}.`,
      );
    }
    const values: number[] = [];
    for (const frame of this.frames().keys()) {
      const span = this.#spanIn(frame, lineage);
      const [[value], [lost]] = await Promise.all([
        this.#selected(frame, selection, span),
        this.#read(frame, 'lost', [0, 0], span),
      ]);
      values.push(lost === PRESENCE.absent ? NaN : value);
    }
    return values;
  }

  async #findRange(frame: number, selection: Selection): Promise<ValueRange | undefined> {
    const [values, lost] = await Promise.all(
      [selection.source.name, 'lost'].map((field) => this.field(frame, { field })),
    );
    const fields = { [selection.source.name]: values, lost } as Frame['fields'];
    return new Ranges([selection.source]).add(fields, await this.#read(TABLE_FRAME, 'mass', [0, 0])).of(selection);
  }

  async #lineageOf(particle: number): Promise<number[]> {
    if (particle >= this.particles) {
      throw new InputError(`Run ${this.id} has no particle in row ${particle}. Use 0 to ${this.particles - 1}.`);
    }
    const family = await this.#family();
    return family ? lineageOf(family, particle) : [particle];
  }

  /** The youngest of a lineage that has been born by a frame. */
  #spanIn(frame: number, lineage: number[]): Span {
    const rows = this.#rowsIn(frame);
    return { start: lineage.findLast((row) => row < rows) ?? lineage[0], count: 1 };
  }

  async #selected(frame: number, selection: Selection, span: Span): Promise<Numbers> {
    const { source, component } = selection;
    if (component !== undefined) return this.#read(frame, source.name, [component, component], span);
    return computed(selection, await this.#read(frame, source.name, [0, widthOf(source) - 1], span));
  }

  /** Components `first` to `last`, interleaved. */
  async #read(
    frame: number,
    field: string,
    [first, last]: [number, number],
    { start, count }: Span = { start: 0, count: this.particles },
  ): Promise<Numbers> {
    const chunks = this.#database.all<Chunk>(
      `SELECT component, start, count, type, codec, data FROM chunks
       WHERE run = ? AND frame = ? AND field = ? AND component BETWEEN ? AND ? AND start > ? AND start < ?
       AND start + count > ?`,
      ...[this.id, frame, field, first, last, start - CHUNK_LENGTH, start + count, start],
    );
    const width = last - first + 1;
    const overlap = (chunk: Chunk): [number, number] => [
      Math.max(start, chunk.start),
      Math.min(start + count, chunk.start + chunk.count),
    ];
    const covered = chunks.map(overlap).reduce((sum, [from, to]) => sum + Math.max(0, to - from), 0);
    if (covered !== count * width) throw this.#database.damaged();
    let values: Numbers | undefined;
    const copy = async (chunk: Chunk): Promise<void> => {
      const numbers = await decodeChunk(chunk);
      if (!numbers || numbers instanceof Int32Array) throw this.#database.damaged();
      const target = (values ??= newNumbers(chunk.type, count * width) as Numbers);
      const [[from, to], offset] = [overlap(chunk), chunk.component - first];
      for (let p = from; p < to; p++) target[(p - start) * width + offset] = numbers[p - chunk.start];
    };
    for (let i = 0; i < chunks.length; i += CHUNKS_AT_ONCE)
      await Promise.all(chunks.slice(i, i + CHUNKS_AT_ONCE).map(copy));
    return values!;
  }
}
