import type * as wesl from 'wesl';
import { NOTHING, scalarType, type Type, typeName } from '../types.ts';
import { constantOf, zeroOf } from './constants.ts';
import {
  commonType,
  concrete,
  concreteType,
  constructible,
  converted,
  describe,
  loaded,
  operandOf,
} from './conversions.ts';
import { attributesOf, checkAssertion, checkConstant, checkStorable, declaredName, rootName } from './declarations.ts';
import { BOOL, check } from './expressions.ts';
import { exitsOf } from './flow.ts';
import { located, nesting, noEffects, refuse, type Scope } from './scope.ts';
import { applied } from './signatures.ts';
import type { Expression, Func, Meaning, Name, Statement } from './tree.ts';
import { accessOf, pointerTypeOf, typeOf } from './typeNames.ts';

/** A block of a function. */
interface Block extends Scope {
  names: Map<string, Meaning>;
  result: Type;
  mayBreak?: boolean;
  mayContinue?: boolean;
}

const MOST_PARAMETERS = 255;
const EMPTY: Statement = { kind: 'block', body: [] };

function nested(outer: Omit<Block, 'names'>): Block {
  const names = new Map<string, Meaning>();
  return { ...outer, names, find: (name) => names.get(name) ?? outer.find(name) };
}

function declare(block: Block, name: string, meaning: Meaning): void {
  if (block.names.has(name)) refuse(`"${name}" is declared twice.`);
  block.names.set(name, meaning);
}

const checkBody = (block: Block, { body }: wesl.BlockElem): Statement => ({
  kind: 'block',
  body: body.map((statement) => checkStatement(block, statement)),
});

/** What a `let` or a `var` starts with, in its type. */
function initialValue(block: Block, { kind, init, name: { typeRef } }: wesl.VarElem | wesl.LetElem): Expression {
  const given = init && operandOf(block, init);
  if (kind === 'let' && given?.view) {
    const wanted = typeRef && pointerTypeOf(block, typeRef);
    const pointer = wanted && { type: wanted.type, view: { ...given.view, ...wanted.access } };
    const fits = !typeRef || (pointer && describe(pointer) === describe(given));
    return fits ? given : refuse(`The declared type is not that of the value, ${describe(given)}.`);
  }
  const type = typeRef && constructible(typeOf(block, typeRef));
  if (given) return type ? converted(given, type) : concrete(given);
  return type && kind === 'var' ? zeroOf(type) : refuse('This declaration needs a value.');
}

function checkVariable(block: Block, elem: wesl.VarElem | wesl.LetElem): Statement {
  const [text, value] = [declaredName(elem.name), initialValue(block, elem)];
  const access = elem.kind === 'var' && accessOf(block, elem.template?.map((word) => word.name) ?? []);
  if (access && access.space !== 'function') refuse('A buffer cannot be declared in a function.');
  const name: Name = access
    ? rootName(text, value.type, { ...access, pointer: false })
    : { kind: 'name', name: text, type: value.type, view: value.view };
  declare(block, text, name);
  return { kind: elem.kind, name, value };
}

function targetOf(block: Block, elem: wesl.ExpressionElem): Expression {
  const target = check(block, elem);
  if (target.kind === 'swizzle') refuse('Assigning to several components at once is not supported.');
  if (!target.view || target.view.pointer) refuse('Only a "var", a buffer, or a part of one, can be assigned to.');
  if (!target.view.writable) refuse(`"${target.view.root.name}" can only be read.`);
  constructible(target.type);
  block.effects.writes.add(target.view.root);
  return target;
}

function compound(
  block: Block,
  target: Expression,
  operator: string,
  given: Expression,
  interferes = false,
): Statement {
  const result = converted(applied(block, operator, [loaded(block, target), given]), target.type);
  return { kind: 'assign', target, operator, value: result.kind === 'apply' ? result.operands[1] : given, interferes };
}

function checkAssignment(block: Block, { lhs, op, rhs }: wesl.AssignElem): Statement {
  if (lhs.kind === 'phony') {
    const value = check(block, rhs);
    if (value.kind === 'primitive' && value.type !== NOTHING) return { kind: 'evaluate', value };
    return { kind: 'evaluate', value: value.view?.pointer ? value : concrete(loaded(block, value)) };
  }
  const target = targetOf(block, lhs);
  const effects = noEffects();
  const value = operandOf({ ...block, effects }, rhs);
  for (const access of ['reads', 'writes'] as const)
    for (const root of effects[access]) block.effects[access].add(root);
  if (op.value === '=') return { kind: 'assign', target, value: converted(value, target.type) };
  return compound(block, target, op.value.slice(0, -1), value, effects.writes.has(target.view!.root));
}

function checkCallStatement(block: Block, { call }: wesl.CallElem): Statement {
  const value = check(block, call);
  const mayDrop =
    value.kind === 'call'
      ? !value.callee.mustUse
      : value.kind === 'primitive' && (value.type === NOTHING || value.name.startsWith('atomic'));
  return mayDrop ? { kind: 'evaluate', value } : refuse('The result of this call must be used.');
}

const conditionOf = (block: Block, elem: wesl.ExpressionElem): Expression =>
  located(block, elem, () => converted(operandOf(block, elem), BOOL));

function checkLoop(outer: Block, elem: Pick<wesl.ForElem, 'init' | 'condition' | 'update' | 'body'>): Statement {
  const block = nested(outer);
  const loop: Statement = {
    kind: 'loop',
    init: elem.init && checkStatement(block, elem.init),
    condition: elem.condition && conditionOf(block, elem.condition),
    update: elem.update && checkStatement(block, elem.update),
    body: checkStatement({ ...block, mayBreak: true, mayContinue: true }, elem.body),
  };
  return exitsOf(loop).length > 0 ? loop : refuse('This loop has no way out.');
}

function checkSwitch(block: Block, { selector, clauses, bodyAttributes }: wesl.SwitchElem): Statement {
  if (bodyAttributes?.length) refuse('Attributes are not supported here.');
  const given = operandOf(block, selector);
  const options = clauses.map(({ selectors }) =>
    selectors.flatMap((option) => (option === 'default' ? [] : operandOf(block, option))),
  );
  const type = concreteType(commonType([given, ...options.flat()]));
  if (!['i32', 'u32'].includes(typeName(type))) refuse(`A "switch" takes an integer, not ${typeName(type)}.`);
  const seen = new Set<number>();
  const valueOf = (option: Expression): number => {
    const value = converted(option, type);
    if (value.kind !== 'constant') refuse('A "case" must be a constant.');
    const number = Number(value.double[0]);
    if (seen.has(number)) refuse(`The case ${number} is given twice.`);
    return (seen.add(number), number);
  };
  const cases = clauses.map((clause, i) =>
    located(block, clause, () => ({
      values: (attributesOf(clause), options[i].map(valueOf)),
      body: checkStatement({ ...block, mayBreak: true }, clause.body),
    })),
  );
  const defaults = clauses.flatMap(({ selectors }, i) =>
    selectors.flatMap((option) => (option === 'default' ? i : [])),
  );
  if (defaults.length !== 1) refuse('A "switch" needs exactly one "default".');
  const [{ body: fallback }] = cases.splice(defaults[0], 1);
  return { kind: 'switch', selector: converted(given, type), cases, fallback };
}

function checkUnlocated(block: Block, elem: wesl.Statement): Statement {
  attributesOf(elem);
  switch (elem.kind) {
    case 'block':
      return checkBody(nested(block), elem);
    case 'let':
    case 'var':
      return checkVariable(block, elem);
    case 'const':
      return (declare(block, declaredName(elem.name), checkConstant(block, elem)), EMPTY);
    case 'assert':
      return (checkAssertion(block, elem.expression), EMPTY);
    case 'assign':
      return checkAssignment(block, elem);
    case 'increment':
    case 'decrement': {
      const target = targetOf(block, elem.target);
      if (!['i32', 'u32'].includes(describe(target))) refuse(`"++" and "--" take an integer, not ${describe(target)}.`);
      return compound(
        block,
        target,
        elem.kind === 'increment' ? '+' : '-',
        constantOf(scalarType('abstract-int'), [1]),
      );
    }
    case 'call':
      return checkCallStatement(block, elem);
    case 'if':
      return {
        kind: 'if',
        condition: conditionOf(block, elem.condition),
        ways: [elem.body, ...(elem.else ? [elem.else] : [])].map((way) => checkStatement(block, way)),
      };
    case 'switch':
      return checkSwitch(block, elem);
    case 'loop':
    case 'for':
    case 'while':
      return checkLoop(block, elem);
    case 'return':
      if (!elem.value !== (block.result === NOTHING)) refuse(`This function returns ${typeName(block.result)}.`);
      return { kind: 'return', value: elem.value && converted(operandOf(block, elem.value), block.result) };
    case 'break':
      if (elem.condition) refuse('"break if" is not supported.');
      return block.mayBreak ? { kind: 'break' } : refuse('"break" must be in a loop or a "switch".');
    case 'continue':
      return block.mayContinue ? { kind: 'continue' } : refuse('"continue" must be in a loop.');
    case 'empty':
      return EMPTY;
    default:
      return refuse(`"${elem.kind}" is not supported.`);
  }
}

const checkStatement = (block: Block, elem: wesl.Statement): Statement =>
  located(block, elem, () => nesting(block, 'bracket', () => checkUnlocated(block, elem)));

function checkParameter(scope: Scope, elem: wesl.FnParamElem): Name {
  attributesOf(elem);
  const [name, typeRef] = [declaredName(elem.name), elem.name.typeRef ?? refuse('A parameter needs a type.')];
  const pointer = pointerTypeOf(scope, typeRef);
  if (!pointer) return { kind: 'name', name, type: constructible(typeOf(scope, typeRef)) };
  checkStorable(pointer.type, pointer.access);
  return rootName(name, pointer.type, { ...pointer.access, pointer: true });
}

export function checkFunction(scope: Scope, elem: wesl.FnElem): Func {
  const name = elem.name.ident.originalName;
  const mustUse = attributesOf(elem, 'must_use').has('must_use');
  const result = elem.returnType ? constructible(typeOf(scope, elem.returnType)) : NOTHING;
  if (elem.returnAttributes?.length || elem.body.attributes?.length || (mustUse && result === NOTHING))
    refuse(`"${name}" cannot have these attributes.`);
  if (elem.params.length > MOST_PARAMETERS) refuse(`A function can have ${MOST_PARAMETERS} parameters at most.`);
  const block = nested({ ...scope, result, effects: noEffects() });
  const parameters = elem.params.map((parameter) => located(scope, parameter, () => checkParameter(scope, parameter)));
  for (const parameter of parameters) declare(block, parameter.name, parameter);
  const body = checkBody(block, elem.body);
  if (result !== NOTHING && exitsOf(body).includes('next')) refuse(`"${name}" can reach its end without a "return".`);
  // What it does to its own variables is nothing to a caller.
  const [reads, writes] = [block.effects.reads, block.effects.writes].map(
    (roots) => new Set([...roots].filter(({ view }) => view?.pointer || view?.space !== 'function')),
  );
  return { kind: 'function', name, parameters, result, mustUse, body, reads, writes };
}
