/** The coordinate system in a GeoTIFF's keys (OGC GeoTIFF 1.1). */
import type { Warn } from './survey.ts';
import { FOOT, type System, systemOf, US_FOOT, verticalUnitOf, WGS84 } from './systems.ts';

export type GeoKeys = Partial<Record<string, unknown>>;

export const USER_DEFINED = 32767;
/** GDAL and ArcGIS keep a whole WKT in a citation, after these words. */
export const WKT_CITATION = 'ESRI PE String = ';
/** In m, by EPSG code: the metre, the foot, the US survey foot, Clarke's foot, km, cm and mm. */
export const LINEAR_UNITS: Record<number, number | undefined> = {
  9001: 1,
  9002: FOOT,
  9003: US_FOOT,
  9005: 0.3047972654,
  9036: 1000,
  1033: 0.01,
  1025: 0.001,
};

const METHODS: Record<number, string | undefined> = {
  1: 'tmerc',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  16: 'sterea',
  18: 'cass',
};
const PARAMETERS = {
  lat_0: ['NatOriginLat', 'FalseOriginLat', 'CenterLat'],
  lon_0: ['NatOriginLong', 'FalseOriginLong', 'CenterLong'],
  lat_1: ['StdParallel1', 'NatOriginLat'],
  lat_2: ['StdParallel2'],
  k: ['ScaleAtNatOrigin', 'ScaleAtCenter'],
  x_0: ['FalseEasting', 'FalseOriginEasting'],
  y_0: ['FalseNorthing', 'FalseOriginNorthing'],
};

const codeIn = (key: unknown): number | undefined =>
  typeof key === 'number' && key > 0 && key < USER_DEFINED ? key : undefined;

function projectionIn(keys: GeoKeys, unit: number): string | undefined {
  // Codes 16001 to 16060 are the northern UTM zones, and 16101 to 16160 the southern.
  const zone = (codeIn(keys.ProjectionGeoKey) ?? 0) - 16000;
  if (zone > 0 && zone <= 160 && zone % 100 <= 60) return `+proj=utm +zone=${zone % 100}${zone > 100 ? ' +south' : ''}`;
  const method = METHODS[Number(keys.ProjCoordTransGeoKey)];
  const parameters = Object.entries(PARAMETERS).flatMap(([name, sources]) => {
    const value = sources.map((source) => keys[`Proj${source}GeoKey`]).find((found) => found !== undefined);
    return value === undefined ? [] : `+${name}=${Number(value) * (/^[xy]/.test(name) ? unit : 1)}`;
  });
  return method && `+proj=${method} ${parameters.join(' ')}`;
}

function datumIn(keys: GeoKeys): string {
  const known = systemOf(codeIn(keys.GeographicTypeGeoKey)?.toString())?.wkt ?? '';
  const [, major = keys.GeogSemiMajorAxisGeoKey ?? 6_378_137, flattening = keys.GeogInvFlatteningGeoKey] =
    /SPHEROID\["[^"]*",([\d.]+),([\d.]+)/.exec(known) ?? [];
  const minor = keys.GeogSemiMinorAxisGeoKey;
  const shape = !flattening && minor ? `+b=${minor}` : `+rf=${flattening ?? 298.257223563}`;
  const shift = /TOWGS84\[([^\]]*)\]/.exec(known)?.[1];
  return `+a=${major} ${shape}${shift ? ` +towgs84=${shift}` : ''}`;
}

export const horizontalUnitIn = (keys: GeoKeys): number =>
  LINEAR_UNITS[Number(keys.ProjLinearUnitsGeoKey)] ?? Number(keys.ProjLinearUnitSizeGeoKey ?? 1);

/** In m, and negative where the values are depths. */
export function verticalUnitIn(keys: GeoKeys, warn: Warn): number | undefined {
  const code = codeIn(keys.VerticalCSTypeGeoKey);
  const coded = code === undefined ? undefined : verticalUnitOf(code);
  const own = LINEAR_UNITS[Number(keys.VerticalUnitsGeoKey)];
  if ((code ?? keys.VerticalUnitsGeoKey) && (coded ?? own) === undefined) {
    warn('Talus does not know the unit of its vertical system. Check its heights, or give "heightUnit".');
  }
  return own === undefined ? coded : own * Math.sign(coded ?? 1);
}

export function systemIn(keys: GeoKeys, warn: Warn): System | undefined {
  const unit = horizontalUnitIn(keys);
  const coded = systemOf(codeIn(keys.ProjectedCSTypeGeoKey)?.toString());
  // The file's own unit overrides that of its code.
  if (coded) return keys.ProjLinearUnitsGeoKey && Math.abs(coded.unit / unit - 1) > 1e-9 ? inUnit(coded, unit) : coded;
  const cited = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey].map(String).find((text) => text.includes(WKT_CITATION));
  if (cited)
    return systemOf(cited.slice(cited.indexOf(WKT_CITATION) + WKT_CITATION.length, cited.lastIndexOf(']') + 1));
  const projection = projectionIn(keys, unit);
  if (projection) return systemOf(`${projection} ${datumIn(keys)} +to_meter=${unit}`);
  if (keys.GTModelTypeGeoKey === 2 || (keys.GTModelTypeGeoKey === undefined && keys.GeographicTypeGeoKey)) {
    const system = systemOf(codeIn(keys.GeographicTypeGeoKey)?.toString());
    return system?.geographic ? system : systemOf(WGS84);
  }
  if (keys.ProjCoordTransGeoKey || keys.ProjectionGeoKey) {
    warn('Its projection is not one that Talus knows, so exports will not name it. Give "coordinateSystem".');
  }
  return undefined;
}

function inUnit({ wkt, ...system }: System, unit: number): System | undefined {
  if (!wkt) return { ...system, unit };
  const offsets = wkt.replace(/("false_\w+",)([-\d.]+)/g, (_, name, value) => `${name}${(value * system.unit) / unit}`);
  return systemOf(`${offsets.slice(0, offsets.lastIndexOf('UNIT['))}UNIT["unit",${unit}]]`);
}
