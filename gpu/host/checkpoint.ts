/** Saving and restoring the buffers that carry a run from one step to the next. */
import { InputError } from '../../model/errors.ts';
import type { LentBuffer } from '../../model/lent.ts';
import type { SavedBuffer } from '../../model/run.ts';
import type { Engine } from '../engines/engine.ts';
import type { Device } from './device.ts';

/** Changes with the members of a buffer's elements, and not with the names that the linker gives their types. */
const layoutOf = (device: Device, name: string): string =>
  JSON.stringify(device.types[name] ?? null, (key, value: unknown) =>
    key === 'members'
      ? (value as { name: string; type: unknown }[]).map((member) => [member.name, member.type])
      : key === 'name'
        ? undefined
        : value,
  );

export async function saveBuffers(
  engine: Engine,
  device: Device,
  names: readonly string[],
  lent: boolean,
): Promise<Record<string, SavedBuffer>> {
  const saved: Record<string, SavedBuffer | LentBuffer> = {};
  for (const name of names) {
    const size = engine.sizeOf(name);
    if (!size) continue;
    const view = lent ? device.lend(name) : undefined;
    const content = view ? { view, bytes: new ArrayBuffer(0) } : { bytes: await engine.read(name, 0, size.byteLength) };
    saved[name] = { ...size, layout: layoutOf(device, name), ...content };
  }
  return saved;
}

export function refuseCheckpoint(cause: string): never {
  throw new InputError(`The run cannot go on from its checkpoint: ${cause}. Start a new run of the model.`);
}

/** The host's buffers must be there already, in the same size. The engine's own are made as they were. */
export function restoreBuffers(
  engine: Engine,
  device: Device,
  names: readonly string[],
  saved: Record<string, SavedBuffer>,
): void {
  for (const name of names) {
    const buffer: SavedBuffer | undefined = saved[name];
    if (buffer && engine.sortBuffers.includes(name))
      engine.allocate(name, buffer.length, buffer.byteLength / buffer.length);
    const size = engine.sizeOf(name);
    if (!size && !buffer) continue;
    if (size?.byteLength !== buffer?.bytes.byteLength || buffer.layout !== layoutOf(device, name)) {
      refuseCheckpoint(`its ${name} are not laid out as this version of Talus has them`);
    }
    engine.write(name, 0, buffer.bytes);
  }
}
