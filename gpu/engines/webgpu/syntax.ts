/** Reading and editing linked WGSL. */
import type { AbstractElem, ExpressionElem, FnElem } from 'wesl';
import type { Program } from '../../wgsl/program.ts';

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** A program's functions by name, each with every node of its syntax tree. */
export type Functions = Map<string, { fn: FnElem; elems: AbstractElem[] }>;

const isElem = (value: unknown): value is AbstractElem =>
  typeof value === 'object' && value !== null && 'kind' in value && 'start' in value;

const within = (elem: AbstractElem): AbstractElem[] => [
  elem,
  ...Object.values(elem).flat().filter(isElem).flatMap(within),
];

export function functionsOf({ declarations }: Program): Functions {
  const functions: Functions = new Map();
  for (const [name, fn] of declarations) if (fn.kind === 'fn') functions.set(name, { fn, elems: within(fn) });
  return functions;
}

function targetOf(elem: AbstractElem): ExpressionElem | undefined {
  if (elem.kind === 'assign' && elem.lhs.kind !== 'phony') return elem.lhs;
  if (elem.kind === 'increment' || elem.kind === 'decrement') return elem.target;
  return elem.kind === 'unary-expression' && elem.operator.value === '&' ? elem.expression : undefined;
}

function pathTo(place: ExpressionElem): ExpressionElem[] {
  if (place.kind === 'parenthesized-expression') return pathTo(place.expression);
  return [...('base' in place ? pathTo(place.base) : []), place];
}

/** Each place that is assigned or pointed to, as the path to it: for `a[i].b` that is `a`, `a[i]` and `a[i].b`. */
export const writtenPlaces = (functions: Functions): ExpressionElem[][] =>
  [...functions.values()].flatMap(({ elems }) => elems.flatMap((elem) => targetOf(elem) ?? [])).map(pathTo);

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Puts statements first in a function. */
export const opening = ({ body }: FnElem, text: string): Edit => insertion(body.start + 1, text);

/** The edits must not overlap. */
export const edited = (code: string, edits: readonly Edit[]): string =>
  edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), code);
