/** The methods that read a run. They need the project file alone. */
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../../model/errors.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { FRAME_FORMATS, framePath, stemOf, writeSeries } from '../exports/frames.ts';
import { mapFiles } from '../exports/maps.ts';
import { tableFile } from '../exports/tables.ts';
import { createUnused } from '../files.ts';
import type { RunReader } from '../store/runReader.ts';
import type { Api, Method, RunKey } from './contract.ts';
import type { OpenFiles } from './openFiles.ts';

type Methods = Exclude<Extract<Method, `read${string}` | `export${string}`>, 'readPreferences' | 'readMesh'>;

export function resultMethods(files: OpenFiles): Pick<Api, Methods> {
  const read = <Result>(
    { project, run }: RunKey,
    work: (run: RunReader) => Result | Promise<Result>,
  ): Promise<Result> => files.use(project, (file) => work(file.results(run)));

  return {
    readRun: ({ project, run: id }) =>
      files.use(project, async (file) => {
        const run = file.results(id);
        return { model: file.readModel(id), fields: run.fields, table: await run.table() };
      }),
    readHistory: (key, from) => read(key, (run) => run.history(from)),
    readField: (key, frame, choice) =>
      read(key, async (run) => {
        const values = await run.field(frame, choice);
        const range = await run.range(choice, frame);
        return { values: values instanceof Float32Array ? values : new Float32Array(values), ...range };
      }),
    readRange: (key, choice) => read(key, (run) => run.range(choice)),
    readParticle: (key, frame, particle) => read(key, (run) => run.particle(frame, particle)),
    readParticleHistory: (key, particle, choice) => read(key, (run) => run.particleHistory(particle, choice)),
    exportFrame: (key, frame, format) =>
      read(key, async (run) => ({
        name: framePath(stemOf(key.project, key.run), frame, format),
        bytes: await buffer(Readable.from(FRAME_FORMATS[format](run, frame), { objectMode: false })),
      })),
    exportSeries: (key, format, parent) =>
      read(key, async (run) => {
        const stem = stemOf(key.project, key.run);
        const folder = await createUnused(join(parent, `${stem}-${format}`), '', (path) => mkdir(path));
        await writeSeries(run, format, join(folder, stem));
        return folder;
      }),
    exportTable: ({ project, run }, frame, table) =>
      files.use(project, async (file) => {
        const { name, pieces } = tableFile(file, run, table, frame);
        return { name, bytes: await buffer(Readable.from(pieces, { objectMode: false })) };
      }),
    exportReport: (project, request) =>
      files.use(project, async (file) => {
        const { makeReport } = await import('../report/report.ts');
        const { name, html } = await makeReport(file, request);
        return { name, bytes: Buffer.from(html) };
      }),
    readMaps: (key, frame) => read(key, async (run) => (await run.maps(frame)) ?? null),
    exportMap: ({ project, run }, frame, { map, format, leastDepth }) =>
      files.use(project, async (file) => {
        const maps = await file.results(run).maps(frame);
        if (!maps)
          throw new InputError(`Run ${run} has no maps, since its model has no terrain. Export its particles.`);
        const parts = await mapFiles(parseModel(file.readModel(run)), maps, format, map, leastDepth);
        return parts.map(({ extension, content }) => ({
          name: `${stemOf(project, run)}-${map}-${String(frame).padStart(4, '0')}${extension}`,
          bytes: Buffer.from(content),
        }));
      }),
  };
}
