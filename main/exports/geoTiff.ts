/**
 * One band of float32 as a GeoTIFF. The geotiff package's writer has room for 1,000 bytes of tags, too few for a WKT,
 * and labels a raster with no system as WGS 84.
 */
import { flipRows, type Raster } from '../../model/terrain/raster.ts';
import { USER_DEFINED, WKT_CITATION } from '../formats/terrain/geoKeys.ts';
import type { System } from '../formats/terrain/systems.ts';

type Value = Uint16Array | Uint32Array | Float64Array | string;

const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const ASCII_PARAMETERS = 34737;
/** TIFF's field types, by the size of an element. */
const FIELD_TYPES: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };

function systemTags(system: System | undefined): [number, Value][] {
  const coded = system?.epsg !== undefined && system.epsg < USER_DEFINED;
  if (!system || !(coded || system.wkt)) return [];
  const citation = `${WKT_CITATION}${system.wkt?.replace(/[^ -{]/g, ' ')}|`;
  // Each key is its number, the tag that holds its value or 0, a count, and the value or its offset.
  const keys = [
    [1024, 0, 1, coded ? 1 : USER_DEFINED], // a projected system
    [1025, 0, 1, 1], // a pixel is an area
    coded ? [3072, 0, 1, system.epsg!] : [3073, ASCII_PARAMETERS, citation.length, 0],
  ];
  const directory: [number, Value] = [34735, Uint16Array.of(1, 1, 0, keys.length, ...keys.flat())];
  return coded ? [directory] : [directory, [ASCII_PARAMETERS, citation]];
}

export function geoTiff(raster: Raster, system: System | undefined, title: string, noData: number): Uint8Array {
  const { corner, cellSize, columns, rows } = raster;
  const pixels = flipRows(
    Float32Array.from(raster.values, (value) => (Number.isNaN(value) ? noData : value)),
    columns,
  );
  const tags: [number, Value][] = [
    [256, Uint32Array.of(columns)],
    [257, Uint32Array.of(rows)],
    [258, Uint16Array.of(32)], // bits per sample
    [259, Uint16Array.of(1)], // no compression
    [262, Uint16Array.of(1)], // grey
    [270, title],
    [273, Uint32Array.of(HEADER_BYTES)], // where the one strip starts
    [277, Uint16Array.of(1)], // bands
    [278, Uint32Array.of(rows)], // rows per strip
    [279, Uint32Array.of(pixels.byteLength)],
    [339, Uint16Array.of(3)], // floating point
    [33550, Float64Array.of(...cellSize, 0)],
    [33922, Float64Array.of(0, 0, 0, corner[0], corner[1] + rows * cellSize[1], 0)], // the upper left corner
    ...systemTags(system),
    [42113, String(noData)],
  ];
  const header = Buffer.from('II*\0\0\0\0\0');
  header.writeUInt32LE(HEADER_BYTES + pixels.byteLength, 4);
  const directory = Buffer.alloc(2 + ENTRY_BYTES * tags.length + 4);
  directory.writeUInt16LE(tags.length);
  const pieces: Uint8Array[] = [header, new Uint8Array(pixels.buffer), directory];
  tags.forEach(([tag, value], index) => {
    const elements = typeof value === 'string' ? new TextEncoder().encode(`${value}\0`) : value;
    const [bytes, at] = [new Uint8Array(elements.buffer), 2 + ENTRY_BYTES * index];
    directory.writeUInt16LE(tag, at);
    directory.writeUInt16LE(FIELD_TYPES[elements.BYTES_PER_ELEMENT], at + 2);
    directory.writeUInt32LE(elements.length, at + 4);
    if (bytes.length <= 4) return directory.set(bytes, at + 8);
    directory.writeUInt32LE(
      pieces.reduce((sum, { length }) => sum + length, 0),
      at + 8,
    );
    pieces.push(bytes, new Uint8Array(bytes.length % 2));
  });
  return Buffer.concat(pieces);
}
