import { InputError } from '../../../model/errors.ts';
import { type Dimension, DIMENSIONS, unitFactor } from '../../../model/units.ts';
import { AnswerableError } from '../../api/failure.ts';
import { POWERS_OF_TEN } from './rows.ts';

/** Takes a value in the deck's units to SI. */
export type ToSi = (value: number, dimension: Dimension) => number;

/** Mass, length and time, in the order of a dimension's powers. */
const BASE_UNITS = [
  ['kg', 'g', 'mg', 't'],
  ['m', 'cm', 'mm', 'um'],
  ['s', 'ms', 'us', 'ns'],
];

/** The base units in a list such as `mm g N ms MPa`, if it has exactly one of each. */
function baseUnitsIn(text: string): string[] | undefined {
  const plain = text.toLowerCase().replace(/[µμ]/g, 'u');
  const words = plain.split(/[\s,;:：，()[\]-]+/);
  const found = BASE_UNITS.map((units) => units.filter((unit) => words.includes(unit)));
  return found.every(({ length }) => length === 1) ? found.flat() : undefined;
}

const spell = ([mass, length, time]: string[]): string => `${length}-${mass}-${time}`;

/** From `option`, or else from a comment such as `! Unit: mm g N ms MPa`. */
export function deckUnits(text: string, file: string, option: string | undefined, warnings: string[]): ToSi {
  const comments = [...text.matchAll(/![^\n]*?(?:\bunits?\b|单位)([^\n]*)/gi)];
  const named = comments.map((match) => baseUnitsIn(match[1])).filter((units) => units !== undefined);
  const systems = [...new Set(named.map(spell))];
  const chosen = option === undefined ? named[0] : baseUnitsIn(option);
  if (option !== undefined && !chosen) {
    throw new InputError(`"${option}" is not a system of units. Use m-kg-s or mm-g-ms.`);
  }
  if (!chosen || (option === undefined && systems.length > 1)) {
    const cause = chosen ? `The comments name both ${systems.join(' and ')}` : 'No comment names the units';
    throw new AnswerableError(
      'deckUnits',
      `${file}: ${cause}. Give --units m-kg-s or --units mm-g-ms, or have one line like "! Unit: mm g ms".`,
    );
  }
  if (systems.length > 0 && !systems.includes(spell(chosen))) {
    warnings.push(`${file}: A comment names the units ${systems[0]}, but it is read in ${spell(chosen)} as asked.`);
  }
  const sizes = chosen.map((unit) => unitFactor(unit)!);
  const factors = new Map<Dimension, number>();
  for (const [dimension, { powers }] of Object.entries(DIMENSIONS)) {
    factors.set(
      dimension as Dimension,
      sizes.reduce((product, size, i) => product * size ** powers[i], 1),
    );
  }
  return (value, dimension) => tidy(value * factors.get(dimension)!);
}

/** Drops the last digit, so that 0.76 mm is stored as 0.00076 and not 0.0007600000000000001. */
export function tidy(value: number): number {
  // Arithmetic is many times faster than rounding through text, and gives the same unless the last digit is near a tie.
  const places = 14 - Math.floor(Math.log10(Math.abs(value)));
  if (places >= 0 && places < POWERS_OF_TEN.length) {
    const scaled = value * POWERS_OF_TEN[places];
    const digits = Math.round(scaled);
    const isClear = Math.abs(scaled - digits) < 0.4 && Math.abs(scaled) >= 1e14 && Math.abs(scaled) < 1e15;
    if (isClear) return digits / POWERS_OF_TEN[places];
  }
  return Number(value.toPrecision(15));
}
