import { SingleBar } from 'cli-progress';
import type { Progress } from '../../model/run.ts';
import { formatQuantity } from '../../model/units.ts';
import { formatCount, formatDuration } from './output.ts';

/** Where standard error is a file, a line is added this often. */
const LOG_MILLISECONDS = 10_000;

/** A bar on standard error, with the time left. */
export function progressBar(endTime: number): { update(progress: Progress): void; stop(): void } {
  const bar = new SingleBar({
    format: '[{bar}] {percentage}%  {detail}',
    barsize: 24,
    stream: process.stderr,
    clearOnComplete: process.stderr.isTTY,
    // Cuts long lines by itself, and so leaves the terminal's modes alone even if the process is killed.
    linewrap: true,
    noTTYOutput: true,
    notTTYSchedule: LOG_MILLISECONDS,
  });
  /** A run that is resumed begins part of the way along. */
  let start: { at: number; share: number } | undefined;
  let shown = false;
  return {
    update({ time, steps }) {
      const share = Math.min(1, time / endTime);
      start ??= { at: performance.now(), share };
      const [seconds, gained] = [(performance.now() - start.at) / 1000, share - start.share];
      const parts = [formatQuantity(time, 'time'), `step ${formatCount(steps)}`];
      // The first steps are slow while the code warms up, and would promise far too long a wait.
      if (seconds > 1 && gained > 0 && share < 1)
        parts.push(`${formatDuration(Math.ceil((seconds * (1 - share)) / gained))} left`);
      const payload = { detail: parts.join(', ') };
      if (shown) bar.update(share, payload);
      else bar.start(1, share, payload);
      shown = true;
    },
    stop: () => bar.stop(),
  };
}
