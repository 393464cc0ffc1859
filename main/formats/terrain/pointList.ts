/** Rows of x, y and z, as XYZ or CSV. */
import { InputError } from '../../../model/errors.ts';
import { quote } from '../text.ts';
import { isBlank, isGap, parseNumber, type Warn } from './survey.ts';

/** x, y and z; z is not a number at a gap. */
export type SurveyPoint = [number, number, number];

const HEADINGS = [
  /^(x|e|east|easting|lon|long|lng|longitude|rechtswert)$/,
  /^(y|n|north|northing|lat|latitude|hochwert)$/,
  /^(z|h|height|elev|elevation|alt|altitude|level|höhe)$/,
];
/** In order of preference: beside any of the others, a comma is a decimal one. */
const SEPARATORS = [/;/, /\t/, /\|/, /(?<!,\s*)\s+(?![\s,])/, /,/, /,?\s+/];
/** A spreadsheet's error, such as #DIV/0!, is a faulty value and not a comment. */
const COMMENT = /^(#(?!N\/A|[A-Z/0]+[!?])|\/\/|%|!)\s*/;

function fieldsOf(line: string, separator: RegExp): string[] {
  // A separator between quotes is part of the field.
  const masked = line.replace(/"[^"]*"/g, (field) =>
    field
      .slice(1, -1)
      .replace(/,/g, '.')
      .replace(/[\s;|]/g, ''),
  );
  return masked.split(separator).map((field) => field.trim());
}

const numbersIn = (fields: string[]): number => fields.filter((field) => parseNumber(field) !== undefined).length;

/** Where x, y and z are, if this line names them. Units in brackets, and words such as "coord", do not count. */
function namedColumns(line: string, separator: RegExp): number[] | undefined {
  const bare = line.replace(COMMENT, '').replace(/ ?[([][^)\]]*[)\]]/g, '');
  const names = fieldsOf(bare.toLowerCase(), separator).map((name) => name.split(/[^\p{L}]+/u));
  const columns = HEADINGS.map((heading) => {
    const whole = names.findIndex((words) => words.length === 1 && heading.test(words[0]));
    return whole >= 0 ? whole : names.findIndex((words) => words.some((word) => heading.test(word)));
  });
  return columns.includes(-1) || new Set(columns).size < 3 ? undefined : columns;
}

export function readPointList(text: string, warn: Warn): { points: SurveyPoint[]; heightUnit?: number } {
  const lines = text.split('\n').map((line) => line.replace(/^ +|\s+$/g, ''));
  const rows = [...lines.keys()].filter((row) => /[^\s,;"|]/.test(lines[row]) && !COMMENT.test(lines[row]));
  const sample = [0.25, 0.5, 0.75].map((share) => lines[rows[Math.floor(share * rows.length)]] ?? '');
  const separator = SEPARATORS.find((mark) => sample.some((line) => numbersIn(fieldsOf(line, mark)) >= 3));
  if (!separator)
    throw new InputError(
      'It has no rows of x, y and z. Give three numbers on each line, with no separators of thousands.',
    );
  const firstWith = (numbers: number, after = -1): number =>
    rows.findIndex((row) => row > after && numbersIn(fieldsOf(lines[row], separator)) >= numbers);
  const whole = firstWith(3);
  const headingRow = lines.slice(0, rows[whole]).findLastIndex((line) => namedColumns(line, separator));
  const heading: string | undefined = lines[headingRow];
  // A first row with one faulty value is still data, and must not pass for a title.
  const start = heading ? firstWith(2, headingRow) : whole;
  const first = fieldsOf(lines[rows[whole]], separator);
  if (sample.every((line) => /^("-?[1-9]\d{0,2},\d{3}",){2}/.test(line))) {
    throw new InputError('The commas in its numbers may mark thousands or decimals. Save it with decimal points.');
  }
  let columns = heading ? namedColumns(heading, separator)! : [];
  if (!heading) {
    const numeric = [...first.keys()].filter((column) => parseNumber(first[column]) !== undefined);
    const valuesIn = (row: number): number => Number(fieldsOf(lines[row], separator)[0]);
    const counts = rows.slice(start, start + 50).every((row, i) => valuesIn(row) === Number(first[0]) + i);
    if (numeric.length === 4 && counts) {
      throw new InputError('Its first column may be x or a point number. Add a header line, such as "id x y z".');
    }
    columns = numeric.slice(0, 3);
    if (start > 0)
      warn(`No header names x, y and z, so they are taken as the first three numbers from line ${rows[start] + 1} on.`);
  }
  if (heading && /[([](ft|feet)[)\]]/i.test(fieldsOf(heading, separator)[columns[0]] ?? '')) {
    warn('Its header gives x in feet. Unless its coordinate system is in feet too, x and y are read as metres.');
  }

  const points = rows.slice(start).flatMap((row): SurveyPoint[] => {
    if (lines[row] === heading) return [];
    const fields = fieldsOf(lines[row], separator);
    const [x, y, z] = columns.map((column, axis) => {
      const field = fields[column];
      const value = parseNumber(field ?? '') ?? (axis === 2 && isBlank(field ?? '') ? NaN : undefined);
      if (value !== undefined) return value;
      throw new InputError(
        `line ${row + 1}: ${quote(field ?? '')} is not a number for ${'xyz'[axis]}. Correct or remove the line.`,
      );
    });
    return [[x, y, isGap(z) ? NaN : z]];
  });
  return { points, heightUnit: /[([_](ft|feet)\b/i.test(heading ?? '') ? 0.3048 : undefined };
}
