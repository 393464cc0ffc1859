/** Lists the triangles around each particle, for membrane.wgsl. */
import type { Records } from '../../wgsl/records.ts';

/** Where each particle's triangles start, by its index in the problem, and then their number in all. */
export function triangleStarts(triangles: Uint32Array, particleCount: number): Float64Array {
  const starts = new Float64Array(particleCount + 1);
  for (const p of triangles) starts[p + 1]++;
  for (let p = 0; p < particleCount; p++) starts[p + 1] += starts[p];
  return starts;
}

/** `order` gives the problem's index of each particle on the device. */
export function fillTriangles(triangles: Uint32Array, records: Records, order: Uint32Array): void {
  const slots = new Uint32Array(order.length);
  order.forEach((p, slot) => (slots[p] = slot));
  const columns = ['first', 'second'].map((member) => records.column(member));
  const next = triangleStarts(triangles, order.length);
  triangles.forEach((p, i) => {
    columns.forEach((column, k) => column.set(next[p], 0, slots[triangles[i - (i % 3) + ((i + 1 + k) % 3)]]));
    next[p]++;
  });
}
