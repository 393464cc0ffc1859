/**
 * Puts the first bytes of some numbers together, then the second, and so on. Exponents and high digits vary slowly, so
 * they compress once they lie together.
 */
import type { AnyNumbers } from '../../model/checkpoint.ts';
import { newLoops } from './loops.ts';

export type Numbers = Float32Array | Float64Array | Uint32Array;

const { memory, narrow, transpose } = newLoops();
const bytes = new Uint8Array(memory.buffer);

/** Numbers pass in batches of this many bytes, from the start of the memory. The last iteration may run a little past one. */
const BATCH_BYTES = 65_536;
/** Where the same batch lies shuffled. */
const PLANES = 2 * BATCH_BYTES;

/** Fills one of `targets` for each component of interleaved values. `narrows` makes singles of doubles. */
export function shuffle(values: AnyNumbers, narrows: boolean, targets: readonly Uint8Array[]): void {
  const [width, given] = [targets.length, values.BYTES_PER_ELEMENT];
  const [count, size] = [values.length / width, narrows ? 4 : given];
  const most = Math.floor(BATCH_BYTES / given / width);
  for (let start = 0; start < count; start += most) {
    const rows = Math.min(most, count - start);
    const [iterations, row] = [Math.ceil(rows / 4), width * size];
    const plane = 4 * iterations;
    bytes.set(new Uint8Array(values.buffer, values.byteOffset + start * width * given, rows * width * given));
    if (narrows) narrow(0, 0, Math.ceil((rows * width) / 2));
    targets.forEach((target, component) => {
      for (let byte = 0; byte < size; byte += 4)
        transpose(component * size + byte, row, 4 * row, PLANES + byte * plane, plane, 4, iterations);
      for (let byte = 0, at = PLANES; byte < size; byte++, at += plane)
        target.set(bytes.subarray(at, at + rows), byte * count + start);
    });
  }
}

/** The bytes of `count` numbers, in their own order again. */
export function unshuffle(shuffled: Uint8Array, count: number): ArrayBuffer {
  const [result, size] = [new Uint8Array(shuffled.length), shuffled.length / count];
  const most = BATCH_BYTES / size;
  for (let start = 0; start < count; start += most) {
    const rows = Math.min(most, count - start);
    for (let byte = 0, at = start; byte < size; byte++, at += count)
      bytes.set(shuffled.subarray(at, at + rows), PLANES + byte * rows);
    for (let byte = 0; byte < size; byte += 4)
      transpose(PLANES + byte * rows, rows, 4, byte, size, 4 * size, Math.ceil(rows / 4));
    result.set(bytes.subarray(0, rows * size), start * size);
  }
  return result.buffer;
}
