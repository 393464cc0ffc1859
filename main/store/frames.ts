/** Frames and the particle table as chunks. Each encoder returns what stores them, to be called in a transaction. */
import { setImmediate } from 'node:timers/promises';
import { type FieldInfo, type Frame, type ParticleTable, widthOf } from '../../model/results.ts';
import { FLOW_ARRAYS } from '../../model/terrain/maps.ts';
import { type Chunk, type ElementType, encodeChunks } from './chunks.ts';
import type { Database } from './database.ts';
import { rangeOf, selectionsOf } from './selections.ts';

/** The frame number under which the particle table is kept. */
export const TABLE_FRAME = -1;

/** The field under which a map's chunks are kept. */
export const mapField = (name: string): string => `map.${name}`;

export const TABLE_COLUMNS: Record<Exclude<keyof ParticleTable, 'triangles'>, { width: number; type: ElementType }> = {
  id: { width: 1, type: 'uint32' },
  body: { width: 1, type: 'uint32' },
  position: { width: 3, type: 'float64' },
  mass: { width: 1, type: 'float64' },
};

type Put = (database: Database, run: number) => void;

function putChunks(database: Database, run: number, frame: number, fields: Map<string, Chunk[]>): void {
  for (const [field, chunks] of fields) {
    for (const { component, start, count, type, codec, data } of chunks) {
      const row = [run, frame, field, component, start, count, type, codec, data];
      database.run('INSERT OR REPLACE INTO chunks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)', ...row);
    }
  }
}

export async function encodeTable(table: ParticleTable): Promise<Put> {
  const chunks = new Map<string, Chunk[]>();
  for (const [name, { width, type }] of Object.entries(TABLE_COLUMNS)) {
    chunks.set(name, await encodeChunks(table[name as keyof typeof TABLE_COLUMNS], width, type));
  }
  if (table.triangles) chunks.set('triangles', await encodeChunks(table.triangles, 3, 'uint32'));
  return (database, run) => putChunks(database, run, TABLE_FRAME, chunks);
}

/** It takes the place of any frame with that number. `exact` keeps the solver's own precision. */
export async function encodeFrame(
  number: number,
  { step, time, fields, maps }: Frame,
  stored: readonly FieldInfo[],
  mass: ParticleTable['mass'],
  exact: boolean,
): Promise<Put> {
  const chunks = new Map<string, Chunk[]>();
  for (const field of stored) {
    const values = fields[field.name];
    const type = exact && values instanceof Float64Array ? 'float64' : 'float32';
    chunks.set(field.name, await encodeChunks(values, widthOf(field), type));
  }
  if (maps) {
    for (const name of FLOW_ARRAYS) chunks.set(mapField(name), await encodeChunks(maps[name], 1, 'float32'));
  }
  const layout = maps ? JSON.stringify(maps, ['corner', 'cellSize', 'columns', 'rows', 'leastDepth']) : null;
  const ranges: [string, string, number, number | null, number | null][] = [];
  for (const selection of selectionsOf(stored)) {
    const range = rangeOf(selection, fields[selection.source.name], fields.lost, mass);
    ranges.push([selection.choice.field, selection.choice.component, number, range?.min ?? null, range?.max ?? null]);
    await setImmediate();
  }
  return (database, run) => {
    database.run('INSERT OR REPLACE INTO frames VALUES (?, ?, ?, ?, ?)', run, number, step, time, layout);
    for (const range of ranges) database.run('INSERT OR REPLACE INTO ranges VALUES (?, ?, ?, ?, ?, ?)', run, ...range);
    putChunks(database, run, number, chunks);
  };
}
