import type { RunStatus, RunSummary } from '../../main/api/contract.ts';
import { counted, formatDuration } from '../../analysis/display/text.ts';
import { outgrewCpu } from '../../model/cpuMemory.ts';
import type { EngineInfo } from '../../model/run.ts';

export const STATUS_TITLES: Record<RunStatus, string> = {
  queued: 'Queued',
  running: 'Running',
  paused: 'Paused',
  completed: 'Completed',
  cancelled: 'Cancelled',
  failed: 'Failed',
  interrupted: 'Interrupted',
};

export const isActive = ({ status }: RunSummary): boolean => ['queued', 'running', 'paused'].includes(status);

const canGoOn = (run: RunSummary): boolean => !isActive(run) && !run.instability && !outgrewCpu(run);

export const canResume = (run: RunSummary): boolean => run.status !== 'completed' && canGoOn(run);

export const canExtend = (run: RunSummary): boolean => run.status === 'completed' && canGoOn(run);

export const percentDone = ({ progress, endTime }: RunSummary): number =>
  Math.min(100, Math.floor((100 * (progress?.time ?? 0)) / endTime + 1e-6));

export function describeEngine({ kind, device, software, threads }: EngineInfo): string {
  const title = `${kind.toUpperCase()}${software ? ' in software' : ''}: ${device}`;
  return threads ? `${title}, ${counted(threads, 'thread')}` : title;
}

export function describeProgress(run: RunSummary): string {
  const { status, progress, endTime } = run;
  if (status === 'queued' || status === 'completed') return STATUS_TITLES[status];
  if (status !== 'running') return `${STATUS_TITLES[status]} at ${percentDone(run)} %`;
  if (run.elsewhere) return `${percentDone(run)} %, elsewhere`;
  if (!progress?.time) return 'Starting';
  const secondsLeft = progress.solveSeconds * (endTime / progress.time - 1);
  return `${percentDone(run)} %, ${formatDuration(Math.max(1, Math.round(secondsLeft)))} left`;
}

interface Change {
  level: 'note' | 'warning' | 'error';
  /** Follows the run's title. */
  text: string;
}

export const reasonOf = (run: RunSummary): string | undefined => run.error ?? run.instability?.message;

/** What the log should say about the step from one state of a run to the next. */
export function describeChange(before: RunSummary | undefined, run: RunSummary): Change[] {
  const changes: Change[] = [];
  const note = (text: string): number => changes.push({ level: 'note', text });
  if (run.engine && !before?.engine) {
    note(`started with ${counted(run.particles ?? 0, 'particle')} on ${describeEngine(run.engine)}.`);
  }
  for (const warning of run.warnings) {
    if (!before?.warnings.includes(warning)) changes.push({ level: 'warning', text: `warns: ${warning}` });
  }
  if (run.status === before?.status) return changes;
  if (run.error)
    changes.push({ level: 'error', text: `${run.status === 'failed' ? 'failed' : 'could not go on'}. ${run.error}` });
  else if (run.status === 'completed' && run.progress) {
    note(`completed: ${counted(run.progress.steps, 'step')} in ${formatDuration(run.progress.solveSeconds)}.`);
  } else if (run.status !== 'running') note(`was ${run.status}.`);
  else if (before?.status === 'paused') note('was resumed.');
  return changes;
}
