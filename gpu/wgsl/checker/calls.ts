import type { ExpressionElem, FunctionCallExpression } from 'wesl';
import { scalarOf, typeName, withScalar } from '../types.ts';
import { constructed, inferredType } from './constructors.ts';
import { concrete, converted, describe, operandOf } from './conversions.ts';
import { addEffects, MEMORY_FUNCTIONS, primitiveCall } from './memory.ts';
import { located, nameOf, refuse, type Scope, templateOf } from './scope.ts';
import { application, applied, isBuiltin } from './signatures.ts';
import type { Expression, Func } from './tree.ts';
import { findType, typeOf } from './typeNames.ts';

function userCall(scope: Scope, callee: Func, given: Expression[], elems: ExpressionElem[]): Expression {
  const { name, parameters } = callee;
  if (given.length !== parameters.length)
    refuse(`"${name}" takes ${parameters.length} arguments, not ${given.length}.`);
  const operands = parameters.map((parameter, i) =>
    located(scope, elems[i], () => {
      if (!parameter.view) return converted(given[i], parameter.type);
      const [wanted, found] = [parameter, given[i]].map(describe);
      return wanted === found ? given[i] : refuse(`Expected ${wanted} here, not ${found}.`);
    }),
  );
  addEffects(scope, callee, operands);
  return { kind: 'call', callee, operands, type: callee.result };
}

/** Between the two kinds of integer it is a conversion. A float has other bits on the CPU engine than on a GPU. */
function bitcast(scope: Scope, template: ExpressionElem[], given: Expression[]): Expression {
  if (template.length !== 1 || given.length !== 1) refuse('"bitcast" takes one type and one value.');
  const type = typeOf(scope, template[0]);
  const to = scalarOf(type);
  const [operand] = given;
  const mayBeUnsigned = operand.kind === 'constant' && operand.double.every((number) => number >= 0);
  const isUnsigned = to === 'u32' && scalarOf(operand.type) === 'abstract-int' && mayBeUnsigned;
  const value = isUnsigned ? converted(operand, type) : concrete(operand);
  const from = scalarOf(value.type);
  if ((from === 'f32') !== (to === 'f32'))
    refuse('"bitcast" between a float and an integer is not supported, since f32 has 64 bits on the CPU engine.');
  const isPlain = (type.kind === 'scalar' || type.kind === 'vector') && from !== 'bool' && to !== 'bool';
  if (!isPlain || typeName(withScalar(value.type, to)) !== typeName(type))
    refuse(`"bitcast" cannot turn ${describe(value)} into ${typeName(type)}.`);
  return application(scope, 'construct', [value], type);
}

export function checkCall(scope: Scope, elem: FunctionCallExpression): Expression {
  const [name, template] = [nameOf(elem.function) ?? '', elem.templateArgs ?? templateOf(elem.function)];
  const operands = elem.arguments.map((argument) => located(scope, argument, () => operandOf(scope, argument)));
  const type = findType(scope, elem.function);
  if (type) return constructed(scope, type, operands);
  const declared = scope.find(name);
  if (!declared && name === 'bitcast') return bitcast(scope, template, operands);
  if (template.length > 0) refuse(`"${name}" does not take these template arguments.`);
  if (declared?.kind === 'function') return userCall(scope, declared, operands, elem.arguments);
  if (declared?.kind === 'primitive') return primitiveCall(scope, declared.name, operands);
  if (declared) refuse(`"${name}" is declared as a value here, so it cannot be called.`);
  if (MEMORY_FUNCTIONS.includes(name)) return primitiveCall(scope, name, operands);
  if (isBuiltin(name)) return applied(scope, name, operands);
  const inferred = inferredType(name, operands) ?? refuse(`The function "${name}" is not supported.`);
  return constructed(scope, inferred, operands);
}
