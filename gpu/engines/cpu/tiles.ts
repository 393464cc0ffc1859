/**
 * Scatter without atomics. The particles whose stencils start in one block form a tile. Tiles are put in a fixed order,
 * by a colouring in which neighbours differ, and each waits for the earlier ones that write to the same blocks. Every
 * node therefore receives its shares in the same order, whichever threads do the work.
 */
import type { Binding } from '../../wgsl/program.ts';
import { layoutOf } from '../../wgsl/types.ts';

/** The size of a `Footprint` of footprints.wgsl, and where its members lie, in words. */
type FootprintLayout = Record<'words' | 'colour' | 'count' | 'blocks', number>;

type BufferName = 'homeTiles' | 'order' | 'footprints' | 'tasks';
export type TileBuffers = Record<BufferName, { address: number; length: number }> & {
  /** Only a sequence that sorts has it. */
  footprintLayout?: FootprintLayout;
};

// The words of a tile's record in `tasks`: its span of the sorted particles, and the tiles that it waits for.
// Record 0 is a header, whose `END` counts the tiles.
const [FIRST, END, WAIT_COUNT, WAITS, TASK_WORDS] = [0, 1, 2, 3, 32];
export const TASK_BYTES = 4 * TASK_WORDS;

export function footprintLayoutIn(bindings: Binding[]): FootprintLayout | undefined {
  const type = bindings.find(({ name }) => name === 'footprints')?.type;
  if (type?.kind !== 'array' || type.element.kind !== 'struct') return undefined;
  const { members } = type.element;
  const { stride, parts } = layoutOf(type.element, 8);
  const [colour, count, blocks] = ['colour', 'count', 'blocks'].map(
    (member) => parts[members.findIndex(({ name }) => name === member)] / 4,
  );
  if (stride / 4 - blocks > TASK_WORDS - WAITS) throw new Error('A tile has no room to wait for all of its footprint.');
  return { words: stride / 4, colour, count, blocks };
}

// These two loops are functions of their own, so that V8 optimises them early and keeps them so.
function countHomes(homes: Int32Array, sizes: Int32Array): void {
  for (let p = 0; p < homes.length; p++) sizes[homes[p]]++;
}

function placeInOrder(homes: Int32Array, cursors: Int32Array, order: Int32Array): void {
  for (let p = 0; p < homes.length; p++) if (homes[p] !== 0) order[cursors[homes[p]]++] = p;
}

export class Tiles {
  readonly #homes: Int32Array;
  readonly #order: Int32Array;
  readonly #footprints: Int32Array;
  readonly #tasks: Int32Array;
  readonly #layout?: FootprintLayout;

  constructor(memory: ArrayBufferLike, buffers: TileBuffers) {
    const view = (name: BufferName, words: number): Int32Array =>
      new Int32Array(memory, buffers[name].address, buffers[name].length * words);
    this.#homes = view('homeTiles', 1);
    this.#order = view('order', 1);
    this.#footprints = view('footprints', buffers.footprintLayout?.words ?? 0);
    this.#layout = buffers.footprintLayout;
    this.#tasks = view('tasks', TASK_WORDS);
  }

  /** Sorts the particles by tile, and finds what each tile waits for. Block 0 is the home of absent particles. */
  sort(blocks: number): void {
    const [homes, footprints, tasks] = [this.#homes, this.#footprints, this.#tasks];
    const layout = this.#layout!;
    const cursors = new Int32Array(blocks);
    countHomes(homes, cursors);
    const sizes = cursors.slice();
    const lastWriter = new Int32Array(blocks);
    let [task, placed] = [0, 0];
    for (let colour = 0, lastColour = 0; colour <= lastColour; colour++) {
      for (let block = 1; block < blocks; block++) {
        const footprint = block * layout.words;
        if (sizes[block] === 0) continue;
        lastColour = Math.max(lastColour, footprints[footprint + layout.colour]);
        if (footprints[footprint + layout.colour] !== colour) continue;
        const at = ++task * TASK_WORDS;
        tasks[at + FIRST] = cursors[block] = placed;
        tasks[at + END] = placed += sizes[block];
        tasks[at + WAIT_COUNT] = 0;
        for (let i = 0; i < footprints[footprint + layout.count]; i++) {
          const written = footprints[footprint + layout.blocks + i];
          const earlier = lastWriter[written];
          if (earlier !== 0 && earlier !== task) tasks[at + WAITS + tasks[at + WAIT_COUNT]++] = earlier;
          lastWriter[written] = task;
        }
      }
    }
    tasks[END] = task;
    placeInOrder(homes, cursors, this.#order);
  }

  get count(): number {
    return this.#tasks[END];
  }

  /** The span of the sorted particles that a tile holds. */
  firstOf(tile: number): number {
    return this.#tasks[(tile + 1) * TASK_WORDS + FIRST];
  }

  endOf(tile: number): number {
    return this.#tasks[(tile + 1) * TASK_WORDS + END];
  }

  /** Lists the tiles thread by thread, giving each thread those of one range of particles. Returns where each one's end. */
  distribute(threads: number, list: Int32Array): Int32Array {
    const order = this.#order;
    const threadOf = (tile: number): number =>
      Math.floor((threads * order[(this.firstOf(tile) + this.endOf(tile)) >> 1]) / order.length);
    const cursors = new Int32Array(threads + 1);
    for (let tile = 0; tile < this.count; tile++) cursors[threadOf(tile) + 1]++;
    for (let thread = 1; thread < threads; thread++) cursors[thread] += cursors[thread - 1];
    for (let tile = 0; tile < this.count; tile++) list[cursors[threadOf(tile)]++] = tile;
    return cursors.subarray(0, threads);
  }

  /** The earlier tiles that it must follow. */
  waitCountOf(tile: number): number {
    return this.#tasks[(tile + 1) * TASK_WORDS + WAIT_COUNT];
  }

  waitOf(tile: number, index: number): number {
    return this.#tasks[(tile + 1) * TASK_WORDS + WAITS + index] - 1;
  }
}
