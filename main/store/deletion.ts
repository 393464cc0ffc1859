/** Deleting a run, also on a disk that is all but full. */
import type { Database } from './database.ts';
import { isOutOfRoom } from './faults.ts';

/** The tables that hold most of a run's bytes. Those with the longest rows come last. */
const BULK = ['history_chunks', 'chunks', 'checkpoint_fields', 'checkpoint_chunks'];

/** A deletion needs room for its journal. Each step makes room for a larger one. */
function deleteInSteps(database: Database, table: string, run: number): void {
  const some = `SELECT rowid FROM ${table} WHERE run = ? ORDER BY length(data) LIMIT ?`;
  for (let rows = 1; database.get(some, run, 1);) {
    try {
      database.run(`DELETE FROM ${table} WHERE rowid IN (${some})`, run, rows);
      rows *= 2;
    } catch (error) {
      if (!isOutOfRoom(error) || rows === 1) throw error;
      rows = Math.ceil(rows / 4);
    }
  }
}

/** `allow` throws if the run may not be deleted. It is asked under the lock. */
export function deleteRun(database: Database, run: number, allow: () => void): void {
  const whole = (): unknown =>
    database.transaction(() => (allow(), database.run('DELETE FROM runs WHERE id = ?', run)));
  try {
    whole();
  } catch (error) {
    if (!isOutOfRoom(error)) throw error;
    // Should the steps be cut short, what is left does not pass for a result.
    database.transaction(() => {
      allow();
      database.run('DELETE FROM frames WHERE run = ?', run);
      database.run("UPDATE runs SET status = 'failed', error = 'It is partly deleted.' WHERE id = ?", run);
    });
    for (const table of BULK) deleteInSteps(database, table, run);
    whole();
  }
}
