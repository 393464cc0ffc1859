/** Rows of x, y and z, as XYZ or CSV. */
import { InputError } from '../../../model/errors.ts';
import { columnNamed, type Heading } from '../../../model/tables/headings.ts';
import { readTable } from '../../../model/tables/table.ts';
import type { Point } from '../../../model/terrain/raster.ts';
import { isGap, type Survey, type Warn } from './survey.ts';

/** x, y and z; z is not a number at a gap. */
export type SurveyPoint = [number, number, number];

type Units = Pick<Survey, 'heightUnit' | 'planar'>;

const HEADINGS = [
  /^(x|xcoord|e|east|easting|lon|long|lng|longitude|rechtswert|ost)$/,
  /^(y|ycoord|n|north|northing|lat|latitude|hochwert|nord)$/,
  /^(z|zcoord|h|height|elev|elevation|alt|altitude|level|höhe|hoehe)$/,
];
/** No coordinate system uses these units, so a header that names one overrides the system's unit. */
const METRIC: Record<string, number> = { mm: 1e-3, cm: 1e-2, km: 1e3 };
const HEIGHT_UNITS: Record<string, number> = { ...METRIC, m: 1, ft: 0.3048 };

const sizeIn = (sizes: Record<string, number>, heading?: Heading): number | undefined =>
  new Map(Object.entries(sizes)).get(heading?.unit?.toLowerCase() ?? '');

/** The first two or three coordinates of each row, with x and y in metres where the header names a metric unit. */
function readCoordinates(text: string, count: 2 | 3, warn: Warn): { columns: Float64Array[] } & Units {
  const what = count === 3 ? 'x, y and z' : 'x and y';
  const find = (headings: Heading[]): number[] => HEADINGS.slice(0, count).map((name) => columnNamed(headings, name));
  const recognises = (headings: Heading[]): boolean => new Set([-1, ...find(headings)]).size > count;
  const table = readTable(text, { least: count, what, recognises }, warn);
  const { headings, recognised, numeric } = table;
  if (!recognised && numeric.length === count + 1 && table.counted) {
    const header = count === 3 ? 'id x y z' : 'id x y';
    throw new InputError(`Its first column may be x or a point number. Add a header line, such as "${header}".`);
  }
  if (!recognised && table.titled) {
    warn(`No header names ${what}, so they are taken as the first numbers of each line from ${table.lines[0]} on.`);
  }
  const places = recognised ? find(headings) : numeric.slice(0, count);
  const columns = table.read(places.map((column, axis) => ({ column, name: 'xyz'[axis], gaps: axis === 2 })));
  const [x, , z] = places.map((column) => headings[column]);
  if (x?.unit === 'ft') {
    warn('Its header gives x in feet. Unless its coordinate system is in feet too, x and y are read as metres.');
  }
  for (const axis of [0, 1]) {
    const size = sizeIn(METRIC, headings[places[axis]]);
    if (size) columns[axis] = columns[axis].map((value) => value * size);
  }
  return {
    columns,
    planar: sizeIn(HEIGHT_UNITS, x) !== undefined,
    heightUnit: sizeIn(HEIGHT_UNITS, z) ?? sizeIn(METRIC, x) ?? (x?.unit === 'ft' ? 0.3048 : undefined),
  };
}

export function readPointList(text: string, warn: Warn): { points: SurveyPoint[] } & Units {
  const { columns, heightUnit, planar } = readCoordinates(text, 3, warn);
  const [x, y, z] = columns;
  // In millimetres, real ground is higher than the numbers that mark gaps.
  const isMissing = (height: number): boolean => ((heightUnit ?? 1) < 0.1 ? height === -9999 : isGap(height));
  return { points: Array.from(z, (height, i) => [x[i], y[i], isMissing(height) ? NaN : height]), heightUnit, planar };
}

/** The corners of one polygon, in order. */
export function readCorners(text: string, warn: Warn): Point[] {
  const [x, y] = readCoordinates(text, 2, warn).columns;
  if (x.length < 3) throw new InputError(`It has ${x.length} corners. Give at least 3.`);
  return Array.from(x, (value, i) => [value, y[i]]);
}
