import { InputError } from '../../model/errors.ts';
import type { RunSummary } from '../api/contract.ts';
import type { Solver } from '../solver/jobs.ts';
import { isActive } from '../store/ownership.ts';
import type { ProjectFile } from '../store/project.ts';
import type { RunWriter } from '../store/runWriter.ts';
import { eventsOf, type RunPlan } from './plan.ts';
import { recordRun } from './record.ts';

/** A cancelled run's solver is given this long to hand over a checkpoint. */
const CANCEL_TIMEOUT_MILLISECONDS = 60_000;

interface QueuedRun {
  file: ProjectFile;
  writer: RunWriter;
  cancellation: AbortController;
  /** Resolves when it comes to the head of the queue, or is cancelled before that. */
  turn: PromiseWithResolvers<void>;
  /** Present while it is paused. */
  resumption?: PromiseWithResolvers<void>;
  ended: Promise<void>;
}

/** Solves one run at a time, in the order in which they were started. */
export class Supervisor {
  readonly #solver: Solver;
  readonly #changed: (project: string, run: RunSummary) => void;
  #queue: QueuedRun[] = [];

  constructor(solver: Solver, changed: (project: string, run: RunSummary) => void) {
    this.#solver = solver;
    this.#changed = changed;
  }

  get count(): number {
    return this.#queue.length;
  }

  has(file: ProjectFile, id: number): boolean {
    return this.#find(file, id) !== undefined;
  }

  /** Queues a run. The file must stay open until `ended`, which never rejects. */
  start(file: ProjectFile, plan: RunPlan): { run: RunSummary; ended: Promise<void> } {
    const { writer, model } = plan;
    let latest = file.run(writer.id);
    const [cancellation, killing, turn] = [new AbortController(), new AbortController(), Promise.withResolvers<void>()];
    const { signal } = cancellation;
    let timeout: NodeJS.Timeout | undefined;
    signal.addEventListener('abort', () => {
      timeout = setTimeout(() => killing.abort(), writer.frames > 0 ? CANCEL_TIMEOUT_MILLISECONDS : 0);
    });

    const solve = async (): Promise<void> => {
      await turn.promise;
      const unrecorded = await recordRun(writer, model, eventsOf(plan, this.#solver, killing.signal), {
        signal,
        running: () => this.#changed(file.path, (latest = file.runOr(latest))),
        stored: async () => {
          this.#changed(file.path, (latest = file.run(writer.id)));
          await run.resumption?.promise;
        },
        locked: () => {
          const warnings = [...latest.warnings, 'Another program has locked the project. The run waits for it.'];
          this.#changed(file.path, { ...latest, warnings });
        },
      });
      clearTimeout(timeout);
      this.#queue = this.#queue.filter((other) => other !== run);
      this.#changed(file.path, { ...file.runOr(latest), ...unrecorded });
      this.#queue[0]?.turn.resolve();
    };
    const run: QueuedRun = { file, writer, cancellation, turn, ended: solve() };
    this.#queue.push(run);
    this.#changed(file.path, latest);
    this.#queue[0].turn.resolve();
    return { run: latest, ended: run.ended };
  }

  /** A run that has ended meanwhile is left as it is. Cancelling returns once the run has ended. */
  async control(file: ProjectFile, id: number, action: 'pause' | 'resume' | 'cancel'): Promise<void> {
    const run = this.#find(file, id);
    if (!run) {
      if (!isActive(file.run(id).status)) return;
      throw new InputError(`Run ${id} belongs to another Talus window or command. Control it from there.`);
    }
    if (action === 'cancel') return this.#cancel(run);
    if (run !== this.#queue[0]) throw new InputError(`Run ${id} is waiting for its turn. It can only be cancelled.`);
    if (run.cancellation.signal.aborted) return;
    run.writer.setStatus(action === 'pause' ? 'paused' : 'running');
    if (action === 'pause') run.resumption ??= Promise.withResolvers();
    else this.#resume(run);
    this.#changed(file.path, file.run(id));
  }

  async cancelAll(): Promise<void> {
    await Promise.all(this.#queue.map((run) => this.#cancel(run)));
  }

  #find(file: ProjectFile, id: number): QueuedRun | undefined {
    return this.#queue.find((run) => run.file === file && run.writer.id === id);
  }

  #resume(run: QueuedRun): void {
    run.resumption?.resolve();
    run.resumption = undefined;
  }

  #cancel(run: QueuedRun): Promise<void> {
    run.cancellation.abort();
    run.turn.resolve();
    this.#resume(run);
    return run.ended;
  }
}
