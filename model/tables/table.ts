/** A table of numbers as people save it: any separator, titles and notes above it, a header, units and totals. */
import { InputError } from '../errors.ts';
import { quote, type Warn } from '../text.ts';
import { unitFactor } from '../units.ts';
import { type Heading, headingsOf, isUnit, unitIn } from './headings.ts';
import { BLANKS, cellsOf, COMMA, holdsData, linesOf, numbersIn, SEMICOLON, separatorOf, uncommented } from './lines.ts';
import { isBlank, isNumber, Notation } from './numbers.ts';

export interface TableRequest {
  /** How many numbers a row has at least, and what they are, as in "x, y and z". */
  least: number;
  what: string;
  /** Whether these headings name the columns that are needed. */
  recognises?(headings: Heading[]): boolean;
}

export interface ColumnRequest {
  column: number;
  name: string;
  /** A missing value is not a fault, and is read as NaN. */
  gaps?: boolean;
}

export interface Table {
  /** Empty where no line names the columns. */
  headings: Heading[];
  recognised: boolean;
  /** The columns that hold numbers. */
  numeric: number[];
  /** The line of each row, from 1. */
  lines: number[];
  /** Lines of text above the rows were passed over, or were a header that is not recognised. */
  titled: boolean;
  /** The first column counts the rows, as point numbers do. */
  counted: boolean;
  read(columns: ColumnRequest[]): Float64Array[];
}

const SAMPLE = 25;
const MOST_TITLE_LINES = 500;
const SUMMARY = /^(grand )?(totals?|sum|summe|gesamt|somme|mean|average|min(imum)?|max(imum)?|合计|总计)\s*:?$/i;

/** A number, a missing one, a spreadsheet's error, or a number with a word beside it. */
const passesForValue = (cell: string): boolean => isNumber(cell) || isBlank(cell) || /^#|\d$|^\d/.test(cell);

/** The commonest set of columns with numbers. The later wins a tie, since notes stand at the top. */
function usualShape(sample: string[][], least: number): { numeric: number[]; width: number } {
  const full = sample.filter((cells) => numbersIn(cells).length >= least).reverse();
  const groups = [...Map.groupBy(full, (cells) => numbersIn(cells).join()).values()];
  const commonest = groups.reduce((best, group) => (group.length > best.length ? group : best));
  return { numeric: numbersIn(commonest[0]), width: Math.max(...commonest.map(({ length }) => length)) };
}

export function readTable(text: string, { least, what, recognises }: TableRequest, warn: Warn): Table {
  const lines = linesOf(text);
  let rows = [...lines.keys()].filter((row) => holdsData(lines[row]));
  if (rows.length === 0) throw new InputError(`It is empty. Give ${what} on each line.`);
  const picks = new Set(Array.from({ length: SAMPLE }, (_, i) => rows[Math.floor(((i + 0.5) / SAMPLE) * rows.length)]));
  const sample = [...picks].map((row) => lines[row]);
  const separator = separatorOf(sample, least);
  if (!separator)
    throw new InputError(`It has no rows of ${what}. Give them as plain numbers, with any units in the header.`);
  const cellsAt = (row: number): string[] => cellsOf(lines[row], separator);
  const { numeric, width } = usualShape([...picks].map(cellsAt), least);
  const numbersAt = (row: number): number => {
    const cells = cellsAt(row);
    return numeric.filter((column) => isNumber(cells[column] ?? '')).length;
  };

  const top = [...lines.keys()].slice(0, MOST_TITLE_LINES).filter((row) => lines[row] && numbersAt(row) === 0);
  const headingsAt = (row: number): Heading[] => {
    const headings = headingsOf(lines[row], separator, width);
    // R and pandas may leave the column of row numbers without a heading.
    return headings.length === width - 1 && countsRows(rows.slice(-9)) ? [{ name: '' }, ...headings] : headings;
  };
  function countsRows(some: number[]): boolean {
    const values = some.map((row) => Number(cellsAt(row)[0])).filter(Number.isFinite);
    return values.length > 1 && values.every((value, i) => Number.isInteger(value) && value === values[0] + i);
  }
  // A row with one faulty value is still data, and must not pass for a title.
  const dataAfter = (after: number, numbers: number): number =>
    rows.find((row) => row > after && numbersAt(row) >= numbers) ?? Infinity;
  const known = top.filter((row) => recognises?.(headingsAt(row)) && dataAfter(row, least) < Infinity);
  const firstWhole = dataAfter(known[0] ?? -1, numeric.length);
  const isUnits = (row: number): boolean => cellsOf(uncommented(lines[row]), separator).every(isUnit);
  const named = top.filter((row) => row < firstWhole && numeric.every((column) => headingsAt(row)[column]?.name));
  const header = known.findLast((row) => row < firstWhole) ?? named.findLast((row) => !isUnits(row)) ?? named.at(-1);
  const recognised = header !== undefined && known.includes(header);
  const headings = header === undefined ? [] : headingsAt(header);
  let start = header === undefined ? firstWhole : dataAfter(header, 1);
  if (header === undefined) {
    for (const row of rows.filter((row) => row < firstWhole).reverse()) {
      const isSpoilt =
        separator.test(lines[row]) && numeric.every((column) => passesForValue(cellsAt(row)[column] ?? ''));
      if (numbersAt(row) <= numeric.length / 2 && !(isSpoilt && numbersAt(row) > 0)) break;
      start = row;
    }
  } else {
    const below = top.find((row) => row > header && row < start && holdsData(uncommented(lines[row])));
    const units = below === undefined ? [] : cellsOf(uncommented(lines[below]), separator);
    if (below !== undefined && numeric.some((column) => unitIn(units[column] ?? '') && isUnit(units[column]))) {
      units.forEach((unit, column) => headings[column] && (headings[column].unit ??= unitIn(unit)));
    }
    const above = rows.find((row) => row < header && numbersAt(row) === numeric.length && numeric.length > 1);
    if (above !== undefined) warn(`The numbers on line ${above + 1} stand above the header, so they are left out.`);
    if (recognised && numeric.at(-1)! >= headings.length) {
      const mismatch = `Its header names ${headings.length} columns, but its rows have ${width}`;
      if (separator === COMMA) {
        throw new InputError(`${mismatch}. If its numbers have decimal commas, save it with semicolons between them.`);
      }
      warn(`${mismatch}. The names are taken to start at the first.`);
    }
  }
  const titled = rows[0] < start;
  const repeats = new Set(top.filter((row) => row < start).map((row) => lines[row]));
  rows = rows.filter((row) => row >= start && !repeats.has(lines[row].replace(/^\uFEFF/, '')));
  while (rows.length > 1 && cellsAt(rows.at(-1)!).some((cell) => SUMMARY.test(cell))) {
    warn(`Line ${rows.pop()! + 1} sums up the table, so it is left out.`);
  }

  function read(columns: ColumnRequest[]): Float64Array[] {
    const [notation, values] = [new Notation(), columns.map(() => new Float64Array(rows.length))];
    let short: number | undefined;
    rows.forEach((row, i) => {
      const cells = cellsAt(row);
      const refuse = (why: string): never => {
        throw new InputError(`line ${row + 1}: ${why}`);
      };
      const spills = cells.length > Math.max(width, headings.length) && numbersIn(cells).length > numeric.length;
      if (spills && separator === COMMA) {
        refuse(`It has ${cells.length} values, where other lines have ${width}. Look for a comma inside a number.`);
      }
      if (separator === BLANKS && cells.length < numeric.length) short ??= row;
      columns.forEach(({ column, name, gaps }, k) => {
        const cell = cells[column] ?? '';
        if (notation.put(cell, row + 1, values[k], i)) return;
        if (gaps && isBlank(cell)) values[k][i] = NaN;
        else {
          const [, figure = '', unit = ''] = /^(.*\d) ?(\D+)$/.exec(cell.slice(0, 40)) ?? [];
          const way =
            isNumber(figure) && unitFactor(unit) ? 'Move the unit to the header' : 'Correct or remove the line';
          refuse(`${cell ? `${quote(cell)} is not a number` : 'There is no value'} for ${name}. ${way}.`);
        }
      });
    });
    notation.settle(separator === BLANKS || (separator === SEMICOLON && width > 1));
    if (short !== undefined) warn(`Line ${short + 1} has fewer values than the rest. Check that none is out of place.`);
    return values;
  }
  const counted = numeric[0] === 0 && countsRows(rows.slice(0, 50));
  return { headings, recognised, numeric, lines: rows.map((row) => row + 1), titled, counted, read };
}

function numberRowsOf(text: string, width: number): number[][] {
  const refuse = (warning: string): never => {
    throw new InputError(warning.replace(/, so .*/, '. Remove that line.'));
  };
  const what = width === 1 ? 'one number' : `${width} numbers`;
  const { headings, numeric, lines, read } = readTable(text, { least: width, what }, refuse);
  const scaled = headings.find(({ unit }) => (unitFactor(unit?.match(/^\p{L}+/u)?.[0] ?? '') ?? 1) !== 1);
  if (scaled) {
    refuse(
      `Its header gives ${scaled.name} in ${scaled.unit}, but these numbers are taken as they stand. Convert them, and remove the header.`,
    );
  }
  if (numeric.length > width)
    throw new InputError(`line ${lines[0]}: It has ${numeric.length} numbers. Give ${width}.`);
  const columns = read(numeric.map((column) => ({ column, name: `column ${column + 1}` })));
  return lines.map((_, row) => columns.map((values) => values[row]));
}

/**
 * Rows of exactly `width` plain numbers, as pasted from a spreadsheet or saved by one. Any warning becomes an error.
 */
export function readNumberRows(text: string, width: number): number[][] {
  try {
    return numberRowsOf(text, width);
  } catch (error) {
    // No file's name comes before the line.
    throw error instanceof InputError ? new InputError(error.message.replace(/^line /, 'Line ')) : error;
  }
}
