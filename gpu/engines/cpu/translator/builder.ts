import { type Instruction, isVarying, type Register, type RegisterKind, type Term } from './code.ts';

/** What a variable, or a number in memory, is known to hold at this point of the code. */
export interface Fact {
  known?: Term;
}

/** One number of a variable. */
export interface Cell extends Fact {
  register: Register;
}

export interface Label {
  id: number;
  jumps: number;
  /** Its only jump is one that every path takes, so neither the jump nor the label is needed. */
  certain: boolean;
  branchDepth: number;
}

interface Mark {
  code: number;
  changes: number;
  shared: number;
}

/** Writes the code of one routine, and keeps track of what is known along the way. */
export class Builder {
  /** False after a jump, until control flow joins again. */
  reachable = true;
  /** How many registers, and how many loops, there have been so far. */
  registers = 0;
  loops = 0;
  readonly #code: (Instruction | undefined)[] = [];
  /** Invariants, which are the same throughout a call, are computed before the rest, and so outside every loop. */
  readonly #prologue: Instruction[] = [];
  readonly #invariant = new Map<string, Register>();
  readonly #invariantRegisters = new Set<Register>();
  readonly #changes: { fact: Fact; before?: Term }[] = [];
  /** Common subexpressions that are available at this point, and the order in which they were computed. */
  readonly #shared = new Map<string, Register>();
  readonly #sharedOrder: string[] = [];
  readonly #labels: Label[] = [];
  #labelCount = 0;
  #branchDepth = 0;

  get code(): Instruction[] {
    return [...this.#prologue, ...this.#code.filter((instruction) => instruction !== undefined)];
  }

  /** An instruction with a side effect. */
  emit(op: string, operands: Register[] = [], detail?: number): void {
    this.#code.push({ op, results: [], operands, detail });
  }

  /** Evaluates an instruction here. It is dropped if nothing uses the result. */
  compute(
    kind: RegisterKind,
    instruction: Omit<Instruction, 'results'>,
    varying = instruction.operands.some(isVarying),
  ): Register {
    const result = { id: this.registers++, kind, varying };
    this.#code.push({ ...instruction, results: [result] });
    return result;
  }

  /** As `compute`, for an instruction whose operands decide its result, so that it is computed once. */
  pure(kind: RegisterKind, op: string, operands: Register[], detail?: number, varying?: boolean): Register {
    const key = `${op} ${detail} ${operands.map(({ id }) => id)}`;
    const found = this.#invariant.get(key) ?? this.#shared.get(key);
    if (found) return found;
    const result = this.compute(kind, { op, operands, detail }, varying);
    if (operands.every((operand) => this.#invariantRegisters.has(operand))) {
      this.#prologue.push(this.#code.pop()!);
      this.#invariant.set(key, result);
      this.#invariantRegisters.add(result);
    } else {
      this.#shared.set(key, result);
      this.#sharedOrder.push(key);
    }
    return result;
  }

  /** Puts a term in a register, if it is not in one. */
  hold(kind: RegisterKind, term: Term): Register {
    return typeof term === 'number'
      ? this.pure(kind, `${kind}.constant`, [], kind === 'float' ? term + 0 : term | 0)
      : term;
  }

  cell(kind: RegisterKind): Cell {
    return { register: { id: this.registers++, kind, varying: false } };
  }

  read(cell: Cell): Term {
    const { register } = cell;
    if (cell.known === undefined) this.know(cell, this.compute(register.kind, { op: 'copy', operands: [register] }));
    return cell.known!;
  }

  write(cell: Cell, term: Term): void {
    if (cell.known === term) return;
    const operands = [this.hold(cell.register.kind, term)];
    this.#code.push({ op: 'copy', results: [cell.register], operands });
    cell.register.varying ||= isVarying(term);
    this.know(cell, term);
  }

  know(fact: Fact, term?: Term): void {
    this.#changes.push({ fact, before: fact.known });
    fact.known = term;
  }

  #mark(): Mark {
    return { code: this.#code.length, changes: this.#changes.length, shared: this.#sharedOrder.length };
  }

  /** Goes back to what was known at `mark`, and returns the facts that have changed since. */
  #rewind(mark: Mark): Fact[] {
    for (const key of this.#sharedOrder.splice(mark.shared)) this.#shared.delete(key);
    const changes = this.#changes.splice(mark.changes).reverse();
    for (const { fact, before } of changes) fact.known = before;
    return [...new Set(changes.map(({ fact }) => fact))].filter(({ known }) => known !== undefined);
  }

  #forget(facts: Fact[]): void {
    for (const fact of facts) this.know(fact, undefined);
  }

  /** Takes the first way if the condition holds in any lane. */
  branch(op: 'if' | 'guard', condition: Term, ...ways: (() => void)[]): void {
    if (typeof condition === 'number') return ways[condition ? 0 : 1]?.();
    const changed: Fact[] = [];
    let reachable = ways.length === 1;
    this.#branchDepth++;
    ways.forEach((way, i) => {
      const mark = this.#mark();
      this.reachable = true;
      this.emit(i === 0 ? op : 'else', i === 0 ? [condition] : []);
      way();
      reachable ||= this.reachable;
      changed.push(...this.#rewind(mark));
    });
    this.#branchDepth--;
    this.emit('end');
    this.reachable = reachable;
    this.#forget(changed);
  }

  /** Runs `body`, which can jump to the end of the block. */
  block(body: (end: Label) => void): void {
    const label = { id: this.#labelCount++, jumps: 0, certain: false, branchDepth: this.#branchDepth };
    const mark = this.#mark();
    this.#code.push(undefined);
    this.#labels.push(label);
    body(label);
    this.#labels.pop();
    if (label.jumps === 0) return;
    this.reachable = true;
    if (label.certain) return;
    this.#code[mark.code] = { op: 'block', results: [], operands: [], detail: label.id };
    this.emit('end', [], label.id);
    this.#forget(this.#rewind(mark));
  }

  jump(label: Label): void {
    const crossed = this.#labels.slice(this.#labels.indexOf(label));
    label.certain = label.branchDepth === this.#branchDepth && crossed.every(({ jumps }) => jumps === 0);
    label.jumps++;
    if (!label.certain) this.emit('jump', [], label.id);
    this.reachable = false;
  }

  /** Runs `body`. If it returns false, everything that it wrote is taken back. */
  attempt(body: () => boolean): boolean {
    const mark = this.#mark();
    const labels = this.#labels.map((label) => ({ ...label }));
    if (body()) return true;
    this.#rewind(mark);
    this.#code.length = mark.code;
    labels.forEach((label, i) => Object.assign(this.#labels[i], label));
    this.reachable = true;
    return false;
  }

  /** Repeats `body` until it jumps out. `body` returns false to be written afresh. */
  loop(body: () => boolean): void {
    const id = this.#labelCount++;
    // A fact that the body changes is not known at its top. Those facts are found by trying, until there are no more.
    for (let stale: Fact[] = []; ; this.#forget(stale)) {
      const settled = this.attempt(() => {
        const mark = this.#mark();
        this.loops++;
        this.#branchDepth++;
        this.emit('loop', [], id);
        const kept = body();
        this.emit('jump', [], id);
        this.emit('end');
        this.#branchDepth--;
        stale = this.#rewind(mark);
        return kept && stale.length === 0;
      });
      if (settled) break;
    }
    this.reachable = false;
  }
}
