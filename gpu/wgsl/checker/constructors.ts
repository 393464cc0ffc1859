/** Value constructors, such as `vec3f(1, 0, 0)`, `array(a, b)` and `f32(n)`. */
import { lengthOf, scalarOf, scalarsOf, scalarType, type Type, typeName, withScalar } from '../types.ts';
import { commonType, concreteType, constructible, converted, describe } from './conversions.ts';
import { refuse, type Scope } from './scope.ts';
import { application } from './signatures.ts';
import type { Expression } from './tree.ts';
import { shapeOf } from './typeNames.ts';

/** What a constructor wants of these operands. Undefined where it has no such form. */
function parametersOf(type: Type, operands: Type[]): Type[] | undefined {
  if (type.kind === 'struct') return type.members.map((member) => member.type);
  if (type.kind === 'array') return Array<Type>(type.length).fill(type.element);
  const [first] = operands;
  // A conversion takes any kind of number.
  if (
    operands.length === 1 &&
    first.kind !== 'struct' &&
    typeName(withScalar(first, scalarOf(type))) === typeName(type)
  )
    return operands;
  if (type.kind === 'scalar') return undefined;
  const [scalar, count] = [scalarOf(type), scalarsOf(type).length];
  if (type.kind === 'matrix')
    return first.kind === 'scalar' ? Array(count).fill(scalarType(scalar)) : Array(type.length).fill(type.element);
  if (operands.some(({ kind }) => kind !== 'scalar' && kind !== 'vector')) return undefined;
  const given = operands.reduce((sum, operand) => sum + lengthOf(operand), 0);
  return given === count || given === 1 ? operands.map((operand) => withScalar(operand, scalar)) : undefined;
}

export function constructed(scope: Scope, type: Type, given: Expression[]): Expression {
  constructible(type);
  if (given.length === 0) return application(scope, 'construct', [], type);
  const parameters = parametersOf(
    type,
    given.map((operand) => operand.type),
  );
  if (parameters?.length !== given.length)
    refuse(`${typeName(type)} cannot be made of ${given.map(describe).join(', ')}.`);
  const operands = given.map((operand, i) => converted(operand, parameters[i]));
  return application(scope, 'construct', operands, type);
}

/** The type that a bare `vec3`, `mat2x2` or `array` takes from its operands. Undefined for any other name. */
export function inferredType(name: string, operands: Expression[]): Type | undefined {
  const shape = shapeOf(name);
  if (name !== 'array' && !shape) return undefined;
  if (operands.length === 0)
    return name.startsWith('vec') ? shape?.of('abstract-int') : refuse(`An empty "${name}" needs its type.`);
  if (!shape) return { kind: 'array', element: commonType(operands), length: operands.length };
  const numbers = commonType(operands.map(({ type }) => ({ type: scalarType(scalarOf(type)) })));
  if (name.startsWith('vec')) return shape.of(scalarOf(numbers));
  return shape.of(concreteType(numbers) === numbers ? 'f32' : 'abstract-float');
}
