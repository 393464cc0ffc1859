/** A measured curve as a table: time, and one of any number of channels. */
import { InputError, suggest } from '../errors.ts';
import { MAX_CURVE_POINTS } from '../limits.ts';
import type { Warn } from '../text.ts';
import { columnNamed, type Heading } from './headings.ts';
import { readTable } from './table.ts';

/** The numbers are as written, in the units that the header names. */
export interface ReadCurve {
  points: [number, number][];
  timeUnit?: string;
  unit?: string;
}

const TIME = /^(t|time|zeit|temps|tiempo|tempo|时间|時間|время)$/;

/** `column` picks the channel, by its heading or by its number from 1. With a single channel it can be left out. */
export function readCurve(text: string, column: string | undefined, warn: Warn): ReadCurve {
  const recognises = (headings: Heading[]): boolean =>
    headings.filter(({ name }) => name).length >= 2 && columnNamed(headings, TIME) >= 0;
  const table = readTable(text, { least: 2, what: 'a time and a value', recognises }, warn);
  const { headings, numeric, lines } = table;
  if (lines.length > MAX_CURVE_POINTS) {
    throw new InputError(`It has ${lines.length} rows; the limit is ${MAX_CURVE_POINTS}. Keep the part that matters.`);
  }
  const time = table.recognised ? columnNamed(headings, TIME) : numeric[0];
  if (!table.recognised && table.counted && numeric.length > 2) {
    throw new InputError('Its first column may be time or a row number. Head the column of times "time".');
  }
  if (!table.recognised && table.titled) {
    warn(`No header names the time, so it is taken as the first number of each line from ${lines[0]} on.`);
  }
  const others = numeric.filter((place) => place !== time);
  const channels = others.length > 1 && table.counted ? others.filter((place) => place !== 0) : others;
  const names = channels.map((place) => headings[place]?.name || String(place + 1));
  if (column === undefined && channels.length > 1) {
    throw new InputError(`It has ${channels.length} channels. Give "column" as one of: ${names.join(', ')}.`);
  }
  const asked = column?.normalize('NFKC').trim().toLowerCase();
  const isAsked = (place: number): boolean => {
    const { name = '', unit } = headings[place] ?? {};
    return [name, `${name} (${unit})`, `${name} [${unit}]`, String(place + 1)].some((it) => it.toLowerCase() === asked);
  };
  const channel = column === undefined ? channels[0] : [...others, ...headings.keys()].find(isAsked);
  if (channel === undefined) throw new InputError(`It has no column "${column}". ${suggest(column ?? '', names)}`);

  const [times, values] = table.read([
    { column: time, name: 'the time' },
    { column: channel, name: headings[channel]?.name || 'the value', gaps: true },
  ]);
  const back = times.findIndex((value, row) => value < times[row - 1]);
  if (back >= 0) throw new InputError(`line ${lines[back]}: The time goes back. Sort the rows, or keep a single test.`);
  const points = Array.from(times, (at, row): [number, number] => [at, values[row]]).filter(
    ([, value]) => !isNaN(value),
  );
  if (points.length < 2) throw new InputError('It has fewer than two values. Check the file and the column.');
  if (points.length < times.length) warn(`Rows without a value are left out: ${times.length - points.length} of them.`);
  return { points, timeUnit: headings[time]?.unit, unit: headings[channel]?.unit };
}
