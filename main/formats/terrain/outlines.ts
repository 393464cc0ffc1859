/** Polygons from a shapefile, GeoJSON or a table of corners, in the file's own coordinates. */
import { InputError } from '../../../model/errors.ts';
import type { Point } from '../../../model/terrain/raster.ts';
import type { Polygon } from '../../../model/terrain/region.ts';
import { isRecord, parseJson } from '../json.ts';
import { decodeText } from '../text.ts';
import { extensionOf, type SourceFile } from './kinds.ts';
import { readCorners } from './pointList.ts';
import { EMPTY, type Warn } from './survey.ts';

const SHAPEFILE_CODE = 9994;

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError('Its coordinates are not nested as GeoJSON has them. Save it again with a GIS.');
}

function ringOf(value: unknown): Point[] {
  const ring = listOf(value).map((point) => listOf(point).slice(0, 2));
  if (ring.length >= 3 && ring.every(([x, y]) => Number.isFinite(x) && Number.isFinite(y))) return ring as Point[];
  throw new InputError('One of its rings is not three or more points of x and y. Repair it with a GIS.');
}

function polygonsIn(node: unknown, warn: Warn): Polygon[] {
  if (Array.isArray(node)) return node.flatMap((child) => polygonsIn(child, warn));
  if (!isRecord(node)) return [];
  const { type, coordinates } = node;
  if (type === 'Polygon') return [listOf(coordinates).map(ringOf)];
  if (type === 'MultiPolygon') return listOf(coordinates).map((rings) => listOf(rings).map(ringOf));
  if (coordinates === undefined) return polygonsIn(node.features ?? node.geometries ?? node.geometry, warn);
  // An outline is often traced as a line that ends where it began.
  const lines = type === 'LineString' ? [coordinates] : type === 'MultiLineString' ? listOf(coordinates) : [];
  const closed = lines.map(listOf).filter((line) => line.length > 3 && String(line[0]) === String(line.at(-1)));
  if (closed.length === 0 || closed.length < lines.length) warn('Its points and open lines are left out.');
  return closed.map((line) => [ringOf(line)]);
}

async function shapesIn(bytes: Uint8Array): Promise<unknown> {
  const damaged = new InputError('It is not a whole shapefile. Copy it again, or save it again with a GIS.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // The header gives the file's length, in words of two bytes.
  if (bytes.length < 100 || view.getInt32(0) !== SHAPEFILE_CODE || 2 * view.getInt32(24) > bytes.length) throw damaged;
  const { read } = await import('shapefile');
  return read(new Uint8Array(bytes)).catch(() => Promise.reject(damaged));
}

/** `named` is the system that the file itself names, as GeoJSON of 2008 may. */
export async function readPolygons(file: SourceFile, warn: Warn): Promise<{ polygons: Polygon[]; named?: string }> {
  const { name, bytes } = file;
  const text = extensionOf(name) === '.shp' ? undefined : decodeText(bytes, name).text;
  if (bytes.length === 0 || text?.trim() === '') throw new InputError(EMPTY);
  if (text !== undefined && !extensionOf(name).endsWith('json')) return { polygons: [[readCorners(text, warn)]] };
  const root = text === undefined ? await shapesIn(bytes) : parseJson(text, name);
  const polygons = polygonsIn(root, warn).filter((rings) => rings.length > 0);
  if (polygons.length === 0)
    throw new InputError('It holds no polygon. Draw the outline as a polygon or a closed line.');
  const system = isRecord(root) && isRecord(root.crs) && isRecord(root.crs.properties) ? root.crs.properties : {};
  return { polygons, named: (system.name ?? system.code)?.toString() };
}
