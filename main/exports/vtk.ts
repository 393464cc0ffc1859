/** VTK's XML formats: an unstructured grid of vertices and triangles with raw appended data, and ParaView's collection of them. */
import { wholeTriangles } from '../../analysis/display/triangles.ts';
import type { Values } from '../../model/results.ts';
import type { Numbers } from '../store/shuffle.ts';
import type { RunReader } from '../store/runReader.ts';
import { exportedParticles } from './particles.ts';

interface DataArray {
  name: string;
  values: Numbers | Uint8Array | Int32Array;
  components?: readonly string[];
}

const VTK_VERTEX = 1;
const VTK_TRIANGLE = 5;

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** `Float64Array` is VTK's `Float64`, and `Uint32Array` its `UInt32`. */
const typeOf = (values: DataArray['values']): string =>
  values.constructor.name.replace('Array', '').replace('Uint', 'UInt');

/** A vertex for each particle that no triangle shows, and then the triangles. */
function cellsOf(particles: number, triangles: Uint32Array): DataArray[] {
  const shown = new Uint8Array(particles);
  for (const corner of triangles) shown[corner] = 1;
  const vertices = new Int32Array(particles).map((_, p) => p).filter((p) => !shown[p]);
  const connectivity = new Int32Array(vertices.length + triangles.length);
  connectivity.set(vertices);
  connectivity.set(triangles, vertices.length);
  const types = new Uint8Array(vertices.length + triangles.length / 3)
    .fill(VTK_TRIANGLE)
    .fill(VTK_VERTEX, 0, vertices.length);
  const offsets = new Int32Array(types.length).map((_, i) => i + 1 + 2 * Math.max(0, i + 1 - vertices.length));
  return Object.entries({ connectivity, offsets, types }).map(([name, values]) => ({ name, values }));
}

export async function* particleVtu(run: RunReader, frame: number): AsyncGenerator<string | Uint8Array> {
  const particles = await exportedParticles(run, frame);
  const { id, body, mass, position, parent, triangles = new Uint32Array() } = particles.table;
  const constants = Object.entries({ id, body, mass, ...(parent && { parent }) });
  const pointData: DataArray[] = [...constants.map(([name, values]) => ({ name, values })), ...particles.fields];
  const displacement = pointData.find(({ name }) => name === 'displacement')!;
  const points = position.map((start, i) => start + displacement.values[i]);
  const fields = Object.fromEntries(pointData.map(({ name, values }) => [name, values as Values]));
  const cells = cellsOf(id.length, wholeTriangles(triangles, fields));

  const appended: DataArray['values'][] = [];
  let offset = 0;
  const describe = ({ name, values, components = [] }: DataArray): string => {
    const width = Math.max(1, components.length);
    const attributes = [
      `type="${typeOf(values)}" Name="${escape(name)}" NumberOfComponents="${width}"`,
      ...components.map((component, i) => `ComponentName${i}="${escape(component)}"`),
      `NumberOfTuples="${values.length / width}" format="appended" offset="${offset}"`,
    ];
    appended.push(values);
    offset += 8 + values.byteLength;
    return `<DataArray ${attributes.join(' ')}/>`;
  };
  const section = (tag: string, arrays: DataArray[]): string[] => [`<${tag}>`, ...arrays.map(describe), `</${tag}>`];
  yield [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    '<UnstructuredGrid>',
    ...section('FieldData', [{ name: 'TimeValue', values: Float64Array.of(run.timeOf(frame)) }]),
    `<Piece NumberOfPoints="${id.length}" NumberOfCells="${cells[2].values.length}">`,
    ...section('PointData', pointData),
    ...section('Points', [{ ...displacement, name: 'Points', values: points }]),
    ...section('Cells', cells),
    '</Piece>',
    '</UnstructuredGrid>',
    '<AppendedData encoding="raw">',
    '_',
  ].join('\n');
  for (const { buffer, byteOffset, byteLength } of appended) {
    yield new Uint8Array(BigUint64Array.of(BigInt(byteLength)).buffer);
    yield new Uint8Array(buffer, byteOffset, byteLength);
  }
  yield '\n</AppendedData>\n</VTKFile>\n';
}

/** `file` is relative to the collection. */
export function collectionPvd(frames: { time: number; file: string }[]): string {
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">',
    '<Collection>',
    ...frames.map(({ time, file }) => `<DataSet timestep="${time}" part="0" file="${escape(file)}"/>`),
    '</Collection>',
    '</VTKFile>\n',
  ].join('\n');
}
