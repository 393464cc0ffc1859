/** A run's history, in chunks of rows. */
import { packNumbers, unpackNumbers } from './chunks.ts';
import type { Database } from './database.ts';

const CHUNK_ROWS = 4096;

interface HistoryChunk {
  start: number;
  count: number;
  data: Uint8Array;
}

function putChunk(database: Database, run: number, start: number, rows: readonly number[][]): void {
  const values = new Float64Array(rows.length * rows[0].length);
  rows.forEach((row, i) => row.forEach((value, column) => (values[column * rows.length + i] = value)));
  database.run('INSERT INTO history_chunks VALUES (?, ?, ?, ?)', run, start, rows.length, packNumbers(values));
}

export function putRows(database: Database, run: number, start: number, rows: readonly number[][]): void {
  for (let at = 0; at < rows.length; at += CHUNK_ROWS) {
    putChunk(database, run, start + at, rows.slice(at, at + CHUNK_ROWS));
  }
}

export function countRows(database: Database, run: number): number {
  const sql = 'SELECT start + count AS rows FROM history_chunks WHERE run = ? ORDER BY start DESC LIMIT 1';
  return database.get<{ rows: number }>(sql, run)?.rows ?? 0;
}

/** Keeps the rows before `count`. */
export function cutRows(database: Database, run: number, width: number, count: number): void {
  const [first] = chunksFrom(database, run, count);
  if (!first) return;
  const kept = rowsOf(database, first, width).slice(0, count - first.start);
  database.run('DELETE FROM history_chunks WHERE run = ? AND start >= ?', run, first.start);
  putRows(database, run, first.start, kept);
}

function chunksFrom(database: Database, run: number, from: number): HistoryChunk[] {
  if (database.version < 2) return [];
  return database.all(
    'SELECT start, count, data FROM history_chunks WHERE run = ? AND start > ? AND start + count > ? ORDER BY start',
    ...[run, from - CHUNK_ROWS, from],
  );
}

function rowsOf(database: Database, { count, data }: HistoryChunk, width: number): number[][] {
  const values = count > 0 && count <= CHUNK_ROWS && unpackNumbers(data, count * width);
  if (!values) throw database.damaged();
  return Array.from({ length: count }, (_, i) => {
    const row = new Array<number>(width);
    for (let column = 0; column < width; column++) row[column] = values[column * count + i];
    return row;
  });
}

function rowsOfFormat1(database: Database, run: number, width: number, from: number): number[][] {
  const sql = 'SELECT data FROM history WHERE run = ? AND number >= ? ORDER BY number';
  return database.all<{ data: unknown }>(sql, run, from).map(({ data }) => {
    if (!Buffer.isBuffer(data) || data.length !== 8 * width) throw database.damaged();
    return Array.from({ length: width }, (_, column) => data.readDoubleLE(8 * column));
  });
}

/** The rows from number `from` on, each of `width` numbers. */
export function readRows(database: Database, run: number, width: number, from: number): number[][] {
  const chunks = chunksFrom(database, run, from);
  if (chunks.length === 0) return rowsOfFormat1(database, run, width, from);
  let next = from;
  return chunks.flatMap((chunk, i) => {
    if (i === 0 ? chunk.start > next : chunk.start !== next) throw database.damaged();
    const rows = rowsOf(database, chunk, width).slice(next - chunk.start);
    next += rows.length;
    return rows;
  });
}
