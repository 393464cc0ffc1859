/** The WGSL types that kernels use, and where their numbers lie in memory. */

/** The abstract kinds are those of literals with no suffix, such as `2` and `2.0`. They exist only in constants. */
export type Scalar = 'f32' | 'i32' | 'u32' | 'bool' | 'abstract-int' | 'abstract-float';

export interface Member {
  name: string;
  type: Type;
  /** From an `@align` attribute. */
  align?: number;
}

export type Type =
  | { kind: 'scalar'; scalar: Scalar; atomic?: boolean }
  /** A matrix is a list of columns. An array of unknown length has `length` 0. */
  | { kind: 'vector' | 'matrix' | 'array'; element: Type; length: number }
  | { kind: 'struct'; name: string; members: Member[] };

export const scalarType = (scalar: Scalar): Type => ({ kind: 'scalar', scalar });
export const vectorType = (scalar: Scalar, length: number): Type => ({
  kind: 'vector',
  element: scalarType(scalar),
  length,
});
export const matrixType = (columns: number, rows: number, scalar: Scalar = 'f32'): Type => ({
  kind: 'matrix',
  element: vectorType(scalar, rows),
  length: columns,
});

/** The result of a function that returns none. */
export const NOTHING: Type = { kind: 'struct', name: 'nothing', members: [] };

/** The kind of the first number in a value of this type. */
export const scalarOf = (type: Type): Scalar =>
  type.kind === 'scalar' ? type.scalar : scalarOf(type.kind === 'struct' ? type.members[0].type : type.element);

/** The same shape with another kind of number. */
export function withScalar(type: Type, scalar: Scalar): Type {
  if (type.kind === 'scalar') return scalarType(scalar);
  return type.kind === 'struct' || scalarOf(type) === scalar
    ? type
    : { ...type, element: withScalar(type.element, scalar) };
}

/** The components of a vector, or the columns of a matrix. A scalar has 1. */
export const lengthOf = (type: Type): number => ('length' in type ? type.length : 1);

/** As WGSL spells it. Two types are the same if their names are. */
export function typeName(type: Type): string {
  switch (type.kind) {
    case 'scalar':
      return type.atomic ? `atomic<${type.scalar}>` : type.scalar;
    case 'vector':
      return `vec${type.length}<${scalarOf(type)}>`;
    case 'matrix':
      return `mat${type.length}x${lengthOf(type.element)}<${scalarOf(type)}>`;
    case 'array':
      return `array<${typeName(type.element)}${type.length ? `, ${type.length}` : ''}>`;
    case 'struct':
      return type.name;
  }
}

/** The type of a member or element, and where its numbers start and end among those of the whole. */
export function partOf(type: Type, index: number): { type: Type; start: number; end: number } {
  if (type.kind === 'scalar') throw new Error('A scalar has no parts.');
  if (type.kind !== 'struct') {
    const size = scalarsOf(type.element).length;
    // An index out of range gives the nearest element, as on a GPU.
    const start = size * Math.min(Math.max(index, 0), type.length - 1);
    return { type: type.element, start, end: start + size };
  }
  const start = type.members.slice(0, index).reduce((count, member) => count + scalarsOf(member.type).length, 0);
  const part = type.members[index].type;
  return { type: part, start, end: start + scalarsOf(part).length };
}

const SCALARS = new WeakMap<Type, Scalar[]>();

/** The kind of each number in a value of this type, in order. */
export function scalarsOf(type: Type): Scalar[] {
  if (type.kind === 'scalar') return [type.scalar];
  let scalars = SCALARS.get(type);
  if (!scalars) {
    const parts =
      type.kind === 'struct' ? type.members.map((member) => member.type) : Array(type.length).fill(type.element);
    SCALARS.set(type, (scalars = parts.flatMap(scalarsOf)));
  }
  return scalars;
}

export interface Layout {
  size: number;
  align: number;
  /** The kind and the byte offset of each number. */
  scalars: Scalar[];
  offsets: number[];
  /** The byte offset of each member or element. */
  parts: number[];
  /** The distance between neighbours in an array of this type. */
  stride: number;
}

const roundUp = (value: number, multiple: number): number => Math.ceil(value / multiple) * multiple;

const LAYOUTS = { 4: new WeakMap<Type, Layout>(), 8: new WeakMap<Type, Layout>() };

/**
 * With 4-byte floats, WGSL's own rules. With 8-byte floats there is no padding beyond what each number
 * needs, and what `@align` asks for, which is widened as the floats are.
 */
export function layoutOf(type: Type, floatBytes: 4 | 8): Layout {
  const layout = LAYOUTS[floatBytes].get(type) ?? { ...layOut(type, floatBytes), scalars: scalarsOf(type) };
  LAYOUTS[floatBytes].set(type, layout);
  return layout;
}

function layOut(type: Type, floatBytes: 4 | 8): Omit<Layout, 'scalars'> {
  if (type.kind === 'scalar') {
    const size = type.scalar === 'f32' ? floatBytes : 4;
    return { size, align: size, offsets: [0], parts: [], stride: size };
  }
  const padded = floatBytes === 4;
  const members: Omit<Member, 'name'>[] =
    type.kind === 'struct' ? type.members : Array(type.length).fill({ type: type.element });
  const layout = { size: 0, align: 4, offsets: [] as number[], parts: [] as number[] };
  for (const member of members) {
    const inner = layoutOf(member.type, floatBytes);
    const align = member.align ? (member.align * floatBytes) / 4 : inner.align;
    const start = roundUp(layout.size, align);
    layout.parts.push(start);
    layout.offsets.push(...inner.offsets.map((offset) => start + offset));
    layout.size = start + inner.size;
    layout.align = Math.max(layout.align, align);
  }
  if (type.kind === 'vector' && padded) layout.align = type.length === 2 ? 8 : 16;
  const stride = roundUp(layout.size, layout.align);
  return { ...layout, size: type.kind === 'vector' ? layout.size : stride, stride };
}
