/** Arrays of numbers, to and from the compressed form in which a project holds them. */
import { type AnyNumbers, NUMBER_TYPES, type NumberType } from '../../model/checkpoint.ts';
import { Compressor, compressBytesNow, decompressBytes, decompressBytesNow } from './compression.ts';
import { type Numbers, shuffle, unshuffle } from './shuffle.ts';

export interface Chunk {
  component: number;
  /** The first particle. */
  start: number;
  count: number;
  type: NumberType;
  codec: string;
  data: Uint8Array;
}

/** Small enough that following one particle through a run is quick, and large enough to compress well. */
export const CHUNK_LENGTH = 65_536;
const CODEC = 'shuffle-zstd';

export const newNumbers = (type: NumberType, length: number): AnyNumbers => new NUMBER_TYPES[type](length);

/** The interleaved values of at most `CHUNK_LENGTH` particles from `start` on, which make one chunk to a component. */
export interface Piece {
  values: AnyNumbers;
  width: number;
  type: NumberType;
  start: number;
}

const bytesOfChunk = ({ values, width, type }: Piece): number =>
  (values.length / width) * NUMBER_TYPES[type].BYTES_PER_ELEMENT;

function chunkOf({ values, width, type, start }: Piece, component: number, data: Uint8Array): Chunk {
  return { component, start, count: values.length / width, type, codec: CODEC, data };
}

/** Fills one of `targets` for each component. */
function shuffleInto(targets: Uint8Array[], { values, type }: Piece): Uint8Array[] {
  const narrows = values instanceof Float64Array && type === 'float32';
  shuffle(narrows || values instanceof NUMBER_TYPES[type] ? values : NUMBER_TYPES[type].from(values), narrows, targets);
  return targets;
}

/** Returns once it has read the values. The compression goes on, off the event loop. */
export async function beginChunks(piece: Piece): Promise<Promise<Chunk>[]> {
  const compressors = await Compressor.take(piece.width);
  const targets = compressors.map((compressor) => compressor.inputBuffer(bytesOfChunk(piece)));
  return shuffleInto(targets, piece).map(async (bytes, component) =>
    chunkOf(piece, component, await compressors[component].compress(bytes)),
  );
}

/** Reused, since a fresh array for each chunk costs more than filling it does. */
const SCRATCH: Uint8Array[] = [];

/** Compresses a piece at once, which blocks the event loop. */
export function chunksNow(piece: Piece): Chunk[] {
  const targets = Array.from({ length: piece.width }, (_, component) =>
    (SCRATCH[component] ??= new Uint8Array(8 * CHUNK_LENGTH)).subarray(0, bytesOfChunk(piece)),
  );
  return shuffleInto(targets, piece).map((bytes, component) => chunkOf(piece, component, compressBytesNow(bytes)));
}

/** Splits the interleaved values of rows `first` on by component and by row. The compression runs off the event loop. */
export async function encodeChunks(values: Numbers, width: number, type: NumberType, first = 0): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  for (let start = 0; start * width < values.length; start += CHUNK_LENGTH) {
    const some = values.subarray(start * width, (start + CHUNK_LENGTH) * width);
    const piece = { values: some, width, type, start: first + start };
    chunks.push(...(await Promise.all(await beginChunks(piece))));
  }
  return chunks;
}

/** Undefined for a chunk that is not what it claims to be. */
export async function decodeChunk({ count, type, codec, data }: Chunk): Promise<AnyNumbers | undefined> {
  if (codec !== CODEC || !Object.hasOwn(NUMBER_TYPES, type) || !(count > 0 && count <= CHUNK_LENGTH)) return undefined;
  const bytes = await decompressBytes(data, count * NUMBER_TYPES[type].BYTES_PER_ELEMENT);
  return bytes && new NUMBER_TYPES[type](unshuffle(bytes, count));
}

/** The same codec on the event loop, for short arrays. */
export function packNumbers(values: Float64Array): Uint8Array {
  const bytes = new Uint8Array(values.byteLength);
  shuffle(values, false, [bytes]);
  return compressBytesNow(bytes);
}

export function unpackNumbers(data: Uint8Array, count: number): Float64Array | undefined {
  const bytes = decompressBytesNow(data, 8 * count);
  return bytes && new Float64Array(unshuffle(bytes, count));
}
