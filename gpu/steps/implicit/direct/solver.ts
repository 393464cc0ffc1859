import type { LinearSolver, System } from '../system.ts';
import { type ActiveNode, activeNodes, assemble, type Coupling } from './assembly.ts';
import { dissect } from './dissection.ts';
import { factorBytes, Factors } from './factors.ts';

const MOST_BYTES = 4 * 2 ** 30;
const MOST_ROWS = 500_000;

export interface DirectSetting extends Coupling {
  /** The share of the diagonal that is added to it, so that a motion which nothing resists and nothing drives stays 0. */
  shift: number;
  /** How many nodes the grid has now. */
  nodeCount(): number;
  tooLarge(rows: number): never;
}

/** Assembles the matrix over the active nodes, and factors it on the host in double precision. */
export class DirectSolver implements LinearSolver {
  readonly phases = ['respond', 'adopt'] as const;
  readonly #system: System;
  readonly #setting: DirectSetting;

  constructor(system: System, setting: DirectSetting) {
    this.#system = system;
    this.#setting = setting;
  }

  #writeOperand(nodes: ActiveNode[], valueOf: (node: ActiveNode, component: number) => number): void {
    const operand = this.#system.device.records('operand', this.#setting.nodeCount());
    const column = operand.column('');
    for (const node of nodes)
      node.rows.forEach((_, component) => column.set(node.index, component, valueOf(node, component)));
    this.#system.device.write('operand', operand);
  }

  async solve(): Promise<number> {
    const [system, setting] = [this.#system, this.#setting];
    const { symmetric } = system.switches;
    const unknowns = await system.device.read('unknowns', 0, setting.nodeCount());
    const { nodes, size } = activeNodes(unknowns, setting.nodeCount(), system.group);
    if (size > MOST_ROWS) setting.tooLarge(size);
    const [rightSide, diagonal] = ['remainder', 'diagonal'].map((member) => {
      const [column, values] = [unknowns.column(member), new Float64Array(size)];
      for (const { index, rows } of nodes)
        rows.forEach((row, part) => row >= 0 && (values[row] = column.get(index, part)));
      return values;
    });
    const matrix = await assemble(nodes, size, setting, async (moved, part) => {
      this.#writeOperand(moved, (_, component) => Number(component === part));
      await system.run('respond');
      return (await system.device.read('responses', 0, setting.nodeCount())).column('').get;
    });
    const fronts = dissect(matrix);
    if (factorBytes(fronts, symmetric) > MOST_BYTES) setting.tooLarge(size);
    const solution = new Factors(matrix, fronts, symmetric, diagonal, setting.shift).solve(rightSide);
    this.#writeOperand(nodes, ({ rows }, part) => solution[rows[part]] ?? 0);
    await system.run('adopt');
    return 1;
  }
}
