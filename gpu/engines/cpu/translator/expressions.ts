import { apply } from '../../../wgsl/builtins.ts';
import type { Expression, Func, Name } from '../../../wgsl/checker/tree.ts';
import type { Algebra } from '../../../wgsl/values.ts';
import { not } from './arithmetic.ts';
import type { Builder } from './builder.ts';
import type { Register } from './code.ts';
import type { Lockstep } from './lockstep.ts';
import { constant, type Place, type Value, variable } from './places.ts';
import { callPrimitive } from './primitives.ts';

/** What a name stands for. A pointer is the place that it points to. */
export type Meaning = Value | Place;

export interface Context {
  builder: Builder;
  lockstep: Lockstep;
  algebra: Algebra<Register>;
  /** The buffers, and the local names of the calls that are being written out. */
  names: Map<Name, Meaning>;
  inline(callee: Func, operands: Meaning[]): Value;
}

function shortCircuit(context: Context, left: Value, right: Expression, and: boolean): Value {
  const { builder, lockstep, algebra } = context;
  // Where it is not evaluated it may hold anything, since the left decides.
  const rest = variable(lockstep, left.type);
  lockstep.branch(and ? left.terms[0] : not(builder, left.terms[0]), () => rest.store(evaluate(context, right).terms));
  return algebra.each(and ? '&' : '|', left, rest.load());
}

/** A place for a reference or a pointer, and otherwise a value. */
export function resolve(context: Context, expression: Expression): Meaning {
  const { type } = expression;
  const resolveAll = (operands: Expression[]): Meaning[] => operands.map((operand) => resolve(context, operand));
  switch (expression.kind) {
    case 'constant':
      return { type, terms: expression.double.map(Number) };
    case 'use':
      return context.names.get(expression.name)!;
    case 'load':
      return placeOf(context, expression.from).load();
    case 'part': {
      const { base, index, view } = expression;
      const whole = view ? placeOf(context, base) : constant(context.builder, evaluate(context, base));
      const part = whole.part(evaluate(context, index).terms[0]);
      return view ? part : part.load();
    }
    case 'swizzle': {
      const { terms } = evaluate(context, expression.base);
      return { type, terms: expression.indices.map((index) => terms[index]) };
    }
    case 'apply':
      return apply(context.algebra, expression.name, resolveAll(expression.operands) as Value[], type);
    case '&&':
    case '||':
      return shortCircuit(context, evaluate(context, expression.left), expression.right, expression.kind === '&&');
    case 'call':
      return context.inline(expression.callee, resolveAll(expression.operands));
    case 'primitive':
      return { type, terms: callPrimitive(context.builder, expression.name, resolveAll(expression.operands)) };
  }
}

export const evaluate = (context: Context, expression: Expression): Value => resolve(context, expression) as Value;
export const placeOf = (context: Context, expression: Expression): Place => resolve(context, expression) as Place;
