/** Removes dead code, and branches that cost more than they save. */
import { type Instruction, OPENERS, type Register } from './code.ts';

/** About what a wrongly predicted branch costs, and what loading a number for each lane does, in instructions. */
const [GUARD_COST, LOAD_COST] = [24, 6];
const SLOW = ['float.div', 'float.sqrt', 'float.load', 'int.load'];

function withoutDead(code: Instruction[]): Instruction[] {
  const setters = Map.groupBy(code, ({ results }): Register | undefined => results[0]);
  const live = new Set<Register | undefined>([undefined]);
  for (const register of live) {
    for (const { operands } of setters.get(register) ?? []) for (const operand of operands) live.add(operand);
  }
  return code.filter(({ results }) => live.has(results[0]));
}

function isCheap(body: Instruction[]): boolean {
  if (body.length > 10 * GUARD_COST) return false;
  if (body.some(({ results }) => results.length === 0)) return false;
  return body.reduce((sum, { op }) => sum + (op === 'copy' ? 0 : SLOW.includes(op) ? LOAD_COST : 1), 0) <= GUARD_COST;
}

/** Drops empty constructs, and guards around bodies that are quicker to run than to skip. */
function withoutIdleControl(code: Instruction[]): Instruction[] {
  const [kept, starts]: [Instruction[], number[]] = [[], []];
  for (const instruction of code) {
    if (OPENERS.includes(instruction.op)) starts.push(kept.length);
    if (instruction.op === 'end') {
      const start = starts.pop()!;
      if (kept.at(-1)!.op === 'else') kept.pop();
      const isEmpty = start === kept.length - 1;
      if (isEmpty || (kept[start].op === 'guard' && isCheap(kept.slice(start + 1)))) {
        kept.splice(start, 1);
        continue;
      }
    }
    kept.push(instruction);
  }
  return kept;
}

export const pruned = (code: Instruction[]): Instruction[] => withoutDead(withoutIdleControl(withoutDead(code)));
