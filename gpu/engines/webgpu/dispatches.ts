/** How each kind of pass is carried out on a GPU. No float is ever summed atomically, so every run gives the same bits. */
import type { Library } from '../../wgsl/library.ts';
import type { Program } from '../../wgsl/program.ts';
import type { Scratch } from '../buffers.ts';
import type { Extent, Pass } from '../engine.ts';

export interface Dispatch {
  program: Program;
  /** An upper bound; invocations beyond the kernel's own count return at once. */
  invocations: Scratch[string];
  scratch: Scratch;
  /** It is repeated for each window of the particles (see window.wgsl). */
  windows: boolean;
}

// As in map.wgsl and partials.wgsl.
const WORKGROUP = 64;
const WORKGROUPS_PER_ROW = 32_768;
const partialsFor = (count: number): number => Math.min(Math.ceil(count / 8), 65_536);

export function workgroupsFor(invocations: number): [number, number] {
  const groups = Math.max(1, Math.ceil(invocations / WORKGROUP));
  return [Math.min(groups, WORKGROUPS_PER_ROW), Math.ceil(groups / WORKGROUPS_PER_ROW)];
}

/** `window` is how many particles are bound at a time, where that is not all. */
export function dispatchesFor(library: Library, pass: Pass, window?: number): Dispatch[] {
  const bound: Scratch[string] = (lengthOf) => window ?? lengthOf('particles');
  const scratch: Scratch = {
    sums: (lengthOf) => lengthOf('nodes'),
    firstInBin: (lengthOf) => lengthOf('nodes'),
    nextInBin: (lengthOf) => lengthOf('particles'),
    parcels: bound,
  };
  const map = (kernel: string, over: Extent, roles = {}, ofParticles = over === 'particles'): Dispatch => {
    const [windows, overParticles] = [window !== undefined && ofParticles, over === 'particles'];
    return {
      program: library.link('engines/webgpu/map', { ...roles, kernel }, { windows, overParticles }),
      invocations: overParticles ? bound : (lengthOf) => lengthOf(over),
      scratch,
      windows,
    };
  };
  switch (pass.kind) {
    case 'map':
      return [map(pass.kernel, pass.over)];
    case 'reduce': {
      const roles = { reduce: pass.kernel };
      const partials: Scratch[string] = (lengthOf) => partialsFor(lengthOf(pass.over));
      const program = library.link('engines/webgpu/finish', roles);
      return [
        {
          ...map('engines/webgpu/partials', 0, roles, pass.over === 'particles'),
          invocations: partials,
          scratch: { partials },
        },
        { program, invocations: () => WORKGROUP, scratch: { partials }, windows: false },
      ];
    }
    case 'scatter': {
      const roles = { scatter: pass.kernel, sums: pass.into };
      return [map('engines/webgpu/parcels', 'particles', roles), map('engines/webgpu/gather', 'nodes', roles, true)];
    }
    case 'sort':
      return [
        map('engines/webgpu/emptyBins', 'nodes'),
        map('engines/webgpu/fillBins', 'particles'),
        map('engines/webgpu/bins', 'nodes'),
      ];
  }
}

/** The order of one pass's dispatches, each with its window. Those that go by windows do so together. */
export function inTurn(dispatches: Dispatch[], windowCount: number): [Dispatch, number][] {
  const repeated = dispatches.filter(({ windows }) => windows);
  return dispatches.flatMap((dispatch): [Dispatch, number][] => {
    if (!dispatch.windows) return [[dispatch, 0]];
    if (dispatch !== repeated[0]) return [];
    return Array.from({ length: windowCount }, (_, window) =>
      repeated.map((one): [Dispatch, number] => [one, window]),
    ).flat();
  });
}
