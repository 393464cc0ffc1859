import { InputError } from '../../model/errors.ts';
import { messageOf } from '../files.ts';
import { MAX_JSON_CONTAINERS } from '../limits.ts';
import { placeOf, quote, type Warn } from './text.ts';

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
  if (found === '`') return 'A code fence is not part of JSON. Remove the lines with ```.';
  if (/[^\S\n\t ]|\u200b/.test(found))
    return 'A no-break or hidden space stands here, as in text from a web page. Retype it.';
  if (/^-?(NaN|Inf)/i.test(text.slice(offset, offset + 4))) return 'JSON has only finite numbers. Give one.';
  if (found === '\n') return 'The line ends inside text. Close the quote.';
  if (previous === '\\') return 'A backslash starts an escape. Double it, or use / in a path.';
  const word = /^[\p{L}\d_]+|^./su.exec(text.slice(offset, offset + 60))?.[0] ?? found;
  return `${quote(word)} is not expected here. Check the commas before it, and put names and values with units in double quotes.`;
}

function checkCount(text: string, file: string): void {
  let count = 0;
  for (const opener of '[{') for (let at = -1; (at = text.indexOf(opener, at + 1)) >= 0;) count++;
  if (count <= MAX_JSON_CONTAINERS) return;
  throw new InputError(`"${file}" holds ${count} lists; the limit is ${MAX_JSON_CONTAINERS}. Use a coarser one.`);
}

/** JSON keeps the last of two equal keys without a word, which loses an edit of the first. The text must be valid. */
export function warnOfRepeatedKeys(text: string, warn: Warn): void {
  const open: Set<string>[] = [];
  const [mark, quoteOrEscape, colon] = [/["{}]/g, /["\\]/g, /\s*:/y];
  for (let found; (found = mark.exec(text));) {
    if (found[0] === '{') open.push(new Set());
    else if (found[0] === '}') open.pop();
    else {
      quoteOrEscape.lastIndex = mark.lastIndex;
      while (quoteOrEscape.exec(text)![0] !== '"') quoteOrEscape.lastIndex++;
      colon.lastIndex = mark.lastIndex = quoteOrEscape.lastIndex;
      if (!colon.test(text)) continue;
      const key = text.slice(found.index + 1, mark.lastIndex - 1);
      if (open.at(-1)!.has(key)) {
        return warn(
          `line ${placeOf(text, found.index).line}: ${quote(key)} is given twice, and this one counts. Remove one.`,
        );
      }
      open.at(-1)!.add(key);
    }
  }
}

export function parseJson(text: string, file: string): unknown {
  checkCount(text, file);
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
