/** What can be wrong with a database file, in words for the user. */
import { InputError } from '../../model/errors.ts';
import { codeOf } from '../files.ts';

const CAUSES = {
  READONLY_DBMOVED: 'It has been moved or deleted since it was opened. Open it again, or save a copy.',
  READONLY_ROLLBACK:
    'A write was cut short, and cannot be undone in a read-only place. Copy it elsewhere, with its "-journal" file.',
  CORRUPT: 'It is damaged or cut short. Copy it again from where it came, or use a backup.',
  FULL: 'The disk is full. Free some space; what was stored before is kept.',
  READONLY: 'It or its folder is read-only. Change the permissions, or work on a copy.',
  CANTOPEN: 'It cannot be opened, or no file can be made beside it. Check the permissions, and that the disk has room.',
  BUSY: 'Another program has it locked. Close that program, and try again.',
  IOERR_WRITE:
    'The disk took no more: it is full or disconnected, or limits the size of a file. Make room; what was stored before is kept.',
  IOERR: 'The disk reported an error. Check that it is still connected and has room.',
  TOOBIG: 'The model is too large to store. Use fewer listed particles or triangles.',
};
export type Cause = keyof typeof CAUSES;

/** With the tables as Talus makes them, its own statements break no constraint. */
const CORRUPTION = /^SQLITE_(CONSTRAINT|MISMATCH)|^SQLITE_ERROR (no such|unsafe use|unsupported file|.*already exists)/;

export class StoreError extends InputError {
  readonly reason: Cause;

  constructor(path: string, reason: Cause, cause?: unknown) {
    super(`Cannot use "${path}". ${CAUSES[reason]}`, { cause });
    this.reason = reason;
  }
}

const isCause = (code: string): code is Cause => Object.hasOwn(CAUSES, code);

export const isLocked = (error: unknown): boolean => error instanceof StoreError && error.reason === 'BUSY';

export const isOutOfRoom = (error: unknown): boolean =>
  error instanceof StoreError && (error.reason === 'FULL' || error.reason === 'IOERR_WRITE');

/** An error of SQLite's as advice. Any other error is returned as it is. */
export function explain(error: unknown, path: string): unknown {
  const code = codeOf(error);
  if (!code.startsWith('SQLITE_')) return error;
  if (CORRUPTION.test(`${code} ${(error as Error).message}`)) return new StoreError(path, 'CORRUPT', error);
  const reason = [code.replace('SQLITE_', ''), code.split('_')[1]].find(isCause);
  return reason ? new StoreError(path, reason, error) : error;
}
