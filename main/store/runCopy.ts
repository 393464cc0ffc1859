import type { Database } from './database.ts';

/** The tables that hold parts of a run, each after any table that it refers to. */
export const RUN_TABLES = [
  'run_models',
  'history',
  'history_chunks',
  'frames',
  'chunks',
  'ranges',
  'checkpoints',
  'checkpoint_chunks',
  'checkpoint_fields',
];
const ROWS_AT_ONCE = 100;

/** Returns the id of the copy. The source may be of an older format, and lack some tables and columns. */
export function copyRun(source: Database, target: Database, run: number): number {
  type Row = Record<string, string | number | null | Uint8Array>;
  const columnsOf = (table: string): string[] =>
    target.all<{ name: string }>('SELECT name FROM pragma_table_info(?)', table).map(({ name }) => name);
  const insert = (table: string, names: string[], row: Row): number =>
    target.run(
      `INSERT INTO ${table} (${names}) VALUES (${names.map(() => '?')})`,
      ...names.map((name) => row[name] ?? null),
    );
  return target.transaction(() =>
    source.snapshot(() => {
      const id = insert('runs', columnsOf('runs'), {
        ...source.get<Row>('SELECT * FROM runs WHERE id = ?', run),
        id: null,
        owner: null,
      });
      for (const table of RUN_TABLES) {
        if (!source.get('SELECT 1 FROM sqlite_schema WHERE name = ?', table)) continue;
        const names = columnsOf(table);
        for (let [start, rows] = [0, [] as Row[]]; start === 0 || rows.length === ROWS_AT_ONCE; start += ROWS_AT_ONCE) {
          rows = source.all<Row>(`SELECT * FROM ${table} WHERE run = ? LIMIT ${ROWS_AT_ONCE} OFFSET ?`, run, start);
          for (const row of rows) insert(table, names, { ...row, run: id });
        }
      }
      return id;
    }),
  );
}
