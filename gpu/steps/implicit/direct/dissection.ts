/** Nested dissection (George 1973): an order of elimination that keeps the factors of a grid's matrix sparse. */
import type { SparseMatrix } from './matrix.ts';

/** Rows that are eliminated together, as one dense block. */
export interface Front {
  /** Its own rows, and then the later ones that they touch, all in the order of elimination. */
  rows: Int32Array;
  own: number;
  /** How many of the fronts before it hand it their remainders. */
  children: number;
}

const LEAF_ROWS = 48;

/** Two parts that do not touch, and the rows between them: the smallest such cut across the middle of an axis. */
function bisect(
  { starts, columns, places }: SparseMatrix,
  rows: Int32Array,
  sides: Int8Array,
): Int32Array[] | undefined {
  let best: Int32Array[] | undefined;
  for (let axis = 0; axis < 3; axis++) {
    const sorted = rows.map((row) => places[3 * row + axis]).sort();
    const middle = Math.max(sorted[rows.length >> 1], sorted[0] + 1);
    for (const row of rows) sides[row] = places[3 * row + axis] < middle ? 1 : 2;
    const touchesFirst = (row: number): boolean => {
      for (let at = starts[row]; at < starts[row + 1]; at++) if (sides[columns[at]] === 1) return true;
      return false;
    };
    for (const row of rows) if (sides[row] === 2 && touchesFirst(row)) sides[row] = 3;
    const parts = [1, 2, 3].map((side) => rows.filter((row) => sides[row] === side));
    if (parts[0].length > 0 && parts[1].length > 0 && parts[2].length < (best?.[2].length ?? Infinity)) best = parts;
  }
  for (const row of rows) sides[row] = 0;
  return best;
}

/** The fronts in the order of elimination, each after its children. */
export function dissect(matrix: SparseMatrix): Front[] {
  const { size, starts, columns } = matrix;
  const sides = new Int8Array(size);
  const [ranks, order] = [new Int32Array(size), new Int32Array(size)];
  const groups: { first: number; end: number; children: number }[] = [];
  let ranked = 0;
  const divide = (rows: Int32Array): void => {
    const parts = rows.length > LEAF_ROWS ? bisect(matrix, rows, sides) : undefined;
    parts?.slice(0, 2).forEach(divide);
    const first = ranked;
    for (const row of parts?.[2] ?? rows) order[(ranks[row] = ranked++)] = row;
    groups.push({ first, end: ranked, children: parts ? 2 : 0 });
  };
  divide(Int32Array.from({ length: size }, (_, row) => row));

  const seenBy = new Int32Array(size).fill(-1);
  const waiting: number[][] = [];
  return groups.map(({ first, end, children }, group) => {
    const later: number[] = [];
    const note = (rank: number): void => {
      if (rank >= end && seenBy[rank] !== group) later.push(rank);
      seenBy[rank] = group;
    };
    for (const child of waiting.splice(waiting.length - children)) child.forEach(note);
    const own = order.subarray(first, end);
    for (const row of own) for (let at = starts[row]; at < starts[row + 1]; at++) note(ranks[columns[at]]);
    waiting.push(later.sort((a, b) => a - b));
    return { rows: Int32Array.from([...own, ...later.map((rank) => order[rank])]), own: own.length, children };
  });
}
