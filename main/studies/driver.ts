/** Replays a study with its stored members, and has a scheduler run those that have not ended. */
import { InputError } from '../../model/errors.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import type { Trial } from '../../analysis/studies/method.ts';
import { observe } from '../../analysis/studies/observe.ts';
import { planStudy, type StudyPlan } from '../../analysis/studies/plan.ts';
import { reachedIn, reachOf } from '../../analysis/studies/reach.ts';
import type { Member, Outcome } from '../../analysis/studies/results.ts';
import type { StudyInput } from '../../analysis/studies/schema.ts';
import type { Raster } from '../../model/terrain/raster.ts';
import { messageOf } from '../files.ts';
import type { ProjectFile } from '../store/project.ts';
import type { StudySettings } from '../store/studies.ts';
import type { Ending, StudyWriter } from '../store/studyWriter.ts';

/** A member that has yet to end. */
export interface Task {
  member: Member;
  /** It passes `parseModel`. */
  model(): ModelInput;
  /** Names its run in the project. Call it in the transaction that adds the run. */
  link(run: number): void;
  /** Records the outcome of its run, which has ended. */
  collect(run: number): Promise<void>;
  fail(error: string): void;
}

/** Ends each task, unless `signal` aborts or the user cancels a run. It then returns, and the study stops. */
export type Scheduler = (tasks: Task[], signal: AbortSignal) => Promise<void>;

export interface DriveOptions {
  scheduler: Scheduler;
  signal: AbortSignal;
  /** Called as each member ends, with how many members the study has so far. */
  ended?(member: Member, count: number): void;
}

/** Throws for a study that does not suit the model, and then stores nothing. */
export function addStudy(
  file: ProjectFile,
  written: StudyInput,
  model: ModelInput,
  settings: StudySettings,
): StudyWriter {
  return file.studies.add(written, model, planStudy(written, model).inputs, settings);
}

const keyOf = ({ label, values }: Trial | Member): string => JSON.stringify([label, values]);

class StudyDriver {
  readonly #file: ProjectFile;
  readonly #writer: StudyWriter;
  readonly #plan: StudyPlan;
  readonly #options: DriveOptions;
  /** The stored members that no trial has asked for yet. */
  readonly #unclaimed: Map<string, Member[]>;
  #count: number;

  constructor(file: ProjectFile, writer: StudyWriter, options: DriveOptions) {
    const { definition, members } = file.studies.read(writer.id);
    this.#file = file;
    this.#writer = writer;
    this.#plan = planStudy(definition, file.studies.model(writer.id));
    this.#options = options;
    this.#unclaimed = Map.groupBy(members, keyOf);
    this.#count = members.at(-1)?.number ?? 0;
  }

  #memberFor(trial: Trial): Member {
    const known = this.#unclaimed.get(keyOf(trial))?.shift();
    if (known) return known;
    const member = { number: ++this.#count, label: trial.label, values: trial.values };
    this.#writer.addMember(member);
    return member;
  }

  async #outcomeOf(id: number): Promise<Outcome> {
    const [file, run] = [this.#file, this.#file.run(id)];
    if (run.status !== 'completed') return { error: run.error ?? `Its run was ${run.status}.`, measures: [] };
    const model = parseModel(file.readModel(id));
    return observe(this.#plan.definition, model, run, async () => {
      const results = file.results(id);
      const [first, frame] = await Promise.all([0, run.frameTimes.length - 1].map((number) => results.frame(number)));
      return { model, table: await results.table(), first, frame };
    });
  }

  #end(member: Member, outcome: Outcome): void {
    this.#writer.setOutcome(member.number, outcome);
    member.outcome = outcome;
    this.#options.ended?.(member, this.#count);
  }

  /** No task if the member's model is refused, which fails the member and not the study. */
  #tasksFor(member: Member, trial: Trial): Task[] {
    const fail = (error: string): void => this.#end(member, { error, measures: [] });
    try {
      parseModel(trial.model());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return (fail(error.message), []);
    }
    const link = (run: number): void => this.#writer.setRun(member.number, run);
    return [
      { member, model: trial.model, link, fail, collect: async (run) => this.#end(member, await this.#outcomeOf(run)) },
    ];
  }

  /** The probability of being reached, over the members that completed and whose runs have not been deleted. */
  async #reach(): Promise<Raster | undefined> {
    const [file, { definition }] = [this.#file, this.#plan];
    if (definition.type !== 'ensemble') return undefined;
    const reached: Raster[] = [];
    for (const { run, outcome } of file.studies.members(this.#writer.id)) {
      if (run === undefined || !outcome || outcome.error) continue;
      const results = file.results(run);
      const maps = await results.maps(results.frames().length - 1);
      if (maps) reached.push(reachedIn(maps, definition.leastDepth));
    }
    return reached.length > 0 ? reachOf(reached) : undefined;
  }

  async play(): Promise<Ending> {
    const { scheduler, signal } = this.#options;
    const rounds = this.#plan.rounds();
    for (let round = rounds.next(); ;) {
      if (round.done) return { status: 'completed', findings: round.value, reach: await this.#reach() };
      const trials = round.value;
      const members = this.#file.atomically(() => trials.map((trial) => this.#memberFor(trial)));
      const tasks = members.flatMap((member, index) => (member.outcome ? [] : this.#tasksFor(member, trials[index])));
      if (tasks.length > 0 && !signal.aborted) await scheduler(tasks, signal);
      const outcomes = members.flatMap(({ outcome }) => outcome ?? []);
      if (outcomes.length < members.length) return { status: 'cancelled' };
      round = rounds.next(outcomes);
    }
  }
}

/** Returns once the study has ended. It throws only if that cannot be stored, or for a fault of Talus. */
export async function driveStudy(file: ProjectFile, writer: StudyWriter, options: DriveOptions): Promise<void> {
  let ending: Ending;
  try {
    ending = await new StudyDriver(file, writer, options).play();
  } catch (error) {
    writer.finish({ status: 'failed', error: messageOf(error) });
    if (error instanceof InputError) return;
    throw error;
  }
  writer.finish(ending);
}
