/** Rows of x, y and z, as XYZ or CSV. */
import { InputError } from '../../../model/errors.ts';
import { columnNamed, type Heading } from '../../../model/tables/headings.ts';
import { readTable, type Table, type TableRequest } from '../../../model/tables/table.ts';
import type { Point } from '../../../model/terrain/raster.ts';
import { isBlank, isGap, type Survey, type Warn } from './survey.ts';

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

/** A point cloud has no more, with its colours, normals and intensity. */
const MOST_COLUMNS = 12;

/** The first column in which no line has anything, among lines that have numbers in others. */
function emptyColumnIn(text: string): number | undefined {
  const lines = text.split('\n').filter((line) => /^[\s,;|"]*[-+.]?\d/.test(line));
  const separator = [';', '\t', '|', ','].find((mark) => lines[0]?.includes(mark));
  if (!separator) return undefined;
  return [0, 1, 2].find((column) =>
    lines.every((line) => {
      const cell = line.split(separator, 3).at(column);
      return cell !== undefined && isBlank(cell.replaceAll('"', '').trim());
    }),
  );
}

function tableOf(text: string, request: TableRequest, warn: Warn): Table {
  try {
    return readTable(text, request, warn);
  } catch (error) {
    const empty = error instanceof InputError ? emptyColumnIn(text) : undefined;
    if (empty === undefined || empty >= request.least) throw error;
    throw new InputError(`Its column ${empty + 1} is empty. Give ${request.what} on each line.`);
  }
}

/** The first two or three coordinates of each row, with x and y in metres where the header names a metric unit. */
function readCoordinates(text: string, count: 2 | 3, warn: Warn): { columns: Float64Array[] } & Units {
  const what = count === 3 ? 'x, y and z' : 'x and y';
  const find = (headings: Heading[]): number[] => HEADINGS.slice(0, count).map((name) => columnNamed(headings, name));
  const recognises = (headings: Heading[]): boolean => new Set([-1, ...find(headings)]).size > count;
  const table = tableOf(text, { least: count, what, recognises }, warn);
  const { headings, recognised, numeric } = table;
  if (!recognised && numeric.length === count + 1 && table.counted) {
    const header = count === 3 ? 'id x y z' : 'id x y';
    throw new InputError(`Its first column may be x or a point number. Add a header line, such as "${header}".`);
  }
  if (!recognised && numeric.length > MOST_COLUMNS) {
    throw new InputError(
      `Its rows have ${numeric.length} numbers, as a grid's do, but it has no header that Talus knows. Save it as a GeoTIFF, or name its columns in a header line such as "${what.replace(/,| and/g, '')}".`,
    );
  }
  if (!recognised && (table.titled || numeric.length > count + 1)) {
    warn(`No header names ${what}, so they are taken as the first numbers of each line from ${table.lines[0]} on.`);
  }
  const places = recognised ? find(headings) : numeric.slice(0, count);
  if (!recognised && places.at(-1)! - places[0] >= count) {
    warn(
      `It has a column without numbers, so ${what} are taken from columns ${places.map((at) => at + 1).join(', ')}.`,
    );
  }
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

export function readPointList(text: string, warn: Warn, givenUnit?: number): { points: SurveyPoint[] } & Units {
  const { columns, heightUnit, planar } = readCoordinates(text, 3, warn);
  const [x, y, z] = columns;
  if (z.every(Number.isNaN)) throw new InputError('Its column of heights is empty. Give z on each line.');
  const isMissing = (height: number): boolean => isGap(height, givenUnit ?? heightUnit);
  return { points: Array.from(z, (height, i) => [x[i], y[i], isMissing(height) ? NaN : height]), heightUnit, planar };
}

/** The corners of one polygon, in order. */
export function readCorners(text: string, warn: Warn): Point[] {
  const [x, y] = readCoordinates(text, 2, warn).columns;
  if (x.length < 3) throw new InputError(`It has ${x.length} corners. Give at least 3.`);
  return Array.from(x, (value, i) => [value, y[i]]);
}
