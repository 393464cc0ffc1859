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
function fieldsOf(type: Type, floatBytes: 4 | 8, path: string[] = [], start = 0): SavedField[] {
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

function isZero(buffer: SavedBuffer, field: SavedField): boolean {
  return componentsOf(field, buffer.stride, new Uint8Array(buffer.bytes)).every(({ array, first, step }) => {
    for (let i = 0; i < buffer.length; i++) if (array[first + i * step] !== 0) return false;
    return true;
  });
}

const titleOf = (name: string, { path }: SavedField): string => (path ? `${name}.${path}` : name);

/** Refuses a checkpoint with a field that this version does not have, unless it holds nothing. */
export function checkNothingIsLost(
  engine: Engine,
  device: Device,
  names: readonly string[],
  saved: Record<string, SavedBuffer>,
): void {
  for (const [name, buffer] of Object.entries(saved)) {
    const known = (names.includes(name) && shapeOf(engine, device, name)?.fields) || [];
    const lost = buffer.fields.find((old) => !known.some((field) => isSame(old, field)) && !isZero(buffer, old));
    if (lost) refuseCheckpoint(`its checkpoint holds "${titleOf(name, lost)}", which this version of Talus cannot use`);
  }
}

/**
 * The host's buffers must be there already, at the saved length; the engine's own are made here. A field that the
 * checkpoint lacks stays as it is on the device. Returns the names of such fields.
 */
export async function restoreBuffers(
  engine: Engine,
  device: Device,
  names: readonly string[],
  saved: Record<string, SavedBuffer>,
): Promise<string[]> {
  const missing: string[] = [];
  for (const name of names) {
    const buffer: SavedBuffer | undefined = saved[name];
    if (buffer && engine.sortBuffers.includes(name)) engine.allocate(name, buffer.length, buffer.stride);
    const shape = shapeOf(engine, device, name);
    if (!shape) continue;
    if (buffer && shape.length !== buffer.length)
      refuseCheckpoint(`the "${name}" of its checkpoint do not fit the model`);
    const sources = shape.fields.map((field) => buffer?.fields.find((old) => isSame(old, field)));
    missing.push(...shape.fields.filter((_, i) => !sources[i]).map((field) => titleOf(name, field)));
    for (let first = 0; buffer && first < shape.length; first += BATCH) {
      const count = Math.min(BATCH, shape.length - first);
      const [offset, byteLength] = [first * shape.stride, count * shape.stride];
      const bytes = sources.includes(undefined)
        ? await engine.read(name, offset, byteLength)
        : new ArrayBuffer(byteLength);
      const savedBytes = new Uint8Array(buffer.bytes, first * buffer.stride, count * buffer.stride);
      sources.forEach((source, i) => {
        const targets = componentsOf(shape.fields[i], shape.stride, new Uint8Array(bytes));
        if (source)
          componentsOf(source, buffer.stride, savedBytes).forEach((from, k) =>
            copyComponent(from, targets[k], 0, count),
          );
      });
      engine.write(name, offset, bytes);
    }
  }
  return missing;
}
