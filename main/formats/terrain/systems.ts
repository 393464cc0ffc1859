/** Coordinate systems. A model's x and y are those of its system, turned into metres. */
import { createRequire } from 'node:module';
import proj4 from 'proj4';
import { InputError } from '../../../model/errors.ts';
import type { Extent, Point } from '../../../model/terrain/raster.ts';
import { codeOf } from '../../files.ts';
import { decodeText, quote } from '../text.ts';
import { fromArcInfo, isArcInfo } from './arcInfo.ts';
import { sidecarOf, type SourceFile } from './kinds.ts';

/** Says that coordinates are plain metres, whatever they look like. */
export const LOCAL = 'local';
export const WGS84 = 'EPSG:4326';
export const [FOOT, US_FOOT] = [0.3048, 1200 / 3937];

export interface System {
  /** As the model holds it. */
  text: string;
  name: string;
  epsg?: number;
  wkt?: string;
  /** Its coordinates are longitude and latitude. */
  geographic: boolean;
  /** Its lengths are far from those on the ground, as in Web Mercator. */
  distorted: boolean;
  /** The metres in one unit of x and y; 1 for degrees. */
  unit: number;
  /** The metres in one unit of height, where the system has a vertical part. Negative where it measures depth. */
  heightUnit?: number;
  /** Absent where the projection is not one that can be computed. */
  projection?: Projection;
}

type Projection = InstanceType<typeof proj4.Proj> & { projName?: string; to_meter?: number; datum?: Datum };
interface Datum {
  a: number;
  datum_params?: unknown[];
}

function registered(code: number): { name: string; wkt: string | null; proj4: string | null } | undefined {
  try {
    return createRequire(import.meta.url)(`epsg-index/s/${code}.json`);
  } catch (error) {
    if (codeOf(error) === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

function projectionOf(definition: string): Projection | undefined {
  try {
    // proj4 reads ESRI's polar projection rightly under its southern name only, and takes the pole from the parallel.
    return new proj4.Proj(definition.replace('Stereographic_North_Pole', 'Stereographic_South_Pole'));
  } catch {
    return undefined;
  }
}

/** GDAL reads a PROJ string from this extension of WKT. */
const wrapped = (definition: string, unit: number): string =>
  'PROJCS["unknown",GEOGCS["unknown",DATUM["unknown",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
  `UNIT["degree",0.0174532925199433]],PROJECTION["custom_proj4"],UNIT["unit",${unit}],EXTENSION["PROJ4","${definition}"]]`;

/** The first element of some WKT whose keyword matches, with all that it holds. */
function elementOf(wkt: string, keyword: RegExp): string | undefined {
  const start = wkt.search(keyword);
  if (start < 0) return undefined;
  let depth = 0;
  for (const { 0: mark, index } of wkt.slice(start).matchAll(/"[^"]*"|[[\]]/g)) {
    if (mark === '[') depth++;
    if (mark === ']' && --depth === 0) return wkt.slice(start, start + index + 1);
  }
  return undefined;
}

const VERTICAL = /\bVERT(_CS|CS|CRS)\s*\[/i;
const HORIZONTAL = /\b(PROJCS|GEOGCS|LOCAL_CS|(BOUND|PROJ|GEOG|GEOD|ENG)CRS)\s*\[/i;

/** The `heightUnit` of a vertical system, given by its EPSG code or within some WKT. */
export function verticalUnitOf(system: number | string): number | undefined {
  const vertical = elementOf(typeof system === 'number' ? (registered(system)?.wkt ?? '') : system, VERTICAL) ?? '';
  const size = Number(/UNIT\s*\["[^"]*",\s*([\d.]+)/i.exec(vertical)?.[1]);
  return size > 0 ? (/,\s*down\b|"Direction",\s*-1/i.test(vertical) ? -size : size) : undefined;
}

const CODE = /^(?:.*EPSG[:/](?:[\d.]*[:/])?)?\s*(\d+)$/i;
const PROJ_UNITS: Record<string, number | undefined> = { m: 1, ft: FOOT, 'us-ft': US_FOOT, cm: 0.01, mm: 0.001 };

/** A system's horizontal part, and the unit of its vertical part. */
function partsOf(text: string): { definition: string; heightUnit?: number } {
  if (isArcInfo(text)) return fromArcInfo(text);
  const [, horizontal, vertical] = /^(EPSG:\d+)\s*\+\s*(?:EPSG:)?(\d+)$/i.exec(text) ?? [];
  if (horizontal) {
    const heightUnit = verticalUnitOf(Number(vertical));
    if (heightUnit) return { definition: horizontal, heightUnit };
    throw new InputError(
      `EPSG:${vertical} is not a vertical system that Talus knows. Give "${horizontal}" and "heightUnit".`,
    );
  }
  const code = CODE.exec(text)?.[1];
  const wkt = code ? (registered(Number(code))?.wkt ?? '') : text;
  if (VERTICAL.test(wkt)) return { definition: elementOf(wkt, HORIZONTAL) ?? text, heightUnit: verticalUnitOf(wkt) };
  return { definition: text, heightUnit: PROJ_UNITS[/\+vunits=(\S+)/.exec(text)?.[1] ?? ''] };
}

/** From "EPSG:31287" or its URN, "EPSG:26910+6360", WKT, a PROJ string or ArcInfo's keywords. Nothing for a local system. */
export function systemOf(written: string | undefined): System | undefined {
  const { definition, heightUnit } = partsOf(written?.trim() ?? '');
  const system = horizontalSystemOf(definition);
  return system && heightUnit ? { ...system, heightUnit } : system;
}

function horizontalSystemOf(text: string): System | undefined {
  if (text === '' || text.toLowerCase() === LOCAL || /^(LOCAL_CS|ENGCRS)\b/i.test(text)) return undefined;
  if (/CRS:?84$/i.test(text)) return systemOf(WGS84);
  const code = CODE.exec(text)?.[1];
  const isWkt = /^\w+\s*\[/.test(text);
  const epsg = Number(code ?? /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/.exec(text)?.[1]) || undefined;
  const entry = epsg ? registered(epsg) : undefined;
  const definition = entry?.proj4 ?? (code ? `EPSG:${code}` : text);
  const projection = projectionOf(definition);
  if (!projection && !code && !isWkt) {
    throw new InputError(`${quote(text)} is not a coordinate system. Write it as "EPSG:32632", WKT or a PROJ string.`);
  }
  const wkt = entry?.wkt ?? (isWkt ? text : undefined);
  const geographic = projection ? projection.projName === 'longlat' : /^GEOG/i.test(wkt ?? '');
  const lastUnit = [...(wkt ?? '').matchAll(/UNIT\["[^"]*",\s*([\d.]+)/g)].at(-1)?.[1];
  const unit = geographic ? 1 : projection ? (projection.to_meter ?? 1) : Number(lastUnit ?? 1);
  return {
    text: epsg && (entry || code) ? `EPSG:${epsg}` : text,
    name: entry?.name ?? /"([^"]*)"/.exec(text)?.[1] ?? text,
    epsg,
    wkt: wkt ?? (code ? undefined : wrapped(text, unit)),
    geographic,
    distorted: epsg === 3857 || /^(merc$|Mercator|Popular)/i.test(projection?.projName ?? ''),
    unit,
    projection,
  };
}

/** What a .prj file beside the main one says. */
export function systemBeside(files: readonly SourceFile[], main: SourceFile): System | undefined {
  const file = sidecarOf(files, main, '.prj');
  try {
    return file && systemOf(decodeText(file.bytes, file.name).text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${file?.name}: ${error.message}`);
  }
}

export const fitsDegrees = ([xMin, yMin, xMax, yMax]: Extent): boolean =>
  xMin >= -181 && xMax <= 361 && yMin >= -91 && yMax <= 91;

/** Some programs write WGS 84 into every file. Coordinates that cannot be degrees show that it is false. */
export function ifPlausible(
  system: System | undefined,
  extent: Extent,
  warn: (warning: string) => void,
): System | undefined {
  if (!system?.geographic || fitsDegrees(extent)) return system;
  warn(
    `It claims ${system.name}, but its coordinates cannot be degrees. They are read as metres in an unknown system.`,
  );
  return undefined;
}

export type Conversion = (point: Point) => Point;

/** Converts coordinates from one system to another, each in its own unit. */
export function conversion(from: System, to: System, warn?: (warning: string) => void): Conversion {
  if (from.text === to.text) return (point) => point;
  const [source, target] = [from, to].map(({ name, projection }) => {
    if (projection) return projection;
    throw new InputError(`Talus cannot compute the projection of ${name}. Save every file in one system with a GIS.`);
  });
  // ESRI's files name a datum but leave out its shift, which must then not be applied to the other side alone.
  const unshifted = [source, target].filter(({ datum }) => !datum?.datum_params);
  const oneEllipsoid = Math.abs((source.datum?.a ?? 0) - (target.datum?.a ?? 0)) < 1e-3;
  if (!oneEllipsoid && unshifted.some(({ datum }) => Math.abs((datum?.a ?? 0) - 6_378_137) > 1)) {
    warn?.(`The shift from ${from.name} to ${to.name} is not known, so it may lie some 100 m off. Check its place.`);
  }
  const aligned: Projection =
    oneEllipsoid && unshifted.length > 0 ? Object.create(target, { datum: { value: source.datum } }) : target;
  const { forward } = proj4(source, aligned);
  return (point) => {
    const converted = forward([...point]) as Point | null;
    if (converted?.every(Number.isFinite)) return converted;
    throw new InputError(`(${point.join(', ')}) has no place in ${to.name}. Check that x is east and y is north.`);
  };
}

/** The UTM zone around a point of a system. */
export function utmAround(point: Point, system: System): System {
  const [longitude, latitude] = conversion(system, systemOf(WGS84)!)(point);
  const zone = (Math.floor((longitude + 540) / 6) % 60) + 1;
  return systemOf(`EPSG:${(latitude < 0 ? 32700 : 32600) + zone}`)!;
}
