import { InputError } from '../../model/errors.ts';
import { takeMeasures } from '../../model/measures.ts';
import { type Frame, type ParticleTable, storedFields } from '../../model/results.ts';
import type { Progress } from '../../model/run.ts';
import type { Model } from '../../model/schema/model.ts';
import { messageOf } from '../files.ts';
import type { SolverEvent } from '../solver/jobs.ts';
import type { Outcome, RunWriter } from '../store/runWriter.ts';

export interface RunControl {
  /** Cancels the run. */
  signal: AbortSignal;
  /** Between frames, progress is written no more often than this, since each write waits for the disk. */
  reportMilliseconds?: number;
  /** Called once each event is stored. The solver waits for it, which is how a run is paused. */
  stored(event: SolverEvent): Promise<void>;
}

const failure = (error: unknown): Omit<Outcome, 'measures'> => ({
  status: 'failed',
  error: error instanceof InputError ? error.message : `The solver stopped: ${messageOf(error)}`,
});

/**
 * Stores a run as it is solved. However the solver ends, its frames are kept and the run gets a final status. It throws
 * only if the project cannot take even that.
 */
export async function recordRun(
  writer: RunWriter,
  model: Model,
  events: AsyncIterable<SolverEvent>,
  { signal, reportMilliseconds = 0, stored }: RunControl,
): Promise<void> {
  let outcome: Omit<Outcome, 'measures'> | undefined;
  let table: ParticleTable | undefined;
  let first: Frame | undefined;
  let last: { frame: Frame; number: number; exact: boolean } | undefined;
  let unwritten: { progress: Progress; history: number[][] } | undefined;
  let writtenAt = -Infinity;
  /** The columns that gauges are measured from. */
  let gauged = new Map<string, { column: number; values: number[] }>();

  function writeProgress(): void {
    if (!unwritten) return;
    writer.report(unwritten.progress, unwritten.history);
    [unwritten, writtenAt] = [undefined, performance.now()];
  }

  function report(progress: Progress, rows: number[][]): void {
    for (const { column, values } of gauged.values()) for (const row of rows) values.push(row[column]);
    unwritten = { progress, history: [...(unwritten?.history ?? []), ...rows] };
    if (performance.now() - writtenAt >= reportMilliseconds) writeProgress();
  }

  async function store(event: SolverEvent): Promise<void> {
    switch (event.type) {
      case 'doubts':
        return writer.warn(event.warnings);
      case 'started':
        table = event.table;
        gauged = new Map(
          event.columns.flatMap(({ name }, column) =>
            /^(time$|gauge\.)/.test(name) ? [[name, { column, values: [] }]] : [],
          ),
        );
        return writer.start(event, storedFields(model));
      case 'progress':
        return report(event.progress, event.history);
      case 'frame': {
        const { frame } = event;
        const [number, exact] = [last ? last.number + 1 : 0, !last || frame.time >= model.time.end];
        await writer.putFrame(number, frame, exact, writeProgress);
        first ??= frame;
        last = { frame, number, exact };
        return;
      }
      case 'finished': {
        const { progress, warnings, instability } = event;
        report(progress, []);
        writer.warn(warnings);
        outcome = instability ? { status: 'failed', error: instability.message, instability } : { status: 'completed' };
      }
    }
  }

  try {
    for await (const event of events) {
      await store(event);
      if (outcome) break;
      await stored(event);
      if (signal.aborted) break;
    }
  } catch (error) {
    outcome = failure(error);
  }
  writeProgress();
  // Only now is it known which frame is the last of a run that ends early. On a full disk it stays as it was stored.
  if (last && !last.exact) await writer.putFrame(last.number, last.frame, true).catch(() => undefined);
  outcome ??= signal.aborted ? { status: 'cancelled' } : failure('It gave no result.');
  const history = (name: string): number[] => gauged.get(name)?.values ?? [];
  const measures = table && first && last ? takeMeasures({ model, table, first, frame: last.frame, history }) : [];
  writer.finish({ ...outcome, measures: measures.filter(({ value }) => Number.isFinite(value)) });
}
