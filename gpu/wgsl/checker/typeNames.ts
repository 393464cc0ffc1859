/** From a type as it is written to the type. */
import type { ExpressionElem } from 'wesl';
import { matrixType, type Scalar, scalarsOf, scalarType, type Type, typeName, vectorType } from '../types.ts';
import { concrete, isUnsized, operandOf } from './conversions.ts';
import { located, nameOf, refuse, type Scope, templateOf } from './scope.ts';
import type { View } from './tree.ts';

/** In an array of known length, however it is nested. Dawn has this limit on the elements of one that is a value. */
const MOST_NUMBERS = 65_535;

/** The value of a constant integer, such as the length of an array. */
export function integerOf(scope: Scope, elem: ExpressionElem): number {
  const value = concrete(operandOf({ ...scope, skipped: false }, elem));
  if (value.kind !== 'constant' || !['i32', 'u32'].includes(typeName(value.type)))
    refuse('Expected a constant integer here.');
  return Number(value.double[0]);
}

/** The shape that a name such as `vec3` or `mat2x2f` stands for, and its suffix. */
export function shapeOf(name: string): { of(scalar: Scalar): Type; suffix: string } | undefined {
  const vector = /^vec([234])([fiu]?)$/.exec(name);
  if (vector) return { of: (scalar) => vectorType(scalar, Number(vector[1])), suffix: vector[2] };
  const matrix = /^mat([234])x([234])(f?)$/.exec(name);
  if (matrix) return { of: (scalar) => matrixType(Number(matrix[1]), Number(matrix[2]), scalar), suffix: matrix[3] };
  return undefined;
}

function arrayOf(scope: Scope, [first, second]: ExpressionElem[]): Type {
  const element = typeOf(scope, first);
  if (isUnsized(element)) refuse('The elements of an array must have a known size.');
  const length = second ? integerOf(scope, second) : 0;
  if (second && length < 1) refuse(`The length of an array must be 1 or more, not ${length}.`);
  if (length * scalarsOf(element).length > MOST_NUMBERS)
    refuse(`An array of known length with over ${MOST_NUMBERS} numbers is not supported.`);
  return { kind: 'array', element, length };
}

/** Undefined if this names no type, or one whose kind of number is left to be inferred, such as a bare `vec3`. */
export function findType(scope: Scope, elem: ExpressionElem): Type | undefined {
  const [name, template] = [nameOf(elem) ?? '', templateOf(elem)];
  const declared = scope.find(name);
  if (declared) return declared.kind === 'type' && template.length === 0 ? declared.type : undefined;
  const shape = shapeOf(name);
  if (template.length === 0) {
    if (name === 'f32' || name === 'i32' || name === 'u32' || name === 'bool') return scalarType(name);
    return shape?.suffix ? shape.of(`${shape.suffix}32` as Scalar) : undefined;
  }
  if (name === 'array' && template.length <= 2) return arrayOf(scope, template);
  if (template.length > 1 || !(name === 'atomic' || shape?.suffix === '')) return undefined;
  const element = typeOf(scope, template[0]);
  const allowed = !shape ? ['i32', 'u32'] : name.startsWith('mat') ? ['f32'] : ['f32', 'i32', 'u32', 'bool'];
  if (!allowed.includes(typeName(element))) refuse(`"${name}" cannot hold ${typeName(element)}.`);
  const [scalar] = scalarsOf(element);
  return shape?.of(scalar) ?? { kind: 'scalar', scalar, atomic: true };
}

export const typeOf = (scope: Scope, elem: ExpressionElem): Type =>
  located(scope, elem, () => findType(scope, elem) ?? refuse(`The type "${nameOf(elem)}" is not supported here.`));

/** From the words in `var<storage, read_write>` or in a pointer's type. */
export function accessOf(scope: Scope, words: string[]): Pick<View, 'space' | 'writable'> {
  const hidden = words.find((word) => scope.find(word));
  if (hidden) refuse(`"${hidden}" has been declared as something else.`);
  const [space = 'function', mode, ...rest] = words;
  if (space !== 'function' && space !== 'storage' && space !== 'uniform')
    refuse(`The address space "${space}" is not supported.`);
  if (rest.length > 0 || (mode && (space !== 'storage' || !['read', 'read_write'].includes(mode))))
    refuse(`The address space "${space}" cannot have the access mode "${[mode, ...rest].join(', ')}".`);
  return { space, writable: space === 'function' || mode === 'read_write' };
}

/** Undefined unless this is a `ptr<…>`, which only parameters and `let` can have. */
export function pointerTypeOf(
  scope: Scope,
  elem: ExpressionElem,
): { type: Type; access: Pick<View, 'space' | 'writable'> } | undefined {
  const [space, pointee, ...modes] = templateOf(elem);
  if (nameOf(elem) !== 'ptr' || scope.find('ptr') || !pointee) return undefined;
  const words = [space, ...modes].map((word) => nameOf(word) ?? '?');
  return { type: typeOf(scope, pointee), access: accessOf(scope, words) };
}
