/**
 * How threads share a sequence of kernels, by work stealing. A kernel's work is cut into tasks, which are queued so that a
 * thread has about the same part of the model in every kernel, and keeps it in its cache. When its own queue is empty,
 * it takes from the others'. The thread that completes a kernel starts the next, so none waits for one that is idle or
 * asleep. The tasks do not depend on the number of threads, and so neither does the result.
 */
import type { TileBuffers, Tiles } from './tiles.ts';
import { publish, waitWhile, wake } from './waiting.ts';

export interface Kernel {
  /** A task of a `range` kernel is a chunk of indices, and that of a `tiles` kernel is a tile (see tiles.ts).
   * A `sort` kernel is a `range` kernel after which the particles are sorted into tiles. */
  kind: 'range' | 'tiles' | 'sort';
  countOf(): number;
  runRange(first: number, end: number, chunk: number): void;
  finishAll?(chunks: number): void;
}

/** A sequence of kernels, run `times` times over. A position counts the kernels that have run before. */
export interface Job {
  sequence: number;
  times: number;
  threads: number;
  memoryBytes: number;
  tiles?: TileBuffers;
  /** Shared between the threads. Its words are named below. */
  control: Int32Array;
}

export const CHUNK = 512;
const MOST_CHUNKS_AT_ONCE = 8;

// Words that different threads write lie a cache line apart: it can take a quarter of a microsecond to pass one on.
const LINE = 16;
/** `SIGNAL` changes whenever a kernel starts, and the word after it counts the threads that sleep on it (see waiting.ts). */
const [SIGNAL, STATUS] = [0, 2];
const [WORKING, FINISHED, FAILED] = [0, 1, 2];
/** Of the current kernel: its position, its number of indices and of tasks, and how taken tasks are done. */
const [POSITION, COUNT, TASKS, TASKS_DONE] = [3, 4, 5, LINE];
/** Then comes a line for each thread's queue: how taken of its tasks are left, where they end, and where its tiles end. */
const QUEUES = 2 * LINE;
const [LEFT, END, TILES_END] = [0, 1, 2];
/** Then a line for each tile, with one more than the last position at which it was taken, and at which it was done. */
const [TAKEN, DONE] = [0, 1];

export function newJob(job: Omit<Job, 'control'>): Job {
  const tiles = job.tiles?.tasks.length ?? 0;
  // After those lines come the tiles' numbers, queue by queue.
  const words = QUEUES + LINE * (job.threads + tiles) + tiles;
  return { ...job, control: new Int32Array(new SharedArrayBuffer(4 * words)) };
}

/** One thread's part in one job. */
export class Scheduler {
  readonly #control: Int32Array;
  readonly #threads: number;
  readonly #positions: number;
  readonly #kernels: Kernel[];
  readonly #thread: number;
  readonly #tiles?: Tiles;
  /** Where the tiles' lines begin in `control`, and where the list of their numbers does. */
  readonly #tileStates: number;
  readonly #tileList: number;

  constructor(job: Job, kernels: Kernel[], thread: number, tiles?: Tiles) {
    this.#control = job.control;
    this.#threads = job.threads;
    this.#positions = job.times * kernels.length;
    this.#kernels = kernels;
    this.#thread = thread;
    this.#tiles = tiles;
    this.#tileStates = QUEUES + LINE * job.threads;
    this.#tileList = this.#tileStates + LINE * (job.tiles?.tasks.length ?? 0);
  }

  work(): void {
    const control = this.#control;
    try {
      if (this.#thread === 0) {
        this.#distributeTiles();
        this.#start(0);
      }
      while (this.#poll());
    } catch (error) {
      this.#end(FAILED);
      throw error;
    }
    if (control[STATUS] === FAILED) throw new Error('A kernel failed on another thread.');
  }

  /** Does what is left of the current kernel, or else waits for the next. Returns false at the end of the job. */
  #poll(): boolean {
    const control = this.#control;
    const signal = Atomics.load(control, SIGNAL);
    if (Atomics.load(control, STATUS) !== WORKING) return false;
    let completed = 0;
    for (let i = 0; i < this.#threads; i++)
      completed += this.#drain(QUEUES + LINE * ((this.#thread + i) % this.#threads));
    // A kernel cannot finish while any thread has done tasks that it has not added to the count.
    const tasks = control[TASKS];
    if (completed === 0 || Atomics.add(control, TASKS_DONE, completed) + completed < tasks) {
      waitWhile(control, SIGNAL, signal);
      return true;
    }
    const position = control[POSITION];
    control[TASKS_DONE] = 0;
    this.#finish(this.#kernels[position % this.#kernels.length], control[COUNT]);
    this.#start(position + 1);
    return true;
  }

  /** Runs tasks from one thread's queue while there are any, and returns how taken. */
  #drain(queue: number): number {
    const control = this.#control;
    let completed = 0;
    for (let left; (left = Atomics.load(control, queue + LEFT)) > 0;) {
      const taken =
        this.#kernels[control[POSITION] % this.#kernels.length].kind === 'tiles'
          ? 1
          : Math.min(MOST_CHUNKS_AT_ONCE, (left + 3) >> 2);
      if (Atomics.compareExchange(control, queue + LEFT, left, left - taken) !== left) continue;
      // The position is read again: a slow thread may have taken tasks of a later kernel than the one that it looked at.
      this.#run(control[POSITION], control[queue + END] - left, taken);
      completed += taken;
    }
    return completed;
  }

  #run(position: number, first: number, taken: number): void {
    const kernel = this.#kernels[position % this.#kernels.length];
    const count = this.#control[COUNT];
    // Each chunk of a reduction has its own total.
    const stride = kernel.kind === 'tiles' || kernel.finishAll ? 1 : taken;
    for (let task = first; task < first + taken; task += stride) {
      if (kernel.kind === 'tiles') this.#runTile(kernel, position + 1, this.#control[this.#tileList + task]);
      else kernel.runRange(task * CHUNK, Math.min(count, (task + stride) * CHUNK), task);
    }
  }

  /** Runs a tile unless it is taken, after any that it must follow. */
  #runTile(kernel: Kernel, stamp: number, tile: number): void {
    const control = this.#control;
    const tiles = this.#tiles!;
    const state = this.#tileStates + LINE * tile;
    if (Atomics.exchange(control, state + TAKEN, stamp) === stamp) return;
    for (let i = 0; i < tiles.waitCountOf(tile); i++) {
      const earlier = tiles.waitOf(tile, i);
      const done = this.#tileStates + LINE * earlier + DONE;
      if (Atomics.load(control, done) === stamp) continue;
      this.#runTile(kernel, stamp, earlier);
      for (let seen; (seen = Atomics.load(control, done)) !== stamp && Atomics.load(control, STATUS) === WORKING;)
        waitWhile(control, done, seen);
    }
    kernel.runRange(tiles.firstOf(tile), tiles.endOf(tile), 0);
    publish(control, state + DONE, stamp);
  }

  #distributeTiles(): void {
    const ends = this.#tiles?.distribute(this.#threads, this.#control.subarray(this.#tileList));
    ends?.forEach((end, thread) => (this.#control[QUEUES + LINE * thread + TILES_END] = end));
  }

  #finish(kernel: Kernel, count: number): void {
    kernel.finishAll?.(Math.ceil(count / CHUNK));
    if (kernel.kind !== 'sort') return;
    this.#tiles?.sort(count);
    this.#distributeTiles();
  }

  /** Queues the first kernel from `start` on that is worth sharing, and runs any smaller ones on the way. */
  #start(start: number): void {
    for (let position = start; position < this.#positions; position++) {
      const kernel = this.#kernels[position % this.#kernels.length];
      const count = kernel.countOf();
      const tiled = kernel.kind === 'tiles';
      const tasks = tiled && count > 0 ? (this.#tiles?.count ?? 0) : Math.ceil(count / CHUNK);
      if (tasks > (tiled ? 0 : 1)) return this.#enqueue(position, count, tasks, tiled);
      if (tasks === 0) continue;
      kernel.runRange(0, count, 0);
      this.#finish(kernel, count);
    }
    this.#end(FINISHED);
  }

  #enqueue(position: number, count: number, tasks: number, tiled: boolean): void {
    const control = this.#control;
    control[POSITION] = position;
    control[COUNT] = count;
    control[TASKS] = tasks;
    // Once the last task is queued, others may finish the kernel and queue the next, so this touches no queue after that.
    for (let thread = 0, first = 0; first < tasks; thread++) {
      const queue = QUEUES + LINE * thread;
      const end = tiled ? control[queue + TILES_END] : Math.round((tasks * (thread + 1)) / this.#threads);
      control[queue + END] = end;
      Atomics.store(control, queue + LEFT, end - first);
      first = end;
    }
    wake(control, SIGNAL);
  }

  #end(status: number): void {
    Atomics.compareExchange(this.#control, STATUS, WORKING, status);
    wake(this.#control, SIGNAL);
  }
}
