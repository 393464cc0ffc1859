import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '../../model/errors.ts';
import { codeOf, explainFileError } from '../files.ts';
import { packagePath } from '../package.ts';

export interface Format {
  /** The folder in `migrations/`. A file's `user_version` is the number of migrations that it has had. */
  migrations: string;
  applicationId: number;
  /** For messages. */
  title: string;
}

type Parameter = string | number | null | Uint8Array;

const BUSY_MILLISECONDS = 10_000;
const DAMAGED = 'It is damaged or cut short. Copy it again from where it came, or use a backup.';
const CAUSES: Record<string, string> = {
  READONLY_DBMOVED: 'It has been moved or deleted since it was opened. Open it again, or save a copy.',
  CORRUPT: DAMAGED,
  FULL: 'The disk is full. Free some space; what was stored before is kept.',
  READONLY: 'It or its folder is read-only. Change the permissions, or work on a copy.',
  CANTOPEN: 'It or its folder cannot be opened. Check the path and the permissions.',
  BUSY: 'Another program has it locked. Close that program, and try again.',
  IOERR: 'The disk reported an error. Check that it is still connected and has room.',
  TOOBIG: 'The model is too large to store. Use fewer listed particles or triangles.',
};

function explain(error: unknown, path: string): unknown {
  const code = codeOf(error).replace('SQLITE_', '');
  const cause = CAUSES[code] ?? CAUSES[code.split('_')[0]];
  return cause ? new InputError(`Cannot use "${path}". ${cause}`, { cause: error }) : error;
}

/**
 * A SQLite file whose faults reach the user as advice. It keeps the rollback journal, which exists only during a
 * write: between writes the file is whole by itself, and it can be read from a read-only folder or a network share.
 */
export class Database {
  readonly path: string;
  readonly #format: Format;
  readonly #connection: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement<Parameter[]>>();

  /** With `create`, a file that is absent or empty is set up. */
  constructor(path: string, format: Format, create: boolean) {
    this.path = path;
    this.#format = format;
    try {
      statSync(create ? dirname(path) : path);
      if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) throw this.#foreign();
    } catch (error) {
      throw explainFileError(error, create ? 'write' : 'read', path);
    }
    this.#connection = this.#guard(() => new Sqlite(path, { fileMustExist: !create, timeout: BUSY_MILLISECONDS }));
    try {
      this.#guard(() => this.#prepare(create));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  #prepare(create: boolean): void {
    const connection = this.#connection;
    const pragma = (name: string): number => Number(connection.pragma(name, { simple: true }));
    // The file may come from a stranger, so its schema may not call functions.
    connection.exec('PRAGMA trusted_schema = OFF; PRAGMA foreign_keys = ON');
    const blank = create && pragma('page_count') === 0;
    if (!blank && pragma('application_id') !== this.#format.applicationId) throw this.#foreign();

    const folder = packagePath('migrations', this.#format.migrations);
    const migrations = readdirSync(folder).filter((name) => name.endsWith('.sql'));
    const version = pragma('user_version');
    if (version > migrations.length) {
      throw new InputError(
        `"${this.path}" is from a newer Talus: its format is ${version}, and this one reads up to ${migrations.length}. Update Talus.`,
      );
    }
    if (version === migrations.length) return;
    const migrate = connection.transaction(() => {
      // The version is read again under the lock, since another process may have got there first.
      for (const name of migrations.sort().slice(pragma('user_version'))) {
        connection.exec(readFileSync(`${folder}/${name}`, 'utf8'));
      }
      connection.exec(
        `PRAGMA application_id = ${this.#format.applicationId}; PRAGMA user_version = ${migrations.length}`,
      );
    });
    // Deleting a run then gives its space back. This can be chosen only before the first table is made.
    if (blank) connection.exec('PRAGMA auto_vacuum = FULL');
    migrate.immediate();
  }

  #foreign(): InputError {
    return new InputError(`"${this.path}" is not a ${this.#format.title}. Check that it is the right file.`);
  }

  damaged(): InputError {
    return new InputError(`Cannot use "${this.path}". ${DAMAGED}`);
  }

  #guard<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Sqlite.SqliteError)) throw error;
      if (error.code === 'SQLITE_NOTADB') throw this.#foreign();
      if (error.message.startsWith('no such')) throw this.damaged();
      throw explain(error, this.path);
    }
  }

  #statement(sql: string): Sqlite.Statement<Parameter[]> {
    if (!this.#statements.has(sql)) this.#statements.set(sql, this.#connection.prepare(sql));
    return this.#statements.get(sql)!;
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.#guard(() => this.#statement(sql).all(...parameters) as Row[]);
  }

  get<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    return this.#guard(() => this.#statement(sql).get(...parameters) as Row | undefined);
  }

  /** Returns the id of the row that was inserted, if one was. */
  run(sql: string, ...parameters: Parameter[]): number {
    return this.#guard(() => Number(this.#statement(sql).run(...parameters).lastInsertRowid));
  }

  /** All of `work` is stored, or none of it. */
  transaction<Result>(work: () => Result): Result {
    return this.#guard(() => this.#connection.transaction(work).immediate());
  }

  /** Reads a JSON column; null becomes undefined. */
  parse<Value>(text: string | null): Value {
    try {
      return text === null ? (undefined as Value) : JSON.parse(text);
    } catch {
      throw this.damaged();
    }
  }

  /** Copies in steps, so that the event loop keeps turning. */
  async copyTo(path: string): Promise<void> {
    try {
      await this.#connection.backup(path);
    } catch (error) {
      throw explain(error, path);
    }
  }

  close(): void {
    this.#connection.close();
  }
}
