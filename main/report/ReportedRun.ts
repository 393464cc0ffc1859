import { RunView } from '../../analysis/display/runView.ts';
import type { FieldChoice, History, ParticleTable } from '../../model/results.ts';
import type { Model } from '../../model/schema/model.ts';
import type { RunSummary } from '../api/contract.ts';
import type { RunReader } from '../store/runReader.ts';

/** A run that has frames. One that is still going on is reported as it stood in `summary`. */
export class ReportedRun extends RunView {
  readonly summary: RunSummary;
  readonly reader: RunReader;
  readonly history: History;
  readonly title: string;
  readonly lastFrame: number;

  constructor(summary: RunSummary, model: Model, reader: RunReader, table: ParticleTable) {
    super(model, reader.fields, table);
    this.summary = summary;
    this.reader = reader;
    this.history = reader.history();
    this.title = `Run ${summary.id}`;
    this.lastFrame = summary.frameTimes.length - 1;
  }

  async values(frame: number, choice: FieldChoice): Promise<Float32Array> {
    const values = await this.reader.field(frame, choice);
    return values instanceof Float32Array ? values : new Float32Array(values);
  }

  /** Nothing if the run lacks the field. */
  async valuesIfAny(frame: number, field: string): Promise<Float32Array | undefined> {
    return this.has({ field }) ? this.values(frame, { field }) : undefined;
  }
}
