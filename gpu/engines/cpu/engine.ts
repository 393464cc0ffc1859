import { availableParallelism, cpus } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { EngineInfo } from '../../../model/run.ts';
import type { Library } from '../../wgsl/library.ts';
import { Buffers, type Scratch } from '../buffers.ts';
import type { Engine, Extent, Pass, Sequence } from '../engine.ts';
import { cacheOutlines, compiled } from './cache.ts';
import { directoryEntry, Heap, type Span } from './heap.ts';
import { Executor, type CompiledKernel } from './executor.ts';
import { NativeCompiler } from './native.ts';
import { plan, type Planned } from './plan.ts';
import { CHUNK, newJob } from './scheduler.ts';
import { footprintLayoutIn, TASK_BYTES } from './tiles.ts';

const scratchFor = (over: Extent = 0): Scratch => ({
  partials: (lengthOf) => Math.ceil(lengthOf(over) / CHUNK) + 1,
  sums: (lengthOf) => lengthOf('nodes'),
  homeTiles: (lengthOf) => lengthOf('particles'),
  footprints: (lengthOf) => lengthOf('blocks'),
});

/** Below this many particles a thread, handing out work costs more than it saves. */
const PARTICLES_PER_THREAD = 1500;

/** Machine code takes seconds to compile. That is done at once for a model this large, or else after running this long. */
const [NATIVE_PARTICLES, NATIVE_MILLISECONDS] = [10_000, 5000];

/** Runs the kernels as WebAssembly or machine code, in double precision, on this thread and on workers. */
export class CpuEngine implements Engine {
  readonly info: EngineInfo & { threads: number };
  readonly floatBytes = 8;
  readonly sortBuffers = ['order', 'tasks'];
  readonly sources: Readonly<Record<string, string>>;
  readonly #heap = new Heap();
  readonly #buffers = new Buffers<Span>(
    (_, bytes) => this.#heap.allocate(bytes),
    (span) => this.#heap.free(span),
  );
  readonly #executor = new Executor(this.#heap.memory, 0);
  readonly #workers: Worker[] = [];
  readonly #automatic: boolean;
  readonly #native = NativeCompiler.find();

  constructor(sources: Readonly<Record<string, string>>, threads?: number) {
    this.sources = sources;
    cacheOutlines(sources);
    this.#automatic = threads === undefined;
    this.info = {
      kind: 'cpu',
      device: cpus()[0]?.model.trim() ?? 'CPU',
      software: false,
      threads: threads ?? availableParallelism(),
    };
  }

  allocate(name: string, length: number, stride: number): void {
    this.#buffers.allocate(name, length, stride);
    if (name === 'particles') this.#startWorkers(length);
  }

  /** Workers start now, so that they are ready by the time that the kernels are. */
  #startWorkers(particles: number): void {
    if (this.#automatic)
      this.info.threads = Math.max(1, Math.min(this.info.threads, Math.floor(particles / PARTICLES_PER_THREAD)));
    const script = new URL(`./thread.${import.meta.url.endsWith('.ts') ? 'ts' : 'js'}`, import.meta.url);
    while (this.#workers.length < this.info.threads - 1) {
      const workerData = { memory: this.#heap.memory, thread: this.#workers.length + 1 };
      const worker = new Worker(script, { workerData, execArgv: [] });
      // Other threads take any work that is left, so a worker that cannot start only costs time.
      worker.on('error', () => this.info.threads--).unref();
      this.#workers.push(worker);
    }
  }

  #view(name: string, offset: number, byteLength: number): Uint8Array {
    return new Uint8Array(this.#heap.memory.buffer, this.#buffers.get(name).handle.address + offset, byteLength);
  }

  sizeOf(name: string): ReturnType<Engine['sizeOf']> {
    return this.#buffers.sizeOf(name);
  }

  write(name: string, offset: number, bytes: ArrayBuffer): void {
    this.#view(name, offset, bytes.byteLength).set(new Uint8Array(bytes));
  }

  async read(name: string, offset: number, byteLength: number): Promise<ArrayBuffer> {
    return this.#view(name, offset, byteLength).slice().buffer;
  }

  /** A buffer as it lies in the engine's memory. It holds its state only until the next kernel runs. */
  zeroCopyView(name: string): Uint8Array {
    return this.#view(name, 0, this.#buffers.get(name).bytes);
  }

  #bind(planned: Planned[]): void {
    for (const { program, over } of planned) this.#buffers.provide(program, scratchFor(over), this.floatBytes);
    const words = new Uint32Array(this.#heap.memory.buffer);
    for (const { name, binding } of planned.flatMap(({ program }) => program.bindings)) {
      const { handle, length, bytes } = this.#buffers.get(name);
      const at = directoryEntry(binding) / 4;
      words.set([handle.address, length, bytes], at);
    }
  }

  /** Loads a sequence on every thread, and returns its number. It takes any machine code that the cache has. */
  async #load(planned: Planned[], buildsNative: boolean, repeats = false): Promise<number> {
    if (buildsNative) await this.#native?.build(planned.map(({ program }) => program));
    const sequence: CompiledKernel[] = [];
    for (const { kind, program } of planned)
      sequence.push({ kind, module: await compiled(program), addon: this.#native?.cached(program) });
    for (const worker of this.#workers) worker.postMessage({ sequence });
    const { id, addons } = this.#executor.load(sequence);
    if (repeats) {
      // A small model may find some of its kernels in the cache, compiled for another. Only all of them count.
      const isNative = buildsNative ? addons > 0 : addons === sequence.length;
      this.info.instructions = isNative && this.#native ? this.#native.title : 'WebAssembly';
    }
    return id;
  }

  async compile(library: Library, passes: readonly Pass[], repeats = false): Promise<Sequence> {
    const planned = passes.flatMap((pass) => plan(library, pass));
    const isLarge = (this.sizeOf('particles')?.length ?? 0) >= NATIVE_PARTICLES;
    let built = (this.#native?.eager ?? false) || (repeats && isLarge);
    let [id, milliseconds] = [await this.#load(planned, built, repeats), 0];
    const tiled = passes.some(({ kind }) => kind === 'sort' || kind === 'scatter');
    const footprintLayout = footprintLayoutIn(planned.flatMap(({ program }) => program.bindings));
    return {
      run: async (times = 1) => {
        if (!built && (built = milliseconds > NATIVE_MILLISECONDS)) id = await this.#load(planned, true);
        const tasksFor = tiled ? this.#buffers.lengthOf('blocks') : 0;
        if (tiled && this.sizeOf('tasks')?.length !== tasksFor + 1) this.allocate('tasks', tasksFor + 1, TASK_BYTES);
        const particles = tiled ? this.#buffers.lengthOf('particles') : 0;
        if (tiled && this.sizeOf('order')?.length !== particles) this.allocate('order', particles, 4);
        this.#bind(planned);
        const span = (name: string): { address: number; length: number } => ({
          ...this.#buffers.get(name).handle,
          length: this.#buffers.lengthOf(name),
        });
        const tiles = tiled
          ? {
              homeTiles: span('homeTiles'),
              order: span('order'),
              footprints: span('footprints'),
              tasks: span('tasks'),
              footprintLayout,
            }
          : undefined;
        const [threads, memoryBytes] = [this.#workers.length + 1, this.#heap.memory.buffer.byteLength];
        const job = newJob({ sequence: id, times, threads, memoryBytes, tiles });
        for (const worker of this.#workers) worker.postMessage({ job });
        const began = performance.now();
        this.#executor.run(job);
        milliseconds += performance.now() - began;
        await setImmediate();
      },
    };
  }

  async dispose(): Promise<void> {
    await Promise.all(this.#workers.splice(0).map((worker) => worker.terminate()));
  }
}
