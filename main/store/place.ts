/** A database's file and folder, and the journal that lies beside it during a write. */
import { accessSync, closeSync, constants, existsSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

/** A journal that names another journal ends in these bytes (SQLite's file format, "The Rollback Journal"). */
const JOURNAL_MAGIC = 'd9d505f920a163d7';

const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

export const journalOf = (path: string): string => `${realPath(path)}-journal`;

function allowsWriting(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    const found = statSync(path);
    // The superuser may write anywhere, but what nobody else may write to is meant to stay as it is.
    // On Windows, a folder's read-only mark means something else.
    return (found.mode & 0o222) !== 0 || (process.platform === 'win32' && found.isDirectory());
  } catch {
    return false;
  }
}

/** The folder counts too, since the journal goes there. */
export const isWritable = (path: string): boolean =>
  allowsWriting(dirname(realPath(path))) && (!existsSync(path) || allowsWriting(path));

/** SQLite would read, and might delete, the file that such a journal names. Talus never writes one. */
export function hasForeignJournal(path: string): boolean {
  let file: number | undefined;
  try {
    const found = statSync(journalOf(path));
    if (!found.isFile()) return true;
    const end = Buffer.alloc(JOURNAL_MAGIC.length / 2);
    file = openSync(journalOf(path), 'r');
    readSync(file, end, 0, end.length, Math.max(0, found.size - end.length));
    return found.size > end.length && end.toString('hex') === JOURNAL_MAGIC;
  } catch {
    return false;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
