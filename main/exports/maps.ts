/** Hazard maps for a GIS: values in SI units, placed in the terrain's coordinate system and its unit. */
import type { FlowMaps } from '../../model/results.ts';
import type { Model } from '../../model/schema/model.ts';
import { depthUnder, hazardMap, type MapName, MAPS } from '../../model/terrain/maps.ts';
import { type Point, type Raster, statisticsOf } from '../../model/terrain/raster.ts';
import { DIMENSIONS } from '../../model/units.ts';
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

/** The first feature is the edge of the map; each of the others encloses the values of at least its level. */
async function geoJson(
  map: Raster,
  depth: Raster,
  name: MapName,
  leastDepth: number,
  system?: System,
): Promise<string> {
  const { outlineAbove } = await import('../../model/terrain/contours.ts');
  const unit = DIMENSIONS[MAPS[name].dimension].si;
  const feature = (raster: Raster, level: number, properties: object): object => ({
    type: 'Feature',
    properties: { map: name, ...properties },
    geometry: { type: 'MultiPolygon', coordinates: outlineAbove(raster, level) },
  });
  const filled = { ...map, values: map.values.map((value) => value || 0) };
  const features = [
    feature(depth, leastDepth, { kind: 'outline', leastDepth }),
    ...levelsUpTo(statisticsOf(map.values).max).map((level) =>
      feature(filled, level, { kind: 'contour', level, unit }),
    ),
  ];
  const named = system?.epsg ? `urn:ogc:def:crs:EPSG::${system.epsg}` : system?.wkt;
  const crs = named && { type: 'name', properties: { name: named } };
  return `${JSON.stringify({ type: 'FeatureCollection', name, crs, features })}\n`;
}

/** The map's own file, and then any that belong beside it. */
export async function mapFiles(
  { terrain }: Model,
  maps: FlowMaps,
  format: MapFormat,
  name: MapName,
  leastDepth = maps.leastDepth,
): Promise<MapFile[]> {
  const { systemOf } = await import('../formats/terrain/systems.ts');
  const system = systemOf(terrain?.coordinateSystem);
  const inUnits = (point: Point): Point => point.map((value) => value / (system?.unit ?? 1)) as Point;
  const [map, depth] = [hazardMap(maps, name, leastDepth), depthUnder(maps, name)].map((raster) => ({
    ...raster,
    corner: inUnits(raster.corner),
    cellSize: inUnits(raster.cellSize),
  }));
  const extension = MAP_EXTENSIONS[format];
  if (format === 'geojson') return [{ extension, content: await geoJson(map, depth, name, leastDepth, system) }];
  if (format === 'asc') {
    return [
      { extension, content: asciiGrid(map) },
      ...(system?.wkt ? [{ extension: '.prj', content: system.wkt }] : []),
    ];
  }
  const { geoTiff } = await import('./geoTiff.ts');
  const { title, dimension } = MAPS[name];
  return [{ extension, content: geoTiff(map, system, `${title} in ${DIMENSIONS[dimension].si}`, NO_DATA) }];
}
