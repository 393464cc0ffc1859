/** Solving in the foreground. The solver runs in this process, which has nothing else to keep responsive. */
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { openEngine } from '../../gpu/node/engines.ts';
import { ZERO_COPY_FROM } from '../../model/zeroCopy.ts';
import type { RunSummary } from '../api/contract.ts';
import { whyNotResumable, type RunPlan } from '../runs/plan.ts';
import { recordRun } from '../runs/record.ts';
import { withCpuFallback } from '../solver/fallback.ts';
import { type Job, type Outputs, performJob, type Solver } from '../solver/jobs.ts';
import type { SolverEvent } from '../solver/types.ts';
import type { ProjectFile } from '../store/project.ts';
import { onInterrupt } from './interrupt.ts';
import type { JsonOption } from './options.ts';
import { EXIT, formatCount, print, printJson, quoted, tell, warn } from './output.ts';
import { progressBar } from './progress.ts';
import { describeEngine, runJson, runLines } from './runReport.ts';

export interface FollowOptions extends JsonOption {
  checkpointEvery?: number;
}

export const localSolver = withCpuFallback(((job: Job) => performJob(job, openEngine, ZERO_COPY_FROM)) as Solver);

const shown = new Set<string>();
export const warnOnce = (warnings: readonly string[]): void =>
  warnings.forEach((text) => shown.has(text) || (shown.add(text), warn(text)));

function adviceOn(run: RunSummary, path: string): string | undefined {
  const resume = `talus resume ${quoted(path)} --run ${run.id}`;
  if (run.outgrewGpu) {
    return run.frameTimes.length > 1
      ? 'To solve it on the CPU engine, run the model again with --engine cpu.'
      : `To solve it on the CPU engine, use: ${resume} --engine cpu`;
  }
  if (run.status === 'completed' || run.frameTimes.length === 0 || whyNotResumable(run)) return undefined;
  return `To go on, use: ${resume}`;
}

export function printRun(run: RunSummary, path: string, { json }: JsonOption): void {
  warnOnce(run.warnings);
  if (run.error) tell(`Error: ${run.error}`);
  if (json) printJson({ ...runJson(run), project: resolve(path) });
  else print(...runLines(run), '', `Stored as run ${run.id} in ${path}`);
  const advice = adviceOn(run, path);
  if (advice) tell(advice);
  if (run.status !== 'completed') process.exitCode = run.status === 'cancelled' ? EXIT.interrupted : EXIT.failed;
}

/** Stores a run with a progress bar, until it ends or Ctrl-C stops it, and prints the outcome. */
export async function follow(
  project: ProjectFile,
  { writer, model }: RunPlan,
  events: Outputs<SolverEvent>,
  options: FollowOptions,
): Promise<void> {
  const bar = progressBar(model.time.end);
  const first = project.run(writer.id);
  let [idleUntil, stepping] = [performance.now(), false];
  const unrecorded = await recordRun(writer, model, events, {
    signal: onInterrupt(),
    reportMilliseconds: 2000,
    overlaps: true,
    checkpointSeconds: options.checkpointEvery,
    locked: () => tell(`Another program has locked "${project.path}". The run waits for it; Ctrl-C gives up.`),
    async stored(event) {
      if (event.type === 'warnings') warnOnce(event.warnings);
      if (event.type === 'progress') bar.update(event.progress);
      if (event.type === 'started') {
        tell(`${model.name}: ${formatCount(event.table.id.length)} particles on the ${describeEngine(event.engine)}`);
      }
      // The CPU engine blocks this thread while it steps, so signals and the bar get their turn here.
      await setImmediate();
      stepping ||= event.type === 'progress' && event.progress.solveSeconds > 0;
      if (!stepping) idleUntil = performance.now();
    },
  });
  // From the first step until all is stored. The benchmark reads it.
  performance.measure('run', { start: idleUntil });
  bar.stop();
  printRun({ ...project.runOr(first), ...unrecorded }, project.path, options);
}
