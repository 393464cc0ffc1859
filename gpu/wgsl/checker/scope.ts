/** The names that a piece of code can see, and how a fault in it finds its file and line. */
import type { AbstractElem, ExpressionElem } from 'wesl';
import type { Effects, Expression, Meaning } from './tree.ts';

/** A fault whose place is not known yet. */
export class Refusal extends Error {}

export function refuse(message: string): never {
  throw new Refusal(message);
}

/** The name of an identifier, with or without template arguments. */
export function nameOf(elem: ExpressionElem): string | undefined {
  if (elem.kind === 'ref') return elem.ident.originalName;
  return elem.kind === 'type' ? elem.name.originalName : undefined;
}

export const templateOf = (elem: ExpressionElem): ExpressionElem[] =>
  (elem.kind === 'type' && elem.templateParams) || [];

export interface Scope {
  /** Undefined where the program declares no such name, so that it may be one of WGSL's own. */
  find(name: string): Meaning | undefined;
  /** The file and line of an offset in the linked code. */
  locate(offset: number): string;
  /** Checks an expression. Types and calls reach it through here, since expressions contain them in turn. */
  check(scope: Scope, elem: ExpressionElem): Expression;
  /** Collects what the code reads and writes. */
  effects: Effects;
  /** How deep the checker is in the current declaration. See `nesting`. */
  depth: { now: number };
  /** The code stands after `false &&` or `true ||`, so its constants are not evaluated. */
  skipped?: boolean;
}

export const noEffects = (): Effects => ({ reads: new Set(), writes: new Set() });

/** Dawn allows 127 levels of blocks and brackets, and 512 of operators. So one of the first counts as four of the second. */
const [BRACKET_DEPTH, MOST_DEPTH] = [4, 480];

/** Runs `check` one level further in. */
export function nesting<Result>({ depth }: Scope, level: 'bracket' | 'operator', check: () => Result): Result {
  const outer = depth.now;
  depth.now += level === 'bracket' ? BRACKET_DEPTH : 1;
  if (depth.now > MOST_DEPTH)
    refuse('Code that nests this deeply is not supported. Give its parts names of their own.');
  const result = check();
  depth.now = outer;
  return result;
}

/** Runs `check`, and gives any refusal the file and line of `elem`. */
export function located<Result>(scope: Pick<Scope, 'locate'>, elem: AbstractElem, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Error(`${scope.locate('start' in elem ? elem.start : 0)}: ${error.message}`, { cause: error });
  }
}
