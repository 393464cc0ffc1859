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
}

// As in map.wgsl and partials.wgsl.
const WORKGROUP = 64;
const WORKGROUPS_PER_ROW = 32_768;
const partialsFor = (count: number): number => Math.min(Math.ceil(count / 8), 65_536);

export function workgroupsFor(invocations: number): [number, number] {
  const groups = Math.max(1, Math.ceil(invocations / WORKGROUP));
  return [Math.min(groups, WORKGROUPS_PER_ROW), Math.ceil(groups / WORKGROUPS_PER_ROW)];
}

const SCRATCH: Scratch = {
  sums: (lengthOf) => lengthOf('nodes'),
  firstInBin: (lengthOf) => lengthOf('nodes'),
  nextInBin: (lengthOf) => lengthOf('particles'),
  parcels: (lengthOf) => lengthOf('particles'),
};

export function dispatchesFor(library: Library, pass: Pass): Dispatch[] {
  const map = (kernel: string, over: Extent, roles = {}): Dispatch => ({
    program: library.link('engines/webgpu/map', { ...roles, kernel }),
    invocations: (lengthOf) => lengthOf(over),
    scratch: SCRATCH,
  });
  switch (pass.kind) {
    case 'map':
      return [map(pass.kernel, pass.over)];
    case 'reduce': {
      const roles = { reduce: pass.kernel };
      const partials: Scratch[string] = (lengthOf) => partialsFor(lengthOf(pass.over));
      return [
        { ...map('engines/webgpu/partials', pass.over, roles), invocations: partials, scratch: { partials } },
        { program: library.link('engines/webgpu/finish', roles), invocations: () => WORKGROUP, scratch: { partials } },
      ];
    }
    case 'scatter': {
      const roles = { scatter: pass.kernel, sums: pass.into };
      return [map('engines/webgpu/parcels', 'particles', roles), map('engines/webgpu/gather', 'nodes', roles)];
    }
    case 'sort':
      return [
        map('engines/webgpu/emptyBins', 'nodes'),
        map('engines/webgpu/fillBins', 'particles'),
        map('engines/webgpu/bins', 'nodes'),
      ];
  }
}
