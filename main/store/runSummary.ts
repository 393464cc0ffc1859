import { MAX_PARTICLES } from '../../model/geometry/lattice.ts';
import type { RunSummary } from '../api/contract.ts';
import { checkpointSummary } from './checkpoints.ts';
import * as columns from './columns.ts';
import type { Database } from './database.ts';
import { isActive, isAlive, isOurs } from './ownership.ts';

export function readFrames(database: Database, run: number): { step: number; time: number }[] {
  return database.check(
    database.all('SELECT step, time FROM frames WHERE run = ? ORDER BY frame', run),
    columns.frames,
  );
}

/** How many rows the particle table has up to a frame, or else in all. `seeded` is how many it started with. */
export function countTableRows(
  database: Database,
  run: number,
  seeded: number,
  frame = Number.MAX_SAFE_INTEGER,
): number {
  if (database.version < 4) return seeded;
  const sql = 'SELECT particles FROM frames WHERE run = ? AND frame <= ? ORDER BY frame DESC LIMIT 1';
  const rows = database.get<{ particles: unknown }>(sql, run, frame)?.particles ?? null;
  return rows === null ? seeded : database.check(rows, columns.count.min(seeded).max(MAX_PARTICLES));
}

/** Undefined if there is no such run. */
export function readSummary(database: Database, id: number): RunSummary | undefined {
  const found = database.get('SELECT * FROM runs WHERE id = ?', id);
  if (!found) return undefined;
  const row = database.check(found, columns.run);
  const status = isActive(row.status) && !isAlive(row.owner, database.path) ? 'interrupted' : row.status;
  const checkpoint = checkpointSummary(database, id);
  return {
    id,
    status,
    createdAt: row.created_at,
    endTime: row.end_time,
    frameTimes: readFrames(database, id).map(({ time }) => time),
    engine: database.parse(row.engine, columns.engine.optional()),
    particles: row.particles ?? undefined,
    progress: database.parse(row.progress, columns.progress.optional()),
    warnings: database.parse(row.warnings, columns.warnings),
    error: row.error ?? undefined,
    instability: database.parse(row.instability, columns.instability.optional()),
    measures: database.parse(row.measures, columns.measures),
    tableRows: row.particles === null ? undefined : countTableRows(database, id, row.particles),
    checkpointTime: checkpoint?.time,
    startsAgain: checkpoint?.isRaw ?? true,
    elsewhere: isActive(status) && !isOurs(row.owner),
    outgrewGpu: row.outgrew_gpu === 1,
  };
}
