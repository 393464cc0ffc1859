import { InputError } from '../../model/errors.ts';
import { type Mesh, openEdges, welded } from '../../model/geometry/mesh.ts';
import { vector, type Vector } from '../../model/vector.ts';
import { MAX_TRIANGLES } from '../limits.ts';
import { decodeText, parseDecimal, placeOf, quote } from './text.ts';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

function checkCount(count: number, file: string): void {
  if (count <= MAX_TRIANGLES) return;
  throw new InputError(`"${file}" has more than ${MAX_TRIANGLES} triangles, which is the limit. Use a coarser mesh.`);
}

function* binaryCorners(view: DataView, count: number, file: string): Generator<Vector> {
  checkCount(count, file);
  for (let triangle = 0; triangle < count; triangle++) {
    // Each record starts with a normal, which is often wrong and is not needed.
    for (let corner = 1; corner <= 3; corner++) {
      const at = HEADER_BYTES + TRIANGLE_BYTES * triangle + 12 * corner;
      const point = vector((axis) => view.getFloat32(at + 4 * axis, true));
      if (!point.every(Number.isFinite)) {
        throw new InputError(`${file}, triangle ${triangle + 1}: A corner is not a number. Export the mesh again.`);
      }
      yield point;
    }
  }
}

function* asciiCorners(text: string, file: string): Generator<Vector> {
  function refuse(offset: number, message: string): never {
    throw new InputError(`${file}, line ${placeOf(text, offset).line}: ${message}`);
  }
  let [corners, count] = [0, 0];
  // A solid's name may be any word, so its line is passed over.
  const statements = /\b(?:end)?solid\b(?:(?!\bfacet\s+normal\b).)*|\b(end ?loop)\b|\bvertex\s+(\S+)\s+(\S+)\s+(\S+)/gi;
  for (const { 1: endLoop, 2: x, 3: y, 4: z, index } of text.matchAll(statements)) {
    if (endLoop) {
      if (corners !== 3) refuse(index, `A facet has ${corners} corners. Export the mesh as triangles.`);
      corners = 0;
      checkCount(++count, file);
    } else if (x !== undefined) {
      corners++;
      // Blanks split the values, so a comma can only be a decimal one.
      const read = (word: string): number =>
        parseDecimal(word.replace(',', '.')) ??
        refuse(index, `${quote(word)} is not a number. A vertex needs three coordinates.`);
      yield [read(x), read(y), read(z)];
    }
  }
  if (corners > 0 || (count > 0 && !/\bend ?(solid|facet\s*$)/i.test(text.slice(-4096)))) {
    refuse(text.trimEnd().length, 'The file ends inside a facet. Copy or export it again.');
  }
}

/** The word "solid" starts many binary files too, so the two forms are told apart by their contents. */
function cornersOf(bytes: Uint8Array, file: string): Iterable<Vector> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const count = bytes.length >= HEADER_BYTES ? view.getUint32(HEADER_BYTES - 4, true) : 0;
  const needed = HEADER_BYTES + TRIANGLE_BYTES * count;
  if (count > 0 && needed === bytes.length) return binaryCorners(view, count, file);
  const start = Buffer.from(bytes.subarray(0, 4096).filter(Boolean)).toString('latin1');
  if (/facet\s+normal|outer\s+loop|endsolid/i.test(start)) return asciiCorners(decodeText(bytes, file).text, file);
  if (count > 0 && needed < bytes.length) return binaryCorners(view, count, file);
  throw new InputError(
    count > 0 && count <= MAX_TRIANGLES
      ? `"${file}" is cut short: its ${count} triangles need ${needed} bytes, but it has ${bytes.length}. Copy or export it again.`
      : `"${file}" is not an STL file with triangles. Export the surface as binary or ASCII STL.`,
  );
}

/** Reads binary or ASCII STL, in the file's own unit. Corners at the same place become one vertex. */
export function readStl(bytes: Uint8Array, file: string): Mesh {
  const mesh: Mesh = { vertices: [], triangles: [] };
  const known = new Map<string, number>();
  let triangle: number[] = [];
  for (const point of cornersOf(bytes, file)) {
    const key = point.join();
    if (!known.has(key)) known.set(key, mesh.vertices.push(point) - 1);
    if (triangle.push(known.get(key)!) < 3) continue;
    mesh.triangles.push(triangle as Vector);
    triangle = [];
  }
  if (mesh.triangles.length === 0) throw new InputError(`"${file}" has no triangles. Export the surface again.`);
  if (openEdges(mesh) === 0) return mesh;
  const repaired = welded(mesh);
  return openEdges(repaired) < openEdges(mesh) ? repaired : mesh;
}
