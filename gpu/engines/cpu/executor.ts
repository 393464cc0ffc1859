import { sinkOf } from './heap.ts';
import { type Job, type Kernel, Scheduler } from './scheduler.ts';
import { Tiles } from './tiles.ts';

export interface CompiledKernel {
  kind: Kernel['kind'];
  module: WebAssembly.Module;
  /** The file of an addon that does the module's `runRange`. */
  addon?: string;
}

/** Holds one thread's instances of the kernels, and runs its part of each job. Thread 0 is the engine's own. */
export class Executor {
  readonly #memory: WebAssembly.Memory;
  readonly #thread: number;
  readonly #sequences: Kernel[][] = [];

  constructor(memory: WebAssembly.Memory, thread: number) {
    this.#memory = memory;
    this.#thread = thread;
  }

  /** Every thread loads the same sequences in the same order. Returns this one's number, and how many addons loaded. */
  load(sequence: CompiledKernel[]): { id: number; addons: number } {
    const env = { memory: this.#memory, sink: sinkOf(this.#thread) };
    const loaded = sequence.map(({ addon }) => (addon ? this.#loadAddon(addon) : undefined));
    const kernels = sequence.map(({ kind, module }, i) => {
      const { countOf, runRange, finishAll } = new WebAssembly.Instance(module, { env }).exports as unknown as Kernel;
      return { kind, countOf, runRange: loaded[i] ?? runRange, finishAll };
    });
    return { id: this.#sequences.push(kernels) - 1, addons: loaded.filter(Boolean).length };
  }

  /** See targets/addon.h. Undefined where the system will not load it, as from a disk that allows no programs. */
  #loadAddon(file: string): Kernel['runRange'] | undefined {
    const addon: { exports: object } = { exports: {} };
    try {
      process.dlopen(addon, file);
      const bind = addon.exports as (memory: Uint8Array) => (...numbers: number[]) => void;
      return bind(new Uint8Array(this.#memory.buffer)).bind(undefined, sinkOf(this.#thread));
    } catch {
      return undefined;
    }
  }

  run(job: Job): void {
    // Growing by nothing makes this thread see what another has grown.
    if (this.#memory.buffer.byteLength < job.memoryBytes) this.#memory.grow(0);
    const tiles = job.tiles && new Tiles(this.#memory.buffer, job.tiles);
    new Scheduler(job, this.#sequences[job.sequence], this.#thread, tiles).work();
  }
}
