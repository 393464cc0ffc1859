/** Tells a run that is going on from one whose process died. */
import { hostname } from 'node:os';
import type { RunStatus } from '../api/contract.ts';
import { codeOf } from '../files.ts';

export const THIS_PROCESS = `${hostname()}:${process.pid}`;

export const isActive = (status: RunStatus): boolean => ['queued', 'running', 'paused'].includes(status);

/** A process on another machine counts as gone: the usual case is a project that was copied during a run. */
export function isAlive(owner: string | null): boolean {
  const [, host, pid] = /^(.*):([1-9]\d{0,8})$/.exec(owner ?? '') ?? [];
  if (host !== hostname()) return false;
  try {
    // Signal 0 is not sent; it only asks whether the process exists.
    return process.kill(Number(pid), 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
