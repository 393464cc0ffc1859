/** The `.prj` of ArcInfo Workstation, which has a keyword on each line where later ones have WKT. */
import { InputError } from '../../../model/errors.ts';

export const isArcInfo = (text: string): boolean => /^\s*Projection[ \t]+\w/i.test(text);

interface Datum {
  ellipsoid: string;
  /** The EPSG code of its degrees. */
  degrees: number;
  /** The EPSG code of a UTM zone is one of these plus the zone, between the first and the last zone. */
  north?: [base: number, first: number, last: number];
  south?: [base: number, first: number, last: number];
}

const DATUMS: Record<string, Datum | undefined> = {
  WGS84: { ellipsoid: '+datum=WGS84', degrees: 4326, north: [32600, 1, 60], south: [32700, 1, 60] },
  NAD83: { ellipsoid: '+datum=NAD83', degrees: 4269, north: [26900, 1, 23] },
  NAD27: { ellipsoid: '+ellps=clrk66', degrees: 4267, north: [26700, 1, 22] },
  ED50: { ellipsoid: '+ellps=intl', degrees: 4230, north: [23000, 28, 38] },
  GDA94: { ellipsoid: '+ellps=GRS80', degrees: 4283, south: [28300, 48, 58] },
};
const SPHEROIDS: Record<string, string | undefined> = {
  WGS84: 'WGS84',
  GRS80: 'GRS80',
  GRS1980: 'GRS80',
  CLARKE1866: 'clrk66',
  INTERNATIONAL1909: 'intl',
  INT1909: 'intl',
  BESSEL: 'bessel',
  AIRY: 'airy',
  KRASOVSKY: 'krass',
};
/** The names in PROJ of a projection and of its parameters, in the order of their lines. */
const PROJECTIONS: Record<string, string[] | undefined> = {
  TRANSVERSE: ['tmerc', 'k', 'lon_0', 'lat_0', 'x_0', 'y_0'],
  ALBERS: ['aea', 'lat_1', 'lat_2', 'lon_0', 'lat_0', 'x_0', 'y_0'],
  LAMBERT: ['lcc', 'lat_1', 'lat_2', 'lon_0', 'lat_0', 'x_0', 'y_0'],
};

/** In m. ArcInfo's foot is the US survey foot, and a number counts the units in a metre. */
const sizeOf = (unit = ''): number | undefined =>
  ({ METERS: 1, METER: 1, FEET: 1200 / 3937 })[unit] ?? (Number(unit) > 0 ? 1 / Number(unit) : undefined);

/** A number, or degrees, minutes and seconds. */
function parameterIn(line: string): number {
  const size = line.split(/\s+/).reduce((sum, word, i) => sum + Math.abs(Number(word)) / 60 ** i, 0);
  return line.startsWith('-') ? -size : size;
}

/** The same system as an EPSG code or a PROJ string, and the unit of heights in m. */
export function fromArcInfo(text: string): { definition: string; heightUnit?: number } {
  const lines = text
    .toUpperCase()
    .split('\n')
    .map((line) => line.replace(/\/\*.*/, '').trim())
    .filter(Boolean);
  const said = (key: string): string | undefined =>
    lines.map((line) => line.split(/\s+/)).find(([word]) => word === key)?.[1];
  const refuse = (what: string): never => {
    throw new InputError(
      `It is in ArcInfo's old form, with ${what}, which Talus cannot look up. Give the system's EPSG code as "coordinateSystem".`,
    );
  };
  const [name = '', units = 'METERS', heightUnit] = [said('PROJECTION'), said('UNITS'), sizeOf(said('ZUNITS'))];
  const datum =
    DATUMS[
      said('DATUM')
        ?.replace(/^NAR_C$/, 'NAD83')
        .replace(/^NAS_C$/, 'NAD27')
        .replace(/^EUR.*/, 'ED50') ?? ''
    ];
  const spheroid = SPHEROIDS[said('SPHEROID') ?? ''];
  const shape =
    datum?.ellipsoid ?? (spheroid ? `+ellps=${spheroid}` : refuse(`the datum ${said('DATUM') ?? 'left out'}`));
  if (name === 'GEOGRAPHIC') {
    if (said('UNITS') && units !== 'DD') refuse(`angles in ${units}`);
    return { definition: datum ? `EPSG:${datum.degrees}` : `+proj=longlat ${shape}`, heightUnit };
  }
  const unit = sizeOf(units) ?? refuse(`the unit ${units}`);
  const [xShift, yShift, zone] = ['XSHIFT', 'YSHIFT', 'ZONE'].map((key) => Number(said(key) ?? 0));
  const falseNorthing = name === 'UTM' && yShift === 1e7;
  if (xShift !== 0 || (yShift !== 0 && !falseNorthing)) refuse('a shift of its own');
  if (name === 'UTM') {
    const [number, south] = [Math.abs(zone), zone < 0 || falseNorthing];
    if (!(number >= 1 && number <= 60)) refuse('no zone from 1 to 60');
    const [base, first, last] = (south ? datum?.south : datum?.north) ?? [0, 0, 0];
    const own = `+proj=utm +zone=${number}${south ? ' +south' : ''} ${shape} +to_meter=${unit}`;
    return { definition: unit === 1 && number >= first && number <= last ? `EPSG:${base + number}` : own, heightUnit };
  }
  const [method, ...names] = PROJECTIONS[name] ?? refuse(`the projection ${name}`);
  const values = lines.slice(lines.indexOf('PARAMETERS') + 1).map(parameterIn);
  if (values.length !== names.length || values.some(Number.isNaN)) refuse(`other parameters than ${name} has`);
  const parameters = names.map((parameter, i) => `+${parameter}=${values[i]}`).join(' ');
  return { definition: `+proj=${method} ${parameters} ${shape} +to_meter=${unit}`, heightUnit };
}
