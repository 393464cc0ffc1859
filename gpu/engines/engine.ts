import type { EngineInfo } from '../../model/run.ts';
import type { Library } from '../wgsl/library.ts';

/**
 * One parallel operation. `kernel` names a WGSL module, which defines `count() -> u32` and the functions below.
 * `count` is evaluated on the device, so a pass can skip itself with no help from the host.
 *
 * - `map`: `run(index)` for every index below the count.
 * - `reduce`: `accumulate(index, &total)` for every index, into a `Total` that starts as zeros; `combine(a, b)` joins
 *   two totals, and `finish(total)` receives the last. The order is fixed, so the result is reproducible.
 * - `scatter`: `contributionOf(index) -> Contribution` for every particle, then `addShare(sum, contribution, offset) -> Sum`
 *   for each point of the contribution's `stencil`, in a fixed order. The results replace the buffer `sums`, which the
 *   module `into` declares.
 *   It is `additive` if `Sum` is all floats, and what `addShare` adds to them does not depend on what they hold.
 *   It is `heavy` if `contributionOf` runs the material laws.
 * - `sort`: arranges the particles for the scatters that follow, in any sequence. It has no kernel.
 */
export type Pass =
  | { kind: 'map'; kernel: string; over: Extent }
  | { kind: 'reduce'; kernel: string; over: Extent }
  | { kind: 'scatter'; kernel: string; into: string; additive?: boolean; heavy?: boolean }
  | { kind: 'sort' };

/** An upper bound on a pass's count: a number, or the name of a buffer with one element for each index. */
export type Extent = number | string;

/** Passes that are ready to run. */
export interface Sequence {
  /** Runs all of the passes in order, `times` times over, and waits for the end. */
  run(times?: number): Promise<void>;
}

/** Runs the kernels of one model, and owns their buffers, which are known by their WGSL names. */
export interface Engine {
  readonly info: EngineInfo;
  /** The width of WGSL's `f32` on this engine. */
  readonly floatBytes: 4 | 8;
  /** The WGSL files, by path from `gpu/`. */
  readonly sources: Readonly<Record<string, string>>;
  /** Makes a buffer of zeros, in place of any with that name. `length` counts elements of `stride` bytes.
   * The engine makes the buffers that only its own primitives fill, `sums` among them. */
  allocate(name: string, length: number, stride: number): void;
  /** Undefined where there is no such buffer. */
  sizeOf(name: string): { length: number; byteLength: number } | undefined;
  /** The engine's own buffers that a `sort` leaves for later steps. */
  readonly sortBuffers: readonly string[];
  write(name: string, offset: number, bytes: ArrayBuffer): void;
  read(name: string, offset: number, byteLength: number): Promise<ArrayBuffer>;
  /** `repeats` says that the passes will run many times, so that quicker code is worth a wait. */
  compile(library: Library, passes: readonly Pass[], repeats?: boolean): Promise<Sequence>;
  dispose(): Promise<void>;
}
