import type { Device } from './device.ts';

/**
 * Lists the triangles around each particle, for membranes/skin.wgsl. `order` gives the problem's index of each particle
 * of the buffer. Returns where each particle's triangles start, by its index in the problem, and then their number in all.
 */
export function uploadTriangles(triangles: Uint32Array, order: Uint32Array, device: Device): Uint32Array {
  const slots = new Uint32Array(order.length);
  order.forEach((p, slot) => (slots[p] = slot));
  const starts = new Uint32Array(order.length + 1);
  for (const p of triangles) starts[p + 1]++;
  for (let p = 0; p < order.length; p++) starts[p + 1] += starts[p];
  const records = device.records('triangles', triangles.length);
  const [columns, next] = [['first', 'second'].map((member) => records.find(member)!), starts.slice()];
  triangles.forEach((p, i) => {
    columns.forEach((column, k) => column.set(next[p], 0, slots[triangles[i - (i % 3) + ((i + 1 + k) % 3)]]));
    next[p]++;
  });
  device.allocate('triangles', triangles.length);
  device.write('triangles', records);
  return starts;
}
