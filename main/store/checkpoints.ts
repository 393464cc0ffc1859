/** The one checkpoint that a project keeps of each run. Its buffers are stored field by field, under their names. */
import { z } from 'zod';
import {
  byteLengthOf,
  CheckpointError,
  componentsOf,
  copyComponent,
  NUMBER_TYPES,
  type NumberType,
  type SavedBuffer,
  type SavedField,
} from '../../model/checkpoint.ts';
import { isFetchedBuffer, isZeroCopyBuffer } from '../../model/zeroCopy.ts';
import type { Checkpoint } from '../../model/run.ts';
import { VERSION } from '../package.ts';
import { beginChunks, type Chunk, chunksNow, decodeChunk, type Piece } from './chunks.ts';
import * as columns from './columns.ts';
import { discard } from './compression.ts';
import type { Database } from './database.ts';
import type { Put } from './frames.ts';

/** The elements in a chunk. So many particles take a few megabytes while their fields are picked out. */
const CHUNK_ELEMENTS = 16_384;
/** So many elements stay in the processor's cache while one number after another is taken from them. */
const GROUP = 128;
/** For fewer elements than this, handing a chunk to another thread costs more than compressing it. */
const LEAST_HANDED_OVER = 1024;
/** From this size on, a zero-copy buffer is not held in memory even when it is compressed. */
const STREAMED_BYTES = 2 ** 26;
/** No engine has a larger buffer. */
const MOST_BUFFER_BYTES = 2 ** 32;
const MOST_WIDTH = 2 ** 16;

const fieldSchema = z.object({
  path: z.string(),
  type: z.enum(Object.keys(NUMBER_TYPES) as NumberType[]),
  width: columns.count.min(1).max(MOST_WIDTH),
});

const stateSchema = z.looseObject({
  engine: columns.engineKind,
  end: z.number().positive(),
  progress: columns.progress,
  rows: columns.count,
  frames: columns.count.min(1),
  nextFrame: columns.count,
  stage: columns.count,
  warnings: columns.warnings,
  build: z.string(),
  signature: z.array(z.number()),
  gridBuffers: z.array(z.string()),
  buffers: z.record(z.string(), z.object({ length: columns.count, fields: z.array(fieldSchema) })),
});

/** The first element and the number of elements of each chunk. */
const spansOf = (length: number): [number, number][] =>
  Array.from({ length: Math.ceil(length / CHUNK_ELEMENTS) }, (_, i) => [
    i * CHUNK_ELEMENTS,
    Math.min(CHUNK_ELEMENTS, length - i * CHUNK_ELEMENTS),
  ]);

/** Each field of the elements in `bytes`, of which the first is element `start`. The values lie in `into`. */
function piecesOf({ fields, stride }: SavedBuffer, bytes: Uint8Array, start: number, into: ArrayBuffer): Piece[] {
  const count = bytes.length / stride;
  let used = 0;
  const pieces = fields.map(({ type, offsets: { length: width } }): Piece => {
    const values = new NUMBER_TYPES[type](into, used, count * width);
    used += 8 * Math.ceil(values.byteLength / 8);
    return { values, width, type, start };
  });
  const copies = fields.flatMap((field, i) =>
    componentsOf(field, stride, bytes).map((from, first) => ({
      from,
      to: { array: pieces[i].values, first, step: pieces[i].width },
    })),
  );
  for (let first = 0; first < count; first += GROUP) {
    for (const { from, to } of copies) copyComponent(from, to, first, Math.min(count, first + GROUP));
  }
  return pieces;
}

const scratchFor = ({ length, stride, fields }: SavedBuffer): ArrayBuffer =>
  new ArrayBuffer(Math.min(length, CHUNK_ELEMENTS) * stride + 8 * fields.length);

const elementsOf = ({ stride }: SavedBuffer, bytes: Uint8Array, start: number, count: number): Uint8Array =>
  bytes.subarray(start * stride, (start + count) * stride);

type NamedChunk = [buffer: string, field: string, chunk: Chunk];

async function encodeBuffer(name: string, buffer: SavedBuffer): Promise<NamedChunk[]> {
  const compressing: Promise<NamedChunk>[] = [];
  const scratch = scratchFor(buffer);
  for (const [start, count] of spansOf(buffer.length)) {
    const bytes = isFetchedBuffer(buffer)
      ? await buffer.fetch(start * buffer.stride, count * buffer.stride)
      : elementsOf(buffer, isZeroCopyBuffer(buffer) ? buffer.view : new Uint8Array(buffer.bytes), start, count);
    // Bytes from another process may start anywhere in a larger buffer, and doubles must be aligned.
    const pieces = piecesOf(buffer, bytes.byteOffset % 8 ? new Uint8Array(bytes) : bytes, start, scratch);
    for (const [i, piece] of pieces.entries()) {
      const chunks = count < LEAST_HANDED_OVER ? chunksNow(piece) : await beginChunks(piece);
      compressing.push(...chunks.map(async (chunk): Promise<NamedChunk> => [name, buffer.fields[i].path, await chunk]));
    }
  }
  return Promise.all(compressing);
}

function putChunk(database: Database, run: number, [buffer, field, chunk]: NamedChunk): void {
  const { component, start, count, type, codec, data } = chunk;
  const row = [run, buffer, field, component, start, count, type, codec, data];
  database.run('INSERT INTO checkpoint_fields VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)', ...row);
}

function streamBuffer(database: Database, run: number, name: string, buffer: SavedBuffer, bytes: Uint8Array): void {
  const scratch = scratchFor(buffer);
  for (const [start, count] of spansOf(buffer.length)) {
    for (const [i, piece] of piecesOf(buffer, elementsOf(buffer, bytes, start, count), start, scratch).entries()) {
      for (const chunk of chunksNow(piece)) {
        putChunk(database, run, [name, buffer.fields[i].path, chunk]);
        discard(chunk.data);
      }
    }
  }
}

/**
 * Returns what stores it in place of the one before. It is compressed off the event loop, but for a very large buffer
 * that is zero-copy: that is compressed piece by piece as it is stored.
 */
export async function encodeCheckpoint(checkpoint: Checkpoint): Promise<Put> {
  const buffers = Object.entries(checkpoint.buffers);
  const streamed = (buffer: SavedBuffer): Uint8Array | undefined =>
    isZeroCopyBuffer(buffer) && byteLengthOf(buffer) >= STREAMED_BYTES ? buffer.view : undefined;
  const chunks: NamedChunk[][] = [];
  for (const [name, buffer] of buffers) if (!streamed(buffer)) chunks.push(await encodeBuffer(name, buffer));
  const described = buffers.map(([name, { length, fields }]) => [
    name,
    { length, fields: fields.map(({ path, type, offsets }) => ({ path, type, width: offsets.length })) },
  ]);
  const state = JSON.stringify({ ...checkpoint, buffers: Object.fromEntries(described) });
  return (database, run) => {
    database.run('DELETE FROM checkpoints WHERE run = ?', run);
    database.run(
      'INSERT INTO checkpoints SELECT id, ?, ?, warnings, ?, 1 FROM runs WHERE id = ?',
      ...[VERSION, checkpoint.progress.time, state, run],
    );
    for (const chunk of chunks.flat()) putChunk(database, run, chunk);
    for (const [name, buffer] of buffers) {
      const bytes = streamed(buffer);
      if (bytes) streamBuffer(database, run, name, buffer, bytes);
    }
  };
}

export interface CheckpointSummary {
  /** In the model. */
  time: number;
  /** It is raw bytes, as formats 2 and 3 have them, and cannot be read. */
  isRaw: boolean;
}

export function checkpointSummary(database: Database, run: number): CheckpointSummary | undefined {
  const { version } = database;
  if (version < 2) return undefined;
  const sql = `SELECT time, ${version < 4 ? 'NULL' : 'by_fields'} AS named FROM checkpoints WHERE run = ?`;
  const row = database.get<{ time: unknown; named: number | null }>(sql, run);
  return row && { time: database.check(row.time, z.number()), isRaw: row.named !== 1 };
}

const damaged = (): CheckpointError => new CheckpointError('its checkpoint is damaged');

/** The stored fields side by side, in their order. The solver finds each by its name. */
function packedLayout(stored: z.output<typeof fieldSchema>[]): Pick<SavedBuffer, 'fields' | 'stride'> {
  let [end, widest] = [0, 4];
  const fields = stored.map(({ path, type, width }): SavedField => {
    const size = NUMBER_TYPES[type].BYTES_PER_ELEMENT;
    const start = size * Math.ceil(end / size);
    [end, widest] = [start + width * size, Math.max(widest, size)];
    return { path, type, offsets: Array.from({ length: width }, (_, i) => start + i * size) };
  });
  return { fields, stride: widest * Math.ceil(end / widest) };
}

async function readBuffer(
  database: Database,
  run: number,
  name: string,
  described: Omit<SavedBuffer, 'bytes'>,
): Promise<SavedBuffer> {
  const { length, stride, fields } = described;
  if (byteLengthOf(described) > MOST_BUFFER_BYTES) throw damaged();
  const sql = `SELECT component, start, count, type, codec, data FROM checkpoint_fields
    WHERE run = ? AND buffer = ? AND field = ? AND component = ? AND start = ?`;
  // The system gives memory to pages only as they are written, so a false length takes none.
  const buffer = { ...described, bytes: new ArrayBuffer(byteLengthOf(described)) };
  for (const [start, count] of spansOf(length)) {
    const bytes = elementsOf(buffer, new Uint8Array(buffer.bytes), start, count);
    for (const field of fields) {
      const copies = componentsOf(field, stride, bytes).map(async (to, component) => {
        const chunk = database.get<Chunk>(sql, run, name, field.path, component, start);
        const array = chunk?.count === count && chunk.type === field.type && (await decodeChunk(chunk));
        if (!array) throw damaged();
        copyComponent({ array, first: 0, step: 1 }, to, 0, count);
      });
      await Promise.all(copies);
    }
  }
  return buffer;
}

/** Throws a `CheckpointError` for one that cannot be read. */
export async function readCheckpoint(database: Database, run: number): Promise<Checkpoint> {
  const row = database.get<{ state: string }>('SELECT state FROM checkpoints WHERE run = ? AND json_valid(state)', run);
  const { data: state } = stateSchema.safeParse(row && JSON.parse(row.state), { jitless: true });
  if (!state) throw damaged();
  const buffers: [string, SavedBuffer][] = [];
  for (const [name, { length, fields }] of Object.entries(state.buffers)) {
    buffers.push([name, await readBuffer(database, run, name, { length, ...packedLayout(fields) })]);
  }
  return { ...state, buffers: Object.fromEntries(buffers) };
}
