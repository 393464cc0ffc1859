/** What a solver is to do, for a new run and for one that goes on. */
import { CheckpointError } from '../../model/checkpoint.ts';
import { outgrewCpu } from '../../model/cpuMemory.ts';
import { InputError } from '../../model/errors.ts';
import { withSeedingPinned } from '../../model/problem/seeding.ts';
import type { Checkpoint } from '../../model/run.ts';
import type { Model, ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { formatQuantity, parseQuantity } from '../../model/units.ts';
import type { RunSummary } from '../api/contract.ts';
import { messageOf } from '../files.ts';
import { chained, upTo } from '../solver/fallback.ts';
import type { EngineOptions, SolverEvent } from '../solver/types.ts';
import type { Outputs, Solver } from '../solver/jobs.ts';
import { isActive } from '../store/ownership.ts';
import type { ProjectFile } from '../store/project.ts';
import type { RunWriter } from '../store/runWriter.ts';

export interface RunPlan extends EngineOptions {
  writer: RunWriter;
  input: ModelInput;
  model: Model;
  /** The run as it stood, if it goes on. */
  before?: RunSummary;
  /** Tells the user that it starts again from the beginning, and why. It may be known only once the solver has started. */
  restart?: string;
}

export interface ResumeOptions extends Partial<EngineOptions> {
  /** Another end time. */
  until?: number;
}

const MOST_FRAMES = 100_000;

export function planRun(file: ProjectFile, input: ModelInput, { engine, threads }: EngineOptions): RunPlan {
  const model = parseModel(input);
  return { writer: file.addRun(input, model.time.end), input, model, engine, threads };
}

/** The model with the end time `until`, and with frames as far apart as before. */
function extended(input: ModelInput, until: number, run: RunSummary): ModelInput {
  const model = parseModel(input);
  const { end, frames } = model.time;
  // An unfinished run may also end sooner, as after a slip in the unit of an extension.
  const reached =
    run.status === 'completed' ? end : Math.min(end, Math.max(run.checkpointTime ?? 0, ...run.frameTimes.slice(-1)));
  if (until <= reached) {
    throw new InputError(`The run has reached ${formatQuantity(reached, 'time')}. Give a later time than that.`);
  }
  return {
    ...withSeedingPinned(input, model),
    time: { ...input.time, end: until, frames: Math.min(MOST_FRAMES, Math.round((frames * until) / end) || 1) },
  };
}

/** Completes the sentence "Run 3 ...". Undefined for a run that can be resumed. */
export function whyNotResumable(run: RunSummary, until = run.endTime): string | undefined {
  if (run.elsewhere) return 'is going on in another Talus window or command. Wait for it, or cancel it there';
  if (isActive(run.status)) return 'is going on already';
  if (run.instability) return 'went unstable, and would do so again. Change the model, and start a new run';
  if (outgrewCpu(run) && until >= run.endTime) {
    return 'outgrew the memory of the CPU engine, and would do so again. Start a new run with larger cells or a smaller grid';
  }
  return undefined;
}

/** The run that is meant where none is named: the latest if it is to be extended, and otherwise the latest unfinished one. */
export function runToResume(file: ProjectFile, extending: boolean): number {
  const runs = file.runs();
  const unfinished = (run: RunSummary): boolean =>
    run.status !== 'completed' && (run.elsewhere || !whyNotResumable(run));
  const run = (extending ? undefined : runs.findLast(unfinished)) ?? runs.at(-1);
  if (!run) throw new InputError(`"${file.path}" has no run to resume. Start one with "talus run".`);
  return run.id;
}

/** A time with its unit, given as the option `name`. */
export function parseUntil(until: number | string | undefined, name: string): number | undefined {
  try {
    return until === undefined ? undefined : parseQuantity(until, 'time');
  } catch (error) {
    throw new InputError(`${name} ${until}: ${messageOf(error)}`);
  }
}

const restartNote = (cause: string): string => `It was run again from the start, because ${cause}.`;

const causeOfRestart = ({ checkpointTime }: RunSummary): string =>
  checkpointTime === undefined
    ? 'it had no checkpoint'
    : 'its checkpoint was from an earlier release of Talus, and could not be read';

/**
 * Takes charge of a run that has stopped, or throws and leaves it as it is. A completed run that cannot be extended from
 * its checkpoint is kept, since its results may have been relied on, and the plan is then that of a new run.
 */
export function planResume(file: ProjectFile, id: number, { engine = 'auto', threads, until }: ResumeOptions): RunPlan {
  return file.atomically(() => {
    const before = file.run(id);
    const reason = whyNotResumable(before, until);
    if (reason) throw new InputError(`Run ${id} ${reason}.`);
    const isLonger = until !== undefined && Math.abs(until / before.endTime - 1) > 1e-12;
    if (before.status === 'completed' && !isLonger) {
      throw new InputError(`Run ${id} has reached its end time. To extend it, give a later one.`);
    }
    const own = before.engine?.kind ?? engine;
    // With no checkpoint to read, a run that began on a GPU need not wait for a computer that has one.
    const chosen = engine !== 'auto' || (before.startsAgain && own === 'gpu') ? engine : own;
    if (chosen !== own && !before.startsAgain && before.frameTimes.length > 1) {
      throw new InputError(
        `Run ${id} began on the ${own.toUpperCase()} engine, and the other cannot read its checkpoint. Resume it on the same engine, or start a new run.`,
      );
    }
    const input = isLonger ? extended(file.readModel(id), until, before) : file.readModel(id);
    const options = { engine: chosen, threads };
    if (before.status === 'completed' && before.startsAgain) {
      const restart = `It takes run ${id} to a later end from the start, because ${causeOfRestart(before)}. Run ${id} is kept as it was.`;
      return { ...planRun(file, input, options), restart };
    }
    const model = parseModel(input);
    const writer = file.continueRun({
      before,
      afresh: chosen !== own || before.startsAgain,
      extension: isLonger ? { model: input, endTime: until } : undefined,
    });
    const losesWork = before.startsAgain && (before.frameTimes.length > 1 || Boolean(before.checkpointTime));
    return {
      writer,
      input,
      model,
      ...options,
      before,
      ...(losesWork && { restart: restartNote(causeOfRestart(before)) }),
    };
  });
}

/** The events of a run that goes on from its checkpoint. Undefined if it has to start from the beginning. */
async function resumedEvents(
  plan: RunPlan,
  solve: (from: Checkpoint) => Outputs<SolverEvent>,
): Promise<Outputs<SolverEvent> | undefined> {
  const { writer, before } = plan;
  let events: Outputs<SolverEvent> | undefined;
  try {
    const from = await writer.resumePoint();
    if (!from) return undefined;
    const early = await upTo((events = solve(from)), ({ type }) => type === 'started');
    const last = early.at(-1);
    if (last?.type === 'started') writer.checkFit(last);
    return chained(early, events);
  } catch (error) {
    await events?.return();
    if (!(error instanceof CheckpointError)) throw error;
    if (before?.status === 'completed') {
      throw new InputError(
        `Run ${before.id} cannot be extended, because ${error.message}. Start a new run of its model with a later time.end.`,
      );
    }
    writer.startAgain();
    plan.restart = restartNote(error.message);
    return undefined;
  }
}

export async function* eventsOf(plan: RunPlan, solver: Solver, signal?: AbortSignal): Outputs<SolverEvent> {
  const { input, engine, threads } = plan;
  const solve = (from?: Checkpoint): Outputs<SolverEvent> =>
    solver({ kind: 'run', model: input, engine, threads, checkpoints: true, from }, signal);
  const resumed = await resumedEvents(plan, solve);
  if (plan.restart) yield { type: 'warnings', warnings: [plan.restart] };
  yield* resumed ?? solve();
}
