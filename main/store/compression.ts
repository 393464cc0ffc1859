/** Zstandard, on the event loop or on Node's pool of threads. */
import { promisify } from 'node:util';
import {
  constants,
  createZstdCompress,
  type ZstdOptions,
  zstdCompressSync,
  zstdDecompress,
  zstdDecompressSync,
} from 'node:zlib';

const params = {
  [constants.ZSTD_c_compressionLevel]: 1,
  // A flipped bit is then an error and not a wrong number.
  [constants.ZSTD_c_checksumFlag]: 1,
  // One block. A larger window takes more memory, and frames compress no better.
  [constants.ZSTD_c_windowLog]: 17,
};

/** Enough for the chunks of 130,000 particles to be under way while the solver steps. */
const MOST_COMPRESSORS = 32;
/** With room for all of its output, a chunk needs no turn of the event loop before it is done. */
const OUTPUT_BYTES = 2 ** 21;

/** A stream that ends a Zstandard frame with each write. It is kept, since making one costs more than using it. */
export class Compressor {
  readonly #stream = createZstdCompress({ params, flush: constants.ZSTD_e_end, chunkSize: OUTPUT_BYTES });
  #output: Buffer[] = [];
  #input = new Uint8Array(0);
  #fail?: (error: Error) => void;

  static readonly #idle: Compressor[] = [];
  static readonly #callers: (() => void)[] = [];
  static #busy = 0;

  /** Waits while too many are busy. The caller must then call `compress` on each, once. */
  static async take(count: number): Promise<Compressor[]> {
    while (Compressor.#busy >= MOST_COMPRESSORS)
      await new Promise<void>((resolve) => Compressor.#callers.push(resolve));
    Compressor.#busy += count;
    return Array.from({ length: count }, () => Compressor.#idle.pop() ?? new Compressor());
  }

  private constructor() {
    this.#stream.on('data', (part: Buffer) => this.#output.push(part)).on('error', (error) => this.#fail?.(error));
  }

  /** Its own memory for an input, which spares the caller a fresh array. */
  inputBuffer(length: number): Uint8Array {
    if (this.#input.length < length) this.#input = new Uint8Array(length);
    return this.#input.subarray(0, length);
  }

  /** `bytes` must stay as they are until it is done. */
  async compress(bytes: Uint8Array): Promise<Uint8Array> {
    try {
      await new Promise<void>((resolve, reject) => {
        this.#fail = reject;
        this.#stream.write(bytes, (error) => (error ? reject(error) : resolve()));
      });
    } finally {
      Compressor.#busy--;
      for (const wake of Compressor.#callers.splice(0)) wake();
    }
    const parts = this.#output.splice(0);
    Compressor.#idle.push(this);
    return parts.length === 1 ? parts[0] : Buffer.concat(parts);
  }
}

export const compressBytesNow = (bytes: Uint8Array): Uint8Array =>
  zstdCompressSync(bytes, {
    params,
    pledgedSrcSize: bytes.length,
    chunkSize: bytes.length + (bytes.length >> 7) + 1024,
  });

/** Frees a result of `compressBytesNow` at once, so that the next takes the same memory and not fresh pages. */
export function discard({ buffer }: Uint8Array): void {
  // Small buffers share a pool.
  if (buffer instanceof ArrayBuffer && buffer.byteLength > 2 * Buffer.poolSize) buffer.transfer(0);
}

const decompress = promisify(zstdDecompress);
const limitedTo = (length: number): ZstdOptions => ({ maxOutputLength: length, chunkSize: length + 64 });

/** Undefined unless `data` is whole, and holds just `length` bytes. */
export async function decompressBytes(data: Uint8Array, length: number): Promise<Uint8Array | undefined> {
  const bytes = await decompress(data, limitedTo(length)).catch(() => undefined);
  return bytes?.length === length ? bytes : undefined;
}

export function decompressBytesNow(data: Uint8Array, length: number): Uint8Array | undefined {
  try {
    const bytes = zstdDecompressSync(data, limitedTo(length));
    return bytes.length === length ? bytes : undefined;
  } catch {
    return undefined;
  }
}
