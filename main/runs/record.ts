import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../model/errors.ts';
import { GpuMemoryError } from '../../model/gpuMemory.ts';
import { isLentFrame } from '../../model/lent.ts';
import { type Frame, storedFields } from '../../model/results.ts';
import type { Checkpoint, Progress } from '../../model/run.ts';
import type { Model } from '../../model/schema/model.ts';
import type { RunSummary } from '../api/contract.ts';
import { messageOf } from '../files.ts';
import type { Outputs, SolverEvent } from '../solver/jobs.ts';
import { isLocked, isOutOfRoom } from '../store/faults.ts';
import type { Outcome, RunWriter } from '../store/runWriter.ts';
import { measuresOf } from './measures.ts';
import { CheckpointSchedule } from './schedule.ts';

export interface RunControl {
  /** Cancels the run. A solver that is still there is first asked for a checkpoint. */
  signal: AbortSignal;
  /** Between frames, progress is written no more often than this, since each write waits for the disk. */
  reportMilliseconds?: number;
  /** Left out, checkpoints come as often as they cost little. */
  checkpointSeconds?: number;
  /** For a solver on this thread: it is asked for its next event while a frame is compressed. */
  overlaps?: boolean;
  /** Called once the run's status is `running`. */
  running?(): void;
  /** Called once each event is stored. The solver waits for it, which is how a run is paused. */
  stored(event: SolverEvent): Promise<void>;
  /** Called when the run begins to wait for another program's lock on the project. */
  locked?(): void;
}

/** What the user should be told of a run, but the project does not hold. */
export type Unrecorded = Partial<Pick<RunSummary, 'status' | 'error'>>;

type Ending = Omit<Outcome, 'measures'>;

/** A solver gives no checkpoint while the model settles. A cancelled run waits this many events for one. */
const PARTING_EVENTS = 5;
const RETRY_MILLISECONDS = 250;

const failure = (error: unknown): Ending => ({
  status: 'failed',
  error: error instanceof InputError ? error.message : `The solver stopped: ${messageOf(error)}`,
  outgrewGpu: error instanceof GpuMemoryError,
});

class Recorder {
  readonly #writer: RunWriter;
  readonly #model: Model;
  readonly #control: RunControl;
  readonly #schedule: CheckpointSchedule;
  /** The last frame, if it is stored in single precision and was not lent. */
  #coarse?: Frame;
  #unwritten?: { progress: Progress; history: number[][] };
  #writtenAt = -Infinity;
  /** The solver's next event, once it has been asked for. */
  #next?: Promise<IteratorResult<SolverEvent, void>>;

  constructor(writer: RunWriter, model: Model, control: RunControl) {
    this.#writer = writer;
    this.#model = model;
    this.#control = control;
    this.#schedule = new CheckpointSchedule(control.checkpointSeconds);
  }

  /** A backup or a database browser may hold the file for long, and hours of work should outlast that. */
  async #patiently<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await work();
      } catch (error) {
        if (!isLocked(error) || (this.#control.signal.aborted && attempt > 4)) throw error;
        if (attempt === 4) this.#control.locked?.();
        await setTimeout(RETRY_MILLISECONDS);
      }
    }
  }

  #note(progress: Progress, rows: number[][]): void {
    this.#unwritten = { progress, history: this.#unwritten?.history.concat(rows) ?? rows };
  }

  #written(): void {
    [this.#unwritten, this.#writtenAt] = [undefined, performance.now()];
  }

  #writeProgress(): void {
    if (!this.#unwritten) return;
    this.#writer.report(this.#unwritten.progress, this.#unwritten.history);
    this.#written();
  }

  #ask(events: Outputs<SolverEvent>): Promise<IteratorResult<SolverEvent, void>> {
    return (this.#next ??= events.next(this.#control.signal.aborted || this.#schedule.due ? 'checkpoint' : undefined));
  }

  async #storeFrame(frame: Frame, events: Outputs<SolverEvent>): Promise<void> {
    const exact = frame.time === 0 || frame.time >= this.#model.time.end;
    // A failure of the solver is met again when the event's turn comes, after this frame is stored.
    const meanwhile = this.#control.overlaps ? () => Promise.allSettled([this.#ask(events)]) : undefined;
    if (await this.#writer.addFrame(frame, exact, this.#unwritten, meanwhile)) {
      this.#coarse = exact || isLentFrame(frame) ? undefined : frame;
    }
    this.#written();
  }

  /** Frames matter more, so a run goes on without a checkpoint that there is no room for. */
  async #storeCheckpoint(checkpoint: Checkpoint): Promise<void> {
    this.#writeProgress();
    try {
      await this.#writer.putCheckpoint(checkpoint);
    } catch (error) {
      if (!isOutOfRoom(error)) throw error;
      this.#writer.warn(['The disk had no room for a checkpoint. Free some space.']);
    }
  }

  /** It can be called again after a failure. */
  async #store(event: SolverEvent, events: Outputs<SolverEvent>): Promise<void> {
    const writer = this.#writer;
    if (event.type === 'doubts' || event.type === 'finished') writer.warn(event.warnings);
    else if (event.type === 'started') await writer.start(event, storedFields(this.#model));
    else if (event.type === 'frame') await this.#storeFrame(event.frame, events);
    else if (event.type === 'checkpoint') await this.#schedule.take(() => this.#storeCheckpoint(event.checkpoint));
    else if (performance.now() - this.#writtenAt >= (this.#control.reportMilliseconds ?? 0)) this.#writeProgress();
  }

  async #follow(events: Outputs<SolverEvent>): Promise<Ending> {
    const { signal, stored } = this.#control;
    if (signal.aborted) return { status: 'cancelled' };
    await this.#patiently(() => this.#writer.setStatus('running'));
    this.#control.running?.();
    for (let parting = 0; !signal.aborted || (this.#writer.frames > 0 && parting++ < PARTING_EVENTS);) {
      const { done, value: event } = await this.#ask(events);
      this.#next = undefined;
      if (done) break;
      if (event.type === 'progress') this.#note(event.progress, event.history);
      if (event.type === 'finished') this.#note(event.progress, []);
      await this.#patiently(() => this.#store(event, events));
      if (event.type === 'finished') {
        const { instability } = event;
        return instability ? { status: 'failed', error: instability.message, instability } : { status: 'completed' };
      }
      const cancelled = signal.aborted;
      await this.#patiently(() => stored(event));
      if (cancelled && event.type === 'checkpoint' && event.checkpoint.progress.time < this.#model.time.end) break;
    }
    return signal.aborted ? { status: 'cancelled' } : failure('It gave no result.');
  }

  async #close(ending: Ending): Promise<void> {
    const [writer, coarse] = [this.#writer, this.#coarse];
    // On a full disk, the status matters more than these two.
    const ifRoom = (work: () => unknown): Promise<unknown> =>
      this.#patiently(work).catch((error) => {
        if (!isOutOfRoom(error) || ending.status === 'completed') throw error;
      });
    await ifRoom(() => this.#writeProgress());
    // Only now is it known which frame is the last of a run that ends early.
    if (coarse) await ifRoom(() => writer.stopAt(coarse));
    const measures = writer.frames > 0 ? await this.#patiently(() => measuresOf(writer.results, this.#model)) : [];
    await this.#patiently(() => writer.finish({ ...ending, measures }));
  }

  async record(events: Outputs<SolverEvent>): Promise<Unrecorded> {
    const ending = await this.#follow(events).catch(failure);
    try {
      await events.return();
      await this.#close(ending);
      return this.#writer.untouched && ending.error ? { error: ending.error } : {};
    } catch (error) {
      this.#writer.abandon();
      return { status: 'failed', error: ending.error ?? messageOf(error) };
    }
  }
}

/** Stores a run as it is solved. However the solver ends, its frames and its checkpoint are kept. It never rejects. */
export const recordRun = (
  writer: RunWriter,
  model: Model,
  events: Outputs<SolverEvent>,
  control: RunControl,
): Promise<Unrecorded> => new Recorder(writer, model, control).record(events);
