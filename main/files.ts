import { existsSync, mkdirSync, statSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../model/errors.ts';
import { formatNumber } from '../model/units.ts';
import { MAX_INPUT_BYTES } from './limits.ts';

const NO_PERMISSION = 'Permission is denied. Change its permissions, or use another place.';
const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  ENOTDIR: 'Part of the path is a file, not a folder. Check the path.',
  EEXIST: 'A file is in the way. Choose another path.',
  EISDIR: 'It is a folder. Name a file.',
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: 'The disk is read-only. Use another place.',
  ENOSPC: 'The disk is full. Free some space, or use another disk.',
  EDQUOT: 'The disk quota is used up. Free some space, or use another disk.',
  EFBIG: 'The file would be larger than this disk or a limit allows. Use another disk.',
  EIO: 'The disk reported an error. Check that it is still connected.',
  ENAMETOOLONG: 'The name is too long. Shorten it.',
  ELOOP: 'Its links lead in a circle. Check the path.',
  EBUSY: 'Another program is using it. Close that program.',
};

/** The code of an error from Node or SQLite, or else ''. */
export const codeOf = (error: unknown): string => (error instanceof Error && 'code' in error ? String(error.code) : '');

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A refusal by the system as an error for the user. Any other error is returned as it is. */
export function explainFileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  const cause = CAUSES[codeOf(error)];
  return cause ? new InputError(`Cannot ${action} "${path}". ${cause}`, { cause: error }) : error;
}

export async function withFile<Result>(
  action: 'read' | 'write',
  path: string,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw explainFileError(error, action, path);
  }
}

/** The bytes of a file that is read whole, such as a model, a deck or a mesh. */
export function readInputFile(path: string): Promise<Uint8Array> {
  return withFile('read', path, async () => {
    const found = await stat(path);
    if (!found.isFile() && !found.isDirectory()) {
      throw new InputError(`Cannot read "${path}". It is a device or a pipe. Name an ordinary file.`);
    }
    if (found.size > MAX_INPUT_BYTES) {
      const [size, limit] = [formatBytes(found.size), formatBytes(MAX_INPUT_BYTES)];
      throw new InputError(`"${path}" holds ${size}; the limit is ${limit}. Use a coarser one.`);
    }
    return readFile(path);
  });
}

/** The one entry that differs from `path` only in letter case or in how its accents are stored, or else `path`. */
async function asStored(path: string): Promise<string> {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = await asStored(dirname(path));
  const plain = (name: string): string => name.normalize('NFC').toLowerCase();
  const alike = (await readdir(folder).catch(() => [])).filter((name) => plain(name) === plain(basename(path)));
  return alike.length === 1 ? join(folder, alike[0]) : path;
}

/** Where a file that a model names is. The model may come from Windows or macOS, which ignore letter case. */
export const locate = (folder: string, file: string): Promise<string> =>
  asStored(resolve(folder, file.trim().replaceAll('\\', '/')));

export function makeFolder(path: string): void {
  try {
    // Windows refuses to make a drive's root, though it is there.
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) mkdirSync(path, { recursive: true });
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${formatNumber(bytes / 1000 ** power, 3)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** A user's text as a file name that every system accepts, and that names no other folder. */
export function safeFileName(text: string): string {
  const words = text.replace(/[^\p{L}\p{M}\p{N}_(),+-]+/gu, ' ').replace(/^[ -]+/, '');
  const name = [...words].slice(0, 60).join('').trim() || 'Untitled';
  return /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name) ? `${name}_` : name;
}

/** Calls `create` with `name`, `name 2` and so on until it does not fail with EEXIST, and returns that path. */
export async function createUnused(
  stem: string,
  extension: string,
  create: (path: string) => Promise<unknown>,
): Promise<string> {
  for (let number = 1; ; number++) {
    const path = `${stem}${number > 1 ? ` ${number}` : ''}${extension}`;
    try {
      await create(path);
      return path;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw explainFileError(error, 'write', path);
    }
  }
}
