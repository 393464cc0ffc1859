/**
 * Control flow and variables for items that run side by side, as on a GPU. Where a condition differs between lanes,
 * both ways are taken, and a mask keeps each lane to its own. A lane that jumps ahead waits there for the others.
 * Code runs only while some lane does.
 */
import type { Scalar } from '../../../wgsl/types.ts';
import { not, operate, select } from './arithmetic.ts';
import { Builder, type Cell, type Label } from './builder.ts';
import { isVarying, kindOf, type Term } from './code.ts';

export interface Slot {
  read(): Term;
  write(term: Term): void;
}

interface Scope {
  label: Label;
  /** The lanes that wait at its end, and how many jumps have left lanes there. */
  waiting: Cell;
  waits: number;
  /** It is one way of a branch on which lanes differ. */
  splits: boolean;
}

export class Lockstep {
  readonly builder = new Builder();
  /** The lanes that are running here. */
  mask: Term = 1;
  readonly #scopes: Scope[] = [];
  #loopDepth = 0;
  /** The oldest variable, by its register, that the current loop's body has changed from uniform to varying between lanes. */
  #firstVarying = Infinity;

  #both(a: Term, b: Term): Term {
    return operate(this.builder, '&', 'bool', [a, b]);
  }

  #waits(): number {
    return this.#scopes.reduce((sum, { waits }) => sum + waits, 0);
  }

  /** Whether any lane is idle that will run again inside the first `depth` scopes. */
  #idlesWithin(depth: number): boolean {
    return this.#scopes.some(({ splits, waits }, i) => i >= depth && (splits || waits > 0));
  }

  #withoutWaiting(mask: Term): Term {
    const waiting = this.#scopes.flatMap(({ waits, waiting }) => (waits > 0 ? this.builder.read(waiting) : []));
    return waiting.reduce((left: Term, lanes) => this.#both(left, not(this.builder, lanes)), mask);
  }

  /** Runs a construct, after which the lanes that it has not sent further ahead go on. */
  #rejoining(construct: (entered: Term) => void): void {
    const [entered, waits] = [this.mask, this.#waits()];
    construct(entered);
    this.mask = entered;
    if (this.#waits() === waits || !this.builder.reachable) return;
    this.mask = this.#withoutWaiting(entered);
    this.builder.branch(
      'if',
      this.mask,
      () => {},
      () => this.builder.jump(this.#scopes.at(-1)!.label),
    );
  }

  #scope(body: (end: Label) => void, splits: boolean): void {
    const waiting = this.builder.cell('mask');
    this.builder.write(waiting, 0);
    waiting.register.varying = true;
    this.builder.block((label) => {
      this.#scopes.push({ label, waiting, waits: 0, splits });
      body(label);
      this.#scopes.pop();
    });
  }

  /** Runs `body`, which can jump to the end of the block. */
  block(body: (end: Label) => void): void {
    this.#rejoining(() => this.#scope(body, false));
  }

  jump(label: Label): void {
    const depth = this.#scopes.findLastIndex((scope) => scope.label === label);
    if (!this.#idlesWithin(depth + 1)) return this.builder.jump(label);
    const { builder } = this;
    const target = this.#scopes[depth];
    builder.write(target.waiting, operate(builder, '|', 'bool', [builder.read(target.waiting), this.mask]));
    target.waits++;
    builder.jump(this.#scopes.at(-1)!.label);
  }

  branch(condition: Term, ...ways: (() => void)[]): void {
    this.#rejoining((entered) => {
      const under = (mask: Term, way: () => void) => (): void => {
        this.mask = mask;
        way();
      };
      if (!isVarying(condition)) return this.builder.branch('if', condition, ...ways.map((way) => under(entered, way)));
      ways.forEach((way, i) => {
        const taken = this.#both(entered, i === 0 ? condition : not(this.builder, condition));
        this.builder.branch(
          'guard',
          taken,
          under(taken, () => this.#scope(way, true)),
        );
      });
    });
  }

  /** Runs `body`. If it returns false, everything that it wrote is taken back. */
  attempt(body: () => boolean): boolean {
    const { mask } = this;
    const kept = this.builder.attempt(body);
    if (!kept) this.mask = mask;
    return kept;
  }

  /** Repeats `body` until it jumps out. */
  loop(body: () => void): void {
    const [entered, earlier] = [this.mask, this.builder.registers];
    const awaited = (): number => this.#scopes.filter(({ waits }) => waits > 0).length;
    let lanesLeave = false;
    this.#loopDepth++;
    this.builder.loop(() => {
      const [waits, targets, outer, assumed] = [this.#waits(), awaited(), this.#firstVarying, lanesLeave];
      this.#firstVarying = Infinity;
      this.mask = lanesLeave ? this.#withoutWaiting(entered) : entered;
      body();
      lanesLeave ||= this.#waits() > waits;
      // A variable from before the loop may have been read as the same in all lanes, and then been made to vary.
      const misread = this.#firstVarying < earlier;
      this.#firstVarying = Math.min(outer, this.#firstVarying);
      return lanesLeave === assumed && awaited() === targets && !misread;
    });
    this.#loopDepth--;
  }

  /** One number of a variable. */
  slot(scalar: Scalar): Slot {
    const { builder } = this;
    const [depth, loopDepth] = [this.#scopes.length, this.#loopDepth];
    const cell = builder.cell(kindOf(scalar));
    const { register } = cell;
    // `held` is the last term written, and `only` tells if there has been no other. Such a variable needs no masking.
    let [only, held]: [boolean, Term?] = [true];
    const isOlder = (term?: Term): term is Term => typeof term === 'number' || (term?.id ?? Infinity) < register.id;
    const read = (): Term =>
      cell.known ?? (only && this.#loopDepth === loopDepth && isOlder(held) ? held : builder.read(cell));
    const write = (given: Term): void => {
      if (cell.known === given) return;
      only &&= (held ?? given) === given && this.#loopDepth === loopDepth;
      held = given;
      const term = only || !this.#idlesWithin(depth) ? given : select(builder, scalar, read(), given, this.mask);
      if (isVarying(term) && !register.varying) this.#firstVarying = Math.min(this.#firstVarying, register.id);
      builder.write(cell, term);
    };
    return { read, write };
  }
}
