/** Makes the buffers that are declared with a length. */
import type { Declaration } from '../core/feature.ts';
import { merged } from '../core/merge.ts';
import type { Device } from './device.ts';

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
    if (!buffer.fill) continue;
    const records = device.records(name, length);
    buffer.fill(records, order);
    device.write(name, records);
  }
}
