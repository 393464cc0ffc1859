/** Frames and the particle table as chunks. Each encoder returns what stores them, to be called in a transaction. */
import { setImmediate } from 'node:timers/promises';
import { isLentFrame } from '../../model/lent.ts';
import { type FieldInfo, type Frame, type ParticleTable, type Values, widthOf } from '../../model/results.ts';
import { FLOW_ARRAYS } from '../../model/terrain/maps.ts';
import {
  type Chunk,
  CHUNK_LENGTH,
  compressBytesNow,
  compressChunk,
  type ElementType,
  encodeChunks,
  plainChunks,
} from './chunks.ts';
import type { Database } from './database.ts';
import { Ranges } from './ranges.ts';
import { selectionsOf } from './selections.ts';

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

/** Bounds the memory that a frame's compression takes. */
const PIECES_AT_ONCE = 2;

function putChunk(database: Database, run: number, frame: number, field: string, chunk: Chunk): void {
  const { component, start, count, type, codec, data } = chunk;
  const row = [run, frame, field, component, start, count, type, codec, data];
  database.run('INSERT OR REPLACE INTO chunks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)', ...row);
}

export async function encodeTable(table: ParticleTable): Promise<Put> {
  const chunks = new Map<string, Chunk[]>();
  for (const [name, { width, type }] of Object.entries(TABLE_COLUMNS)) {
    chunks.set(name, await encodeChunks(table[name as keyof typeof TABLE_COLUMNS], width, type));
  }
  if (table.triangles) chunks.set('triangles', await encodeChunks(table.triangles, 3, 'uint32'));
  return (database, run) => {
    for (const [field, list] of chunks) for (const chunk of list) putChunk(database, run, TABLE_FRAME, field, chunk);
  };
}

/** Each piece of a frame as chunks that are still to be compressed, by field. Its values go into `ranges` on the way. */
function* piecesOf(
  frame: Frame,
  stored: readonly FieldInfo[],
  mass: ParticleTable['mass'],
  exact: boolean,
  ranges: Ranges,
): Generator<[string, Chunk][]> {
  for (let start = 0; start < mass.length; start += CHUNK_LENGTH) {
    const end = Math.min(mass.length, start + CHUNK_LENGTH);
    const slice = (field: FieldInfo): Values =>
      frame.fields[field.name].subarray(start * widthOf(field), end * widthOf(field));
    const fields = isLentFrame(frame)
      ? frame.rows(start, end - start)
      : Object.fromEntries(stored.map((field) => [field.name, slice(field)]));
    ranges.add(fields, mass.subarray(start, end));
    yield stored.flatMap((field) => {
      const values = fields[field.name];
      const type = exact && values instanceof Float64Array ? 'float64' : 'float32';
      return plainChunks(values, widthOf(field), type, start).map((chunk): [string, Chunk] => [field.name, chunk]);
    });
  }
}

/**
 * It takes the place of any frame with that number. `exact` keeps the solver's own precision. The compression runs off
 * the event loop, and `meanwhile` is done during it. A lent frame is instead compressed piece by piece as it is stored.
 */
export async function encodeFrame(
  number: number,
  frame: Frame,
  stored: readonly FieldInfo[],
  mass: ParticleTable['mass'],
  exact: boolean,
  meanwhile?: () => Promise<unknown>,
): Promise<Put> {
  const { step, time, maps } = frame;
  const ranges = new Ranges(stored);
  const pieces = (): Generator<[string, Chunk][]> => piecesOf(frame, stored, mass, exact, ranges);
  const chunks: [string, Chunk][] = [];
  if (maps) {
    for (const name of FLOW_ARRAYS) {
      for (const chunk of await encodeChunks(maps[name], 1, 'float32')) chunks.push([mapField(name), chunk]);
    }
  }
  if (!isLentFrame(frame)) {
    const underWay: Promise<[string, Chunk][]>[] = [];
    for (const piece of pieces()) {
      underWay.push(Promise.all(piece.map(async ([field, chunk]) => [field, await compressChunk(chunk)])));
      await underWay.at(-1 - PIECES_AT_ONCE);
      await setImmediate();
    }
    chunks.push(...(await Promise.all([Promise.all(underWay), meanwhile?.()]))[0].flat());
  }
  const layout = maps ? JSON.stringify(maps, ['corner', 'cellSize', 'columns', 'rows', 'leastDepth']) : null;
  return (database, run) => {
    database.run('INSERT OR REPLACE INTO frames VALUES (?, ?, ?, ?, ?)', run, number, step, time, layout);
    for (const [field, chunk] of chunks) putChunk(database, run, number, field, chunk);
    for (const piece of isLentFrame(frame) ? pieces() : []) {
      for (const [field, chunk] of piece)
        putChunk(database, run, number, field, { ...chunk, data: compressBytesNow(chunk.data) });
    }
    for (const selection of selectionsOf(stored)) {
      const { min = null, max = null } = ranges.of(selection) ?? {};
      const { field, component } = selection.choice;
      database.run('INSERT OR REPLACE INTO ranges VALUES (?, ?, ?, ?, ?, ?)', run, field, component, number, min, max);
    }
  };
}
