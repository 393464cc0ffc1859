import type { ExpressionElem, UnaryExpression } from 'wesl';
import { partOf, scalarOf, scalarType, typeName, vectorType } from '../types.ts';
import { checkCall } from './calls.ts';
import { constantOf, literal } from './constants.ts';
import { concrete, converted, describe, loaded, operandOf } from './conversions.ts';
import { type Group, type Grouped, regrouped } from './precedence.ts';
import { located, nameOf, nesting, refuse, type Scope } from './scope.ts';
import { applied } from './signatures.ts';
import type { Expression } from './tree.ts';

export const BOOL = scalarType('bool');

function identifier(scope: Scope, elem: ExpressionElem): Expression {
  const name = nameOf(elem) ?? '';
  const found = elem.kind === 'ref' ? scope.find(name) : undefined;
  if (found?.kind === 'constant') return found;
  if (found?.kind !== 'name') refuse(`"${name}" is not a constant, a buffer or a local name.`);
  return { kind: 'use', name: found, type: found.type, view: found.view };
}

/** A part of a pointer, as of a reference, is a reference. */
function part(base: Expression, index: Expression): Expression {
  const { type, start, end } = partOf(base.type, index.kind === 'constant' ? Number(index.double[0]) : 0);
  if (base.kind === 'constant' && index.kind === 'constant')
    return { kind: 'constant', type, single: base.single.slice(start, end), double: base.double.slice(start, end) };
  const view = base.view && { ...base.view, pointer: false, component: base.type.kind === 'vector' };
  return { kind: 'part', base, index, type, view };
}

const partAt = (base: Expression, index: number): Expression => part(base, constantOf(scalarType('i32'), [index]));

function element(base: Expression, given: Expression): Expression {
  const { type } = base;
  if (type.kind === 'scalar' || type.kind === 'struct') refuse(`${describe(base)} has no elements.`);
  const index = concrete(given);
  if (!['i32', 'u32'].includes(describe(index))) refuse(`An index must be an integer, not ${describe(index)}.`);
  if (index.kind !== 'constant') return part(base.kind === 'constant' ? concrete(base) : base, index);
  const outside = [...index.single, ...index.double].find((at) => at < 0 || at >= (type.length || Infinity));
  if (outside !== undefined) refuse(`The index ${outside} is outside ${typeName(type)}.`);
  return part(base, index);
}

function member(scope: Scope, base: Expression, name: string): Expression {
  const { type } = base;
  const missing = (): never => refuse(`${typeName(type)} has no member "${name}".`);
  if (type.kind === 'struct') {
    const index = type.members.findIndex((candidate) => candidate.name === name);
    return index < 0 ? missing() : partAt(base, index);
  }
  const letters = 'xyzw'.includes(name[0]) ? 'xyzw' : 'rgba';
  const indices = [...name].map((letter) => letters.indexOf(letter));
  if (type.kind !== 'vector' || indices.length > 4 || indices.some((i) => i < 0 || i >= type.length)) missing();
  if (indices.length === 1) return partAt(base, indices[0]);
  const result = vectorType(scalarOf(type), indices.length);
  if (base.kind === 'constant') {
    const [single, double] = [base.single, base.double].map((numbers) => indices.map((i) => numbers[i]));
    return { kind: 'constant', type: result, single, double };
  }
  const whole = base.view ? loaded(scope, { ...base, view: { ...base.view, pointer: false } }) : base;
  return { kind: 'swizzle', base: whole, indices, type: result };
}

function unary(scope: Scope, { operator: { value: operator }, expression }: UnaryExpression): Expression {
  if (operator !== '&' && operator !== '*')
    return applied(scope, operator === '-' ? 'negate' : operator, [operandOf(scope, expression)]);
  const operand = check(scope, expression);
  const pointer = operator === '&';
  if (operand.kind === 'constant' || !operand.view || operand.view.pointer === pointer)
    refuse(pointer ? 'Only a "var", or a part of one, has an address.' : `${describe(operand)} is not a pointer.`);
  if (operand.view.component) refuse('A component of a vector has no address.');
  return { ...operand, view: { ...operand.view, pointer } };
}

const operandIn = (scope: Scope, part: Grouped): Expression =>
  part.kind === 'group' ? nesting(scope, 'operator', () => binary(scope, part)) : operandOf(scope, part);

function binary(scope: Scope, group: Group): Expression {
  const { operator } = group;
  const first = operandIn(scope, group.left);
  if (operator !== '&&' && operator !== '||') return applied(scope, operator, [first, operandIn(scope, group.right)]);
  const left = converted(first, BOOL);
  const decides = left.kind === 'constant' && left.single[0] === Number(operator === '||');
  const right = converted(operandIn(decides ? { ...scope, skipped: true } : scope, group.right), BOOL);
  if (decides) return left;
  return left.kind === 'constant' && right.kind === 'constant' ? right : { kind: operator, left, right, type: BOOL };
}

/** What a member or an element is taken of. A reference is not read, since only the part may be. */
function baseOf(scope: Scope, elem: ExpressionElem): Expression {
  const base = check(scope, elem);
  return base.view ? base : loaded(scope, base);
}

function checkUnlocated(scope: Scope, elem: ExpressionElem): Expression {
  switch (elem.kind) {
    case 'literal':
      return literal(elem.value);
    case 'ref':
    case 'type':
      return identifier(scope, elem);
    case 'parenthesized-expression':
      return check(scope, elem.expression);
    case 'component-expression':
      return element(baseOf(scope, elem.base), operandOf(scope, elem.access));
    case 'component-member-expression':
      return member(scope, baseOf(scope, elem.base), elem.access.name);
    case 'call-expression':
      return checkCall(scope, elem);
    case 'unary-expression':
      return unary(scope, elem);
    case 'binary-expression':
      return operandIn(scope, regrouped(elem));
  }
}

export const check = (scope: Scope, elem: ExpressionElem): Expression =>
  located(scope, elem, () => nesting(scope, 'bracket', () => checkUnlocated(scope, elem)));
