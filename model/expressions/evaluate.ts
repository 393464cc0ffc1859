import type { Vector } from '../vector.ts';
import { type Expression, FUNCTIONS, namesIn, type Operator, VARIABLES } from './parse.ts';

export interface Definition {
  name: string;
  value: Expression;
}

export const OPERATIONS: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
};

export function evaluate(expression: Expression, values: ReadonlyMap<string, number>): number {
  if (typeof expression === 'number') return expression;
  switch (expression.kind) {
    case 'name':
      return values.get(expression.name) ?? NaN;
    case 'binary':
      return OPERATIONS[expression.operator](evaluate(expression.left, values), evaluate(expression.right, values));
    case 'call': {
      const apply: (...values: number[]) => number = FUNCTIONS[expression.name];
      return apply(...expression.arguments.map((argument) => evaluate(argument, values)));
    }
  }
}

/** The definitions that these formulas need, directly or through one another, in order. */
export function definitionsFor(expressions: readonly Expression[], definitions: readonly Definition[]): Definition[] {
  const needed = new Set(expressions.flatMap(namesIn));
  for (const { name, value } of definitions.toReversed()) {
    if (needed.has(name)) namesIn(value).forEach((other) => needed.add(other));
  }
  return definitions.filter(({ name }) => needed.has(name));
}

export type VectorField = (reference: Vector, time?: number, position?: Vector) => Vector;

/** Three formulas as a function of initial position, time and current position. */
export function vectorField(components: readonly Expression[], definitions: readonly Definition[]): VectorField {
  if (components.every((component) => typeof component === 'number')) return () => [...components] as Vector;
  const needed = definitionsFor(components, definitions);
  const values = new Map<string, number>();
  return (reference, time = 0, position = reference) => {
    [...position, ...reference, time].forEach((value, i) => values.set(VARIABLES[i], value));
    for (const { name, value } of needed) values.set(name, evaluate(value, values));
    return components.map((component) => evaluate(component, values)) as Vector;
  };
}
