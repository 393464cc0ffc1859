/** What a declaration of a value, a struct or a buffer means. */
import type { AbstractElem, ConstElem, ExpressionElem, GlobalVarElem, StructElem, TypedDeclElem } from 'wesl';
import { layoutOf, type Member, type Type, typeName } from '../types.ts';
import { contains, converted, isAtomic, isUnsized, operandOf } from './conversions.ts';
import { BOOL } from './expressions.ts';
import { located, refuse, type Scope } from './scope.ts';
import type { AddressSpace, Buffer, Constant, Name, View } from './tree.ts';
import { accessOf, integerOf, typeOf } from './typeNames.ts';

export function legalName(name: string): string {
  return name.startsWith('__') ? refuse(`The name "${name}" is reserved.`) : name;
}

export const declaredName = ({ decl }: TypedDeclElem): string => legalName(decl.ident.originalName);

/** The arguments of each attribute, which must be among `allowed`. */
export function attributesOf(elem: AbstractElem, ...allowed: string[]): Map<string, ExpressionElem[]> {
  const found = new Map<string, ExpressionElem[]>();
  for (const { attribute } of ('attributes' in elem && elem.attributes) || []) {
    const name = attribute.kind === '@attribute' ? attribute.name : attribute.kind.slice(1);
    if (attribute.kind !== '@attribute' || !allowed.includes(name)) refuse(`"@${name}" is not supported here.`);
    if (found.has(name)) refuse(`"@${name}" is given twice.`);
    found.set(name, attribute.params?.map(({ expression }) => expression) ?? []);
  }
  return found;
}

const attributeValue = (scope: Scope, name: string, given: ExpressionElem[] = []): number =>
  given.length === 1 ? integerOf(scope, given[0]) : refuse(`Expected "@${name}" with one number here.`);

/** A name for memory: a variable, a buffer or a pointer parameter. */
export function rootName(name: string, type: Type, view: Omit<View, 'root'>): Name {
  const root: Name = { kind: 'name', name, type };
  root.view = { ...view, root };
  return root;
}

export function checkConstant(scope: Scope, { name, init }: ConstElem): Constant {
  const given = operandOf(scope, init ?? refuse('A "const" needs a value.'));
  const value = name.typeRef ? converted(given, typeOf(scope, name.typeRef)) : given;
  return value.kind === 'constant' ? value : refuse('A "const" cannot take a value that is known only at run time.');
}

export function checkAssertion(scope: Scope, elem: ExpressionElem): void {
  const value = converted(operandOf(scope, elem), BOOL);
  if (value.kind !== 'constant' || !value.single[0] || !value.double[0]) refuse('The "const_assert" does not hold.');
}

export function checkStruct(scope: Scope, elem: StructElem): Type {
  attributesOf(elem);
  const members: Member[] = [];
  for (const member of elem.members) {
    located(scope, member, () => {
      const [name, type] = [legalName(member.name.name), typeOf(scope, member.typeRef)];
      if (members.some((other) => other.name === name)) refuse(`The member "${name}" is declared twice.`);
      if (isUnsized(type)) refuse('An array of unknown length is not supported in a struct.');
      const given = attributesOf(member, 'align').get('align');
      const align = given && attributeValue(scope, 'align', given);
      if (align !== undefined && (!Number.isInteger(Math.log2(align)) || align < layoutOf(type, 4).align))
        refuse(`"@align" must be a power of two, and at least ${layoutOf(type, 4).align} for ${typeName(type)}.`);
      members.push({ name, type, align });
    });
  }
  if (members.length === 0) refuse('A struct needs a member.');
  return { kind: 'struct', name: elem.name.ident.originalName, members };
}

/** In a uniform buffer, structs, arrays and the elements of arrays lie on multiples of 16 bytes. */
function breaksUniformLayout(type: Type): boolean {
  if (type.kind === 'array') return layoutOf(type.element, 4).stride % 16 !== 0;
  if (type.kind !== 'struct') return false;
  const { parts } = layoutOf(type, 4);
  return type.members.some(({ type: member }, i) => {
    if (member.kind !== 'struct' && member.kind !== 'array') return false;
    return parts[i] % 16 !== 0 || parts[i + 1] - parts[i] < 16 * Math.ceil(layoutOf(member, 4).size / 16);
  });
}

export function checkStorable(type: Type, { space, writable }: { space: AddressSpace; writable: boolean }): void {
  const unless = (reason: string, test: (part: Type) => boolean): void => {
    if (contains(type, test)) refuse(`${typeName(type)} cannot lie in the address space "${space}": ${reason}.`);
  };
  if (space !== 'function') unless('it holds a bool', (part) => typeName(part) === 'bool');
  if (space !== 'storage') unless('its length is not known', isUnsized);
  if (space !== 'storage' || !writable) unless('an atomic needs "storage, read_write"', isAtomic);
  if (space === 'uniform') unless('its arrays and structs must lie on multiples of 16 bytes', breaksUniformLayout);
}

export function checkBuffer(scope: Scope, elem: GlobalVarElem): Buffer {
  const access = accessOf(scope, elem.template?.map(({ name }) => name) ?? []);
  if (access.space === 'function' || elem.init || !elem.name.typeRef)
    refuse('A "var" outside a function must be a storage or uniform buffer, with a type and no value.');
  const type = typeOf(scope, elem.name.typeRef);
  checkStorable(type, access);
  const attributes = attributesOf(elem, 'group', 'binding');
  const [group, binding] = ['group', 'binding'].map((name) => attributeValue(scope, name, attributes.get(name)));
  if (group !== 0) refuse('Groups other than 0 are not supported.');
  if (binding < 0) refuse('A binding cannot be negative.');
  const name = rootName(declaredName(elem.name), type, { ...access, pointer: false });
  return Object.assign(name, { binding, space: access.space });
}
