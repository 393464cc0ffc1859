import { InputError } from '../../model/errors.ts';
import { parseQuantity } from '../../model/units.ts';

/** Excel's "Unicode text" is UTF-16 with a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()];
  return new TextDecoder(encoding).decode(bytes);
}

function cellsOf(line: string, width: number): string[] {
  const spaced = line.split(/,?[\s;]+/).filter(Boolean);
  return spaced.length === width ? spaced : line.split(/[\s;,]+/).filter(Boolean);
}

/**
 * Reads rows of `width` plain numbers, as pasted from a spreadsheet or saved by one. A comma is a decimal mark where
 * tabs, semicolons or spaces already give the right number of columns. Titles above the numbers are passed over.
 */
export function parseNumberRows(text: string, width: number): number[][] {
  const rows: number[][] = [];
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.replaceAll('"', '').trim();
    if (/^[\s;,]*$/.test(line) || (rows.length === 0 && !/^[\d+−.,-]/.test(line))) continue;
    const cells = cellsOf(line, width);
    try {
      if (cells.length !== width) throw new InputError(`It has ${cells.length} numbers. Give ${width}.`);
      rows.push(cells.map((cell) => parseQuantity(cell, 'none')));
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Line ${index + 1}: ${error.message}`) : error;
    }
  }
  if (rows.length === 0) throw new InputError(`There is no row of numbers. Give ${width} on each line.`);
  return rows;
}
