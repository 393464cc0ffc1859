/** Saving and restoring the buffers that carry a run from one step to the next, by the names of their fields. */
import {
  CheckpointError,
  componentsOf,
  copyComponent,
  type SavedBuffer,
  type SavedField,
} from '../../model/checkpoint.ts';
import type { ZeroCopyBuffer } from '../../model/zeroCopy.ts';
import type { Engine } from '../engines/engine.ts';
import { layoutOf, type Type } from '../wgsl/types.ts';
import type { Device } from './device.ts';

/** Elements go back in batches, so that the host never holds a third copy of them all. */
const BATCH = 4096;

const holdsStruct = (type: Type): boolean =>
  type.kind === 'struct' || (type.kind !== 'scalar' && holdsStruct(type.element));

/** A field for each member that is a number, a vector, a matrix or an array of those. */
export function fieldsOf(type: Type, floatBytes: 4 | 8, path: string[] = [], start = 0): SavedField[] {
  const { scalars, offsets, parts } = layoutOf(type, floatBytes);
  if (type.kind === 'struct') {
    return type.members.flatMap(({ name, type }, i) => fieldsOf(type, floatBytes, [...path, name], start + parts[i]));
  }
  if (type.kind !== 'scalar' && holdsStruct(type)) {
    return parts.flatMap((offset, i) => fieldsOf(type.element, floatBytes, [...path, String(i)], start + offset));
  }
  const float = floatBytes === 8 ? 'float64' : 'float32';
  const kind = scalars[0] === 'f32' ? float : scalars[0] === 'i32' ? 'int32' : 'uint32';
  return offsets.length > 0 ? [{ path: path.join('.'), type: kind, offsets: offsets.map((at) => start + at) }] : [];
}

/** The engine's own buffers have no type here, and are taken as words. */
function fieldsIn(engine: Engine, device: Device, name: string, stride: number): SavedField[] {
  if (device.has(name)) return fieldsOf(device.types[name], engine.floatBytes);
  return [{ path: '', type: 'uint32', offsets: Array.from({ length: stride / 4 }, (_, i) => 4 * i) }];
}

function shapeOf(engine: Engine, device: Device, name: string): Omit<SavedBuffer, 'bytes'> | undefined {
  const size = engine.sizeOf(name);
  const stride = size && size.byteLength / Math.max(1, size.length);
  return stride ? { length: size.length, stride, fields: fieldsIn(engine, device, name, stride) } : undefined;
}

export async function saveBuffers(
  engine: Engine,
  device: Device,
  names: readonly string[],
  zeroCopy: boolean,
): Promise<Record<string, SavedBuffer>> {
  const saved: Record<string, SavedBuffer | ZeroCopyBuffer> = {};
  for (const name of names) {
    const shape = shapeOf(engine, device, name);
    if (!shape) continue;
    const view = zeroCopy ? device.zeroCopyView(name) : undefined;
    const bytes = view ? new ArrayBuffer(0) : await engine.read(name, 0, shape.length * shape.stride);
    saved[name] = { ...shape, bytes, ...(view && { view }) };
  }
  return saved;
}

/** `cause` follows "because". */
export function refuseCheckpoint(cause: string): never {
  throw new CheckpointError(cause);
}

const isSame = (a: SavedField, b: SavedField): boolean =>
  a.path === b.path && a.type === b.type && a.offsets.length === b.offsets.length;

/** The host's buffers must be there already, in the same size. The engine's own are made as they were. */
export function restoreBuffers(
  engine: Engine,
  device: Device,
  names: readonly string[],
  saved: Record<string, SavedBuffer>,
): void {
  for (const name of names) {
    const buffer: SavedBuffer | undefined = saved[name];
    if (buffer && engine.sortBuffers.includes(name)) engine.allocate(name, buffer.length, buffer.stride);
    const shape = shapeOf(engine, device, name);
    if (!shape && !buffer) continue;
    const pairs = shape?.fields.map((field) => [buffer?.fields.find((old) => isSame(old, field)), field]) ?? [];
    if (
      !shape ||
      shape.length !== buffer?.length ||
      pairs.length !== buffer.fields.length ||
      pairs.some(([old]) => !old)
    )
      refuseCheckpoint(`the ${name} of its checkpoint do not fit the model`);
    for (let first = 0; first < shape.length; first += BATCH) {
      const count = Math.min(BATCH, shape.length - first);
      const source = new Uint8Array(buffer.bytes, first * buffer.stride, count * buffer.stride);
      const target = new Uint8Array(count * shape.stride);
      for (const [old, field] of pairs) {
        const from = componentsOf(old!, buffer.stride, source);
        componentsOf(field!, shape.stride, target).forEach((to, i) => copyComponent(from[i], to, 0, count));
      }
      engine.write(name, first * shape.stride, target.buffer);
    }
  }
}
