/** Hazard maps for a GIS: values in SI units, placed in the terrain's coordinate system and its unit. */
import type { FlowMaps } from '../../model/results.ts';
import type { Model } from '../../model/schema/model.ts';
import { depthUnder, hazardMap, type MapName, MAPS } from '../../analysis/terrain/maps.ts';
import { type Point, type Raster, statisticsOf } from '../../model/terrain/raster.ts';
import { type Dimension, DIMENSIONS } from '../../model/units.ts';
import type { System } from '../formats/terrain/systems.ts';

export const MAP_EXTENSIONS = { geotiff: '.tif', asc: '.asc', geojson: '.geojson' } as const;
export type MapFormat = keyof typeof MAP_EXTENSIONS;

export interface MapFile {
  extension: string;
  content: string | Uint8Array;
}

const NO_DATA = -9999;

function asciiGrid({ corner, cellSize, columns, rows, values }: Raster): string {
  const header = { ncols: columns, nrows: rows, xllcorner: corner[0], yllcorner: corner[1], cellsize: cellSize[0] };
  const lines = Object.entries({ ...header, NODATA_value: NO_DATA }).map(([key, value]) => `${key} ${value}`);
  for (let row = rows - 1; row >= 0; row--) {
    const cells = [...values.subarray(row * columns, (row + 1) * columns)];
    lines.push(cells.map((value) => (Number.isNaN(value) ? NO_DATA : value.toPrecision(7))).join(' '));
  }
  return `${lines.join('\n')}\n`;
}

/** Steps of 1, 2 and 5, down to a fiftieth of the greatest value. */
function levelsUpTo(most: number): number[] {
  const decade = Math.floor(Math.log10(most));
  const steps = [-2, -1, 0].flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${decade + power}`)));
  return steps.filter((level) => level >= most / 50 && level <= most);
}

/** A raster to export, with no data beyond its edge. */
export interface NamedRaster {
  name: string;
  title: string;
  dimension: Dimension;
  map: Raster;
  /** The edge is where `raster` passes `level`. */
  edge: { raster: Raster; level: number; properties?: object };
  /** Of the contours. Left out, round ones. */
  levels?: number[];
}

/** The first feature is the edge of the map; each of the others encloses the values of at least its level. */
async function geoJson({ name, dimension, map, edge, levels }: NamedRaster, system?: System): Promise<string> {
  const { outlineAbove } = await import('../../analysis/terrain/contours.ts');
  const unit = DIMENSIONS[dimension].si;
  const feature = (raster: Raster, level: number, properties: object): object => ({
    type: 'Feature',
    properties: { map: name, ...properties },
    geometry: { type: 'MultiPolygon', coordinates: outlineAbove(raster, level) },
  });
  const filled = { ...map, values: map.values.map((value) => value || 0) };
  const features = [
    feature(edge.raster, edge.level, { kind: 'outline', ...edge.properties }),
    ...(levels ?? levelsUpTo(statisticsOf(map.values).max)).map((level) =>
      feature(filled, level, { kind: 'contour', level, unit }),
    ),
  ];
  const named = system?.epsg ? `urn:ogc:def:crs:EPSG::${system.epsg}` : system?.wkt;
  const crs = named && { type: 'name', properties: { name: named } };
  return `${JSON.stringify({ type: 'FeatureCollection', name, crs, features })}\n`;
}

/** The raster's own file, and then any that belong beside it. */
export async function rasterFiles({ terrain }: Model, given: NamedRaster, format: MapFormat): Promise<MapFile[]> {
  const { systemOf } = await import('../formats/terrain/systems.ts');
  const system = systemOf(terrain?.coordinateSystem);
  const inUnits = (point: Point): Point => point.map((value) => value / (system?.unit ?? 1)) as Point;
  const [map, raster] = [given.map, given.edge.raster].map((each) => ({
    ...each,
    corner: inUnits(each.corner),
    cellSize: inUnits(each.cellSize),
  }));
  const extension = MAP_EXTENSIONS[format];
  if (format === 'geojson') {
    return [{ extension, content: await geoJson({ ...given, map, edge: { ...given.edge, raster } }, system) }];
  }
  if (format === 'asc') {
    return [
      { extension, content: asciiGrid(map) },
      ...(system?.wkt ? [{ extension: '.prj', content: system.wkt }] : []),
    ];
  }
  const { geoTiff } = await import('./geoTiff.ts');
  const unit = DIMENSIONS[given.dimension].si;
  return [{ extension, content: geoTiff(map, system, unit ? `${given.title} in ${unit}` : given.title, NO_DATA) }];
}

export function mapFiles(
  model: Model,
  maps: FlowMaps,
  format: MapFormat,
  name: MapName,
  leastDepth = maps.leastDepth,
): Promise<MapFile[]> {
  const edge = { raster: depthUnder(maps, name), level: leastDepth, properties: { leastDepth } };
  return rasterFiles(model, { ...MAPS[name], name, map: hazardMap(maps, name, leastDepth), edge }, format);
}
