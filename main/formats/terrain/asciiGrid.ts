/** Grids of heights as text: those of ESRI, GRASS and Surfer. */
import { InputError, suggest } from '../../../model/errors.ts';
import { flipRows } from '../../../model/terrain/raster.ts';
import { placeOf, quote } from '../text.ts';
import type { Band } from './band.ts';
import { checkSize, isBlank, parseNumber } from './survey.ts';

const ESRI_KEYS = 'ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodata_value'.split(' ');
const GRASS_KEYS = 'north south east west rows cols null type multiplier'.split(' ');
const ESRI = /^[ \t"]*(n(cols|rows)|[xy]llc(orner|enter|entre))\b/im;
const GRASS = /^\s*(north|south|east|west|rows|cols)[ \t]*:.*\n\s*(north|south|east|west|rows|cols)[ \t]*:/i;
const SURFER = /^\s*DSAA\b/;
/** Grids whose rows of numbers would otherwise pass for points. */
const OTHER_GRIDS = [
  ['ZMap', /^@.*,\s*GRID\s*,/im],
  ['GXF', /^#(POINTS|GRID)\s*$/m],
  ['ISG', /^begin_of_head/m],
  ['Irap', /^\s*-996\s+\d+\s/],
] as const;

/** The words of a file, one at a time. */
class Words {
  current: RegExpExecArray | null = null;
  private readonly text: string;
  private readonly pattern: RegExp;

  constructor(text: string, pattern: RegExp, start = 0) {
    [this.text, this.pattern] = [text, pattern];
    pattern.lastIndex = start;
    this.take();
  }

  take(): string {
    const word = this.current?.[0] ?? '';
    this.current = this.pattern.exec(this.text);
    return word;
  }

  refuse(why: string, word = this.current): never {
    if (!word) throw new InputError('It ends within its header. Check that the file is whole.');
    throw new InputError(`line ${placeOf(this.text, word.index).line}: ${quote(word[0])} ${why}`);
  }
}

const isMark = (word: string): boolean => word === '*' || isBlank(word) || /^[+-]?(inf|nan)/i.test(word);

/** GRASS writes degrees as in `46:30:15N`. */
function parseAngle(word: string): number | undefined {
  const [, degrees, minutes = 0, seconds = 0, side] =
    /^([\d.]+)(?::([\d.]+))?(?::([\d.]+))?([NSEW])$/i.exec(word) ?? [];
  return side ? (/[SW]/i.test(side) ? -1 : 1) * (+degrees + +minutes / 60 + +seconds / 3600) : undefined;
}

interface Header {
  values: Map<string, number>;
  /** The word that stands for a missing height, where that is no number. */
  mark?: string;
  /** The value of the first of `keys` that is given. */
  needed(...keys: string[]): number;
}

function readHeader(words: Words, keys: string[]): Header {
  const values = new Map<string, number>();
  let mark: string | undefined;
  const isKey = (word: string): boolean =>
    word !== mark && (keys.includes(word.toLowerCase()) || (/^[a-z]/i.test(word) && !isMark(word)));
  for (let word = words.current; word && isKey(word[0]); word = words.current) {
    const key = words.take().toLowerCase().replace('centre', 'center');
    if (!keys.includes(key)) words.refuse(`is not part of a grid's header. ${suggest(key, keys)}`, word);
    const value = words.take();
    const number = parseNumber(value) ?? parseAngle(value);
    if (number !== undefined) values.set(key, number);
    else if (key === 'null' || (key === 'nodata_value' && isMark(value))) mark = value;
    else if (key !== 'type') words.refuse(`needs a number, not ${quote(value)}.`, word);
  }
  function needed(...names: string[]): number {
    const key = names.find((candidate) => values.has(candidate));
    if (!key) throw new InputError(`Its header has no "${names[0]}". Add it.`);
    return values.get(key)!;
  }
  return { values, mark, needed };
}

function readCells(
  words: Words,
  columns: number,
  rows: number,
  mark?: string,
): Pick<Band, 'columns' | 'rows' | 'stored'> {
  checkSize(columns, rows);
  const stored = new Float64Array(columns * rows);
  let count = 0;
  for (; words.current; words.take()) {
    const [word] = words.current;
    stored[count++] =
      parseNumber(word) ?? (word === mark || isMark(word) ? NaN : words.refuse('is not a height. Correct it.'));
  }
  if (count === stored.length) return { columns, rows, stored };
  throw new InputError(
    `It holds ${count} heights, but its header says ${columns} × ${rows} = ${stored.length}. Check that the file is whole.`,
  );
}

function checkSteps(...steps: number[]): void {
  if (!steps.every((size) => size > 0)) throw new InputError('Its cell size is not above 0. Correct the header.');
}

function readEsri(text: string): Band {
  const words = new Words(text, /[^\s;"]+/g, text.search(ESRI));
  const { values, needed, mark } = readHeader(words, ESRI_KEYS);
  const [columns, rows] = [needed('ncols'), needed('nrows')];
  const steps = [needed('cellsize', 'dx'), needed('cellsize', 'dy')];
  checkSteps(...steps);
  const [west, south] = ['x', 'y'].map(
    (name, axis) =>
      needed(`${name}llcorner`, `${name}llcenter`) - (values.has(`${name}llcorner`) ? 0 : steps[axis] / 2),
  );
  const cells = readCells(words, columns, rows, mark);
  // From the south, so that the corner is the very number in the header.
  const stored = flipRows(cells.stored, columns);
  return { ...cells, stored, terms: [steps[0], 0, 0, steps[1], west, south], noData: values.get('nodata_value') };
}

function readGrass(text: string): Band {
  const words = new Words(text, /[a-z]+(?=[ \t]*:)|[^\s:]\S*/gi);
  const { values, needed, mark } = readHeader(words, GRASS_KEYS);
  const [north, south, east, west, rows, columns] = GRASS_KEYS.slice(0, 6).map((key) => needed(key));
  const steps = [(east - west) / columns, (north - south) / rows];
  checkSteps(...steps);
  return {
    ...readCells(words, columns, rows, mark),
    terms: [steps[0], 0, 0, -steps[1], west, north],
    noData: values.get('null'),
    scale: values.get('multiplier'),
  };
}

/** Its limits are those of the cells' centres, and its rows run from the south. */
function readSurfer(text: string): Band {
  const words = new Words(text, /\S+/g);
  words.take();
  const [columns, rows, west, east, south, north] = Array.from({ length: 8 }, () => {
    const word = words.current;
    return parseNumber(words.take()) ?? words.refuse("is not a number, as a Surfer grid's header needs.", word);
  });
  const steps = [(east - west) / (columns - 1), (north - south) / (rows - 1)];
  checkSteps(...steps);
  const terms = [steps[0], 0, 0, steps[1], west - steps[0] / 2, south - steps[1] / 2];
  return { ...readCells(words, columns, rows), terms };
}

/** Nothing if the text is no grid. */
export function readAsciiGrid(text: string): Band | undefined {
  const start = text.slice(0, 4096);
  if (SURFER.test(start)) return readSurfer(text);
  if (GRASS.test(start)) return readGrass(text);
  const [other] = OTHER_GRIDS.find(([, sign]) => sign.test(start)) ?? [];
  if (other)
    throw new InputError(
      `It is a grid in the ${other} format, which Talus does not read. Save it as a GeoTIFF with a GIS.`,
    );
  return ESRI.test(start) ? readEsri(text) : undefined;
}
