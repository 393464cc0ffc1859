/** From text to lines, and from a line to cells. */
import { InputError } from '../errors.ts';
import { MAX_TABLE_ROWS } from '../limits.ts';
import { isNumber } from './numbers.ts';

/** Spaces and tabs between cells. No-break spaces are left out, since they mark thousands. */
export const BLANKS = /(?<![,\s])[ \t]+(?![\s,])/;
export const COMMA = /,/;
export const SEMICOLON = /;/;
/** In order of preference: beside any of the first four, a comma is part of a number. */
const SEPARATORS = [SEMICOLON, /\t/, /\|/, BLANKS, COMMA, /,?\s+/];
/** A spreadsheet's error, such as #DIV/0!, is a faulty value and not a comment. */
const COMMENT = /^(#(?!N\/A|[A-Z/0]+[!?]|##)|\/\/|%|!|```)\s*/;
const MOST_LINES_IN_CELL = 20;

export const holdsData = (line: string): boolean => /[^\s,;"|:-]/.test(line) && !COMMENT.test(line);
export const uncommented = (line: string): string => line.replace(COMMENT, '');

const endsInQuotes = (line: string): boolean => /(^|[,;\t|]) *"[^"]*$/.test(line) && line.split('"').length % 2 === 0;

/** A quoted cell may hold line breaks. Its row stays on its first line, so that every line keeps its number. */
export function linesOf(text: string): string[] {
  for (let count = 0, at = -1; (at = text.indexOf('\n', at + 1)) >= 0;) {
    if (++count <= MAX_TABLE_ROWS) continue;
    throw new InputError(`It has more than ${MAX_TABLE_ROWS / 1e6} million lines, which is the limit. Thin it out.`);
  }
  const lines = text.split('\n').map((line) => line.replace(/^ +/, '').trimEnd());
  for (let i = 0; i < lines.length; i++) {
    if (!lines[i].includes('"') || !endsInQuotes(lines[i])) continue;
    const rest = lines.slice(i + 1, i + MOST_LINES_IN_CELL);
    const more = 1 + rest.findIndex((line) => line.includes('"'));
    if (more === 0 || !/^(?:[^"]|"")*"(?: *[,;\t|]|$)/.test(rest[more - 1])) continue;
    lines[i] = [lines[i], ...rest.slice(0, more)].join(' ');
    lines.fill('', i + 1, i + 1 + more);
  }
  return lines;
}

/** The cells of a line, without their quotes, and without the empty ones at the end. */
export function cellsOf(line: string, separator: RegExp): string[] {
  const quoted: string[] = [];
  const masked = line.replace(/(?<=^|[\s,;|])=?"((?:[^"]|"")*)"/g, (_, cell: string) => `\0${quoted.push(cell) - 1}\0`);
  const cells = masked.split(separator).map((cell) => {
    const whole = quoted.length > 0 ? cell.replace(/\0(\d+)\0/g, (_, i) => quoted[i].replaceAll('""', '"')) : cell;
    return whole.trim();
  });
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** The positions of the cells that hold numbers. */
export const numbersIn = (cells: string[]): number[] => [...cells.keys()].filter((column) => isNumber(cells[column]));

/** The separator that gives most of these lines at least `least` numbers. */
export function separatorOf(sample: string[], least: number): RegExp | undefined {
  const fits = (line: string, separator: RegExp): boolean => {
    const cells = cellsOf(line, separator);
    // Alone on a line, "100 200" is two numbers and not one with a blank between its thousands.
    return numbersIn(cells).length >= least && (cells.length > 1 || !/\s/.test(cells[0]));
  };
  const scores = SEPARATORS.map((separator) => sample.filter((line) => fits(line, separator)).length);
  const best = Math.max(...scores);
  return best === 0 ? undefined : SEPARATORS[scores.findIndex((score) => score > best / 2)];
}
