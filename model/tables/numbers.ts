/** Numbers as spreadsheets write them in any country. */
import { InputError } from '../errors.ts';
import { parseDecimal, quote } from '../text.ts';

type Mark = '.' | ',';

/** One mark, followed by three digits: it may stand for decimals or for thousands. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([+-]?[1-9]\d{0,2}(?:([.,'’ ])\d{3})(?:\2\d{3})*)(?:(?!\2)([.,])(\d*))?$/;

interface Reading {
  value: number;
  /** The decimal mark that the cell shows, or implies by grouping with the other. */
  mark?: Mark;
  grouped?: boolean;
  /** `value` takes the mark for a decimal one. */
  ambiguous?: boolean;
}

function read(cell: string): Reading | undefined {
  const plain = /[^ -~]/.test(cell) ? cell.normalize('NFKC').replace(/[−–]/g, '-') : cell;
  const value = parseDecimal(plain.replace(',', '.'));
  if (value !== undefined) {
    return { value, mark: /[.,]/.exec(plain)?.[0] as Mark | undefined, ambiguous: AMBIGUOUS.test(plain) };
  }
  const [, whole, between, mark, decimals = ''] = GROUPED.exec(plain) ?? [];
  if (whole === undefined) return undefined;
  const implied = ({ '.': ',', ',': '.' } as Record<string, Mark>)[between];
  const digits = `${whole.replaceAll(between, '')}.${decimals}`;
  return { value: Number(digits), mark: implied ?? (mark as Mark | undefined), grouped: implied !== undefined };
}

export const isNumber = (cell: string): boolean => read(cell) !== undefined;

/** The ways in which programs write a missing number. */
export const isBlank = (cell: string): boolean => /^([+-]?(nan|inf)|#?n\/?a|null|none|nodata|\*|-|)$/i.test(cell);

/** Reads the numbers of one file, and lets those that are clear decide what `1,234` and `1.234` mean in it. */
export class Notation {
  readonly #clear = new Set<Mark>();
  readonly #grouped = new Set<Mark>();
  readonly #ambiguities = new Map<Mark, { cell: string; line: number; places: [Float64Array, number][] }>();

  /** Writes the cell's value to `values[row]`, if it is a number. */
  put(cell: string, line: number, values: Float64Array, row: number): boolean {
    const reading = read(cell);
    if (!reading) return false;
    const { value, mark, grouped, ambiguous } = reading;
    values[row] = value;
    if (mark && ambiguous) {
      if (!this.#ambiguities.has(mark)) this.#ambiguities.set(mark, { cell, line, places: [] });
      this.#ambiguities.get(mark)!.places.push([values, row]);
    } else if (mark) {
      this.#clear.add(mark);
      if (grouped) this.#grouped.add(mark);
    }
    return true;
  }

  /** `decimalComma` tells that the separator leaves the comma free to be a decimal mark, and nothing else. */
  settle(decimalComma: boolean): void {
    for (const [mark, { cell, line, places }] of this.#ambiguities) {
      const other = mark === '.' ? ',' : '.';
      if (this.#grouped.has(other) && !this.#clear.has(mark)) {
        for (const [values, row] of places) values[row] = Math.round(1000 * values[row]);
        continue;
      }
      const usual = (mark === '.' || decimalComma) && !this.#ambiguities.has(other);
      if (!this.#clear.has(other) && (this.#clear.has(mark) || usual)) continue;
      throw new InputError(
        `line ${line}: The ${mark === '.' ? 'point' : 'comma'} in ${quote(cell)} may mark thousands or decimals. Save the numbers with decimal points, and nothing between thousands.`,
      );
    }
  }
}
