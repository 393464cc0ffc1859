import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { withFile } from '../files.ts';
import type { Folder } from './contract.ts';

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

/** Folders first. Hidden entries, broken links and devices are left out. */
export async function listFolder(given: string): Promise<Folder> {
  const path = resolve(given);
  const found = await withFile('read', path, () => readdir(path, { withFileTypes: true }));
  const entries: Folder['entries'] = [];
  for (const entry of found.filter(({ name }) => !name.startsWith('.'))) {
    const [name, full] = [entry.name, join(path, entry.name)];
    const target = entry.isSymbolicLink() ? await stat(full).catch(() => undefined) : entry;
    if (target?.isDirectory()) entries.push({ name, path: full, kind: 'folder' });
    else if (target?.isFile()) entries.push({ name, path: full, kind: 'file' });
  }
  entries.sort((a, b) => byName(b.kind, a.kind) || byName(a.name, b.name));
  return { path, ...(dirname(path) !== path && { parent: dirname(path) }), entries };
}
