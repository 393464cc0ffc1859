/** A study's members as a table, and its map for a GIS. */
import { parse } from 'node:path';
import { InputError } from '../../model/errors.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { columnsOf } from '../../analysis/studies/present.ts';
import { REACH, whereReached } from '../../analysis/studies/reach.ts';
import type { Study } from '../../analysis/studies/results.ts';
import { statisticsOf } from '../../model/terrain/raster.ts';
import { DIMENSIONS } from '../../model/units.ts';
import { textCell } from '../exports/csv.ts';
import { type MapFile, type MapFormat, rasterFiles } from '../exports/maps.ts';
import { safeFileName } from '../files.ts';
import type { ProjectFile } from '../store/project.ts';

/** The probabilities that GeoJSON has a contour of, besides the outline of all that was reached. */
const LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];

function membersCsv(study: Study): string {
  const columns = columnsOf(study);
  const names = columns.map(({ name, dimension }) =>
    dimension === 'none' ? name : `${name} (${DIMENSIONS[dimension].si})`,
  );
  const rows = study.members.map(({ number, label, run, outcome }, index) => [
    ...[number, textCell(label), run ?? ''],
    ...columns.map(({ values }) => values[index] ?? ''),
    textCell(outcome?.error ?? ''),
  ]);
  return [['member', 'label', 'run', ...names, 'error'].map(textCell), ...rows]
    .map((row) => `${row.join(',')}\n`)
    .join('');
}

/** The main file, and then any that belong beside it. Values are in SI units. */
export async function studyFiles(file: ProjectFile, id: number, format: 'csv' | MapFormat): Promise<MapFile[]> {
  if (format === 'csv') return [{ extension: '.csv', content: membersCsv(file.studies.read(id)) }];
  const reach = file.studies.reach(id);
  if (!reach)
    throw new InputError(`Study ${id} has no map: only a completed ensemble on terrain has one. Export it as CSV.`);
  const least = Math.min(1, statisticsOf(whereReached(reach).values).min);
  const edge = { raster: { ...reach, values: reach.values.map((share) => Math.min(share, least)) }, level: least / 2 };
  return rasterFiles(
    parseModel(file.studies.model(id)),
    { ...REACH, map: whereReached(reach), edge, levels: LEVELS },
    format,
  );
}

/** What the files of a study are named after. */
export const studyStem = (project: string, id: number, format: string): string =>
  `${safeFileName(parse(project).name)}-study${id}${format === 'csv' ? '' : `-${REACH.name}`}`;
