/** The versions of a kind of database, and whether a file really is one of them. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { packagePath } from '../package.ts';

export interface Format {
  /** The folder in `migrations/`. A file's `user_version` is the number of migrations that it has had. */
  migrations: string;
  applicationId: number;
  /** For messages. */
  title: string;
}

export function migrationsOf(format: Format): string[] {
  const folder = packagePath('migrations', format.migrations);
  const names = readdirSync(folder).filter((name) => name.endsWith('.sql'));
  return names.sort().map((name) => readFileSync(join(folder, name), 'utf8'));
}

const tablesOf = (connection: Sqlite.Database): string[] =>
  connection.prepare<[], string>("SELECT name FROM sqlite_schema WHERE sql LIKE 'CREATE TABLE %'").pluck().all();

const columnsOf = (connection: Sqlite.Database, table: string): string =>
  JSON.stringify(connection.prepare('SELECT * FROM pragma_table_xinfo(?)').all(table));

/** The name of a trigger or a virtual table, which would act by itself. Talus makes neither, and reads no view. */
export const activePartOf = (connection: Sqlite.Database): string | undefined =>
  connection
    .prepare<[], string>(
      `SELECT name FROM sqlite_schema WHERE sql NOT LIKE 'CREATE TABLE %' AND sql NOT LIKE 'CREATE VIEW %'
       AND sql NOT LIKE 'CREATE INDEX %' AND sql NOT LIKE 'CREATE UNIQUE INDEX %'`,
    )
    .pluck()
    .get();

/** Whether every table that these migrations make is a plain table here, with the same columns. */
export function hasTablesOf(connection: Sqlite.Database, migrations: readonly string[]): boolean {
  const pattern = new Sqlite(':memory:');
  try {
    pattern.exec(migrations.join('\n'));
    const found = tablesOf(connection);
    return tablesOf(pattern).every(
      (table) => found.includes(table) && columnsOf(connection, table) === columnsOf(pattern, table),
    );
  } finally {
    pattern.close();
  }
}
