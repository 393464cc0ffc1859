/** A raster as a model holds it: text that survives JSON, at about five bytes a cell. */
import { fail, type Path } from '../errors.ts';
import type { PackedRaster } from '../schema/terrain.ts';
import { type Raster, statisticsOf } from './raster.ts';

/** Few enough bytes to pass as the arguments of one call. */
const PIECE = 8192;

export function packRaster({ corner, cellSize, columns, rows, values }: Raster): PackedRaster {
  const base = Math.floor(statisticsOf(values).min);
  const bytes = new Uint8Array(new Float32Array(values.length).map((_, cell) => values[cell] - base).buffer);
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE) text += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return { corner, cellSize, columns, rows, base, offsets: btoa(text) };
}

export function unpackRaster({ base, offsets, ...layout }: PackedRaster, path: Path = []): Raster {
  const damaged = (): never => fail(path, 'Its heights are damaged. Import its file again.');
  const text = /[^A-Za-z\d+/=]|=[^=]|===/.test(offsets) ? damaged() : atob(offsets);
  if (text.length !== 4 * layout.columns * layout.rows) damaged();
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const values = new Float64Array(new Float32Array(bytes.buffer)).map((offset) => base + offset);
  if (!Number.isFinite(statisticsOf(values).mean)) damaged();
  return { ...layout, values };
}
