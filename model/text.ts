/** The one place where bytes become text, and where a reader names a line. */
import { InputError } from './errors.ts';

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

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Code pages of two bytes a letter, each with what its text looks like. Western text seldom passes for either. */
const WIDE_CODE_PAGES = [
  ['shift_jis', /[\u3041-\u30ff]{2}/],
  ['gb18030', /\p{Script=Han}{2}/u],
] as const;

function guessedText(bytes: Uint8Array): string {
  // UTF-8 with a few stray bytes, as after a paste from elsewhere, is still better read as UTF-8.
  const lenient = new TextDecoder().decode(bytes);
  const beyondAscii = lenient.replace(/\p{ASCII}+/gu, '');
  const western = new TextDecoder('windows-1252').decode(bytes);
  if (/[^\0-\x7f]{4}/.test(western) && !/[\u0800-\ufffc]/.test(beyondAscii.replace(/.?\uFFFD.?/gu, ''))) {
    for (const [encoding, look] of WIDE_CODE_PAGES) {
      const text = strictly(bytes, encoding);
      if (text && look.test(text)) return text;
    }
  }
  return beyondAscii.replaceAll('\uFFFD', '').length >= beyondAscii.length / 2 ? lenient : western;
}

export function decodeText(bytes: Uint8Array, file: string): DecodedText {
  const content = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  const utf16 = utf16Of(bytes);
  const unicode = utf16 ? new TextDecoder(utf16).decode(bytes) : strictly(content, 'utf-8');
  const text = unicode ?? guessedText(content);
  // DOS programs end a file with Ctrl-Z, and some editors pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  const body = text
    .slice(0, end)
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
  const zero = body.indexOf('\0');
  if (zero >= 0) throw new InputError(`"${file}" is not a text file: ${whyNotText(body, zero)}`);
  return { text: body, guessed: unicode === undefined };
}

function whyNotText(text: string, zero: number): string {
  if (/^(PK|ÐÏ)/.test(text)) return 'it is a workbook or an archive. Save the sheet as CSV, or unpack it.';
  return `line ${placeOf(text, zero).line} holds a zero byte. Save it as text in UTF-8.`;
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

export type Warn = (warning: string) => void;

/** An error of a reader with the name of the file in front. Any other error is returned as it is. */
export function inFile(file: string, error: unknown): unknown {
  if (!(error instanceof InputError) || error.message.includes(file)) return error;
  return new InputError(`${file}${error.message.startsWith('line ') ? ',' : ':'} ${error.message}`);
}
