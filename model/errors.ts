import { closest, distance } from 'fastest-levenshtein';

export type Path = readonly (string | number)[];

/** A fault or a doubt about a model, at the field that causes it. */
export interface Issue {
  path: Path;
  message: string;
}

/** Input that the user can mend. The command line prints the message alone and exits with status 2. */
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

/** The way out of a wrong name: the nearest right one, or else all of them. */
export function suggest(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return 'There is none to choose from.';
  const lowered = choices.map((choice) => choice.toLowerCase());
  const nearest = closest(word.toLowerCase(), lowered);
  return distance(word.toLowerCase(), nearest) <= Math.max(1, word.length / 3)
    ? `Did you mean "${choices[lowered.indexOf(nearest)]}"?`
    : `Use one of: ${choices.join(', ')}.`;
}
