import {
  type AbstractElem,
  type ExpressionElem,
  type GlobalDeclarationElem,
  type HasAttributes,
  parseSrcModule,
  type SrcMap,
  throwOnParseError,
} from 'wesl';
import { matrixType, type Scalar, scalarType, type Type, vectorType } from './types.ts';

export interface Binding {
  name: string;
  binding: number;
  type: Type;
  uniform: boolean;
}

const SUFFIXES: Record<string, Scalar> = { f: 'f32', i: 'i32', u: 'u32' };

/** The name of an identifier, with or without template arguments. */
export function nameOf(elem: ExpressionElem): string | undefined {
  if (elem.kind === 'ref') return elem.ident.originalName;
  return elem.kind === 'type' ? elem.name.originalName : undefined;
}

function attribute(elem: HasAttributes, name: string): number | undefined {
  for (const { attribute: found } of elem.attributes ?? []) {
    const value = found.kind === '@attribute' && found.name === name ? found.params?.[0].expression : undefined;
    if (value?.kind === 'literal') return parseInt(value.value);
  }
  return undefined;
}

function declarationsOf(src: string): Map<string, GlobalDeclarationElem> {
  const ast = parseSrcModule({ modulePath: 'package::linked', debugFilePath: 'linked', src }, { keepComments: false });
  throwOnParseError(ast);
  const declarations = new Map<string, GlobalDeclarationElem>();
  for (const elem of ast.moduleElem.decls) {
    if (elem.kind === 'fn' || elem.kind === 'struct' || elem.kind === 'alias') {
      declarations.set(elem.name.ident.originalName, elem);
    } else if (elem.kind === 'const' || elem.kind === 'gvar' || elem.kind === 'override') {
      declarations.set(elem.name.decl.ident.originalName, elem);
    }
  }
  return declarations;
}

/** All that is needed of a program whose translation is at hand. */
export interface Outline {
  /** Of its code. */
  digest: string;
  bindings: Binding[];
}

/** Linked, plain WGSL, and what the host needs to know about it. */
export class Program {
  readonly digest?: string;
  readonly #link: () => SrcMap;
  #linked?: SrcMap;
  #declarations?: Map<string, GlobalDeclarationElem>;
  #bindings?: Binding[];

  /** With an outline, it is linked only when more than that is asked for. */
  constructor(link: () => SrcMap, outline?: Outline) {
    this.#link = link;
    this.digest = outline?.digest;
    this.#bindings = outline?.bindings;
    if (!outline) this.#declarations = declarationsOf(this.code);
  }

  get #map(): SrcMap {
    return (this.#linked ??= this.#link());
  }

  get code(): string {
    return this.#map.dest.text;
  }

  get declarations(): Map<string, GlobalDeclarationElem> {
    return (this.#declarations ??= declarationsOf(this.code));
  }

  /** The file and line that a place in the linked code came from. */
  locate(offset: number): string {
    const { src, position } = this.#map.destToSrc(offset);
    return `${src.path}:${src.text.slice(0, position).split('\n').length}`;
  }

  fail(elem: AbstractElem, message: string): never {
    throw new Error(`${this.locate('start' in elem ? elem.start : 0)}: ${message}`);
  }

  /** The buffers that the code uses. */
  get bindings(): Binding[] {
    return (this.#bindings ??= [...this.declarations].flatMap(([name, elem]) => {
      const binding = attribute(elem, 'binding');
      if (elem.kind !== 'gvar' || binding === undefined || !elem.name.typeRef) return [];
      return { name, binding, type: this.typeOf(elem.name.typeRef), uniform: elem.template?.[0].name === 'uniform' };
    }));
  }

  typeOf(elem: ExpressionElem): Type {
    return this.findType(elem) ?? this.fail(elem, `The type "${nameOf(elem)}" is not supported.`);
  }

  /** Undefined if this names no type, or one whose element type is left to be inferred, such as a bare `vec3`. */
  findType(elem: ExpressionElem): Type | undefined {
    const name = nameOf(elem) ?? '';
    const [first, second] = (elem.kind === 'type' && elem.templateParams) || [];
    const declared = this.declarations.get(name);
    if (declared?.kind === 'alias') return this.typeOf(declared.typeRef);
    if (declared?.kind === 'struct') {
      const members = declared.members.map((member) => ({
        name: member.name.name,
        type: this.typeOf(member.typeRef),
        align: attribute(member, 'align'),
      }));
      return { kind: 'struct', name, members };
    }
    if (name === 'f32' || name === 'i32' || name === 'u32' || name === 'bool') return scalarType(name);
    if (name === 'atomic' && first) return this.typeOf(first);
    if (name === 'array' && first)
      return { kind: 'array', element: this.typeOf(first), length: second ? this.#lengthOf(second) : 0 };
    const vector = /^vec([234])([fiu]?)$/.exec(name);
    if (vector?.[2]) return vectorType(SUFFIXES[vector[2]], Number(vector[1]));
    if (vector && first) return { kind: 'vector', element: this.typeOf(first), length: Number(vector[1]) };
    const matrix = /^mat([234])x([234])f?$/.exec(name);
    return matrix ? matrixType(Number(matrix[1]), Number(matrix[2])) : undefined;
  }

  #lengthOf(elem: ExpressionElem): number {
    if (elem.kind === 'literal') return parseInt(elem.value);
    const declared = this.declarations.get(nameOf(elem) ?? '');
    if (declared?.kind === 'const' && declared.init) return this.#lengthOf(declared.init);
    return this.fail(elem, 'The length of an array must be a literal, or a constant that is one.');
  }
}
