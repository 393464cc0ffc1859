import { InputError } from '../../model/errors.ts';
import { messageOf } from '../files.ts';
import { placeOf, quote } from './text.ts';

/** Whether some text could follow `prefix` to make it JSON. */
function canContinue(prefix: string): boolean {
  try {
    JSON.parse(prefix);
    return true;
  } catch (error) {
    const message = messageOf(error);
    const position = /at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(message);
    return position ? Number(position[1]) >= prefix.length : message.startsWith('Unexpected end');
  }
}

/** V8 gives no position for an unexpected token, so the fault is found by bisection. */
function faultIn(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (canContinue(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function describeFault(text: string, offset: number): string {
  if (text.trim() === '') return 'The file is empty. "talus examples taylor-bar" prints a model to start from.';
  if (offset >= text.length) return 'The file ends too soon. Close every quote, [ and {.';
  const [found, previous] = [text[offset], text.slice(0, offset).trimEnd().at(-1)];
  if (previous === ',' && '}]'.includes(found)) return `A comma comes before "${found}". Remove it.`;
  if ('/#'.includes(found)) return 'JSON has no comments. Remove it, or use the "description" field.';
  if ("'‘’“”".includes(found)) return `${found} does not start text in JSON. Use straight double quotes.`;
  if (found === '\n') return 'The line ends inside text. Close the quote.';
  if (previous === '\\') return 'A backslash starts an escape. Double it, or use / in a path.';
  const word = /^[\p{L}\d_]+|^./su.exec(text.slice(offset, offset + 60))?.[0] ?? found;
  return `${quote(word)} is not expected here. Check the commas before it, and put names and values with units in double quotes.`;
}

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const offset = faultIn(text);
    const { line, column } = placeOf(text, offset);
    throw new InputError(`${file}, line ${line}, column ${column}: ${describeFault(text, offset)}`);
  }
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
