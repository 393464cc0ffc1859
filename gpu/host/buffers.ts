/** Makes the buffers that are declared with a length. */
import type { BufferDeclaration, Declaration } from '../core/feature.ts';
import { merged } from '../core/merge.ts';
import type { Device } from './device.ts';

function fill(device: Device, name: string, buffer: BufferDeclaration, order: Uint32Array): void {
  if (!buffer.fill) return;
  const records = device.records(name, device.lengthOf(name));
  buffer.fill(records, order);
  device.write(name, records);
}

/** Those that have the right length already are left as they are. `order` is as `fill` takes it. */
export function provideBuffers(
  device: Device,
  declarations: readonly Declaration[],
  blockCapacity: number,
  order: Uint32Array,
): void {
  for (const [name, buffer] of merged(declarations, 'buffers')) {
    const length = buffer.length?.(blockCapacity, device.lengthOf('particles'));
    if (length === undefined || length === device.lengthOf(name)) continue;
    device.allocate(name, length);
    fill(device, name, buffer, order);
  }
}

/** For a stage after the first. */
export function refillBuffers(device: Device, declarations: readonly Declaration[], order: Uint32Array): void {
  for (const [name, buffer] of merged(declarations, 'buffers')) if (buffer.eachStage) fill(device, name, buffer, order);
}
