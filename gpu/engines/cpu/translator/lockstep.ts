/**
 * Control flow and variables for two items that run side by side, as on a GPU. Where a condition differs between the
 * two, both ways are taken, and a mask keeps each item to its own. A twin that jumps ahead waits there for the other.
 * Code without twins comes out as `Builder` alone would write it.
 */
import type { Scalar } from '../../../wgsl/types.ts';
import { operate } from './arithmetic.ts';
import { Builder, type Cell, codeOf, type Label, type Lone, type Term } from './builder.ts';
import { lanesOf } from './lanes.ts';
import { bitsOf, conditionOf, isTwins, joined, packedTwins, select, twinsOf } from './twins.ts';

export interface Slot {
  read(): Term;
  write(term: Term): void;
}

interface Scope {
  label: Label;
  /** The twins that entered it, and those that wait at its end. */
  entered: Lone;
  waiting: Cell<Lone>;
  /** How many jumps have left a twin waiting there. */
  waits: number;
}

export const BOTH = 3;

export class Lockstep {
  readonly builder = new Builder();
  /** One bit for each twin that is running here. */
  mask: Lone = BOTH;
  readonly #scopes: Scope[] = [];
  #loopDepth = 0;
  #variables = 0;
  /** The number of the oldest variable that has just turned out to hold twins. */
  #firstTwinned = Infinity;

  #bits(name: string, ...terms: Lone[]): Lone {
    return operate(this.builder, name, 'u32', terms);
  }

  #waits(): number {
    return this.#scopes.reduce((sum, { waits }) => sum + waits, 0);
  }

  #waitingAt({ waiting }: Scope): Lone {
    return waiting.known ?? this.builder.copy(waiting);
  }

  #without(mask: Lone): Lone {
    const waiting = this.#scopes.map((scope) => this.#waitingAt(scope)).reduce((a, b) => this.#bits('|', a, b), 0);
    return this.#bits('&', mask, this.#bits('^', waiting, BOTH));
  }

  /** Runs a construct, after which the twins that it has not sent further ahead go on. */
  #rejoining(construct: (entered: Lone) => void): void {
    const [entered, waits] = [this.mask, this.#waits()];
    construct(entered);
    this.mask = entered;
    if (this.#waits() === waits || !this.builder.reachable) return;
    this.mask = this.#without(entered);
    this.builder.branch(this.#bits('==', this.mask, 0), () => this.builder.jump(this.#scopes.at(-1)!.label));
  }

  #scope(body: (end: Label) => void): void {
    const waiting = this.builder.cell<Lone>('u32');
    this.builder.write(waiting, 0, codeOf(0));
    this.builder.block((label) => {
      this.#scopes.push({ label, entered: this.mask, waiting, waits: 0 });
      body(label);
      this.#scopes.pop();
    });
  }

  /** Runs `body`, which can jump to the end of the block. */
  block(body: (end: Label) => void): void {
    this.#rejoining(() => this.#scope(body));
  }

  jump(label: Label): void {
    const [target, nearest] = [this.#scopes.findLast((scope) => scope.label === label)!, this.#scopes.at(-1)!];
    if (target === nearest || target.entered === this.mask) return this.builder.jump(label);
    const waiting = this.#bits('|', this.#waitingAt(target), this.mask);
    this.builder.write(target.waiting, waiting, codeOf(waiting));
    target.waits++;
    this.builder.jump(nearest.label);
  }

  branch(condition: Term, then: () => void, otherwise?: () => void): void {
    this.#rejoining((entered) => {
      const under = (mask: Lone, body?: () => void) => (): void => {
        this.mask = mask;
        body?.();
      };
      if (!isTwins(condition)) return this.builder.branch(condition, under(entered, then), under(entered, otherwise));
      const taken = this.#bits('&', entered, bitsOf(this.builder, condition));
      const others = this.#bits('^', entered, taken);
      this.builder.branch(
        taken,
        under(taken, () => this.#scope(then)),
      );
      if (otherwise)
        this.builder.branch(
          others,
          under(others, () => this.#scope(otherwise)),
        );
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
    const [entered, earlier] = [this.mask, this.#variables];
    let thinning = false;
    this.#loopDepth++;
    this.builder.loop(() => {
      const [waits, outer, assumed] = [this.#waits(), this.#firstTwinned, thinning];
      this.#firstTwinned = Infinity;
      this.mask = thinning ? this.#without(entered) : entered;
      body();
      thinning ||= this.#waits() > waits;
      // A variable from before the loop may have been read as a lone one, and then been given twins.
      const misread = this.#firstTwinned < earlier;
      this.#firstTwinned = Math.min(outer, this.#firstTwinned);
      return thinning === assumed && !misread;
    });
    this.#loopDepth--;
  }

  /** Runs `body` for each twin that is running, as for a single item. */
  forEachRunning(body: (twin: number) => void): void {
    conditionOf(this.builder, this.mask).twins.forEach((running, twin) =>
      this.builder.branch(running, () => body(twin)),
    );
  }

  /** One number of a variable. */
  slot(scalar: Scalar): Slot {
    const { builder } = this;
    const [number, declaredUnder, loopDepth] = [this.#variables++, this.mask, this.#loopDepth];
    // A float's local has both twins. `held` is the last term written, and `only` tells if there has been no other.
    const cells = scalar === 'f32' ? [builder.cell(scalar)] : [builder.cell(scalar), builder.cell(scalar)];
    let [twinned, only, held]: [boolean, boolean, Term?] = [false, true];
    const read = (): Term => {
      if (cells[0].known !== undefined) return cells[0].known;
      const first = builder.copy(cells[0]);
      return twinned ? joined(scalar === 'f32' ? lanesOf(first) : [first, builder.copy(cells[1])]) : first;
    };
    const write = (given: Term): void => {
      if (cells[0].known === given) return;
      only &&= (held ?? given) === given && this.#loopDepth === loopDepth;
      held = given;
      const whole = only || this.mask === declaredUnder;
      const term = whole ? given : select(builder, scalar, read(), given, conditionOf(builder, this.mask));
      if (isTwins(term) && !twinned) [twinned, this.#firstTwinned] = [true, Math.min(this.#firstTwinned, number)];
      cells.forEach((cell, twin) =>
        builder.write(cell, term, scalar === 'f32' ? packedTwins(builder, term) : codeOf(twinsOf(term)[twin])),
      );
    };
    return { read, write };
  }
}
