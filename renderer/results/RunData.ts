import type { FieldChoice, FieldValues, History, RunKey, RunSetup, ValueRange } from '../../main/api/contract.ts';
import { RunView } from '../../analysis/display/runView.ts';
import { type FlowMaps, type Frame, widthOf } from '../../model/results.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { api } from '../host/client.ts';

const MAPS_KEPT = 8;
/** Enough for a short run to play from memory, and for a few frames of several million particles. */
const CACHE_BYTES = 256e6;

/** One run's results, read from the host as they are needed. None of it is reactive. */
export class RunData extends RunView {
  readonly key: RunKey;
  readonly input: ModelInput;
  /** From the least to the most recently used. */
  readonly #cache = new Map<string, { loading: Promise<FieldValues>; bytes: number }>();
  readonly #ranges = new Map<string, ValueRange>();
  /** The last few that were asked for, by frame. */
  readonly #maps = new Map<number, FlowMaps | undefined>();
  #history: History = { columns: [], rows: [] };

  constructor(key: RunKey, { model, fields, table }: RunSetup) {
    super(parseModel(model), fields, table);
    this.key = key;
    this.input = model;
  }

  get title(): string {
    return `Run ${this.key.run}`;
  }

  field(frame: number, choice: FieldChoice): Promise<FieldValues> {
    const name = [frame, choice.field, choice.component].join();
    const entry = this.#cache.get(name) ?? { loading: this.#read(frame, choice), bytes: 0 };
    this.#cache.delete(name);
    this.#cache.set(name, entry);
    entry.loading.then(
      ({ values }) => {
        entry.bytes = values.byteLength;
        this.#trim();
      },
      () => this.#cache.delete(name),
    );
    return entry.loading;
  }

  /** The host's table may have grown since this one was read. */
  async #read(frame: number, choice: FieldChoice): Promise<FieldValues> {
    const { values, ...range } = await api.readField(this.key, frame, choice);
    const field = this.fields.find(({ name }) => name === choice.field);
    const width = field && !choice.component ? widthOf(field) : 1;
    return { ...range, values: values.subarray(0, width * this.table.id.length) };
  }

  /** Some fields of a frame, as the model's measures take them. Those that the run lacks are left out. */
  async frame(frame: number, names: string[]): Promise<Frame> {
    const stored = names.filter((field) => field === 'lost' || this.has({ field }));
    const fields = await Promise.all(stored.map(async (field) => [field, (await this.field(frame, { field })).values]));
    return { step: 0, time: 0, fields: Object.fromEntries(fields) };
  }

  #trim(): void {
    let total = 0;
    for (const [name, { bytes }] of [...this.#cache].reverse()) {
      total += bytes;
      if (total > CACHE_BYTES) this.#cache.delete(name);
    }
  }

  /** Over the first `frames` frames. A run that goes on costs only its newest frame. */
  async range(frames: number, choice: FieldChoice): Promise<ValueRange> {
    const nameFor = (count: number): string => [count, choice.field, choice.component].join();
    let range = this.#ranges.get(nameFor(frames));
    const earlier = this.#ranges.get(nameFor(frames - 1));
    if (!range && earlier) {
      const { min, max } = await this.field(frames - 1, choice);
      range = { min: Math.min(min, earlier.min), max: Math.max(max, earlier.max) };
    }
    range ??= await api.readRange(this.key, choice);
    this.#ranges.set(nameFor(frames), range);
    return range;
  }

  /** Nothing for a run without terrain. */
  async maps(frame: number): Promise<FlowMaps | undefined> {
    if (!this.ground) return undefined;
    const maps = this.#maps.get(frame) ?? (await api.readMaps(this.key, frame)) ?? undefined;
    this.#maps.delete(frame);
    this.#maps.set(frame, maps);
    for (const old of [...this.#maps.keys()].slice(0, -MAPS_KEPT)) this.#maps.delete(old);
    return maps;
  }

  /** Reads only the rows that are new. */
  async history(): Promise<History> {
    const before = this.#history.rows;
    const { columns, rows } = await api.readHistory(this.key, before.length);
    return (this.#history = { columns, rows: before.concat(rows) });
  }
}
