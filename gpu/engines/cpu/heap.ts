import { OUTGREW_CPU } from '../../../model/cpuMemory.ts';
import { InputError } from '../../../model/errors.ts';

const PAGE_BYTES = 65_536;
/** All that 32-bit addresses reach. */
export const MOST_PAGES = 65_536;
export const MOST_BYTES = MOST_PAGES * PAGE_BYTES;

/** The start of memory lists each binding's address, length and bytes, so that compiled code does not depend on them. */
export const directoryEntry = (binding: number): number => 12 * binding;
const DIRECTORY_BYTES = 2048;
export const BINDINGS = Math.floor(DIRECTORY_BYTES / directoryEntry(1));

/** Then each thread has a sink: scratch memory to which masked lanes write, so that stores need no branch.
 * Nothing reads it, so threads past the last may share one. */
export const SINK_BYTES = 2048;
const SINKS = 256;
export const sinkOf = (thread: number): number => DIRECTORY_BYTES + SINK_BYTES * (thread % SINKS);

const RESERVED_BYTES = DIRECTORY_BYTES + SINK_BYTES * SINKS;
export const CACHE_LINE = 64;
/** A kernel may reach this far past the end of a buffer. */
const OVERREACH = 256;

export interface Span {
  address: number;
  bytes: number;
}

/** Allocates zeroed spans of one shared WebAssembly memory. */
export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  /** In order of address. */
  readonly #used: Span[] = [{ address: 0, bytes: RESERVED_BYTES }];
  #touched = RESERVED_BYTES;

  allocate(wanted: number): Span {
    const bytes = Math.ceil(Math.max(wanted, 1) / CACHE_LINE) * CACHE_LINE;
    const end = (i: number): number => this.#used[i].address + this.#used[i].bytes;
    const before = this.#used.findIndex((_, i) => (this.#used[i + 1]?.address ?? Infinity) - end(i) >= bytes);
    const span = { address: end(before), bytes };
    const pages = Math.ceil((span.address + bytes + OVERREACH) / PAGE_BYTES);
    if (pages > MOST_PAGES) {
      const spread = 'If material spreads far, draw in grid.min and grid.max so that it leaves, or end the run sooner';
      throw new InputError(`${OUTGREW_CPU} Use larger cells. ${spread}.`);
    }
    this.memory.grow(Math.max(0, pages - this.memory.buffer.byteLength / PAGE_BYTES));
    // Fresh pages are zero already, and take no memory until they are written.
    new Uint8Array(this.memory.buffer).fill(0, span.address, Math.min(this.#touched, span.address + bytes));
    this.#touched = Math.max(this.#touched, span.address + bytes);
    this.#used.splice(before + 1, 0, span);
    return span;
  }

  free(span: Span): void {
    this.#used.splice(this.#used.indexOf(span), 1);
  }
}
