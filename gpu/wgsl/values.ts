/**
 * WGSL values as flat lists of numbers, and the operators on them. The same definitions evaluate constants and write the
 * CPU engine's instructions: `R` is whatever stands for a number beside a plain one, a big integer or a register.
 */
import { matrixType, type Scalar, scalarOf, scalarsOf, type Type, vectorType, withScalar } from './types.ts';

export interface Value<R> {
  type: Type;
  /** A truth value is 0 or 1. */
  terms: (number | R)[];
}

/** Operations on single numbers. folding.ts lists their names. */
export interface Arithmetic<R> {
  operate(name: string, scalar: Scalar, operands: (number | R)[]): number | R;
  select(scalar: Scalar, no: number | R, yes: number | R, condition: number | R): number | R;
  convert(term: number | R, from: Scalar, to: Scalar): number | R;
}

/** A plain number takes the type of the operands beside it. */
export type Operand<R> = Value<R> | number;

export const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

/** The columns of a matrix, the components of a vector or the elements of an array. A scalar is its only part. */
export function partsOf<R>({ type, terms }: Value<R>): Value<R>[] {
  if (type.kind === 'scalar' || type.kind === 'struct') return [{ type, terms }];
  const size = terms.length / type.length;
  return Array.from({ length: type.length }, (_, i) => ({
    type: type.element,
    terms: terms.slice(i * size, (i + 1) * size),
  }));
}

export const termsOf = <R>(values: Value<R>[]): (number | R)[] => values.flatMap(({ terms }) => terms);

export const vectorOf = <R>(parts: Value<R>[]): Value<R> => ({
  type: vectorType(scalarOf(parts[0].type), parts.length),
  terms: termsOf(parts),
});

export const matrixOf = <R>(columns: Value<R>[]): Value<R> => ({
  type: matrixType(columns.length, columns[0].terms.length, scalarOf(columns[0].type)),
  terms: termsOf(columns),
});

/** Applies `work` to each component, and repeats a scalar for each. The first value decides the kind of number. */
function eachComponent<R>(
  operands: Operand<R>[],
  work: (scalar: Scalar, terms: (number | R)[]) => number | R,
): Value<R> {
  const values = operands.filter((operand) => typeof operand !== 'number');
  const scalar = scalarOf(values[0].type);
  const widest = values.reduce((a, b) => (b.terms.length > a.terms.length ? b : a));
  const termsAt = (i: number): (number | R)[] =>
    operands.map((operand) => (typeof operand === 'number' ? operand : (operand.terms[i] ?? operand.terms[0])));
  return { type: withScalar(widest.type, scalar), terms: widest.terms.map((_, i) => work(scalar, termsAt(i))) };
}

/** Operations on whole values, whose types the checker has found to fit. */
export class Algebra<R> {
  readonly #arithmetic: Arithmetic<R>;

  constructor(arithmetic: Arithmetic<R>) {
    this.#arithmetic = arithmetic;
  }

  /** An operation of the arithmetic, on each component. */
  each(name: string, ...operands: Operand<R>[]): Value<R> {
    const result = eachComponent(operands, (scalar, terms) => this.#arithmetic.operate(name, scalar, terms));
    return COMPARISONS.includes(name) ? { ...result, type: withScalar(result.type, 'bool') } : result;
  }

  select(no: Operand<R>, yes: Operand<R>, condition: Value<R>): Value<R> {
    return eachComponent([no, yes, condition], (scalar, [a, b, c]) => this.#arithmetic.select(scalar, a, b, c));
  }

  /** The numbers of `values`, in order, as a value of this type. */
  join(values: Value<R>[], type: Type): Value<R> {
    const [from, to] = [values.flatMap((value) => scalarsOf(value.type)), scalarsOf(type)];
    return { type, terms: termsOf(values).map((term, i) => this.#arithmetic.convert(term, from[i], to[i])) };
  }

  cast(value: Value<R>, scalar: Scalar): Value<R> {
    return this.join([value], withScalar(value.type, scalar));
  }

  sum(values: Value<R>[]): Value<R> {
    return values.reduce((total, value) => this.each('+', total, value));
  }

  dot(a: Value<R>, b: Value<R>): Value<R> {
    return this.sum(partsOf(this.each('*', a, b)));
  }

  /** WGSL's `*`, which is the product of linear algebra where a matrix meets a vector or a matrix. */
  product(left: Value<R>, right: Value<R>): Value<R> {
    const [a, b] = [left.type.kind, right.type.kind];
    if (a === 'matrix' && b === 'vector') {
      const weights = partsOf(right);
      return this.sum(partsOf(left).map((column, i) => this.each('*', column, weights[i])));
    }
    if (a === 'scalar' || b !== 'matrix') return this.each('*', left, right);
    return a === 'matrix'
      ? matrixOf(partsOf(right).map((column) => this.product(left, column)))
      : vectorOf(partsOf(right).map((column) => this.dot(left, column)));
  }
}
