import { InputError } from '../../model/errors.ts';
import { planResume, planRun, type RunPlan } from '../runs/plan.ts';
import type { Supervisor } from '../runs/supervisor.ts';
import type { EngineOptions } from '../solver/types.ts';
import { isActive } from '../store/ownership.ts';
import type { ProjectFile } from '../store/project.ts';
import type { Scheduler, Task } from './driver.ts';

/** A run that was cut short goes on from its checkpoint. One that has completed since gives its id. */
function planOf(file: ProjectFile, task: Task, options: EngineOptions): RunPlan | number {
  // The user may have deleted or resumed its run meanwhile.
  const { run } = task.member;
  const before = run === undefined ? undefined : file.runs().find(({ id }) => id === run);
  if (before?.status === 'completed') return before.id;
  if (before && isActive(before.status)) {
    throw new InputError(
      `Run ${before.id}, of member ${task.member.number}, is going on by itself. Resume the study once it has ended.`,
    );
  }
  try {
    if (before && before.status !== 'failed') return planResume(file, before.id, options);
  } catch (error) {
    // The run cannot be resumed, as with a checkpoint of another engine, so a new run takes its place.
    if (!(error instanceof InputError)) throw error;
  }
  return file.atomically(() => {
    const plan = planRun(file, task.model(), options);
    task.link(plan.writer.id);
    return plan;
  });
}

/** Queues one member at a time, so that a run which the user starts meanwhile waits for one member at most. */
export const localScheduler =
  (file: ProjectFile, supervisor: Supervisor, options: EngineOptions): Scheduler =>
  async (tasks, signal) => {
    for (const task of tasks) {
      if (signal.aborted) return;
      const plan = planOf(file, task, options);
      if (typeof plan === 'number') {
        await task.collect(plan);
        continue;
      }
      const { run, ended } = supervisor.start(file, plan);
      const cancel = (): void => void supervisor.control(file, run.id, 'cancel').catch(() => undefined);
      signal.addEventListener('abort', cancel);
      await ended;
      signal.removeEventListener('abort', cancel);
      const { status } = file.run(run.id);
      // A signal that stops the study may have reached the solver first, which is no fault of the member.
      if (status !== 'completed' && (status !== 'failed' || signal.aborted)) return;
      await task.collect(run.id);
    }
  };
