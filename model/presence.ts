/**
 * Which particles exist in a frame. A run's table has a row for every particle that ever exists, and a row never
 * changes: a particle that splits is absent from then on, and its two halves are new rows with new ids.
 */
import type { Frame, ParticleTable, Values } from './results.ts';

/** The values of the stored field `lost`. Whatever is not 0 there takes no part in the run, and is not drawn. */
export const PRESENCE = {
  inGrid: 0,
  /** It left through an open face, and keeps the state that it had then. */
  leftGrid: 1,
  /** It has not been added or born yet, or it has been removed or split. Its other fields mean nothing. */
  absent: 2,
} as const;

type Column = Uint32Array | Values;

function joined<Numbers extends Column>(first: Numbers, second: Numbers): Numbers {
  const all = new (first.constructor as new (length: number) => Numbers)(first.length + second.length);
  all.set(first);
  all.set(second, first.length);
  return all;
}

/** The table of a run up to a frame, from the table that it started with. */
export function tableUpTo(start: ParticleTable, { born }: Pick<Frame, 'born'>): ParticleTable {
  if (!born?.id.length) return start;
  return {
    ...start,
    id: joined(start.id, born.id),
    body: joined(start.body, born.body),
    position: joined(start.position, born.position),
    mass: joined(start.mass, born.mass),
    parent: joined(start.parent ?? new Uint32Array(start.id.length), born.parent),
  };
}

/** A field of a frame that has `rows` rows, for a table that has grown to `total` since. */
export function padded<Numbers extends Column>(name: string, values: Numbers, rows: number, total: number): Numbers {
  if (rows === total) return values;
  const width = values.length / rows;
  const rest = new (values.constructor as new (length: number) => Numbers)((total - rows) * width);
  if (name === 'lost') rest.fill(PRESENCE.absent);
  return joined(values, rest);
}

/** A solver's frame, as a project gives it back once the table has `total` rows. */
export function paddedFrame({ step, time, fields: given, maps }: Frame, total: number): Frame {
  const rows = given.lost.length;
  const fields = Object.entries(given).map(([name, values]) => [name, padded(name, values, rows, total)]);
  return { step, time, fields: Object.fromEntries(fields), ...(maps && { maps }) };
}

/** The rows of the particles that exist, also outside the grid. Undefined where all do. */
export function existingRows(lost: ArrayLike<number>): Uint32Array | undefined {
  let count = 0;
  for (let row = 0; row < lost.length; row++) count += Number(lost[row] !== PRESENCE.absent);
  if (count === lost.length) return undefined;
  const rows = new Uint32Array(count);
  for (let row = 0, next = 0; next < count; row++) if (lost[row] !== PRESENCE.absent) rows[next++] = row;
  return rows;
}

/** Some rows of interleaved values, which have `total` rows in all. */
export function pickRows<Numbers extends Column>(values: Numbers, total: number, rows?: Uint32Array): Numbers {
  if (!rows) return values;
  const width = values.length / total;
  const picked = new (values.constructor as new (length: number) => Numbers)(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    for (let component = 0; component < width; component++)
      picked[i * width + component] = values[rows[i] * width + component];
  }
  return picked;
}

/** Only the triangles whose corners are all among `rows`, numbered as those are. */
function pickTriangles(triangles: Uint32Array, total: number, rows: Uint32Array): Uint32Array {
  const places = new Int32Array(total).fill(-1);
  rows.forEach((row, i) => (places[row] = i));
  const isKept = (at: number): boolean => [0, 1, 2].every((corner) => places[triangles[at - (at % 3) + corner]] >= 0);
  return triangles.filter((_, at) => isKept(at)).map((row) => places[row]);
}

export function pickTable(table: ParticleTable, rows?: Uint32Array): ParticleTable {
  if (!rows) return table;
  const { id, body, position, mass, parent, triangles } = table;
  const pick = <Numbers extends Column>(values: Numbers): Numbers => pickRows(values, id.length, rows);
  return {
    id: pick(id),
    body: pick(body),
    position: pick(position),
    mass: pick(mass),
    ...(parent && { parent: pick(parent) }),
    ...(triangles && { triangles: pickTriangles(triangles, id.length, rows) }),
  };
}

export const pickFields = (fields: Frame['fields'], total: number, rows?: Uint32Array): Frame['fields'] =>
  Object.fromEntries(Object.entries(fields).map(([name, values]) => [name, pickRows(values, total, rows)]));

/** The particles of one frame, and nothing of those that are absent from it. */
export interface FrameParticles {
  table: ParticleTable;
  frame: Frame;
  /** For each of them, its row in the whole table. Undefined where they are the whole table. */
  rows?: Uint32Array;
}

/** `frame` has a value for each row of `table`. Where it has the field `mass`, that takes the place of the table's. */
export function particlesIn(table: ParticleTable, frame: Frame): FrameParticles {
  const { lost, mass } = frame.fields;
  const rows = lost && existingRows(lost);
  const current = mass ? { ...table, mass: Float64Array.from(mass) } : table;
  if (!rows) return { table: current, frame };
  const fields = pickFields(frame.fields, table.id.length, rows);
  return { table: pickTable(current, rows), frame: { ...frame, fields }, rows };
}

/** The row of the particle with this id, or −1. */
export function rowOf({ id }: Pick<ParticleTable, 'id'>, wanted: number): number {
  let [low, high] = [0, id.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (id[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return id[low] === wanted ? low : -1;
}

type Family = Pick<ParticleTable, 'id' | 'parent'>;

/** For each row, that of the particle which it comes from and which the run began with: its own, unless it was born. */
export function ancestorRows(table: Family): Uint32Array {
  const rows = new Uint32Array(table.id.length);
  for (let row = 0; row < rows.length; row++) {
    rows[row] = table.parent?.[row] ? rows[rowOf(table, table.parent[row])] : row;
  }
  return rows;
}

/**
 * The rows that stand for a particle through a run, one after another: its forebears, itself, and then the first child
 * of each. At most one of them exists in any frame.
 */
export function lineageOf(table: Family, row: number): number[] {
  const { id, parent } = table;
  const rows = [row];
  if (!parent) return rows;
  while (parent[rows[0]]) rows.unshift(rowOf(table, parent[rows[0]]));
  for (let child = parent.indexOf(id[row], row); child >= 0; child = parent.indexOf(id[child], child)) rows.push(child);
  return rows;
}

/** The row of a lineage that exists in a frame, or −1. */
export const existingRow = (lineage: readonly number[], lost?: ArrayLike<number>): number =>
  lineage.find((row) => lost?.[row] !== PRESENCE.absent) ?? -1;
