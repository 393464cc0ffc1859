import { sinkOf } from './heap.ts';
import { type Job, type Kernel, Shift } from './shift.ts';
import { Tiles } from './tiles.ts';

export interface Stage {
  kind: Kernel['kind'];
  module: WebAssembly.Module;
  /** The file of an addon that does the module's `runRange`. */
  addon?: string;
}

/** One thread of the engine. Thread 0 leads. */
export class Crew {
  readonly #memory: WebAssembly.Memory;
  readonly #thread: number;
  readonly #sequences: Kernel[][] = [];

  constructor(memory: WebAssembly.Memory, thread: number) {
    this.#memory = memory;
    this.#thread = thread;
  }

  /** Every thread learns the same sequences in the same order. Returns its number, and how many addons it loaded. */
  learn(stages: Stage[]): { id: number; addons: number } {
    const env = { memory: this.#memory, sink: sinkOf(this.#thread) };
    const loaded = stages.map(({ addon }) => (addon ? this.#load(addon) : undefined));
    const kernels = stages.map(({ kind, module }, i) => {
      const { countOf, runRange, finishAll } = new WebAssembly.Instance(module, { env }).exports as unknown as Kernel;
      return { kind, countOf, runRange: loaded[i] ?? runRange, finishAll };
    });
    return { id: this.#sequences.push(kernels) - 1, addons: loaded.filter(Boolean).length };
  }

  /** As targets/addon.h has it. Undefined where the system will not load it, as from a disk that allows no programs. */
  #load(file: string): Kernel['runRange'] | undefined {
    const addon: { exports: object } = { exports: {} };
    try {
      process.dlopen(addon, file);
      const bind = addon.exports as (memory: Uint8Array) => (...numbers: number[]) => void;
      return bind(new Uint8Array(this.#memory.buffer)).bind(undefined, sinkOf(this.#thread));
    } catch {
      return undefined;
    }
  }

  work(job: Job): void {
    // Growing by nothing makes this thread see what another has grown.
    if (this.#memory.buffer.byteLength < job.memoryBytes) this.#memory.grow(0);
    const tiles = job.tiles && new Tiles(this.#memory.buffer, job.tiles);
    new Shift(job, this.#sequences[job.sequence], this.#thread, tiles).work();
  }
}
