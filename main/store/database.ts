import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import type { z } from 'zod';
import { InputError } from '../../model/errors.ts';
import { codeOf, explainFileError } from '../files.ts';
import { explain, StoreError } from './faults.ts';
import { activePartOf, type Format, hasTablesOf, migrationsOf } from './formats.ts';
import { hasForeignJournal, isWritable, journalOf } from './place.ts';

type Parameter = string | number | null | Uint8Array;

const BUSY_MILLISECONDS = 10_000;

/**
 * A SQLite file whose faults reach the user as advice. It keeps the rollback journal, which exists only during a
 * write: between writes the file is whole by itself, and it can be read from a read-only folder or a network share.
 * An older format is read as it is, and brought up to date by the first write.
 */
export class Database {
  /** As the user gave it; empty for a database in memory. */
  readonly path: string;
  readonly #format: Format;
  readonly #migrations: string[];
  readonly #connection: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement<Parameter[]>>();

  /** With `create`, a file that is absent or empty is set up. A `path` of null makes one in memory. */
  constructor(path: string | null, format: Format, create: boolean) {
    this.path = path ?? '';
    this.#format = format;
    this.#migrations = migrationsOf(format);
    if (path !== null) this.#checkPlace(create);
    const options = { fileMustExist: !create, timeout: BUSY_MILLISECONDS };
    this.#connection = this.#guard(() => new Sqlite(path === null ? ':memory:' : resolve(path), options));
    try {
      this.#guard(() => this.#prepare(create));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  #checkPlace(create: boolean): void {
    const { path } = this;
    try {
      statSync(create ? dirname(path) : path);
      if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) throw this.#foreign();
    } catch (error) {
      throw explainFileError(error, create ? 'write' : 'read', path);
    }
    if (!existsSync(path) && !isWritable(path)) throw new StoreError(path, 'READONLY');
    if (hasForeignJournal(path)) {
      throw new InputError(`Cannot use "${path}". Talus did not write "${journalOf(path)}". Move that file away.`);
    }
  }

  #pragma(name: string): number {
    return this.get<Record<string, number>>(`PRAGMA ${name}`)![name];
  }

  #prepare(create: boolean): void {
    const connection = this.#connection;
    // The file may come from a stranger, so its schema may not call functions, and its pages are checked.
    connection.exec('PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON; PRAGMA foreign_keys = ON');
    // Results pass through once, so a larger cache would only take memory. The size is in KiB.
    connection.exec('PRAGMA cache_size = -1024');
    const blank = this.snapshot(() => {
      const unused = this.#pragma('application_id') === 0 && !this.get('SELECT 1 FROM sqlite_schema');
      if (!(create && unused)) this.#checkContent();
      return create && unused;
    });
    if (blank) {
      this.#checkWritable();
      // Deleting a run then gives its space back. This can be chosen only before the first table is made.
      connection.exec('PRAGMA auto_vacuum = FULL');
      this.transaction(() => undefined);
    } else if (existsSync(journalOf(this.path))) this.#removeIdleJournal();
  }

  #checkContent(): void {
    const { path, version } = this;
    const { size } = statSync(path);
    if (size === 0) throw new InputError(`"${path}" is empty, and is not a ${this.#format.title}. Copy it again.`);
    if (this.#pragma('application_id') !== this.#format.applicationId) throw this.#foreign();
    if (version > this.#migrations.length) {
      throw new InputError(
        `"${path}" is from a newer Talus: its format is ${version}, and this one reads up to ${this.#migrations.length}. Update Talus.`,
      );
    }
    const active = activePartOf(this.#connection);
    if (active !== undefined) {
      throw new InputError(
        `Cannot use "${path}". It holds a trigger or a virtual table, "${active}", and Talus runs nothing from a file. Drop it with a SQLite tool.`,
      );
    }
    // SQLite would take the missing end of the last page for zeros.
    const whole = size % this.#pragma('page_size') === 0;
    if (!whole || version < 1 || !hasTablesOf(this.#connection, this.#migrations.slice(0, version))) {
      throw this.damaged();
    }
  }

  /** SQLite leaves the journal of a process that died before it changed anything. The next write removes it. */
  #removeIdleJournal(): void {
    if (!this.writable) return;
    try {
      this.waitingAtMost(0, () => this.#connection.exec(`BEGIN IMMEDIATE; PRAGMA user_version = ${this.version}`));
    } catch {
      // Then it belongs to a write that is going on.
    }
    if (this.#connection.inTransaction) this.#connection.exec('ROLLBACK');
  }

  #migrate(): void {
    const [version, latest] = [this.version, this.#migrations.length];
    if (version > latest) this.#checkContent();
    if (version === latest) return;
    this.#connection.exec(this.#migrations.slice(version).join('\n'));
    this.#connection.exec(`PRAGMA application_id = ${this.#format.applicationId}; PRAGMA user_version = ${latest}`);
  }

  /** The version of the file's format. Another process may raise it at any time. */
  get version(): number {
    return this.#pragma('user_version');
  }

  /** Changes whenever another connection has written. */
  get foreignWrites(): number {
    return this.#pragma('data_version');
  }

  get writable(): boolean {
    return this.#connection.memory || isWritable(this.path);
  }

  #checkWritable(): void {
    if (this.#connection.memory) return;
    if (!existsSync(this.path)) throw new StoreError(this.path, 'READONLY_DBMOVED');
    if (!this.writable) throw new StoreError(this.path, 'READONLY');
  }

  #foreign(): InputError {
    return new InputError(`"${this.path}" is not a ${this.#format.title}. Check that it is the right file.`);
  }

  damaged(): InputError {
    return new StoreError(this.path, 'CORRUPT');
  }

  #guard<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw codeOf(error) === 'SQLITE_NOTADB' ? this.#foreign() : explain(error, this.path);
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
    return this.transaction(() => Number(this.#statement(sql).run(...parameters).lastInsertRowid));
  }

  /** All of `work` is stored, or none of it. Inside another transaction, it is part of that one. */
  transaction<Result>(work: () => Result): Result {
    if (this.#connection.inTransaction) return this.#guard(work);
    this.#checkWritable();
    return this.#guard(() => this.#connection.transaction(() => (this.#migrate(), work())).immediate());
  }

  /** No other process writes between the reads of `work`. */
  snapshot<Result>(work: () => Result): Result {
    return this.#guard(this.#connection.inTransaction ? work : () => this.#connection.transaction(work).deferred());
  }

  /** For a caller that would rather try again than block its event loop on another process's lock. */
  waitingAtMost<Result>(milliseconds: number, work: () => Result): Result {
    this.#connection.pragma(`busy_timeout = ${milliseconds}`);
    try {
      return work();
    } finally {
      this.#connection.pragma(`busy_timeout = ${BUSY_MILLISECONDS}`);
    }
  }

  /** Validates a value that was read from the file, which may be damaged or come from a stranger. */
  check<Value>(value: unknown, schema: z.ZodType<Value>): Value {
    const { success, data } = schema.safeParse(value, { jitless: true });
    if (!success) throw this.damaged();
    return data;
  }

  /** Reads a JSON column; null becomes undefined. */
  parse<Value>(text: string | null | undefined, schema: z.ZodType<Value>): Value {
    try {
      return this.check(typeof text === 'string' ? JSON.parse(text) : (text ?? undefined), schema);
    } catch {
      throw this.damaged();
    }
  }

  /** The bytes of its file. */
  serialise(): Uint8Array {
    return this.#connection.serialize();
  }

  /** Copies in steps, so that the event loop keeps turning. Faults are told of `shownAs`. */
  async copyTo(path: string, shownAs: string): Promise<void> {
    try {
      await this.#connection.backup(resolve(path));
    } catch (error) {
      throw explain(error, shownAs);
    }
  }

  close(): void {
    this.#connection.close();
  }
}
