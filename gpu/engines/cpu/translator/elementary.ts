/**
 * The elementary functions are written in line, and are good to a few units in the last place. A library's would take
 * one lane at a time, and its last bits would differ from target to target.
 */
import type { Builder } from './builder.ts';
import type { Term } from './code.ts';
import { EXPONENTIAL } from './exponential.ts';
import { emitter } from './series.ts';
import { TRIGONOMETRIC } from './trigonometric.ts';

const FUNCTIONS = new Map(Object.entries({ ...EXPONENTIAL, ...TRIGONOMETRIC }));

/** Undefined unless `name` is one of these functions, and some operand is known only at run time. */
export function elementary(builder: Builder, name: string, operands: Term[]): Term | undefined {
  const write = FUNCTIONS.get(name);
  if (!write || operands.every((term) => typeof term === 'number')) return undefined;
  return write(emitter(builder), ...operands.map((term) => builder.hold('float', term)));
}
