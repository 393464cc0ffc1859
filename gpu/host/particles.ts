/** Puts the problem's particles, which are in SI units, into the solver's buffer. */
import { PRESENCE } from '../../model/presence.ts';
import type { Problem } from '../../model/problem/problem.ts';
import type { Declaration } from '../core/feature.ts';
import type { Start, StartingValues } from '../core/fieldTypes.ts';
import type { SolverFrame } from '../core/frame.ts';
import { merged } from '../core/merge.ts';
import type { Records, Strand } from '../wgsl/records.ts';
import type { Device } from './device.ts';

/** Particles move in batches, so that the host never holds a second copy of them all. */
const BATCH = 32_768;
/** On the way to the device they are filled member by member, so a batch should stay in the processor's cache. */
const FILLED_BATCH = 2048;

/** The problem's particles in order of block, so that neighbours in space are neighbours in memory. */
function orderByBlock(
  { particles, grid }: Problem,
  { origin, firstNode, tableSize, blockEdges }: SolverFrame,
): Uint32Array {
  const keys = new Float64Array(particles.count);
  for (let p = 0; p < particles.count; p++) {
    let key = 0;
    for (let axis = 2; axis >= 0; axis--) {
      const node = (particles.position[3 * p + axis] - origin[axis]) / grid.cellSize - firstNode[axis];
      key = key * tableSize[axis] + Math.max(0, Math.floor((node - 1) / blockEdges[axis]));
    }
    keys[p] = key * particles.count + p;
  }
  keys.sort();
  const order = new Uint32Array(particles.count);
  for (let i = 0; i < order.length; i++) order[i] = keys[i] % particles.count;
  return order;
}

function copyTo(
  { array, first, step }: Strand,
  batch: Uint32Array,
  values: Float64Array,
  width: number,
  component: number,
  shift: number,
  unit: number,
): void {
  for (let i = 0; i < batch.length; i++)
    array[first + i * step] = (values[width * batch[i] + component] - shift) / unit;
}

function lookUp({ array, first, step }: Strand, batch: Uint32Array, keys: Uint32Array, values: Float64Array): void {
  for (let i = 0; i < batch.length; i++) array[first + i * step] = values[keys[batch[i]]];
}

/** A member that does not start at zero. */
interface Filling extends Omit<Start, 'start'> {
  path: string;
  values: StartingValues;
}

/** Where two declarations give a member's starting values, the later one counts. */
function fillingsOf(declarations: readonly Declaration[]): Filling[] {
  const starts = new Map<string, Start | false>([
    ...merged(declarations, 'particle'),
    ...declarations.flatMap(({ starts = {} }) => Object.entries(starts)),
  ]);
  return [...starts].flatMap(([path, start]) => {
    const values = start && start.start?.();
    return values ? { ...start, path, values } : [];
  });
}

export class ParticleBuffer {
  /** For each particle of the buffer as it is uploaded, its index in the problem. */
  readonly order: Uint32Array;
  readonly #problem: Problem;
  readonly #frame: SolverFrame;
  readonly #device: Device;

  constructor(problem: Problem, frame: SolverFrame, device: Device) {
    this.#problem = problem;
    this.#frame = frame;
    this.#device = device;
    this.order = orderByBlock(problem, frame);
  }

  upload(declarations: readonly Declaration[]): void {
    const { count } = this.#problem.particles;
    const fillings = fillingsOf(declarations);
    this.#device.allocate('particles', count);
    let records: Records | undefined;
    for (let first = 0; first < count; first += FILLED_BATCH) {
      const batch = this.order.subarray(first, first + FILLED_BATCH);
      // Every batch fills the same members, so the records can be used again.
      if (!records || batch.length < FILLED_BATCH) records = this.#device.records('particles', batch.length);
      for (const filling of fillings) this.#fill(records, batch, filling);
      this.#device.write('particles', records, first);
    }
  }

  /** A member that the kernels do not have is an error. */
  #fill(records: Records, batch: Uint32Array, { path, values, dimension = 'none', isPosition }: Filling): void {
    const { strands, width } = records.column(path);
    const unit = this.#frame.units(dimension);
    const { body, count } = this.#problem.particles;
    if (values instanceof Float64Array && values.length !== width * count)
      throw new Error(`The member "${path}" takes ${width} numbers for each particle, not ${values.length / count}.`);
    strands.forEach((strand, component) => {
      const shift = isPosition ? this.#frame.origin[component] : 0;
      if (values instanceof Float64Array) return copyTo(strand, batch, values, width, component, shift, unit);
      if (typeof values !== 'function') {
        const scaled = Float64Array.from(values.byBody, (value) => (value - shift) / unit);
        return lookUp(strand, batch, body, scaled);
      }
      const { array, first, step } = strand;
      for (let i = 0; i < batch.length; i++) array[first + i * step] = (values(batch[i], component) - shift) / unit;
    });
  }

  /** Adds spare slots. */
  async grow(capacity: number): Promise<void> {
    const first = this.#device.lengthOf('particles');
    await this.#device.grow('particles', capacity);
    const spare = this.#device.records('particles', capacity - first);
    for (let i = 0, { set } = spare.column('lost'); i < capacity - first; i++) set(i, 0, PRESENCE.absent);
    this.#device.write('particles', spare, first);
  }

  /**
   * Gives the particles of the bodies that `move` their initial velocity, and brings the others to rest. `seeds` holds the
   * problem's index of the particle in each slot.
   */
  async setVelocities(move: readonly boolean[], seeds: Uint32Array): Promise<void> {
    const { velocity, velocityGradient, body, count } = this.#problem.particles;
    for (let first = 0; first < seeds.length; first += BATCH) {
      const batch = seeds.subarray(first, first + BATCH);
      const records = await this.#device.read('particles', first, batch.length);
      for (const [path, initial, dimension] of [
        ['velocity', velocity, 'velocity'],
        ['velocityGradient', velocityGradient, 'rate'],
      ] as const) {
        if (!initial) continue;
        const width = initial.length / count;
        const values = (p: number, component: number): number => (move[body[p]] ? initial[width * p + component] : 0);
        this.#fill(records, batch, { path, dimension, values });
      }
      this.#device.write('particles', records, first);
    }
  }
}
