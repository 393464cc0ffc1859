/** What the elementary functions are written with. Each instruction is emitted as it is given, with no folding. */
import type { Builder } from './builder.ts';
import type { Term } from './code.ts';

/**
 * Emits an instruction on floats. `madd` is a b + c, `nmadd` is c − a b, and `select` gives its second operand where the
 * third holds. `raise` shifts the lowest bits of a float into its exponent, and `lower` shifts them back.
 */
export type Emit = (name: string, ...operands: Term[]) => Term;

export function emitter(builder: Builder): Emit {
  return (name, ...operands) =>
    builder.pure(
      name === 'eq' || name === 'lt' ? 'mask' : 'float',
      `float.${name}`,
      operands.map((term) => builder.hold('float', term)),
    );
}

/** By Estrin's scheme, whose steps do not wait for one another. The constant term comes first. */
export function polynomial(emit: Emit, x: Term, terms: Term[]): Term {
  if (terms.length === 1) return terms[0];
  const halved = terms.flatMap((term, i) =>
    i % 2 ? [] : i + 1 < terms.length ? emit('madd', x, terms[i + 1], term) : term,
  );
  return polynomial(emit, emit('mul', x, x), halved);
}

export const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** The sum of c(k) x²ᵏ for k below `count`. */
export const evenSeries = (emit: Emit, x: Term, count: number, c: (k: number) => number): Term =>
  polynomial(
    emit,
    emit('mul', x, x),
    Array.from({ length: count }, (_, k) => c(k)),
  );

/** The value, negated where `sign` is negative. */
export const withSignOf = (emit: Emit, sign: Term, value: Term): Term =>
  emit('select', value, emit('neg', value), emit('lt', sign, 0));
