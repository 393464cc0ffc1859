import type { Scalar } from '../../../wgsl/types.ts';

/** A number that is only known at run time. `code` is WebAssembly text that has no side effect. */
export interface Unknown {
  code: string;
  /** A float lives in a SIMD value, in this lane of it; or else in both. */
  lane?: 0 | 1;
  /** Set when it was loaded from memory: the address, and how many stores had come before. */
  source?: string;
}

/** One number of a WGSL value. Constants stay constants, so that loops unroll and dead branches vanish. */
export type Lone = number | Unknown;

/** A number that differs between two items that run side by side (see lockstep.ts). */
export interface Twins {
  twins: [Lone, Lone];
  /** For a comparison of floats: the SIMD value with all ones where it holds. */
  flags?: string;
}

export type Term = Lone | Twins;

/** One number of a variable: a WebAssembly local, and what it is known to hold at this point of the code. */
export interface Cell<Known extends Term = Term> {
  scalar: Scalar;
  local: string;
  known?: Known;
}

export interface Label {
  name: string;
  jumps: number;
  /** Its only jump is one that every path takes. */
  certain: boolean;
  branchDepth: number;
}

export type WasmType = 'i32' | 'v128';
export const wasmType = (scalar: Scalar): WasmType => (scalar === 'f32' ? 'v128' : 'i32');

/** For anything but a float. */
export const codeOf = (term: Lone): string => (typeof term === 'number' ? `(i32.const ${term | 0})` : term.code);

const LOCALS = /\$v\d+/g;

interface Mark {
  lines: number;
  writes: number;
  shared: number;
}

/** Writes the body of one WebAssembly function, and keeps track of what is known along the way. */
export class Builder {
  /** False after a jump, until control flow joins again. */
  reachable = true;
  /** How many stores to memory may have run so far. */
  stores = 0;
  /** The two factors of each SIMD product. */
  readonly products = new Map<string, string>();
  readonly #lines: { text: string; sets?: string }[] = [];
  /** What is the same throughout a call is computed before the rest, and so outside every loop. */
  readonly #prologue: { text: string; sets?: string }[] = [];
  readonly #steady = new Map<string, Unknown>();
  readonly #steadyLocals = new Set<string>();
  readonly #locals: WasmType[] = [];
  readonly #writes: { cell: Cell; before?: Term }[] = [];
  /** Pure expressions that are already computed, and the order in which they were. */
  readonly #shared = new Map<string, Unknown>();
  readonly #sharedOrder: string[] = [];
  readonly #labels: Label[] = [];
  #labelCount = 0;
  #branchDepth = 0;

  emit(text: string): void {
    this.#lines.push({ text });
  }

  /** Evaluates `code` here. It is dropped if nothing uses the result. */
  compute(type: WasmType, code: string): Unknown {
    const local = `$v${this.#locals.push(type) - 1}`;
    this.#lines.push({ text: `(local.set ${local} ${code})`, sets: local });
    return { code: `(local.get ${local})` };
  }

  /** As `compute`, for code whose value never changes, so that it is computed once. Unless it is `guarded`, it may move up. */
  pure(type: WasmType, code: string, guarded = false): Unknown {
    let result = this.#steady.get(code) ?? this.#shared.get(code);
    if (!result && !guarded && (code.match(LOCALS) ?? []).every((local) => this.#steadyLocals.has(local))) {
      this.#steady.set(code, (result = this.compute(type, code)));
      this.#prologue.push(this.#lines.pop()!);
      this.#steadyLocals.add(this.#prologue.at(-1)!.sets!);
    }
    if (!result) {
      this.#shared.set(code, (result = this.compute(type, code)));
      this.#sharedOrder.push(code);
    }
    return result;
  }

  /** Evaluates `code` here for its side effect, and keeps the result. */
  effect(type: WasmType, code: string): Unknown {
    const result = this.compute(type, code);
    delete this.#lines[this.#lines.length - 1].sets;
    this.stores++;
    return result;
  }

  cell<Known extends Term>(scalar: Scalar): Cell<Known> {
    return { scalar, local: `$v${this.#locals.push(wasmType(scalar)) - 1}` };
  }

  /** What the local holds now. */
  copy(cell: Cell): Unknown {
    return this.compute(wasmType(cell.scalar), `(local.get ${cell.local})`);
  }

  /** `code` gives the term as the local holds it. */
  write(cell: Cell, term: Term, code: string): void {
    if (cell.known === term) return;
    this.#lines.push({ text: `(local.set ${cell.local} ${code})`, sets: cell.local });
    this.#know(cell, term);
  }

  #know(cell: Cell, term?: Term): void {
    this.#writes.push({ cell, before: cell.known });
    cell.known = term;
  }

  #mark(): Mark {
    return { lines: this.#lines.length, writes: this.#writes.length, shared: this.#sharedOrder.length };
  }

  /** Goes back to what was known at `mark`, and returns the cells that were written since. */
  #rewind(mark: Mark): Cell[] {
    for (const code of this.#sharedOrder.splice(mark.shared)) this.#shared.delete(code);
    const writes = this.#writes.splice(mark.writes).reverse();
    for (const { cell, before } of writes) cell.known = before;
    return [...new Set(writes.map(({ cell }) => cell))];
  }

  #forget(cells: Cell[]): void {
    for (const cell of cells) this.#know(cell, undefined);
  }

  branch(condition: Lone, then: () => void, otherwise?: () => void): void {
    if (typeof condition === 'number') return condition ? then() : otherwise?.();
    const written: Cell[] = [];
    let reachable = false;
    this.emit(`(if ${condition.code}`);
    this.#branchDepth++;
    for (const [keyword, body] of [
      ['then', then],
      ['else', otherwise],
    ] as const) {
      const mark = this.#mark();
      this.reachable = true;
      this.emit(`(${keyword}`);
      body?.();
      this.emit(')');
      reachable ||= this.reachable;
      written.push(...this.#rewind(mark));
    }
    this.#branchDepth--;
    this.emit(')');
    this.reachable = reachable;
    this.#forget(written);
  }

  /** Runs `body`, which can jump to the end of the block. */
  block(body: (end: Label) => void): void {
    const label = { name: `$l${this.#labelCount++}`, jumps: 0, certain: false, branchDepth: this.#branchDepth };
    const mark = this.#mark();
    this.emit('');
    this.#labels.push(label);
    body(label);
    this.#labels.pop();
    if (label.jumps === 0) return;
    this.reachable = true;
    if (label.certain) return;
    this.#lines[mark.lines].text = `(block ${label.name}`;
    this.emit(')');
    this.#forget(this.#rewind(mark));
  }

  jump(label: Label): void {
    const crossed = this.#labels.slice(this.#labels.indexOf(label));
    label.certain = label.branchDepth === this.#branchDepth && crossed.every(({ jumps }) => jumps === 0);
    label.jumps++;
    if (!label.certain) this.emit(`(br ${label.name})`);
    this.reachable = false;
  }

  /** Runs `body`. If it returns false, everything that it wrote is taken back. */
  attempt(body: () => boolean): boolean {
    const mark = this.#mark();
    const labels = this.#labels.map((label) => ({ ...label }));
    if (body()) return true;
    this.#rewind(mark);
    this.#lines.length = mark.lines;
    labels.forEach((label, i) => Object.assign(this.#labels[i], label));
    this.reachable = true;
    return false;
  }

  /** Repeats `body` until it jumps out. `body` returns false to be written afresh. */
  loop(body: () => boolean): void {
    const name = `$l${this.#labelCount++}`;
    // A cell that the body writes is not known at its top. Those cells are found by trying, until there are no more.
    for (let stale: Cell[] = []; ; this.#forget(stale)) {
      const settled = this.attempt(() => {
        const mark = this.#mark();
        this.stores++;
        this.#branchDepth++;
        this.emit(`(loop ${name}`);
        const kept = body();
        this.emit(`(br ${name}))`);
        this.#branchDepth--;
        const written = this.#rewind(mark);
        stale = written.filter(({ known }) => known !== undefined);
        this.#forget(written);
        return kept && stale.length === 0;
      });
      if (settled) break;
    }
    this.reachable = false;
  }

  /** The locals and instructions, without any whose result is never used. */
  finish(): string {
    const lines = [...this.#prologue, ...this.#lines];
    const setters = Map.groupBy(lines, ({ sets }) => sets);
    const live = new Set<string | undefined>([undefined]);
    for (const local of live) {
      for (const { text } of setters.get(local) ?? []) {
        for (const [name] of text.matchAll(LOCALS)) live.add(name);
      }
    }
    const locals = this.#locals.flatMap((type, i) => (live.has(`$v${i}`) ? `(local $v${i} ${type})` : []));
    return [...locals, ...lines.flatMap(({ text, sets }) => (text && live.has(sets) ? text : []))].join('\n');
  }
}
