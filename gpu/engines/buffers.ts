import type { Program } from '../wgsl/program.ts';
import { layoutOf } from '../wgsl/types.ts';
import type { Extent } from './engine.ts';

/** The buffers that an engine makes for its own sorts, scatters and reductions, and how many elements each needs. */
export type Scratch = Record<string, (lengthOf: (extent: Extent) => number) => number>;

export interface Allocation<Handle> {
  handle: Handle;
  length: number;
  bytes: number;
}

/** An engine's buffers by name. */
export class Buffers<Handle> {
  /** Goes up whenever a buffer is replaced. */
  version = 0;
  readonly #all = new Map<string, Allocation<Handle>>();
  readonly #create: (name: string, bytes: number) => Handle;
  readonly #destroy: (handle: Handle) => void;

  constructor(create: (name: string, bytes: number) => Handle, destroy: (handle: Handle) => void) {
    this.#create = create;
    this.#destroy = destroy;
  }

  allocate(name: string, length: number, stride: number): void {
    const old = this.#all.get(name);
    if (old) this.#destroy(old.handle);
    this.#all.delete(name);
    const bytes = Math.max(1, length) * stride;
    this.#all.set(name, { handle: this.#create(name, bytes), length, bytes });
    this.version++;
  }

  get(name: string): Allocation<Handle> {
    const found = this.#all.get(name);
    if (!found) throw new Error(`The buffer "${name}" has not been allocated.`);
    return found;
  }

  sizeOf(name: string): { length: number; byteLength: number } | undefined {
    const found = this.#all.get(name);
    return found && { length: found.length, byteLength: found.bytes };
  }

  readonly lengthOf = (extent: Extent): number => (typeof extent === 'number' ? extent : this.get(extent).length);

  /** Enlarges the scratch buffers that `program` uses. Kernels share them, each with an element type of its own. */
  provide(program: Program, scratch: Scratch, floatBytes: 4 | 8): void {
    for (const { name, type } of program.bindings) {
      if (!scratch[name] || type.kind !== 'array') continue;
      const [length, { stride }] = [scratch[name](this.lengthOf), layoutOf(type.element, floatBytes)];
      if ((this.#all.get(name)?.bytes ?? -1) < length * stride) this.allocate(name, length, stride);
    }
  }
}
