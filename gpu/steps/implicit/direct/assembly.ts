/**
 * Assembles the matrix from products with it, so that its physics is not written twice. Nodes of one colour lie too
 * far apart to share a row, so one product gives all of their columns (Curtis, Powell and Reid 1974).
 */
import { vector, type Vector } from '../../../../model/vector.ts';
import type { Records } from '../../../wgsl/records.ts';
import { ROLES } from '../roles.ts';
import type { SparseMatrix } from './matrix.ts';

/** How the grid's nodes are coupled. */
export interface Coupling {
  /** The most cells, along an axis, between two nodes that share a particle. */
  reach: number;
  /** The cells along each periodic axis, and 0 along the others. */
  periods: Vector;
}

/** An active node, and the row of each component of its block; -1 where that is not solved for. */
export interface ActiveNode {
  index: number;
  coordinate: Vector;
  /** Its velocity field. */
  field: number;
  rows: number[];
}

const modulo = (value: number, period: number): number => ((value % period) + period) % period;

/** `group` has 1 for each component that is being solved for. */
export function activeNodes(
  unknowns: Records,
  count: number,
  group: readonly number[],
): { nodes: ActiveNode[]; size: number } {
  const [role, coordinate, freedom] = ['role', 'coordinate', 'freedom'].map((member) => unknowns.column(member));
  const field = unknowns.find('field');
  const nodes: ActiveNode[] = [];
  let size = 0;
  for (let index = 0; index < count; index++) {
    if (!ROLES[role.get(index)].startsWith('solved')) continue;
    nodes.push({
      index,
      coordinate: vector((axis) => coordinate.get(index, axis)),
      field: field?.get(index) ?? 0,
      rows: group.map((solved, component) => (solved * freedom.get(index, component) > 0 ? size++ : -1)),
    });
  }
  return { nodes, size };
}

/** The distance between nodes of one colour. It must divide a period. */
function strideOf(reach: number, period: number): number {
  let stride = 2 * reach + 1;
  if (period === 0) return stride;
  while (stride < period && period % stride !== 0) stride++;
  return Math.min(stride, period);
}

/** For each colour, its nodes, and the one among them that each node is coupled to. */
function* coloursOf(
  nodes: ActiveNode[],
  { reach, periods }: Coupling,
): Generator<{ members: ActiveNode[]; partners: (ActiveNode | undefined)[] }> {
  const strides = periods.map((period) => strideOf(reach, period));
  const lowest = vector((axis) => nodes.reduce((least, { coordinate }) => Math.min(least, coordinate[axis]), Infinity));
  const spans = vector(
    (axis) =>
      periods[axis] ||
      nodes.reduce((most, { coordinate }) => Math.max(most, coordinate[axis]), -Infinity) - lowest[axis] + 1 + reach,
  );
  /** Of the node with this colour that lies within reach, or -1. */
  const keyNear = (coordinate: Vector, colour: Vector): number => {
    let key = 0;
    for (let axis = 0; axis < 3; axis++) {
      const offset = modulo(colour[axis] - coordinate[axis] + reach, strides[axis]) - reach;
      if (offset > reach) return -1;
      key = key * spans[axis] + modulo(coordinate[axis] + offset - lowest[axis], spans[axis]);
    }
    return key;
  };
  for (const members of Map.groupBy(nodes, ({ coordinate, field }) =>
    String([field, ...coordinate.map((value, axis) => modulo(value, strides[axis]))]),
  ).values()) {
    const colour = members[0].coordinate;
    const byKey = new Map(members.map((node) => [keyNear(node.coordinate, colour), node]));
    yield { members, partners: nodes.map(({ coordinate }) => byKey.get(keyNear(coordinate, colour))) };
  }
}

/** The matrix times a unit change of one component of these nodes, by the index of a node and a component. */
export type Probe = (moved: ActiveNode[], changed: number) => Promise<(node: number, component: number) => number>;

export async function assemble(
  nodes: ActiveNode[],
  size: number,
  coupling: Coupling,
  probe: Probe,
): Promise<SparseMatrix> {
  const colours = [...coloursOf(nodes, coupling)];
  const [starts, places] = [new Int32Array(size + 1), new Int32Array(3 * size)];
  nodes.forEach(({ rows, coordinate }, n) => {
    let length = 0;
    for (const { partners } of colours) for (const row of partners[n]?.rows ?? []) length += Number(row >= 0);
    for (const row of rows.filter((row) => row >= 0)) {
      starts[row + 1] = starts[row] + length;
      places.set(coordinate, 3 * row);
    }
  });
  const [columns, values, ends] = [new Int32Array(starts[size]), new Float64Array(starts[size]), starts.slice()];
  for (const { members, partners } of colours) {
    for (const changed of members[0].rows.keys()) {
      const moved = members.filter(({ rows }) => rows[changed] >= 0);
      if (moved.length === 0) continue;
      const response = await probe(moved, changed);
      nodes.forEach(({ index, rows }, n) => {
        const column = partners[n]?.rows[changed] ?? -1;
        for (let component = 0; column >= 0 && component < rows.length; component++) {
          if (rows[component] < 0) continue;
          const at = ends[rows[component]]++;
          columns[at] = column;
          values[at] = response(index, component);
        }
      });
    }
  }
  return { size, starts, columns, values, places };
}
