/** The only conversions that WGSL makes unasked: from an abstract constant to the type that is wanted of it. */
import type { ExpressionElem } from 'wesl';
import { NOTHING, type Scalar, scalarOf, type Type, typeName, withScalar } from '../types.ts';
import { evaluated } from './constants.ts';
import { refuse, type Scope } from './scope.ts';
import type { Expression } from './tree.ts';

/** In order of WGSL's conversion rank: where several would do, the first is taken. */
export const SCALARS: Scalar[] = ['abstract-int', 'i32', 'u32', 'abstract-float', 'f32', 'bool'];

export const isAbstract = (scalar: Scalar): boolean => scalar === 'abstract-int' || scalar === 'abstract-float';

export const scalarConverts = (from: Scalar, to: Scalar): boolean =>
  from === to || (from === 'abstract-int' && to !== 'bool') || (from === 'abstract-float' && to === 'f32');

/** The result of `frexp` or `modf`, which is the only kind of struct that can be abstract. */
export function splitType(name: string, fraction: Type): Type {
  const power = withScalar(fraction, isAbstract(scalarOf(fraction)) ? 'abstract-int' : 'i32');
  const second = name === 'frexp' ? { name: 'exp', type: power } : { name: 'whole', type: fraction };
  const members = [{ name: 'fract', type: fraction }, second];
  return { kind: 'struct', name: `${name}(${typeName(fraction)})`, members };
}

/** What an abstract type becomes where nothing else is wanted of it. */
export function concreteType(type: Type): Type {
  if (type.kind === 'array') return { ...type, element: concreteType(type.element) };
  const scalar = scalarOf(type);
  if (!isAbstract(scalar)) return type;
  if (type.kind !== 'struct') return withScalar(type, scalar === 'abstract-int' ? 'i32' : 'f32');
  return splitType(type.members[1].name === 'exp' ? 'frexp' : 'modf', concreteType(type.members[0].type));
}

export function converts(from: Type, to: Type): boolean {
  if (from.kind === 'scalar')
    return to.kind === 'scalar' && from.atomic === to.atomic && scalarConverts(from.scalar, to.scalar);
  if (from.kind === 'struct') return [from, concreteType(from)].some((type) => typeName(type) === typeName(to));
  return to.kind === from.kind && to.length === from.length && converts(from.element, to.element);
}

/** Whether the type, or any part of it, passes a test. */
export function contains(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === 'struct') return type.members.some((member) => contains(member.type, test));
  return type.kind !== 'scalar' && contains(type.element, test);
}

export const isAtomic = (type: Type): boolean => type.kind === 'scalar' && type.atomic === true;
export const isUnsized = (type: Type): boolean => type.kind === 'array' && type.length === 0;

/** The type, if values can have it. Atomics and arrays of unknown length exist only in buffers. */
export function constructible(type: Type): Type {
  if (contains(type, (part) => isAtomic(part) || isUnsized(part)))
    refuse(`A value cannot have the type ${typeName(type)}, which exists only in a buffer.`);
  return type;
}

/** Its type, for messages. */
export function describe({ type, view }: Pick<Expression, 'type' | 'view'>): string {
  if (!view?.pointer) return typeName(type);
  const access = view.space === 'storage' ? `, ${view.writable ? 'read_write' : 'read'}` : '';
  return `ptr<${view.space}, ${typeName(type)}${access}>`;
}

/** A value or a pointer: a reference is read. */
export function loaded(scope: Scope, expression: Expression): Expression {
  const { type, view } = expression;
  if (type === NOTHING) refuse('This function returns no value.');
  if (expression.kind === 'primitive' && expression.name.startsWith('atomic') && expression.name !== 'atomicLoad')
    refuse(`The result of "${expression.name}" is not supported.`);
  if (!view || view.pointer) return expression;
  scope.effects.reads.add(view.root);
  return { kind: 'load', type: constructible(type), from: expression };
}

/** Checks an expression that must give a value or a pointer. */
export const operandOf = (scope: Scope, elem: ExpressionElem): Expression => loaded(scope, scope.check(scope, elem));

export function converted(value: Expression, type: Type): Expression {
  if (value.view || !converts(value.type, type)) refuse(`Expected ${typeName(type)} here, not ${describe(value)}.`);
  return value.kind === 'constant' && isAbstract(scalarOf(value.type)) ? evaluated('construct', [value], type) : value;
}

export const concrete = (value: Expression): Expression => converted(value, concreteType(value.type));

/** The type among theirs that all of these convert to. */
export function commonType(values: Pick<Expression, 'type' | 'view'>[]): Type {
  const common = values.map(({ type }) => type).reduce((a, b) => (converts(a, b) ? b : a));
  if (values.some(({ type }) => !converts(type, common)))
    refuse(`These must have one type, but have ${[...new Set(values.map(describe))].join(' and ')}.`);
  return common;
}
