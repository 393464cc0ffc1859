import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { HostEvent, RunKey, RunSummary } from '../../main/api/contract.ts';
import { Host } from '../../main/api/host.ts';
import type { Job, Solver } from '../../main/solver/jobs.ts';
import { scratchFolder, scriptedRun } from './support.ts';

export const scriptedSolver = async function* (job: Job, signal?: AbortSignal) {
  if (job.kind === 'run' && !signal?.aborted) yield* scriptedRun(job.model, job.from);
} as Solver;

/** A host with folders of its own, closed when the test ends. */
export function testHost(solver = scriptedSolver, folder = scratchFolder()): Host & { folder: string } {
  const host = new Host({ solver, folders: { data: folder, projects: join(folder, 'projects') } });
  onTestFinished(() => host.close());
  return Object.assign(host, { folder });
}

export const hasEnded = ({ status }: RunSummary): boolean => !['queued', 'running', 'paused'].includes(status);

/** The next report of a run that passes `test`. It rejects if the run ends without one. */
export function when(host: Host, key: RunKey, test: (run: RunSummary) => boolean): Promise<RunSummary> {
  return new Promise((resolve, reject) => {
    const listener = (event: HostEvent): void => {
      if (event.type !== 'run' || event.project !== key.project || event.run.id !== key.run) return;
      if (test(event.run)) resolve(event.run);
      else if (hasEnded(event.run)) reject(new Error(`The run ended first: ${event.run.error}`));
      else return;
      host.off('event', listener);
    };
    host.on('event', listener);
  });
}
