/**
 * The numbers in one band of a TIFF image (TIFF 6.0 and its Technical Note 3). The geotiff library finds the tags and
 * decompresses. Its own reading of samples is not used, since it takes every predictor to be little-endian, has no 64-bit
 * integers, and drops the holes that LERC stores.
 */
import { createRequire } from 'node:module';
import { inflateSync } from 'node:zlib';
import { type GeoTIFFImage, getDecoder } from 'geotiff';
import { InputError } from '../../../model/errors.ts';

const [UNSIGNED, SIGNED, FLOAT] = [1, 2, 3];
const [NONE, JPEG, LERC, DEFLATE, ZSTD] = [1, 7, 34887, 8, 50000];
const READABLE = [NONE, 5, JPEG, DEFLATE, 32946, 32773, LERC, ZSTD];
const UNREADABLE: Record<number, string | undefined> = {
  2: 'CCITT',
  3: 'CCITT',
  4: 'CCITT',
  6: 'the old form of JPEG',
  34712: 'JPEG 2000',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
  52546: 'JPEG XL',
};
const [HORIZONTAL_PREDICTOR, FLOAT_PREDICTOR] = [2, 3];
const UNASSOCIATED_ALPHA = 2;

type Reader = (view: DataView, at: number, littleEndian: boolean) => number;

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size = exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits >> 15 ? -size : size;
}

/** By sample format and bits. */
const READERS: Record<number, Record<number, Reader | undefined> | undefined> = {
  [UNSIGNED]: {
    8: (view, at) => view.getUint8(at),
    16: (view, at, little) => view.getUint16(at, little),
    32: (view, at, little) => view.getUint32(at, little),
    64: (view, at, little) => Number(view.getBigUint64(at, little)),
  },
  [SIGNED]: {
    8: (view, at) => view.getInt8(at),
    16: (view, at, little) => view.getInt16(at, little),
    32: (view, at, little) => view.getInt32(at, little),
    64: (view, at, little) => Number(view.getBigInt64(at, little)),
  },
  [FLOAT]: {
    16: (view, at, little) => halfFloat(view.getUint16(at, little)),
    32: (view, at, little) => view.getFloat32(at, little),
    64: (view, at, little) => view.getFloat64(at, little),
  },
};

/** Samples that fill no whole bytes are packed from the highest bit down, whatever the file's byte order. */
function packedAt(row: Uint8Array, index: number, bits: number): number {
  let value = 0;
  for (let bit = index * bits; bit < (index + 1) * bits; bit++)
    value = 2 * value + ((row[bit >> 3] >> (7 - (bit & 7))) & 1);
  return value;
}

/** Each sample is stored as its difference from the one `stride` before. Adding byte by byte serves any size. */
function undoDifferences(row: Uint8Array, size: number, stride: number, littleEndian: boolean): void {
  for (let start = stride * size; start < row.length; start += size) {
    for (let k = 0, carry = 0; k < size; k++) {
      const at = start + (littleEndian ? k : size - 1 - k);
      const sum = row[at] + row[at - stride * size] + carry;
      row[at] = sum;
      carry = sum >> 8;
    }
  }
}

/** The row holds the highest byte of every sample, then the next. This leaves the samples big-endian. */
function undoBytePlanes(row: Uint8Array, size: number, stride: number): void {
  undoDifferences(row, 1, stride, true);
  const [planes, count] = [Uint8Array.from(row), row.length / size];
  for (let i = 0; i < count; i++) for (let k = 0; k < size; k++) row[i * size + k] = planes[k * count + i];
}

interface Block {
  bytes: Uint8Array;
  /** 0 at each pixel that has no value. */
  valid?: Uint8Array | null;
}

interface Lerc {
  decode(data: ArrayBuffer, options: object): { pixels: ArrayBufferView[]; mask?: Uint8Array };
}

async function decompressorOf(image: GeoTIFFImage, method: number): Promise<(bytes: Uint8Array) => Promise<Block>> {
  if (!READABLE.includes(method)) {
    throw new InputError(
      `It is compressed with ${UNREADABLE[method] ?? `method ${method}`}, which Talus does not read. Save it with DEFLATE, LZW or ZSTD in a GIS.`,
    );
  }
  const { fileDirectory, planarConfiguration } = image;
  if (method === LERC) {
    const second = ((await fileDirectory.loadValue('LercParameters')) as ArrayLike<number> | undefined)?.[1] ?? 0;
    const unwrap = await decompressorOf(image, [NONE, DEFLATE, ZSTD][second]);
    const lerc: Lerc = createRequire(import.meta.url)('lerc');
    return async (bytes) => {
      const data = new Uint8Array((await unwrap(bytes)).bytes).buffer;
      const { pixels, mask } = lerc.decode(data, { returnPixelInterleavedDims: true });
      return { bytes: new Uint8Array(pixels[0].buffer, pixels[0].byteOffset, pixels[0].byteLength), valid: mask };
    };
  }
  // Unlike the library's, this checks the checksum.
  if (method === DEFLATE || method === 32946) return async (bytes) => ({ bytes: inflateSync(bytes) });
  const parameters = {
    tileWidth: image.getTileWidth(),
    tileHeight: image.getTileHeight(),
    bitsPerSample: image.getBitsPerSample(),
    predictor: 1,
    planarConfiguration,
    JPEGTables: await fileDirectory.loadValue('JPEGTables'),
  };
  const decoder = await getDecoder(method, parameters);
  return async (bytes) => ({ bytes: new Uint8Array(await decoder.decodeBlock(new Uint8Array(bytes).buffer)) });
}

export const isLossy = (image: GeoTIFFImage): boolean => image.fileDirectory.getValue('Compression') === JPEG;

/** Row by row from the top. A block that the file leaves out is filled with `absent`. */
export async function readBand(image: GeoTIFFImage, file: Uint8Array, band: number, absent = 0): Promise<Float64Array> {
  const { fileDirectory: tags, isTiled, planarConfiguration } = image;
  const [format, bits] = [image.getSampleFormat(band), image.getBitsPerSample(band) || 1];
  const reader = READERS[format]?.[bits];
  if (!reader && (format !== UNSIGNED || bits > 32 || bits === 24)) {
    const kind = format > FLOAT ? 'complex or untyped numbers' : `${bits}-bit numbers`;
    throw new InputError(`It holds ${kind}, which Talus does not read. Save it as Float32 with a GIS.`);
  }
  const method = Number(tags.getValue('Compression') ?? NONE);
  const decompress = await decompressorOf(image, method);
  // Only these methods have a predictor. With any other, the tag means nothing.
  const predictor = [NONE, JPEG, 32773, LERC].includes(method) ? 1 : await tags.loadValue('Predictor');
  const littleEndian = image.littleEndian && predictor !== FLOAT_PREDICTOR;
  const [columns, rows, width, height] = [
    image.getWidth(),
    image.getHeight(),
    image.getTileWidth(),
    image.getTileHeight(),
  ];
  if (!(width > 0 && height > 0)) throw new Error('its blocks have no size');
  const [samples, first] = planarConfiguration === 1 ? [image.getSamplesPerPixel(), band] : [1, 0];
  // LERC keeps a last band of 8-bit opacity as its holes, and not among the samples.
  const extra = Array.from(((await tags.loadValue('ExtraSamples')) ?? []) as ArrayLike<number>);
  const holdsAlpha = method === LERC && samples > 1 && bits === 8 && extra.at(-1) === UNASSOCIATED_ALPHA;
  const stride = holdsAlpha ? samples - 1 : samples;
  if (first === stride) return new Float64Array(columns * rows).fill(255);
  const [across, down] = [Math.ceil(columns / width), Math.ceil(rows / height)];
  const [size, rowBytes] = [bits / 8, Math.ceil((width * stride * bits) / 8)];

  const values = new Float64Array(columns * rows).fill(absent);
  for (let block = 0; block < across * down; block++) {
    const index = block + (band - first) * across * down;
    const start = Number(await tags.loadValueIndexed(isTiled ? 'TileOffsets' : 'StripOffsets', index));
    const length = Number(await tags.loadValueIndexed(isTiled ? 'TileByteCounts' : 'StripByteCounts', index));
    if (length === 0) continue;
    if (!(start + length <= file.length)) throw new Error('it ends too soon');
    const { bytes, valid } = await decompress(file.subarray(start, start + length));
    const [left, top] = [(block % across) * width, Math.floor(block / across) * height];
    const [usedColumns, usedRows] = [Math.min(width, columns - left), Math.min(height, rows - top)];
    if (bytes.length < usedRows * rowBytes) throw new Error('a block of it is too short');
    for (let j = 0; j < usedRows; j++) {
      const row = bytes.subarray(j * rowBytes, (j + 1) * rowBytes);
      if (predictor === HORIZONTAL_PREDICTOR) undoDifferences(row, size, stride, littleEndian);
      if (predictor === FLOAT_PREDICTOR) undoBytePlanes(row, size, stride);
      const view = new DataView(row.buffer, row.byteOffset, row.length);
      for (let i = 0; i < usedColumns; i++) {
        const sample = i * stride + first;
        const value = reader ? reader(view, sample * size, littleEndian) : packedAt(row, sample, bits);
        values[left + i + (top + j) * columns] = valid?.[i + j * width] === 0 ? NaN : value;
      }
    }
  }
  return values;
}
