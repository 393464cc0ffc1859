import { fieldsMeasured, takeMeasures } from '../../analysis/measures/measures.ts';
import type { MeasuredValue } from '../../analysis/measures/types.ts';
import type { ParticleTable } from '../../model/results.ts';
import type { Model } from '../../model/schema/model.ts';
import type { RunReader } from '../store/runReader.ts';

/** At the last frame. They come from the file, so a run that was resumed gets the same as one that was not. */
export async function measuresOf(run: RunReader, model: Model, known?: ParticleTable): Promise<MeasuredValue[]> {
  if (model.measures.length === 0 && model.gauges.length === 0) return [];
  const wanted = fieldsMeasured(model);
  const table = known?.id.length === run.particles ? known : await run.table();
  const first = await run.frame(0, wanted.first);
  const frame = await run.frame(run.frames().length - 1, wanted.frame);
  const { columns, rows } = run.history();
  function history(name: string): number[] {
    const column = columns.findIndex((candidate) => candidate.name === name);
    return column < 0 ? [] : rows.map((row) => row[column]);
  }
  return takeMeasures({ model, table, first, frame, history, columns }).filter(({ value }) => Number.isFinite(value));
}
