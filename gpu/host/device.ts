import type { Engine } from '../engines/engine.ts';
import { type Data, Records, type Strand, strandsOf } from '../wgsl/records.ts';
import type { Type } from '../wgsl/types.ts';

/** An engine whose buffers lie in the host's memory. */
interface ZeroCopyEngine extends Engine {
  zeroCopyView(name: string): Uint8Array;
}

const isZeroCopyEngine = (engine: Engine): engine is ZeroCopyEngine => 'zeroCopyView' in engine;

/** An engine's buffers as typed records. */
export class Device {
  readonly #engine: Engine;
  /** Of one element of each buffer. */
  types: Record<string, Type>;

  constructor(engine: Engine, types: Record<string, Type>) {
    this.#engine = engine;
    this.types = types;
  }

  /** Whether this model's kernels have such a buffer. */
  has(name: string): boolean {
    return name in this.types;
  }

  /** 0 where it has not been made. */
  lengthOf(name: string): number {
    return this.#engine.sizeOf(name)?.length ?? 0;
  }

  records(name: string, content: number | ArrayBuffer): Records {
    return new Records(this.types[name], this.#engine.floatBytes, content);
  }

  allocate(name: string, length: number): void {
    this.#engine.allocate(name, length, this.records(name, 0).stride);
  }

  write(name: string, records: Records, first = 0): void {
    this.#engine.write(name, first * records.stride, records.bytes);
  }

  /** Lengthens a buffer, and keeps what it holds. The new elements are zero. */
  async grow(name: string, length: number): Promise<void> {
    const old = this.lengthOf(name) > 0 ? await this.read(name, 0, this.lengthOf(name)) : undefined;
    this.allocate(name, length);
    if (old) this.write(name, old);
  }

  /** Makes a buffer that holds exactly these. */
  create(name: string, contents: readonly Data[]): Records {
    const records = this.records(name, contents.length);
    contents.forEach((data, i) => records.write(i, data));
    this.allocate(name, contents.length);
    this.write(name, records);
    return records;
  }

  /** A buffer's bytes with no copy, until the next kernel runs. Undefined where the engine keeps them elsewhere. */
  zeroCopyView(name: string): Uint8Array | undefined {
    return isZeroCopyEngine(this.#engine) ? this.#engine.zeroCopyView(name) : undefined;
  }

  /** One member of the records of a buffer, in some of its bytes. */
  strands(name: string, path: string, bytes: Uint8Array): Strand[] | undefined {
    return strandsOf(this.types[name], this.#engine.floatBytes, path, bytes);
  }

  async read(name: string, first = 0, count = 1): Promise<Records> {
    const { stride } = this.records(name, 0);
    return this.records(name, await this.#engine.read(name, first * stride, count * stride));
  }
}
