/** Arrays of numbers, to and from the compressed form in which a project holds them. */
import { promisify } from 'node:util';
import { constants, zstdCompress, zstdDecompress } from 'node:zlib';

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
/** With the checksum, a flipped bit is an error and not a wrong number. */
const ZSTD_OPTIONS = { params: { [constants.ZSTD_c_compressionLevel]: 1, [constants.ZSTD_c_checksumFlag]: 1 } };
const [compress, decompress] = [promisify(zstdCompress), promisify(zstdDecompress)];

export const newNumbers = (type: ElementType, length: number): Numbers => new ARRAY_TYPES[type](length);

/** Transposes a matrix of bytes. Exponents and high digits vary slowly, so they compress once they lie together. */
function transpose(bytes: Uint8Array, rows: number): Uint8Array<ArrayBuffer> {
  const [result, columns] = [new Uint8Array(bytes.length), bytes.length / rows];
  for (let row = 0, from = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) result[column * rows + row] = bytes[from++];
  }
  return result;
}

/** Splits interleaved values by component and by particle. The compression runs off the event loop. */
export async function encodeChunks(values: Numbers, width: number, type: ElementType): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  const particles = values.length / width;
  for (let start = 0; start < particles; start += CHUNK_LENGTH) {
    const count = Math.min(CHUNK_LENGTH, particles - start);
    const encoded = Array.from({ length: width }, async (_, component): Promise<Chunk> => {
      const numbers = newNumbers(type, count);
      for (let i = 0; i < count; i++) numbers[i] = values[(start + i) * width + component];
      const data = await compress(transpose(new Uint8Array(numbers.buffer), count), ZSTD_OPTIONS);
      return { component, start, count, type, codec: CODEC, data };
    });
    chunks.push(...(await Promise.all(encoded)));
  }
  return chunks;
}

/** Undefined for a chunk that is not what it claims to be. */
export async function decodeChunk({ count, type, codec, data }: Chunk): Promise<Numbers | undefined> {
  if (codec !== CODEC || !Object.hasOwn(ARRAY_TYPES, type) || !(count > 0 && count <= CHUNK_LENGTH)) return undefined;
  const size = ARRAY_TYPES[type].BYTES_PER_ELEMENT;
  const length = count * size;
  const bytes = await decompress(data, { maxOutputLength: length, chunkSize: length + 64 }).catch(() => undefined);
  return bytes?.length === length ? new ARRAY_TYPES[type](transpose(bytes, size).buffer) : undefined;
}
