/** The work of `talus resume`. */
import { setTimeout } from 'node:timers/promises';
import { formatQuantity } from '../../model/units.ts';
import { messageOf } from '../files.ts';
import { eventsOf, parseUntil, planResume, runToResume } from '../runs/plan.ts';
import { chained, upTo } from '../solver/fallback.ts';
import type { EngineOptions } from '../solver/types.ts';
import { type ProjectFile, readProject } from '../store/project.ts';
import { follow, type FollowOptions, localSolver, printRun } from './follow.ts';
import { onInterrupt } from './interrupt.ts';
import { tell } from './output.ts';

export interface ResumeCommandOptions extends EngineOptions, FollowOptions {
  run?: number;
  until?: string;
}

/** How long to wait for a process that has just been told to stop. */
const SHUTDOWN_MILLISECONDS = 3000;

async function resumeIn(project: ProjectFile, until: number | undefined, options: ResumeCommandOptions): Promise<void> {
  const id = options.run ?? runToResume(project, until !== undefined);
  for (let waited = 0; project.run(id).elsewhere && waited < SHUTDOWN_MILLISECONDS; waited += 100)
    await setTimeout(100);
  const run = project.run(id);
  // A script can repeat the command until the run is done.
  if (run.status === 'completed' && (until ?? run.endTime) === run.endTime) {
    tell(
      `Run ${id} has reached its end time, ${formatQuantity(run.endTime, 'time')}. To extend it, add --until <time>.`,
    );
    return printRun(run, project.path, options);
  }
  // From here on, Ctrl-C stops the run cleanly and releases it.
  onInterrupt();
  const plan = planResume(project, id, { ...options, until });
  const events = eventsOf(plan, localSolver);
  const early = await upTo(events, ({ type }) => type === 'started').catch((error) => {
    plan.writer.finish(plan.before ?? { status: 'failed', error: messageOf(error), measures: [] });
    throw error;
  });
  const [from, to] = [run.checkpointTime ?? 0, plan.model.time.end].map((time) => formatQuantity(time, 'time'));
  if (!plan.before) tell(`Run ${id} cannot go on from its end, so run ${plan.writer.id} goes from the start to ${to}.`);
  else if (plan.restart) tell(`Run ${id} starts again from the beginning, and goes to ${to}.`);
  else tell(`Run ${id} goes on from ${from} to ${to}.`);
  await follow(project, plan, chained(early, events), options);
}

export async function resume(path: string, options: ResumeCommandOptions): Promise<void> {
  const until = parseUntil(options.until, '--until');
  await readProject(path, (project) => resumeIn(project, until, options));
}
