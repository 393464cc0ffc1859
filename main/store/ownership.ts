/** Tells a run that is going on from one whose process died. */
import { readFileSync, statSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import type { RunStatus } from '../api/contract.ts';
import { codeOf } from '../files.ts';

/**
 * `host:pid/birth/inode/time`. A later process may get the same number, so the owner also tells when its process began
 * and when it took the run. The inode tells the file from a copy that was made during the run.
 */
const OWNER = /^(.*):([1-9]\d{0,8})(?:\/(\d*)\/(\d+)\/(\d+))?$/;
const CLOCK_SLACK_MILLISECONDS = 5000;

/** What this process is in charge of. */
const held = new Set<string>();
let lastClaim = 0;

export const isActive = (status: RunStatus): boolean => ['queued', 'running', 'paused'].includes(status);

const inodeOf = (path: string): string => String(statSync(path, { bigint: true, throwIfNoEntry: false })?.ino ?? 0);

/** When a process began, in clock ticks; empty where the system does not say. Linux also lists dead ones for a while. */
function birthOf(pid: number): string {
  try {
    const [state, ...rest] = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return 'ZX'.includes(state) ? 'dead' : rest[18];
  } catch {
    return '';
  }
}

/** An owner for one run of the project at `path`, which is alive until it is released. */
export function claim(path: string): string {
  lastClaim = Math.max(lastClaim + 1, Date.now());
  const owner = `${hostname()}:${process.pid}/${birthOf(process.pid)}/${inodeOf(path)}/${lastClaim}`;
  held.add(owner);
  return owner;
}

export const release = (owner: string): void => void held.delete(owner);

export const isOurs = (owner: string | null): boolean => held.has(owner ?? '');

function exists(pid: number): boolean {
  try {
    // Signal 0 is not sent; it only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** A process on another machine counts as gone: the usual case is a project that was copied during a run. */
export function isAlive(owner: string | null, path: string): boolean {
  const [, host, number, birth, inode, time] = OWNER.exec(owner ?? '') ?? [];
  const pid = Number(number);
  if (host !== hostname() || (inode && inode !== inodeOf(path))) return false;
  if (pid === process.pid) return isOurs(owner);
  const bootedAt = Date.now() - 1000 * uptime();
  if (Number(time) < bootedAt - CLOCK_SLACK_MILLISECONDS || !exists(pid)) return false;
  const actual = birthOf(pid);
  return actual !== 'dead' && (!birth || !actual || birth === actual);
}
