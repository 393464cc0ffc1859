/**
 * How threads share a sequence of stages. A stage is cut into pieces, and each piece has a ticket that any thread may
 * take. The thread that completes the last piece opens the next stage, so no thread waits for one that is idle or
 * asleep. The pieces do not depend on the number of threads, and so neither does the result.
 */
import { type TileBuffers, Tiles } from './tiles.ts';
import { publish, waitWhile } from './waiting.ts';

export interface Stage {
  /** `range` is cut into chunks, and `tiles` into the tiles that the last `arrange` made after its own range. */
  kind: 'range' | 'tiles' | 'arrange';
  module: WebAssembly.Module;
}

export interface Job {
  sequence: number;
  times: number;
  tiles?: TileBuffers;
  control: Int32Array;
}

interface Kernel {
  kind: Stage['kind'];
  countOf(): number;
  runRange(first: number, end: number, chunk: number): void;
  finishAll?(chunks: number): void;
}

export const CHUNK = 256;

// Words of `control`. Those that every thread writes have a cache line each. `OPEN` is followed by its sleeper count.
const [TAKEN, DONE, OPEN, FIRST, POSITION, COUNT, WORDS] = [0, 16, 32, 34, 35, 36, 48];
const [FINISHED, FAILED] = [-1, -2];

export function newJob(sequence: number, times: number, tiles?: TileBuffers): Job {
  return { sequence, times, tiles, control: new Int32Array(new SharedArrayBuffer(4 * WORDS)) };
}

/** One thread's part in the work. */
export class Crew {
  readonly #memory: WebAssembly.Memory;
  readonly #sequences: Kernel[][] = [];

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
  }

  /** Every thread learns the same sequences in the same order. Returns the number of this one. */
  learn(stages: Stage[]): number {
    const imports = { env: { memory: this.#memory }, Math: Math as unknown as WebAssembly.ModuleImports };
    const kernels = stages.map(
      ({ kind, module }) => ({ kind, ...new WebAssembly.Instance(module, imports).exports }) as Kernel,
    );
    return this.#sequences.push(kernels) - 1;
  }

  lead(job: Job): void {
    this.#work(job, true);
    if (job.control[OPEN] === FAILED) throw new Error('A kernel failed on a worker thread.');
  }

  help(job: Job): void {
    this.#work(job, false);
  }

  #work(job: Job, leading: boolean): void {
    const { control } = job;
    const kernels = this.#sequences[job.sequence];
    // Growing by nothing makes this thread see what another has grown.
    this.#memory.grow(0);
    const tiles = job.tiles && new Tiles(this.#memory.buffer, job.tiles);
    const aborted = (): boolean => Atomics.load(control, OPEN) === FAILED;
    const chunksIn = (count: number): number => Math.ceil(count / CHUNK);

    const close = (kernel: Kernel, count: number): void => {
      kernel.finishAll?.(chunksIn(count));
      if (kernel.kind === 'arrange') tiles?.arrange(count);
    };

    const openFrom = (start: number, ticket: number): void => {
      for (let position = start; position < job.times * kernels.length; position++) {
        const kernel = kernels[position % kernels.length];
        const count = kernel.countOf();
        if (count === 0) continue;
        const pieces = kernel.kind === 'tiles' ? (tiles?.begin() ?? 0) : chunksIn(count);
        if (pieces === 0) continue;
        if (pieces === 1 && kernel.kind !== 'tiles') {
          kernel.runRange(0, count, 0);
          close(kernel, count);
          continue;
        }
        control[FIRST] = ticket;
        control[POSITION] = position;
        control[COUNT] = count;
        return publish(control, OPEN, ticket + pieces);
      }
      publish(control, OPEN, FINISHED);
    };

    try {
      if (leading) openFrom(0, 0);
      for (let open; (open = Atomics.load(control, OPEN)) >= 0;) {
        const ticket = Atomics.load(control, TAKEN);
        if (ticket >= open) waitWhile(control, OPEN, open);
        if (ticket >= open || Atomics.compareExchange(control, TAKEN, ticket, ticket + 1) !== ticket) continue;
        const [piece, position, count] = [ticket - control[FIRST], control[POSITION], control[COUNT]];
        const kernel = kernels[position % kernels.length];
        if (kernel.kind === 'tiles') tiles?.run(piece, kernel.runRange, aborted);
        else kernel.runRange(piece * CHUNK, Math.min(count, (piece + 1) * CHUNK), piece);
        if (Atomics.add(control, DONE, 1) + 1 < open) continue;
        close(kernel, count);
        openFrom(position + 1, open);
      }
    } catch (error) {
      publish(control, OPEN, FAILED);
      throw error;
    }
  }
}
