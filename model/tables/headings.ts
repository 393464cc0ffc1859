/** The names and units of a table's columns. */
import { InputError } from '../errors.ts';
import { type Dimension, parseQuantity, unitFactor } from '../units.ts';
import { BLANKS, cellsOf, uncommented } from './lines.ts';

export interface Heading {
  /** As written, without its unit. */
  name: string;
  unit?: string;
}

const SPELT_OUT: [RegExp, string][] = [
  [/^(met(re|er)s?)$/i, 'm'],
  [/^(millimet(re|er)s?)$/i, 'mm'],
  [/^(feet|foot|ft\.?)$/i, 'ft'],
  [/^(inch|inches)$/i, 'in'],
  [/^(secs?|seconds?)$/i, 's'],
  [/^(msecs?|milliseconds?)$/i, 'ms'],
  [/^([uµμ]secs?|microseconds?)$/i, 'µs'],
  [/^(-|–|)$/, ''],
];

/**
 * Units that are recognised in any letter case, since a header may be all capitals. Nobody records megaseconds or
 * millipascals.
 */
const USUAL = 's ms us ns m mm cm km um ft N kN Pa kPa MPa GPa bar psi J kJ g kg m/s mm/s km/s'.split(' ');

/** A unit as a heading or a row of units gives it, as Talus spells it. */
export function unitIn(cell: string): string | undefined {
  const bare = cell.replace(/^[([{]\s*(?:in\s+)?(.*?)\s*[)\]}]$/, '$1');
  const usual = USUAL.find((unit) => unit.toLowerCase() === bare.toLowerCase().replace(/[µμ]/, 'u'));
  return (SPELT_OUT.find(([spelling]) => spelling.test(bare))?.[1] ?? usual?.replace('u', 'µ') ?? bare) || undefined;
}

export const isUnit = (cell: string): boolean =>
  (unitIn(cell) ?? '1').split(/[/·* ]/).every((word) => unitFactor(word.replace(/\^?[-\d²³]+$/, '') || '1'));

/** Reads `Time (ms)`, `t [ms]`, `t / ms`, `time_ms` and `Time in ms`. */
function headingOf(cell: string): Heading {
  const bracketed = /^([^([{]+)([([{].*[)\]}])$/.exec(cell);
  const trailing = /^(.+?)(?:\s*\/\s*|, *|\s+in\s+|[_ ])([\p{L}°%][\p{L}\d²³/]*)$/u.exec(cell);
  // In "Time t" and "Height h", the letter is not tonnes or hours.
  const symbol = /[_ ](t|h|min)$/.test(cell);
  const [, name = cell, unit = ''] = bracketed ?? (trailing && !symbol && isUnit(trailing[2]) ? trailing : []);
  return { name: name.trim(), unit: unitIn(unit) };
}

/** Where blanks separate the columns, a heading may hold blanks too. `width` helps to tell. */
export function headingsOf(line: string, separator: RegExp, width: number): Heading[] {
  const bare = uncommented(line).normalize('NFKC').slice(0, 100_000);
  if (separator !== BLANKS) return cellsOf(bare, separator).map(headingOf);
  const wide = cellsOf(bare, /\s{2,}|\t/);
  return (wide.length === width ? wide : cellsOf(bare.replace(/ (?=[([][^)\]]{0,20}[)\]])/g, ''), /\s+/)).map(
    headingOf,
  );
}

/** The column that a pattern names: by its whole heading, or else by one word of it, such as "x" in "x coord". */
export function columnNamed(headings: readonly Heading[], pattern: RegExp): number {
  const names = headings.map(({ name }) =>
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .split(/[^\p{L}]+/u)
      .filter(Boolean),
  );
  const whole = names.findIndex((words) => pattern.test(words.join('')));
  return whole >= 0 ? whole : names.findIndex((words) => words.some((word) => pattern.test(word)));
}

/** The SI size of a column's unit, if it names one. */
export function factorOf(heading: Heading | undefined, dimension: Dimension): number | undefined {
  if (heading?.unit === undefined) return undefined;
  try {
    return parseQuantity(`1 ${heading.unit}`, dimension);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`In the heading of "${heading.name}", ${error.message}`) : error;
  }
}
