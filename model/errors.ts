import { distance } from 'fastest-levenshtein';

export type Path = readonly (string | number)[];

/** An error or a warning about a model, at the field that causes it. */
export interface Issue {
  path: Path;
  message: string;
}

/** Input that the user can fix. The command line prints the message alone and exits with status 2. */
export class InputError extends Error {
  override name = 'InputError';
}

export class ModelError extends InputError {
  override name = 'ModelError';
  readonly issues: Issue[];

  constructor(issues: Issue[]) {
    super(issues.map(formatIssue).join('\n'));
    this.issues = issues;
  }
}

export function fail(path: Path, message: string): never {
  throw new ModelError([{ path, message }]);
}

/** `['bodies', 0, 'shape']` becomes `bodies[0].shape`. */
export function formatPath(path: Path): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`)).join('');
}

export function formatIssue({ path, message }: Issue): string {
  return path.length > 0 ? `${formatPath(path)}: ${message}` : message;
}

const plain = (word: string): string =>
  word
    .slice(0, 200)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');

/**
 * The number of typing errors. Two swapped letters count as one, and a missing or extra prefix or suffix as about one.
 */
function typingErrors(typed: string, right: string): number {
  const edits = distance(typed, right);
  const swapped = edits === 2 && [...typed].sort().join() === [...right].sort().join();
  const [short, long] = [typed, right].sort((a, b) => a.length - b.length);
  const part = short.length >= 3 && (long.startsWith(short) || long.endsWith(short));
  return Math.min(edits, swapped ? 1 : Infinity, part ? 1.2 : Infinity);
}

/** The right name that `word` is probably meant to be. */
export function nearestName(word: string, choices: readonly string[]): string | undefined {
  const typed = plain(word);
  const errors = choices.map((choice) => typingErrors(typed, plain(choice)));
  const least = errors.reduce((a, b) => Math.min(a, b), Infinity);
  const nearest: string | undefined = choices[errors.indexOf(least)];
  return least <= Math.max(3, typed.length, nearest?.length ?? 0) / 3 ? nearest : undefined;
}

/** The advice for a wrong name: the nearest right one, or else all of them. */
export function suggest(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return 'There is none to choose from.';
  const nearest = nearestName(word, choices);
  return nearest === undefined ? `Use one of: ${choices.join(', ')}.` : `Did you mean "${nearest}"?`;
}
