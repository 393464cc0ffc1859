/** ESRI's ASCII grid. */
import { InputError, suggest } from '../../../model/errors.ts';
import { flipRows, type Point, type Raster } from '../../../model/terrain/raster.ts';
import { placeOf, quote } from '../text.ts';
import { checkSize, isBlank, isGap, parseNumber } from './survey.ts';

const KEYS = 'ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodata_value'.split(' ');
const START = /^[ \t"]*n(cols|rows)\b/im;

export const isAsciiGrid = (text: string): boolean => START.test(text.slice(0, 4096));

export function readAsciiGrid(text: string): Raster {
  const words = /[^\s;"]+/g;
  words.lastIndex = text.search(START);
  const refuse = (word: RegExpExecArray, why: string): never => {
    throw new InputError(`line ${placeOf(text, word.index).line}: ${quote(word[0])} ${why}`);
  };
  const header = new Map<string, number>();
  let word = words.exec(text);
  for (; word && /^[a-z]/i.test(word[0]) && !isBlank(word[0]); word = words.exec(text)) {
    const key = word[0].toLowerCase().replace('centre', 'center');
    if (!KEYS.includes(key)) refuse(word, `is not part of a grid's header. ${suggest(key, KEYS)}`);
    const value = words.exec(text)?.[0] ?? '';
    const blank = key === 'nodata_value' && isBlank(value);
    header.set(key, parseNumber(value) ?? (blank ? NaN : refuse(word, `needs a number, not ${quote(value)}.`)));
  }
  const needed = (...keys: string[]): number => {
    const key = keys.find((candidate) => header.has(candidate));
    if (!key) throw new InputError(`Its header has no "${keys[0]}". Add it.`);
    return header.get(key)!;
  };
  const [columns, rows] = [needed('ncols'), needed('nrows')];
  checkSize(columns, rows);
  const cellSize: Point = [needed('cellsize', 'dx'), needed('cellsize', 'dy')];
  if (!cellSize.every((size) => size > 0)) throw new InputError('Its cell size is not above 0. Correct the header.');
  const corner = ['x', 'y'].map(
    (name, axis) =>
      needed(`${name}llcorner`, `${name}llcenter`) - (header.has(`${name}llcorner`) ? 0 : cellSize[axis] / 2),
  ) as Point;

  const [values, gap] = [new Float64Array(columns * rows), header.get('nodata_value')];
  let count = 0;
  for (; word; word = words.exec(text)) {
    const height = parseNumber(word[0]) ?? (isBlank(word[0]) ? NaN : refuse(word, 'is not a height. Correct it.'));
    values[count++] = height === gap || isGap(height) ? NaN : height;
  }
  if (count !== values.length) {
    throw new InputError(
      `It holds ${count} heights, but its header says ${columns} × ${rows} = ${values.length}. Check that the file is whole.`,
    );
  }
  return { corner, cellSize, columns, rows, values: flipRows(values, columns) };
}
