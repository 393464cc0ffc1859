/** The two ways from particles to the grid. Both add in an order that the particles' indices and positions fix. */
import type { Library } from '../../wgsl/library.ts';
import { layoutOf, scalarsOf } from '../../wgsl/types.ts';
import type { Pass } from '../engine.ts';
import { type Dispatch, type Length, type Mapper, mostBins } from './maps.ts';

type Scatter = Extract<Pass, { kind: 'scatter' }>;

/** WebGPU's default limit. */
const MOST_STORAGE_BUFFERS = 8;
/** A stencil of more points is taken in layers (see sumBins.wgsl). */
const MOST_POINTS = 9;
const VECTOR_BYTES = 16;

const rolesOf = ({ kernel, into }: Scatter): Record<string, string> => ({ scatter: kernel, sums: into });
const contributionsOf = (map: Mapper, pass: Scatter): Dispatch =>
  map('engines/webgpu/contributions', 'particles', { roles: rolesOf(pass) });

/** Each node goes through the particles around it. It suits any scatter, but reads each contribution once for each point. */
export const scatterByNodes = (map: Mapper, pass: Scatter): Dispatch[] => [
  contributionsOf(map, pass),
  map('engines/webgpu/gatherParticles', 'nodes', { roles: rolesOf(pass), ofParticles: true, noStriding: true }),
];

function stencilOf(library: Library): { points: number; layers: number } {
  const model = library.link('generated/model');
  const [width, dimensions] = ['STENCIL_WIDTH', 'DIMENSIONS'].map((name) => model.constant(name)[0]);
  const points = width ** dimensions;
  return { points, layers: points > MOST_POINTS ? width : 1 };
}

/** Each bin totals its particles, and each node its bins. Undefined where sums cannot be added as vectors of floats. */
export function scatterByBins(library: Library, map: Mapper, pass: Scatter): Dispatch[] | undefined {
  if (!pass.additive) return undefined;
  const { sums } = library.bufferTypes(pass.into);
  const vectors = layoutOf(sums, 4).stride / VECTOR_BYTES;
  if (!Number.isInteger(vectors) || scalarsOf(sums).some((scalar) => scalar !== 'f32')) return undefined;

  const [roles, { points, layers }] = [rolesOf(pass), stencilOf(library)];
  // Only the device knows how many bins there are. Where they hold under four particles each, each invocation takes several.
  const invocations: Length = (lengthOf) => layers * Math.min(mostBins(lengthOf), Math.ceil(lengthOf('particles') / 4));
  const sumBins = (stored: boolean): Dispatch => {
    const switches = { stored, layered: layers > 1 };
    const dispatch = map('engines/webgpu/sumBins', 0, { roles, switches, ofParticles: true, noStriding: true });
    const shares: Length = (lengthOf) => points * mostBins(lengthOf);
    return { ...dispatch, invocations, scratch: { ...dispatch.scratch, shares } };
  };
  // Contributions are stored first only if several layers need each, if computing one is work enough for an invocation,
  // or if one kernel cannot bind all that it would need.
  const direct = layers > 1 || pass.heavy ? undefined : sumBins(false);
  const binds = direct && direct.program.bindings.filter(({ uniform }) => !uniform).length <= MOST_STORAGE_BUFFERS;
  const last = map('engines/webgpu/gatherBins', 'nodes', { roles, ofParticles: true });
  return [
    ...(binds ? [direct] : [contributionsOf(map, pass), sumBins(true)]),
    {
      ...last,
      constants: { VECTORS: vectors },
      scratch: { ...last.scratch, sums: (lengthOf) => vectors * lengthOf('nodes') },
    },
  ];
}
