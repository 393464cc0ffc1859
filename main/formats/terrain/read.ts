/** Terrain and outlines from files, in the model's coordinates. */
import { basename } from 'node:path';
import { InputError } from '../../../model/errors.ts';
import { MAX_MODEL_CELLS, type PackedRaster } from '../../../model/schema/terrain.ts';
import { packRaster } from '../../../model/terrain/packing.ts';
import {
  cellCentre,
  coarsened,
  commonExtent,
  extentAround,
  extentOf,
  formatExtent,
  isEmpty,
  layoutCovering,
  type Point,
  type Raster,
  rasterOf,
  sidesOf,
  statisticsOf,
  valueAt,
} from '../../../model/terrain/raster.ts';
import { type Polygon, rectangle } from '../../../model/terrain/region.ts';
import { formatNumber } from '../../../model/units.ts';
import { decodeText } from '../text.ts';
import { readAsciiGrid } from './asciiGrid.ts';
import { notesBeside } from './auxiliary.ts';
import { surveyOf } from './band.ts';
import { rasterFromPoints } from './gridding.ts';
import {
  extensionOf,
  mainFile,
  OUTLINE_EXTENSIONS,
  type SourceFile,
  TERRAIN_EXTENSIONS,
  type TerrainFrame,
} from './kinds.ts';
import { readPolygons } from './outlines.ts';
import { readPointList } from './pointList.ts';
import { EMPTY, withFileName, checkSize, isGap, type Survey, type Warn } from './survey.ts';
import {
  ifPlausible,
  conversion,
  fitsDegrees,
  LOCAL,
  type System,
  systemBeside,
  systemOf,
  utmAround,
  WGS84,
} from './systems.ts';

export { type SourceFile, type TerrainFrame, withSidecars } from './kinds.ts';

export interface TerrainOptions {
  /** In place of what the file says. */
  coordinateSystem?: string;
  /** In m, in place of what the file says. */
  heightUnit?: number;
  /** For a second surface, which must line up with the terrain. */
  into?: TerrainFrame;
}

const UNKNOWN_TARGET =
  'Its coordinates are degrees, and the terrain\'s system is unknown. Give the terrain\'s "coordinateSystem", or save this file in that system.';

async function readSurvey(
  files: readonly SourceFile[],
  file: SourceFile,
  warn: Warn,
  heightUnit?: number,
): Promise<Survey> {
  if (file.bytes.length === 0) throw new InputError(EMPTY);
  if (extensionOf(file.name).startsWith('.tif')) {
    const { readGeoTiff } = await import('./geoTiff.ts');
    return readGeoTiff(files, file, warn);
  }
  const { text } = decodeText(file.bytes, file.name);
  if (!/\S/.test(text)) throw new InputError(EMPTY);
  const grid = readAsciiGrid(text);
  // A grid's own header places it.
  if (grid) return surveyOf(grid, { ...notesBeside(files, file), terms: undefined }, warn);
  const { points, ...units } = readPointList(text, warn, heightUnit);
  return { raster: rasterFromPoints(points, warn), ...units };
}

/** In m, where the file or its system says. A system that is given without a vertical part leaves the file's in force. */
function heightUnitOf(survey: Survey, system: System | undefined, warn: Warn): number | undefined {
  const vertical = system?.heightUnit ?? survey.system?.heightUnit;
  const unit = survey.heightUnit ?? vertical;
  if (unit === undefined || Math.min(unit, vertical ?? 1) > 0) return unit;
  warn('Its vertical system measures depth, so its values are read as heights below zero.');
  return -Math.abs(unit);
}

/** A laboratory flume has such small coordinates too, but it is not many times as high as it is long. */
function looksLikeDegrees(raster: Raster): boolean {
  const { min, max } = statisticsOf(raster.values);
  const steepness = (max - min) / Math.max(...sidesOf(extentOf(raster)));
  return fitsDegrees(extentOf(raster)) && steepness > (raster.cellSize[0] < 0.01 ? 2 : 10);
}

/** Reprojects a raster onto square cells of about the same area. */
function reprojected(raster: Raster, from: System, to: System, warn: Warn): Raster {
  const [forward, back] = [conversion(from, to, warn), conversion(to, from)];
  const corners = rectangle(extentOf(raster))[0].map(forward);
  const side = (k: number): number => Math.hypot(corners[k][0] - corners[0][0], corners[k][1] - corners[0][1]);
  const step = Number(Math.sqrt((side(1) * side(3)) / raster.values.length).toPrecision(2));
  const layout = layoutCovering(extentAround(corners), [0, 0], [step, step]);
  checkSize(layout.columns, layout.rows);
  warn(`It is projected from ${from.name} to ${to.name}, on cells of ${formatNumber(step * to.unit)} m.`);
  return rasterOf(layout, (x, y) => valueAt(raster, ...back([x, y])));
}

/** The whole of a terrain file, in metres. */
export function readTerrain(
  files: readonly SourceFile[],
  options: TerrainOptions = {},
): Promise<{ raster: Raster; coordinateSystem?: string; systemName?: string; warnings: string[] }> {
  const file = mainFile(files, TERRAIN_EXTENSIONS, 'terrain');
  return withFileName(file.name, async (warn) => {
    const survey = await readSurvey(files, file, warn, options.heightUnit);
    let { raster } = survey;
    const given = options.coordinateSystem;
    const stated = given === undefined ? (survey.system ?? systemBeside(files, file)) : systemOf(given);
    const statedUnit = options.heightUnit ?? heightUnitOf(survey, stated, warn);
    raster.values.forEach((height, cell) => isGap(height, statedUnit) && (raster.values[cell] = NaN));
    if (Number.isNaN(statisticsOf(raster.values).mean)) throw new InputError('No cell has a height. Check the file.');
    const shared = systemOf(options.into?.coordinateSystem);
    const own = ifPlausible(stated, extentOf(raster), warn);
    if (
      !own &&
      !survey.planar &&
      (given ?? options.into?.coordinateSystem)?.toLowerCase() !== LOCAL &&
      looksLikeDegrees(raster)
    ) {
      throw new InputError(
        `Its coordinates look like degrees, but it names no system. Put a .prj file beside it, or give the coordinate system: "${WGS84}" for degrees, or "${LOCAL}" for metres.`,
      );
    }
    if (own && !own.projection && !own.wkt) warn(`${own.text} is not a code that Talus knows. Check its units.`);
    if (own?.geographic && options.into && !shared) throw new InputError(UNKNOWN_TARGET);
    const middle = cellCentre(raster, (raster.rows >> 1) * raster.columns + (raster.columns >> 1));
    const needsZone = !options.into && (own?.geographic || own?.distorted);
    const system = shared ?? (needsZone ? utmAround(middle, own) : own);
    if (own && system && own.text !== system.text) raster = reprojected(raster, own, system, warn);
    const heightUnit = statedUnit ?? (own ?? system)?.unit ?? 1;
    if (heightUnit !== 1 && statedUnit === undefined) {
      warn('Its heights are taken to be in the same unit as x and y. If they are metres, give "heightUnit": "1 m".');
    }
    const inMetres = (point: Point): Point => [point[0] * (system?.unit ?? 1), point[1] * (system?.unit ?? 1)];
    const values = heightUnit === 1 ? raster.values : raster.values.map((height) => height * heightUnit);
    return {
      raster: { ...raster, corner: inMetres(raster.corner), cellSize: inMetres(raster.cellSize), values },
      coordinateSystem: system?.text ?? (given?.toLowerCase() === LOCAL ? LOCAL : undefined),
      systemName: system?.name,
    };
  });
}

/** A terrain file as a model holds it. */
export async function importTerrain(
  files: readonly SourceFile[],
  options: TerrainOptions = {},
): Promise<{ survey: { file: string; raster: PackedRaster }; coordinateSystem?: string; warnings: string[] }> {
  const { name } = mainFile(files, TERRAIN_EXTENSIONS, 'terrain');
  const { raster, coordinateSystem, warnings } = await readTerrain(files, options);
  let factor = 1;
  while (Math.ceil(raster.columns / factor) * Math.ceil(raster.rows / factor) > MAX_MODEL_CELLS) factor++;
  if (factor > 1) {
    warnings.push(
      `${name}: A model holds ${MAX_MODEL_CELLS / 1e6} million cells, so it is averaged to ${formatNumber(factor * raster.cellSize[0])} m. Crop it with a GIS to keep its detail.`,
    );
  }
  const packed = packRaster(factor > 1 ? coarsened(raster, factor) : raster);
  return { survey: { file: basename(name), raster: packed }, coordinateSystem, warnings };
}

/** A shapefile or GeoJSON as a model holds it. One that names no system is taken to be in the terrain's. */
export function importOutline(
  files: readonly SourceFile[],
  into: TerrainFrame,
): Promise<{ outline: { file: string; polygons: Polygon[] }; warnings: string[] }> {
  const file = mainFile(files, OUTLINE_EXTENSIONS, 'an outline');
  return withFileName(file.name, async (warn) => {
    const { polygons, named } = await readPolygons(file, warn);
    const [extent, target] = [extentAround(polygons.flat(2)), systemOf(into.coordinateSystem)];
    const speck = Math.max(...sidesOf(extent)) < 1e-3 * Math.max(...sidesOf(into.extent));
    const degrees = fitsDegrees(extent) && (speck || isEmpty(commonExtent(extent, into.extent)));
    const stated = ifPlausible(systemOf(named) ?? systemBeside(files, file), extent, warn);
    const own = stated ?? (degrees ? systemOf(WGS84) : target);
    if (own?.geographic && !target) throw new InputError(UNKNOWN_TARGET);
    const convert = own && target ? conversion(own, target, warn) : undefined;
    const unit = (target ?? own)?.unit ?? 1;
    const place = (point: Point): Point => (convert?.(point) ?? point).map((value) => value * unit) as Point;
    const placed = polygons.map((rings) => rings.map((ring) => ring.map(place)));
    const covered = extentAround(placed.flat(2));
    if (isEmpty(commonExtent(covered, into.extent))) {
      throw new InputError(
        `It covers ${formatExtent(covered)}, wholly off the terrain at ${formatExtent(into.extent)}. Check that each file names its coordinate system.`,
      );
    }
    return { outline: { file: basename(file.name), polygons: placed } };
  });
}
