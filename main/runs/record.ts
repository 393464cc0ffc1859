import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../model/errors.ts';
import { GpuMemoryError } from '../../model/gpuMemory.ts';
import { isFetchedFrame, isZeroCopyFrame } from '../../model/zeroCopy.ts';
import { type Frame, type ParticleTable } from '../../model/results.ts';
import type { Checkpoint, Progress } from '../../model/run.ts';
import type { Model } from '../../model/schema/model.ts';
import type { RunSummary } from '../api/contract.ts';
import { messageOf } from '../files.ts';
import type { Outputs } from '../solver/jobs.ts';
import type { SolverEvent } from '../solver/types.ts';
import { isLocked, isOutOfRoom } from '../store/faults.ts';
import type { Outcome, Report, RunWriter } from '../store/runWriter.ts';
import { measuresOf } from './measures.ts';
import { CheckpointSchedule } from './schedule.ts';

export interface RunControl {
  /** Cancels the run. A solver that is still there is first asked for a checkpoint. */
  signal: AbortSignal;
  /** Between frames, progress is written no more often than this, since each write waits for the disk. */
  reportMilliseconds?: number;
  /** Left out, checkpoints come as often as they cost little. */
  checkpointSeconds?: number;
  /** For a solver on this thread: it steps on while frames are compressed, and those that come close together are stored together. */
  overlaps?: boolean;
  /** Called once the run's status is `running`. */
  running?(): void;
  /** Called once each event is stored, or with `overlaps` taken in. The solver waits for it, which is how a run is paused. */
  stored(event: SolverEvent): Promise<void>;
  /** Called when the run begins to wait for another program's lock on the project. */
  locked?(): void;
}

/** What the user should be told of a run, but the project does not hold. */
export type Unrecorded = Partial<Pick<RunSummary, 'status' | 'error'>>;

type Ending = Omit<Outcome, 'measures'>;

/** A solver gives no checkpoint while the model settles. A cancelled run waits this many events for one. */
const MOST_EVENTS_AFTER_CANCEL = 5;
const RETRY_MILLISECONDS = 250;
/** Frames wait no longer than this for others to be stored with, and only up to this size. */
const BACKLOG = { milliseconds: 250, bytes: 16e6 };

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
  /** The last frame, if it is stored in single precision and is not zero-copy. */
  #roundedFrame?: Frame;
  #table?: ParticleTable;
  #progress?: Progress;
  #unwritten?: Report;
  #writtenAt = -Infinity;

  constructor(writer: RunWriter, model: Model, control: RunControl) {
    this.#writer = writer;
    this.#model = model;
    this.#control = control;
    this.#schedule = new CheckpointSchedule(control.checkpointSeconds);
  }

  /** A backup or a database browser may hold the file for long, and hours of work should outlast that. */
  async #retryWhileLocked<Result>(work: () => Result | Promise<Result>): Promise<Result> {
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
    if (rows.length === 0 && isDeepStrictEqual(progress, this.#progress)) return;
    this.#progress = progress;
    this.#unwritten = { progress, history: this.#unwritten?.history.concat(rows) ?? rows };
  }

  #written(): void {
    [this.#unwritten, this.#writtenAt] = [undefined, performance.now()];
  }

  async #commit(): Promise<void> {
    await this.#retryWhileLocked(() => this.#writer.commit(this.#unwritten));
    this.#written();
  }

  get #commitIsDue(): boolean {
    const [{ backlog }, now] = [this.#writer, performance.now()];
    if (backlog) return now - backlog.since >= BACKLOG.milliseconds || backlog.bytes >= BACKLOG.bytes;
    return now - this.#writtenAt >= (this.#control.reportMilliseconds ?? 0);
  }

  async #storeFrame(frame: Frame): Promise<void> {
    const exact = frame.time === 0 || frame.time >= this.#model.time.end;
    // The solver may have used the arrays of the frame before for this one.
    this.#roundedFrame = undefined;
    const fresh = await this.#retryWhileLocked(() => this.#writer.addFrame(frame, exact, this.#unwritten));
    this.#unwritten = undefined;
    if (fresh && !exact && !isZeroCopyFrame(frame) && !isFetchedFrame(frame)) this.#roundedFrame = frame;
    // The first frame is stored at once, so that a run which shows any progress has one.
    if (!this.#control.overlaps || frame.time === 0 || this.#writer.backlog?.borrowed) await this.#commit();
  }

  async #storeCheckpoint(checkpoint: Checkpoint): Promise<void> {
    const kept = await this.#retryWhileLocked(() => this.#writer.putCheckpoint(checkpoint, this.#unwritten));
    this.#written();
    if (!kept) await this.#warn(['The disk had no room for a checkpoint. Free some space.']);
  }

  #warn(warnings: readonly string[]): Promise<void> {
    return this.#retryWhileLocked(() => this.#writer.warn(warnings));
  }

  async #store(event: SolverEvent): Promise<void> {
    switch (event.type) {
      case 'warnings':
        return this.#warn(event.warnings);
      case 'started':
        this.#table = event.table;
        return this.#retryWhileLocked(() => this.#writer.start(event, event.fields));
      case 'progress':
        this.#note(event.progress, event.history);
        return this.#commitIsDue ? this.#commit() : undefined;
      case 'frame':
        return this.#storeFrame(event.frame);
      case 'checkpoint':
        return this.#schedule.take(() => this.#storeCheckpoint(event.checkpoint));
      case 'finished':
        this.#note(event.progress, []);
        await this.#commit();
        return this.#warn(event.warnings);
    }
  }

  async #follow(events: Outputs<SolverEvent>): Promise<Ending> {
    const { signal, stored } = this.#control;
    if (signal.aborted) return { status: 'cancelled' };
    await this.#retryWhileLocked(() => this.#writer.setStatus('running'));
    this.#control.running?.();
    for (
      let afterCancel = 0;
      !signal.aborted || (this.#writer.frames > 0 && afterCancel++ < MOST_EVENTS_AFTER_CANCEL);
    ) {
      const { done, value: event } = await events.next(signal.aborted || this.#schedule.due ? 'checkpoint' : undefined);
      if (done) break;
      await this.#store(event);
      if (event.type === 'finished') {
        const { instability } = event;
        return instability ? { status: 'failed', error: instability.message, instability } : { status: 'completed' };
      }
      const cancelled = signal.aborted;
      await this.#retryWhileLocked(() => stored(event));
      if (cancelled && event.type === 'checkpoint' && event.checkpoint.progress.time < this.#model.time.end) break;
    }
    return signal.aborted ? { status: 'cancelled' } : failure('It gave no result.');
  }

  async #close(ending: Ending): Promise<void> {
    const [writer, rounded] = [this.#writer, this.#roundedFrame];
    // On a full disk the last frames may be given up, so that the run's status can still be stored.
    const ifRoom = (work: Promise<void>): Promise<void> =>
      work.catch((error) => {
        if (!isOutOfRoom(error) || ending.status === 'completed') throw error;
      });
    await ifRoom(this.#commit());
    // The last frame is kept in full precision, and only now is it known which one that is.
    if (rounded) await ifRoom(this.#retryWhileLocked(() => writer.stopAt(rounded)));
    const measures =
      writer.frames > 0 ? await this.#retryWhileLocked(() => measuresOf(writer.results, this.#model, this.#table)) : [];
    await this.#retryWhileLocked(() => writer.finish({ ...ending, measures }));
  }

  async record(events: Outputs<SolverEvent>): Promise<Unrecorded> {
    // A cancelled run's solver may be stopped while its results are being fetched.
    const ending = await this.#follow(events).catch((error): Ending =>
      error instanceof DOMException && error.name === 'AbortError' ? { status: 'cancelled' } : failure(error),
    );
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
