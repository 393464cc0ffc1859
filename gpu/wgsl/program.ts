import {
  type AbstractElem,
  type ExpressionElem,
  type GlobalDeclarationElem,
  parseSrcModule,
  type SrcMap,
  throwOnParseError,
} from 'wesl';
import { Module } from './checker/module.ts';
import type { Type } from './types.ts';

export { nameOf } from './checker/scope.ts';

export interface Binding {
  name: string;
  binding: number;
  type: Type;
  uniform: boolean;
}

function parse(src: string): AbstractElem[] {
  const ast = parseSrcModule({ modulePath: 'package::linked', debugFilePath: 'linked', src }, { keepComments: false });
  throwOnParseError(ast);
  return ast.moduleElem.decls;
}

/** All that the CPU engine needs of a program whose translation is in its cache, so that it need not be linked. */
export interface Outline {
  /** A hash of its code. */
  digest: string;
  bindings: Binding[];
}

/** Linked, plain WGSL, and what the host needs to know about it. */
export class Program {
  readonly digest?: string;
  readonly #link: () => SrcMap;
  #linked?: SrcMap;
  #module?: Module;
  #bindings?: Binding[];

  /** With an outline, it is linked only when more than that is asked for. */
  constructor(link: () => SrcMap, outline?: Outline) {
    this.#link = link;
    this.digest = outline?.digest;
    this.#bindings = outline?.bindings;
    if (!outline) void this.module;
  }

  get #map(): SrcMap {
    return (this.#linked ??= this.#link());
  }

  get code(): string {
    return this.#map.dest.text;
  }

  /** What its declarations mean. Each is checked when it is first asked for. */
  get module(): Module {
    return (this.#module ??= new Module(parse(this.code), (offset) => this.locate(offset)));
  }

  get declarations(): Map<string, GlobalDeclarationElem> {
    return this.module.declarations;
  }

  /** The file and line that a place in the linked code came from. */
  locate(offset: number): string {
    const { src, position } = this.#map.destToSrc(offset);
    return `${src.path}:${src.text.slice(0, position).split('\n').length}`;
  }

  /** The buffers that the code uses. */
  get bindings(): Binding[] {
    return (this.#bindings ??= this.module.buffers.map(({ name, binding, type, space }) => ({
      name,
      binding,
      type,
      uniform: space === 'uniform',
    })));
  }

  typeOf(elem: ExpressionElem): Type {
    return this.module.typeOf(elem);
  }

  /** The numbers of a `const` of the module. */
  constant(name: string): number[] {
    const found = this.module.find(name);
    if (found?.kind !== 'constant') throw new Error(`The kernels have no constant "${name}".`);
    return found.double.map(Number);
  }
}
