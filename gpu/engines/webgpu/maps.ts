/** A dispatch that runs one kernel for every index, and how many workgroups it is given. */
import type { Library } from '../../wgsl/library.ts';
import type { Program } from '../../wgsl/program.ts';
import type { Scratch } from '../buffers.ts';
import type { Extent } from '../engine.ts';

export type Length = Scratch[string];

export interface Dispatch {
  /** For profilers, and for WebGPU's own messages. */
  label: string;
  program: Program;
  /** The values of its `override` declarations. */
  constants?: Record<string, number>;
  /** How many to launch on a GPU. Those beyond the kernel's own count return at once. */
  invocations: Length;
  /** A software adapter launches as many, though it could take turns with fewer. */
  inFull: boolean;
  scratch: Scratch;
  /** It is repeated for each window of the particles (see window.wgsl). */
  windows: boolean;
}

export interface MapOptions {
  roles?: Record<string, string>;
  switches?: Record<string, boolean>;
  /** It reaches particles, or what they have given, though it may run over something else. */
  ofParticles?: boolean;
  inFull?: boolean;
}

export type Mapper = (kernel: string, over: Extent, options?: MapOptions) => Dispatch;

/** As in map.wgsl, partials.wgsl and finish.wgsl. */
export const WORKGROUP = 64;
/** WebGPU's default limit. */
const MOST_WORKGROUPS = 65_535;
const [SOFTWARE_TURNS, LEAST_SOFTWARE_WORKGROUPS] = [4, 8];

/**
 * A software adapter pays for an idle invocation almost as for a busy one, so there each takes several turns. Not one that
 * goes through many particles already: llvmpipe ends an invocation's loops once they have run 65,535 times in all.
 */
export function workgroupsFor(invocations: number, takesTurns = false): number {
  const groups = Math.max(1, Math.ceil(invocations / WORKGROUP));
  const enough = takesTurns ? Math.max(Math.ceil(groups / SOFTWARE_TURNS), LEAST_SOFTWARE_WORKGROUPS) : groups;
  return Math.min(groups, enough, MOST_WORKGROUPS);
}

export const mostBins: Length = (lengthOf) => Math.min(lengthOf('nodes'), lengthOf('particles'));

/** `window` is how many particles are bound at a time, where that is not all. */
export function mapperFor(library: Library, window?: number): Mapper {
  const bound: Length = (lengthOf) => window ?? lengthOf('particles');
  const nodes: Length = (lengthOf) => lengthOf('nodes');
  const scratch: Scratch = {
    sums: nodes,
    arrivals: nodes,
    binOfNode: nodes,
    firstInBin: (lengthOf) => mostBins(lengthOf) + 1,
    nextInBin: (lengthOf) => lengthOf('particles'),
    contributions: bound,
  };
  return (kernel, over, { roles = {}, switches, ofParticles = over === 'particles', inFull = false } = {}) => {
    const [windows, overParticles] = [window !== undefined && ofParticles, over === 'particles'];
    const conditions = { ...switches, windows, overParticles };
    return {
      label: [kernel, ...Object.values(roles).slice(0, 1)].join(' of '),
      program: library.link('engines/webgpu/map', { ...roles, kernel }, conditions),
      invocations: overParticles ? bound : (lengthOf) => lengthOf(over),
      inFull,
      scratch,
      windows,
    };
  };
}
