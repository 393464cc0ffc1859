/** Reads the stored fields out of the solver's particles, in SI units and in order of `id`. */
import { PRESENCE } from '../../model/presence.ts';
import type { Particles } from '../../model/problem/types.ts';
import type { Problem } from '../../model/problem/problem.ts';
import { widthOf } from '../../model/results.ts';
import type { Declaration, Output } from '../core/feature.ts';
import type { Strand } from '../wgsl/records.ts';
import type { Device } from './device.ts';
import { inverseOf, type Population } from './population.ts';
import type { Units } from '../core/units.ts';

type Fields = Record<string, Float64Array>;

/** Particles come from a GPU in batches, so that the host never holds a second copy of them all. */
const BATCH = 32_768;
/** So many particles stay in the processor's cache while one number after another is taken from them. */
const GROUP = 128;

/** The fields of every frame. Whether a particle is in the grid comes last. */
export function outputsOf(declarations: readonly Declaration[]): Output[] {
  const all = declarations.flatMap(({ outputs }) => outputs ?? []);
  return all.toSorted((a, b) => Number(a.name === 'lost') - Number(b.name === 'lost'));
}

/** Records `places[i]` go to rows `rows[i]`. */
interface Moves {
  places: Uint32Array;
  rows: Uint32Array;
}

/** Where a scalar field comes from, or three components of a wider one. They share an array and a step. */
interface Route {
  strands: Strand[];
  /** From the first of those components on. */
  values: Float64Array;
  width: number;
  unit: number;
}

function moveScalars({ strands, values, unit }: Route, { places, rows }: Moves, start: number, end: number): void {
  const { array, first, step } = strands[0];
  for (let i = start; i < end; i++) values[rows[i]] = array[first + step * places[i]] * unit;
}

function moveTriples(
  { strands, values, width, unit }: Route,
  { places, rows }: Moves,
  start: number,
  end: number,
): void {
  const { array, first: x, step } = strands[0];
  const y = strands[1].first;
  const z = strands[2].first;
  for (let i = start; i < end; i++) {
    const from = step * places[i];
    const to = width * rows[i];
    values[to] = array[from + x] * unit;
    values[to + 1] = array[from + y] * unit;
    values[to + 2] = array[from + z] * unit;
  }
}

/** `values` holds the dilations at first. */
function toDensities(
  values: Float64Array,
  { places, rows }: Moves,
  order: Uint32Array,
  { mass, volume }: Particles,
): void {
  for (let i = 0; i < places.length; i++) {
    const p = order[places[i]];
    values[rows[i]] = mass[p] / (volume[p] * (1 + values[rows[i]]));
  }
}

const COUNTING = new Uint32Array(BATCH).map((_, i) => i);

export class FieldReader {
  readonly #problem: Problem;
  readonly #units: Units;
  readonly #device: Device;
  readonly #population: Population;
  readonly #infos: readonly Output[];
  /** The slot of each row, where no particle can be born. */
  #places?: Uint32Array;
  #reused?: Fields;

  constructor(problem: Problem, units: Units, device: Device, population: Population, outputs: readonly Output[]) {
    this.#problem = problem;
    this.#units = units;
    this.#device = device;
    this.#population = population;
    this.#infos = outputs;
  }

  #blank(count: number): Fields {
    return Object.fromEntries(this.#infos.map((info) => [info.name, new Float64Array(count * widthOf(info))]));
  }

  /** `bytes` holds the buffer from particle `first` on. */
  #extract(bytes: Uint8Array, first: number, moves: Moves, fields: Fields): void {
    const routes = this.#infos.flatMap(({ name, dimension, member = name }): Route[] => {
      const values = fields[name];
      if (!values || member === null) return [];
      const strands = this.#device.strands('particles', member, bytes);
      if (!strands) throw new Error(`The kernels have no member "${member}".`);
      const unit = name === 'density' ? 1 : this.#units(dimension);
      return Array.from({ length: Math.ceil(strands.length / 3) }, (_, i) => ({
        strands: strands.slice(3 * i, 3 * i + 3),
        values: values.subarray(3 * i),
        width: strands.length,
        unit,
      }));
    });
    const { places, rows } = moves;
    for (let start = 0; start < places.length; start += GROUP) {
      const end = Math.min(places.length, start + GROUP);
      for (const route of routes) (route.width === 1 ? moveScalars : moveTriples)(route, moves, start, end);
    }
    toDensities(fields.density, moves, this.#population.seeds.subarray(first), this.#problem.particles);
    for (const { name, convert } of this.#infos) {
      for (let i = 0; convert && i < places.length; i++) fields[name][rows[i]] = convert(fields[name][rows[i]]);
    }
  }

  #slice(fields: Fields, start: number, end: number): Fields {
    const given = this.#infos.filter(({ name }) => name in fields);
    return Object.fromEntries(
      given.map((info) => [info.name, fields[info.name].subarray(start * widthOf(info), end * widthOf(info))]),
    );
  }

  /** Fills `fields` with rows `start` to `start + count - 1`, from an engine with zero-copy views of its buffers. */
  #gather(bytes: Uint8Array, start: number, count: number, fields: Fields): Fields {
    this.#places ??= inverseOf(this.#population.rows);
    for (let done = 0; done < count; done += BATCH) {
      const end = Math.min(count, done + BATCH);
      const places = this.#places.subarray(start + done, start + end);
      this.#extract(bytes, 0, { places, rows: COUNTING }, this.#slice(fields, done, end));
    }
    return fields;
  }

  #shared(count: number): Fields {
    if (!this.#reused || this.#reused.lost.length < count) this.#reused = this.#blank(count);
    return this.#slice(this.#reused, 0, count);
  }

  /** With `shared`, the arrays are used again by the next such call. */
  async all(shared = false): Promise<Fields> {
    const { rowCount: count, rows: all, grows } = this.#population;
    const [fields, view] = [
      shared && !grows ? this.#shared(count) : this.#blank(count),
      this.#device.zeroCopyView('particles'),
    ];
    if (view && !grows) return this.#gather(view, 0, count, fields);
    // A particle that has split has no slot any longer, and its row stays so, with zeros in the other fields.
    if (grows) fields.lost.fill(PRESENCE.absent);
    for (let first = 0; first < all.length; first += BATCH) {
      const rows = all.subarray(first, first + BATCH);
      const { bytes } = await this.#device.read('particles', first, rows.length);
      this.#extract(new Uint8Array(bytes), first, { places: COUNTING.subarray(0, rows.length), rows }, fields);
    }
    return fields;
  }

  /** Only on an engine with zero-copy views of its buffers, and where no particle can be born. The arrays are used again by the next call. */
  rows(start: number, count: number): Fields {
    return this.#gather(this.#device.zeroCopyView('particles')!, start, count, this.#shared(count));
  }
}
