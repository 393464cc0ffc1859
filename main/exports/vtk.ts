/** VTK's XML formats: an unstructured grid of vertices with raw appended data, and ParaView's collection of them. */
import type { Numbers } from '../store/chunks.ts';
import type { RunReader } from '../store/runReader.ts';

interface DataArray {
  name: string;
  values: Numbers | Uint8Array | Int32Array;
  components?: readonly string[];
}

const VTK_VERTEX = 1;

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** `Float64Array` is VTK's `Float64`, and `Uint32Array` its `UInt32`. */
const typeOf = (values: DataArray['values']): string =>
  values.constructor.name.replace('Array', '').replace('Uint', 'UInt');

export async function* particleVtu(run: RunReader, frame: number): AsyncGenerator<string | Uint8Array> {
  const { id, body, mass, position } = await run.table();
  const pointData: DataArray[] = Object.entries({ id, body, mass }).map(([name, values]) => ({ name, values }));
  for (const { name, components } of run.fields) {
    pointData.push({ name, components, values: await run.field(frame, { field: name }) });
  }
  const displacement = pointData.find(({ name }) => name === 'displacement')!;
  const points = position.map((start, i) => start + displacement.values[i]);
  const indices = new Int32Array(run.particles + 1).map((_, i) => i);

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
    `<Piece NumberOfPoints="${run.particles}" NumberOfCells="${run.particles}">`,
    ...section('PointData', pointData),
    ...section('Points', [{ ...displacement, name: 'Points', values: points }]),
    ...section('Cells', [
      { name: 'connectivity', values: indices.subarray(0, -1) },
      { name: 'offsets', values: indices.subarray(1) },
      { name: 'types', values: new Uint8Array(run.particles).fill(VTK_VERTEX) },
    ]),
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
