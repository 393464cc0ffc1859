/** Frames and the particle table as chunks. Each encoder returns what stores them, to be called in a transaction. */
import type { NumberType } from '../../model/checkpoint.ts';
import { isFetchedFrame, isZeroCopyFrame, type ZeroCopyFrame, STREAMS_FROM } from '../../model/zeroCopy.ts';
import { type FieldInfo, FLOW_ARRAYS, type Frame, type ParticleTable, widthOf } from '../../model/results.ts';
import { beginChunks, type Chunk, CHUNK_LENGTH, chunksNow, encodeChunks, type Piece } from './chunks.ts';
import { discard } from './compression.ts';
import type { Database } from './database.ts';
import { Ranges } from './ranges.ts';
import { selectionsOf } from './selections.ts';

/** The frame number under which the particle table is kept. */
export const TABLE_FRAME = -1;

/** The field under which a map's chunks are kept. */
export const mapField = (name: string): string => `map.${name}`;

export const TABLE_COLUMNS: Record<Exclude<keyof ParticleTable, 'triangles'>, { width: number; type: NumberType }> = {
  id: { width: 1, type: 'uint32' },
  body: { width: 1, type: 'uint32' },
  position: { width: 3, type: 'float64' },
  mass: { width: 1, type: 'float64' },
  parent: { width: 1, type: 'uint32' },
};

export type Put = (database: Database, run: number) => void;

/** What a frame holds. */
export interface FrameShape {
  stored: readonly FieldInfo[];
  /** Of each of its rows. */
  mass: ParticleTable['mass'];
  /** How many of those the run began with. */
  seeded: number;
}

/** A frame that is being compressed. */
export interface EncodedFrame {
  put: Promise<Put>;
  /** It is still in the solver's memory, so it must be stored before the solver goes on. */
  borrowed: boolean;
}

function putChunk(database: Database, run: number, frame: number, field: string, chunk: Chunk): void {
  const { component, start, count, type, codec, data } = chunk;
  const row = [run, frame, field, component, start, count, type, codec, data];
  database.run('INSERT OR REPLACE INTO chunks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)', ...row);
}

/** The rows from `first` on. */
export async function encodeTable(table: ParticleTable, first = 0): Promise<Put> {
  const chunks = new Map<string, Chunk[]>();
  for (const [name, { width, type }] of Object.entries(TABLE_COLUMNS)) {
    const values = table[name as keyof typeof TABLE_COLUMNS];
    if (values) chunks.set(name, await encodeChunks(values.subarray(first * width), width, type, first));
  }
  if (table.triangles && first === 0) chunks.set('triangles', await encodeChunks(table.triangles, 3, 'uint32'));
  return (database, run) => {
    for (const [field, list] of chunks) for (const chunk of list) putChunk(database, run, TABLE_FRAME, field, chunk);
  };
}

function rowsOf(frame: Frame, stored: readonly FieldInfo[], start: number, count: number): Frame['fields'] {
  if (isZeroCopyFrame(frame)) return frame.rows(start, count);
  return Object.fromEntries(
    stored.map((field) => [
      field.name,
      frame.fields[field.name].subarray(start * widthOf(field), (start + count) * widthOf(field)),
    ]),
  );
}

/** The first row and the number of rows of each chunk. */
const spansOf = (particles: number): [number, number][] =>
  Array.from({ length: Math.ceil(particles / CHUNK_LENGTH) }, (_, i) => [
    i * CHUNK_LENGTH,
    Math.min(CHUNK_LENGTH, particles - i * CHUNK_LENGTH),
  ]);

/**
 * It takes the place of any frame with that number. `exact` keeps the solver's own precision. It returns once it has
 * read the frame, and the compression goes on off the event loop. A very large zero-copy frame is instead compressed piece by
 * piece as it is stored.
 */
export async function encodeFrame(
  number: number,
  frame: Frame,
  { stored, mass, seeded }: FrameShape,
  exact: boolean,
): Promise<EncodedFrame> {
  const { step, time, maps } = frame;
  const borrowed: ZeroCopyFrame | undefined = isZeroCopyFrame(frame) && mass.length >= STREAMS_FROM ? frame : undefined;
  const ranges = new Ranges(stored);
  const compressing: Promise<[string, Chunk]>[] = [];
  function pieceOf(fields: Frame['fields'], field: FieldInfo, start: number): Piece {
    const values = fields[field.name];
    return {
      values,
      width: widthOf(field),
      type: exact && values instanceof Float64Array ? 'float64' : 'float32',
      start,
    };
  }

  for (const name of maps ? FLOW_ARRAYS : []) {
    for (const chunk of await encodeChunks(maps![name], 1, 'float32'))
      compressing.push(Promise.resolve([mapField(name), chunk]));
  }
  for (const [start, count] of borrowed ? [] : spansOf(mass.length)) {
    const fields = isFetchedFrame(frame) ? await frame.fetch(start, count) : rowsOf(frame, stored, start, count);
    for (const field of stored) {
      const chunks = await beginChunks(pieceOf(fields, field, start));
      compressing.push(...chunks.map(async (chunk): Promise<[string, Chunk]> => [field.name, await chunk]));
    }
    ranges.add(fields, mass.subarray(start, start + count));
  }

  const layout = maps ? JSON.stringify(maps, ['corner', 'cellSize', 'columns', 'rows', 'leastDepth']) : null;
  const put = Promise.all(compressing).then((chunks): Put => (database, run) => {
    const rows = mass.length > seeded ? mass.length : null;
    database.run('INSERT OR REPLACE INTO frames VALUES (?, ?, ?, ?, ?, ?)', run, number, step, time, layout, rows);
    for (const [field, chunk] of chunks) putChunk(database, run, number, field, chunk);
    for (const [start, count] of borrowed ? spansOf(mass.length) : []) {
      const fields = borrowed!.rows(start, count);
      ranges.add(fields, mass.subarray(start, start + count));
      for (const field of stored) {
        for (const chunk of chunksNow(pieceOf(fields, field, start))) {
          putChunk(database, run, number, field.name, chunk);
          discard(chunk.data);
        }
      }
    }
    putRanges(database, run, number, stored, ranges);
  });
  // A failure is met when the frame is stored, which may be after the solver's next steps.
  put.catch(() => undefined);
  return { put, borrowed: borrowed !== undefined };
}

function putRanges(database: Database, run: number, frame: number, stored: readonly FieldInfo[], ranges: Ranges): void {
  for (const selection of selectionsOf(stored)) {
    const { min = null, max = null } = ranges.of(selection) ?? {};
    const { field, component } = selection.choice;
    database.run('INSERT OR REPLACE INTO ranges VALUES (?, ?, ?, ?, ?, ?)', run, field, component, frame, min, max);
  }
}
