/**
 * Checks linked WGSL by the rules of the language, so that the CPU engine accepts nothing that a GPU's compiler would not.
 * It goes through every statement once, whether or not it can run, and gives the typed tree of tree.ts.
 */
import type { AbstractElem, ExpressionElem, GlobalDeclarationElem } from 'wesl';
import type { Type } from '../types.ts';
import { attributesOf, checkAssertion, checkBuffer, checkConstant, checkStruct, legalName } from './declarations.ts';
import { check } from './expressions.ts';
import { LANE_FUNCTIONS } from './memory.ts';
import { located, noEffects, refuse, type Scope } from './scope.ts';
import { checkFunction } from './statements.ts';
import type { Buffer, Meaning } from './tree.ts';
import { typeOf } from './typeNames.ts';

function globalName(elem: AbstractElem): string | undefined {
  if (elem.kind === 'fn' || elem.kind === 'struct' || elem.kind === 'alias') return elem.name.ident.originalName;
  if (elem.kind === 'const' || elem.kind === 'gvar' || elem.kind === 'override')
    return elem.name.decl.ident.originalName;
  return undefined;
}

export class Module {
  readonly declarations = new Map<string, GlobalDeclarationElem>();
  readonly #elems: AbstractElem[];
  readonly #scope: Scope;
  /** Undefined for a declaration that is being checked. */
  readonly #meanings = new Map<string, Meaning | undefined>();

  constructor(elems: AbstractElem[], locate: Scope['locate']) {
    this.#elems = elems;
    this.#scope = { find: (name) => this.find(name), locate, check, effects: noEffects(), depth: { now: 0 } };
    for (const elem of elems) {
      const name = globalName(elem);
      if (name === undefined) continue;
      if (this.declarations.has(name)) this.refuse(elem, `"${name}" is declared twice.`);
      this.declarations.set(name, elem as GlobalDeclarationElem);
    }
  }

  refuse(elem: AbstractElem, message: string): never {
    return located(this.#scope, elem, () => refuse(message));
  }

  find(name: string): Meaning | undefined {
    const elem = this.declarations.get(name);
    if (!elem) return undefined;
    if (this.#meanings.has(name)) return this.#meanings.get(name) ?? refuse(`"${name}" depends on itself.`);
    this.#meanings.set(name, undefined);
    try {
      const meaning = located(this.#scope, elem, () => this.#meaningOf(legalName(name), elem));
      return (this.#meanings.set(name, meaning), meaning);
    } catch (error) {
      this.#meanings.delete(name);
      throw error;
    }
  }

  #meaningOf(name: string, elem: GlobalDeclarationElem): Meaning {
    const scope = { ...this.#scope, depth: { now: 0 } };
    switch (elem.kind) {
      case 'fn':
        return LANE_FUNCTIONS.includes(name) && scope.locate(elem.start).includes('engines/cpu/lanes.wgsl:')
          ? { kind: 'primitive', name }
          : checkFunction(scope, elem);
      case 'struct':
        return { kind: 'type', type: checkStruct(scope, elem) };
      case 'alias':
        return (attributesOf(elem), { kind: 'type', type: typeOf(scope, elem.typeRef) });
      case 'const':
        return (attributesOf(elem), checkConstant(scope, elem));
      case 'gvar':
        return checkBuffer(scope, elem);
      default:
        return refuse(`"${elem.kind}" is not supported.`);
    }
  }

  typeOf(elem: ExpressionElem): Type {
    return typeOf(this.#scope, elem);
  }

  get buffers(): Buffer[] {
    return [...this.declarations].flatMap(([name, elem]) => {
      const isBound = elem.kind === 'gvar' && ['storage', 'uniform'].includes(elem.template?.[0].name ?? '');
      return isBound ? (this.find(name) as Buffer) : [];
    });
  }

  /** Checks every declaration, used or not. Throws the first fault, with its file and line. */
  checkAll(): void {
    for (const elem of this.#elems) {
      const name = globalName(elem);
      if (name !== undefined) this.find(name);
      else if (elem.kind === 'assert') located(this.#scope, elem, () => checkAssertion(this.#scope, elem.expression));
      else this.refuse(elem, `A ${elem.kind} is not supported.`);
    }
    for (const [binding, [first, second]] of Map.groupBy(this.buffers, (buffer) => buffer.binding)) {
      if (second)
        this.refuse(
          this.declarations.get(second.name)!,
          `"${first.name}" has the binding ${binding}, and sharing one is not supported.`,
        );
    }
  }
}
