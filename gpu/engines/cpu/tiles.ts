/**
 * Scatter without atomics. The particles whose stencils start in one block form a tile. Tiles are put in a fixed
 * order, colour by colour, and each waits for the earlier ones that write to the same blocks. Every node therefore
 * receives its shares in the same order, whichever threads do the work.
 */

export type TileBuffers = Record<'homeTiles' | 'order' | 'footprints' | 'tasks', { address: number; length: number }>;

/** The words of a `Footprint` in footprints.wgsl: a colour, a count, and that many blocks. */
const FOOTPRINT_WORDS = 29;
const COLOURS = 8;

// Words of a task. Task 0 is a header, whose `END` counts the tasks.
const [FIRST, END, WAIT_COUNT, WAITS, TASK_WORDS] = [0, 1, 2, 3, 32];
export const TASK_BYTES = 4 * TASK_WORDS;

export class Tiles {
  readonly #homes: Int32Array;
  readonly #order: Int32Array;
  readonly #footprints: Int32Array;
  readonly #tasks: Int32Array;

  constructor(memory: ArrayBufferLike, buffers: TileBuffers) {
    const view = (name: keyof TileBuffers, words: number): Int32Array =>
      new Int32Array(memory, buffers[name].address, buffers[name].length * words);
    this.#homes = view('homeTiles', 1);
    this.#order = view('order', 1);
    this.#footprints = view('footprints', FOOTPRINT_WORDS);
    this.#tasks = view('tasks', TASK_WORDS);
  }

  /** Sorts the particles by tile, and finds what each tile waits for. Block 0 is the home of absent particles. */
  arrange(blocks: number): void {
    const [homes, footprints, tasks] = [this.#homes, this.#footprints, this.#tasks];
    const cursors = new Int32Array(blocks);
    for (let p = 0; p < homes.length; p++) cursors[homes[p]]++;
    const sizes = cursors.slice();
    const lastWriter = new Int32Array(blocks);
    let [task, placed] = [0, 0];
    for (let colour = 0; colour < COLOURS; colour++) {
      for (let block = 1; block < blocks; block++) {
        const footprint = block * FOOTPRINT_WORDS;
        if (sizes[block] === 0 || footprints[footprint] !== colour) continue;
        const at = ++task * TASK_WORDS;
        tasks[at + FIRST] = cursors[block] = placed;
        tasks[at + END] = placed += sizes[block];
        tasks[at + WAIT_COUNT] = 0;
        for (let i = 0; i < footprints[footprint + 1]; i++) {
          const written = footprints[footprint + 2 + i];
          const earlier = lastWriter[written];
          if (earlier !== 0 && earlier !== task) tasks[at + WAITS + tasks[at + WAIT_COUNT]++] = earlier;
          lastWriter[written] = task;
        }
      }
    }
    tasks[END] = task;
    for (let p = 0; p < homes.length; p++) {
      if (homes[p] !== 0) this.#order[cursors[homes[p]]++] = p;
    }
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

  /** Where its particles are among all, from 0 to 1. */
  placeOf(tile: number): number {
    return this.#order[(this.firstOf(tile) + this.endOf(tile)) >> 1] / this.#order.length;
  }

  /** The earlier tiles that it must follow. */
  waitCountOf(tile: number): number {
    return this.#tasks[(tile + 1) * TASK_WORDS + WAIT_COUNT];
  }

  waitOf(tile: number, index: number): number {
    return this.#tasks[(tile + 1) * TASK_WORDS + WAITS + index] - 1;
  }
}
