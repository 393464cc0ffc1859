/** A file is written under another name until it is whole. However the writing ends, that file does not stay. */
import { readdirSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { codeOf } from './files.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** Where nothing else listens, the signal ends the process as it would have. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeUnfinished();
  process.off(signal, onSignal);
  process.kill(process.pid, signal === 'SIGHUP' && process.platform === 'win32' ? 'SIGTERM' : signal);
}

function listen(method: 'on' | 'off'): void {
  process[method]('exit', removeUnfinished);
  for (const signal of SIGNALS) process[method](signal, onSignal);
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Removes what processes that were killed outright left of these files, which lie in one folder. */
export function removeLeftovers(paths: readonly string[]): void {
  const [folder, names] = [dirname(paths[0] ?? '.'), new Set(paths.map((path) => basename(path)))];
  try {
    for (const entry of readdirSync(folder)) {
      const [, name, pid] = /^(.*)\.(\d+)\.partial$/s.exec(entry) ?? [];
      if (names.has(name) && hasEnded(Number(pid))) rmSync(join(folder, entry), { force: true });
    }
  } catch {
    // A folder that cannot be listed or tidied may still take the new file.
  }
}

/** `write` fills the file that it is given, and renames it to `path`. */
export async function withPartial(path: string, write: (partial: string) => Promise<void>): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  if (unfinished.size === 0) listen('on');
  unfinished.add(partial);
  try {
    await write(partial);
  } finally {
    // A signal that came while this thread was busy is delivered first, and is not lost with its listener.
    await rm(partial, { force: true }).finally(() => {
      if (unfinished.delete(partial) && unfinished.size === 0) listen('off');
    });
  }
}
