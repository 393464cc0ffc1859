/** Arrays of numbers, to and from the compressed form in which a project holds them. */
import { promisify } from 'node:util';
import {
  constants,
  type ZstdOptions,
  zstdCompress,
  zstdCompressSync,
  zstdDecompress,
  zstdDecompressSync,
} from 'node:zlib';

const ARRAY_TYPES = { float32: Float32Array, float64: Float64Array, uint32: Uint32Array };
export type ElementType = keyof typeof ARRAY_TYPES;
export type Numbers = Float32Array | Float64Array | Uint32Array;

export interface Chunk {
  component: number;
  /** The first particle. */
  start: number;
  count: number;
  type: ElementType;
  codec: string;
  data: Uint8Array;
}

/** Small enough that following one particle through a run is quick, and large enough to compress well. */
export const CHUNK_LENGTH = 65_536;
const CODEC = 'shuffle-zstd';
const ZSTD_OPTIONS = {
  params: {
    [constants.ZSTD_c_compressionLevel]: 1,
    // A flipped bit is then an error and not a wrong number.
    [constants.ZSTD_c_checksumFlag]: 1,
    // Frames compress as well with this small window, and its memory does not set off a garbage collection in each.
    [constants.ZSTD_c_windowLog]: 15,
  },
};
const [compress, decompress] = [promisify(zstdCompress), promisify(zstdDecompress)];

const limitedTo = (length: number): ZstdOptions => ({ maxOutputLength: length, chunkSize: length + 64 });

/** With room for all of the output, the work needs no turn of the event loop before it is done. */
const inOneGo = ({ length }: Uint8Array): ZstdOptions => ({
  ...ZSTD_OPTIONS,
  pledgedSrcSize: length,
  chunkSize: length + (length >> 7) + 1024,
});

/** The result is a copy, which does not hold on to that room. */
export const compressBytes = async (bytes: Uint8Array): Promise<Uint8Array> =>
  new Uint8Array(await compress(bytes, inOneGo(bytes)));

export const compressBytesNow = (bytes: Uint8Array): Uint8Array => zstdCompressSync(bytes, inOneGo(bytes));

/** Undefined unless `data` is whole, and holds just `length` bytes. */
export async function decompressBytes(data: Uint8Array, length: number): Promise<Uint8Array | undefined> {
  const bytes = await decompress(data, limitedTo(length)).catch(() => undefined);
  return bytes?.length === length ? bytes : undefined;
}

export const newNumbers = (type: ElementType, length: number): Numbers => new ARRAY_TYPES[type](length);

/**
 * Puts the first bytes of all the numbers together, then the second, and so on. Exponents and high digits vary slowly,
 * so they compress once they lie together. Moving a word at a time is several times as fast as a byte at a time.
 */
function shuffle(words: Int32Array, count: number): Uint8Array {
  const [bytes, stride] = [new Uint8Array(words.byteLength), words.length / count];
  for (let part = 0; part < stride; part++) {
    for (let i = 0, at = 4 * part * count; i < count; i++, at++) {
      const word = words[i * stride + part];
      bytes[at] = word;
      bytes[at + count] = word >> 8;
      bytes[at + 2 * count] = word >> 16;
      bytes[at + 3 * count] = word >> 24;
    }
  }
  return bytes;
}

function unshuffle(bytes: Uint8Array, count: number): ArrayBuffer {
  const [words, stride] = [new Int32Array(bytes.length / 4), bytes.length / 4 / count];
  for (let part = 0; part < stride; part++) {
    for (let i = 0, at = 4 * part * count; i < count; i++, at++) {
      words[i * stride + part] =
        bytes[at] | (bytes[at + count] << 8) | (bytes[at + 2 * count] << 16) | (bytes[at + 3 * count] << 24);
    }
  }
  return words.buffer;
}

/** Reused, since a fresh array for each chunk costs more in garbage collection than the copy does. */
const scratch = new ArrayBuffer(8 * CHUNK_LENGTH);

/** The bits of `count` values that lie `stride` apart, as `type`. They are valid until the next call. */
function gather(values: Numbers, first: number, stride: number, count: number, type: ElementType): Int32Array {
  const numbers = new ARRAY_TYPES[type](scratch, 0, count);
  for (let i = 0; i < count; i++) numbers[i] = values[first + i * stride];
  return new Int32Array(scratch, 0, numbers.byteLength / 4);
}

/** The chunks of at most `CHUNK_LENGTH` particles from `start` on, one to a component, with their data still to be compressed. */
export function plainChunks(values: Numbers, width: number, type: ElementType, start: number): Chunk[] {
  const count = values.length / width;
  return Array.from({ length: width }, (_, component) => {
    const data = shuffle(gather(values, component, width, count, type), count);
    return { component, start, count, type, codec: CODEC, data };
  });
}

export const compressChunk = async (chunk: Chunk): Promise<Chunk> => ({
  ...chunk,
  data: await compressBytes(chunk.data),
});

/** Splits interleaved values by component and by particle. The compression runs off the event loop. */
export async function encodeChunks(values: Numbers, width: number, type: ElementType): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  for (let start = 0; start * width < values.length; start += CHUNK_LENGTH) {
    const piece = values.subarray(start * width, (start + CHUNK_LENGTH) * width);
    chunks.push(...(await Promise.all(plainChunks(piece, width, type, start).map(compressChunk))));
  }
  return chunks;
}

/** Undefined for a chunk that is not what it claims to be. */
export async function decodeChunk({ count, type, codec, data }: Chunk): Promise<Numbers | undefined> {
  if (codec !== CODEC || !Object.hasOwn(ARRAY_TYPES, type) || !(count > 0 && count <= CHUNK_LENGTH)) return undefined;
  const bytes = await decompressBytes(data, count * ARRAY_TYPES[type].BYTES_PER_ELEMENT);
  return bytes && new ARRAY_TYPES[type](unshuffle(bytes, count));
}

/** The same codec on the event loop, for short arrays. */
export const packNumbers = (values: Float64Array<ArrayBuffer>): Uint8Array =>
  zstdCompressSync(shuffle(new Int32Array(values.buffer), values.length), ZSTD_OPTIONS);

export function unpackNumbers(data: Uint8Array, count: number): Float64Array | undefined {
  try {
    const bytes = zstdDecompressSync(data, limitedTo(8 * count));
    return bytes.length === 8 * count ? new Float64Array(unshuffle(bytes, count)) : undefined;
  } catch {
    return undefined;
  }
}
