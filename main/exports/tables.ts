/** What a run gives as CSV, beside its particles. All of it is in SI units. */
import { InputError } from '../../model/errors.ts';
import { existingIn } from '../../analysis/measures/existing.ts';
import { breakableBodies, fragmentsOf } from '../../analysis/measures/fragments.ts';
import type { MeasuredValue } from '../../analysis/measures/types.ts';
import type { Model } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { DIMENSIONS } from '../../model/units.ts';
import type { TableName } from '../api/contract.ts';
import type { ProjectFile } from '../store/project.ts';
import type { RunReader } from '../store/runReader.ts';
import { historyCsv, textCell } from './csv.ts';
import { framePath, type Pieces, stemOf } from './frames.ts';

const line = (...cells: (string | number)[]): string =>
  `${cells.map((cell) => (typeof cell === 'string' ? textCell(cell) : cell)).join()}\n`;

const measuresCsv = (measures: MeasuredValue[]): string[] => [
  line('name', 'value', 'unit', 'reference'),
  ...measures.map(({ name, value, dimension, reference }) =>
    line(name, value, DIMENSIONS[dimension].si, reference ?? ''),
  ),
];

async function* fragmentsCsv(run: RunReader, model: Model, frames: number[]): AsyncGenerator<string> {
  const [table, first] = await Promise.all([run.table(), run.frame(0)]);
  yield line('time', 'body', 'fragment', 'particles', 'mass', 'size', 'x', 'y', 'z', 'vx', 'vy', 'vz');
  for (const number of frames) {
    const frame = await run.frame(number);
    const state = existingIn({ model, table, first, frame });
    for (const body of breakableBodies(model)) {
      yield* fragmentsOf(state, body).map(({ particles, mass, size, centre, velocity }, i) =>
        line(frame.time, body, i + 1, particles.length, mass, size, ...centre, ...velocity),
      );
    }
  }
}

/** Only the fragments depend on the frame. The name has no folder. */
export function tableFile(
  project: ProjectFile,
  id: number,
  table: TableName,
  frame: number | 'all',
): { name: string; pieces: Pieces } {
  const [run, stem] = [project.results(id), `${stemOf(project.path, id)}-${table}`];
  const name = `${stem}.csv`;
  if (table === 'history') return { name, pieces: historyCsv(run) };
  if (table === 'measures') {
    const { measures } = project.run(id);
    if (measures.length > 0) return { name, pieces: measuresCsv(measures) };
    throw new InputError(`Run ${id} has no measures. They are taken at the end of a run with measures or gauges.`);
  }
  const model = parseModel(project.readModel(id));
  if (table === 'gauges') {
    if (model.gauges.length > 0) return { name, pieces: historyCsv(run, 'gauge.') };
    throw new InputError(`Run ${id} has no gauges. Add some to the model, and run it again.`);
  }
  if (breakableBodies(model).length === 0) {
    throw new InputError(`Run ${id} has no body that can break. Give a material a failure, and run it again.`);
  }
  if (frame === 'all') return { name, pieces: fragmentsCsv(run, model, [...run.frames().keys()]) };
  return { name: framePath(stem, frame, 'csv'), pieces: fragmentsCsv(run, model, [frame]) };
}
