/** The one place where bytes become text, and where a reader names a line. */
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../model/errors.ts';

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` at the end of each line. */
  text: string;
  /** The file is not Unicode, so its letters beyond ASCII are a guess. */
  guessed: boolean;
}

export const GUESSED_ENCODING =
  'The file is not valid Unicode, so letters beyond ASCII were guessed. If its names look wrong, save it as UTF-8.';

function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, UTF-16 shows by the zero half of each ASCII character.
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** UTF-8 with a few stray bytes, as after a paste from elsewhere, is still better read as UTF-8. */
function likeliestEncoding(bytes: Uint8Array): string {
  const beyondAscii = new TextDecoder().decode(bytes).replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\uFFFD', '').length >= beyondAscii.length / 2 ? 'utf-8' : 'windows-1252';
}

export function decodeText(bytes: Uint8Array, file: string): DecodedText {
  const unicode = utf16Of(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text = new TextDecoder(unicode ?? likeliestEncoding(bytes)).decode(marked ? bytes.subarray(3) : bytes);
  // DOS programs end a file with Ctrl-Z, and some editors pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  const body = text.slice(0, end);
  if (body.includes('\0')) throw new InputError(`"${file}" is not a text file. Save it as text in UTF-8.`);
  return { text: body.replace(/^\uFEFF+/, '').replace(/\r+\n|\r/g, '\n'), guessed: !unicode };
}

/** The line and column, from 1, of the character at `offset`. */
export function placeOf(text: string, offset: number): { line: number; column: number } {
  let [line, start] = [1, 0];
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++;
    start = at + 1;
  }
  return { line, column: offset - start + 1 };
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

/** A finite decimal number, also with Fortran's exponent as in `1.63d-3`; otherwise undefined. */
export function parseDecimal(word: string): number | undefined {
  const value = DECIMAL.test(word) ? Number(word.replace(/d/i, 'e')) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** A word from a file, short enough for a message. */
export const quote = (word: string): string => JSON.stringify(word.length > 40 ? `${word.slice(0, 40)}…` : word);
