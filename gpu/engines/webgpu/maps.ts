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
  workgroupSize: number;
  /** Even a software adapter launches them all, where it would otherwise give each invocation several indices. */
  noStriding: boolean;
  scratch: Scratch;
  /** It is repeated for each window of the particles (see window.wgsl). */
  windows: boolean;
}

export interface MapOptions {
  roles?: Record<string, string>;
  switches?: Record<string, boolean>;
  /** It reads particles or their contributions, so it goes by windows, though it may run over something else. */
  ofParticles?: boolean;
  noStriding?: boolean;
}

export type Mapper = (kernel: string, over: Extent, options?: MapOptions) => Dispatch;

/** WebGPU's default limit. */
const MOST_WORKGROUPS = 65_535;
const [SOFTWARE_STRIDES, LEAST_SOFTWARE_WORKGROUPS] = [4, 8];

/**
 * A software adapter pays for an idle invocation almost as for a busy one, so there each strides over several indices. Not
 * one that loops over many particles already: llvmpipe ends an invocation's loops once they have run 65,535 times in all.
 */
export function workgroupsFor(invocations: number, workgroupSize: number, strides: boolean): number {
  const groups = Math.max(1, Math.ceil(invocations / workgroupSize));
  const enough = strides ? Math.max(Math.ceil(groups / SOFTWARE_STRIDES), LEAST_SOFTWARE_WORKGROUPS) : groups;
  return Math.min(groups, enough, MOST_WORKGROUPS);
}

export const mostBins: Length = (lengthOf) => Math.min(lengthOf('nodes'), lengthOf('particles'));

/** `window` is how many particles are bound at a time, where that is not all. */
export function mapperFor(library: Library, window?: number): Mapper {
  const bound: Length = (lengthOf) => window ?? lengthOf('particles');
  const nodes: Length = (lengthOf) => lengthOf('nodes');
  const scratch: Scratch = {
    sums: nodes,
    listHeads: nodes,
    binOfNode: nodes,
    firstInBin: (lengthOf) => mostBins(lengthOf) + 1,
    nextInBin: (lengthOf) => lengthOf('particles'),
    contributions: bound,
  };
  return (kernel, over, { roles = {}, switches, ofParticles = over === 'particles', noStriding = false } = {}) => {
    const [windows, overParticles] = [window !== undefined && ofParticles, over === 'particles'];
    const conditions = { ...switches, windows, overParticles };
    const program = library.link('engines/webgpu/map', { ...roles, kernel }, conditions);
    return {
      label: [kernel, ...Object.values(roles).slice(0, 1)].join(' of '),
      program,
      invocations: overParticles ? bound : (lengthOf) => lengthOf(over),
      workgroupSize: program.constant('WORKGROUP_SIZE')[0],
      noStriding,
      scratch,
      windows,
    };
  };
}
