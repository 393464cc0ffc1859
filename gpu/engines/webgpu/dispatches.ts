/** How each kind of pass is carried out on a GPU. No float is ever summed atomically, so every run gives the same bits. */
import type { Library } from '../../wgsl/library.ts';
import type { Pass } from '../engine.ts';
import { type Dispatch, type Length, mapperFor } from './maps.ts';
import { scatterByBins, scatterByNodes } from './scatters.ts';

function reduction(library: Library, { kernel, over }: Extract<Pass, { kind: 'reduce' }>, window?: number): Dispatch[] {
  const sizes = library.link('engines/webgpu/workgroups');
  const [workgroupSize, items, most] = ['WORKGROUP_SIZE', 'ITEMS_PER_PARTIAL', 'MOST_PARTIAL_WORKGROUPS'].map(
    (name) => sizes.constant(name)[0],
  );
  // What `count` in partials.wgsl gives for the most items that there can be.
  const partials: Length = (lengthOf) =>
    workgroupSize * Math.min(Math.ceil(lengthOf(over) / (items * workgroupSize)), most);
  const half = (root: string, invocations: Length, ofParticles: boolean): Dispatch => {
    const windows = window !== undefined && ofParticles;
    const program = library.link(root, { reduce: kernel }, { windows, ofParticles });
    return {
      label: `${root} of ${kernel}`,
      program,
      invocations,
      workgroupSize,
      noStriding: true,
      scratch: { partials },
      windows,
    };
  };
  return [
    half('engines/webgpu/partials', partials, over === 'particles'),
    half('engines/webgpu/finish', () => workgroupSize, false),
  ];
}

/**
 * `window` is how many particles are bound at a time, where that is not all. A `lowMemory` scatter does without the
 * buffer `shares`, and is slower.
 */
export function dispatchesFor(library: Library, pass: Pass, window?: number, lowMemory = false): Dispatch[] {
  const map = mapperFor(library, window);
  switch (pass.kind) {
    case 'map':
      return [map(pass.kernel, pass.over)];
    case 'reduce':
      return reduction(library, pass, window);
    case 'scatter':
      return (lowMemory ? undefined : scatterByBins(library, map, pass)) ?? scatterByNodes(map, pass);
    case 'sort':
      // With striding, particles would not join their lists nearly in order, and sorting them would take longer.
      return [
        map('engines/webgpu/fillBins', 'particles', { noStriding: true }),
        map('engines/webgpu/orderBins', 'nodes', { noStriding: true }),
      ];
  }
}

/** The order of one pass's dispatches, each with its window. Those that go by windows all run for one before the next. */
export function orderedByWindow(dispatches: Dispatch[], windowCount: number): [Dispatch, number][] {
  const repeated = dispatches.filter(({ windows }) => windows);
  return dispatches.flatMap((dispatch): [Dispatch, number][] => {
    if (!dispatch.windows) return [[dispatch, 0]];
    if (dispatch !== repeated[0]) return [];
    return Array.from({ length: windowCount }, (_, window) =>
      repeated.map((one): [Dispatch, number] => [one, window]),
    ).flat();
  });
}
