import { existsSync, lstatSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { basename, dirname, extname } from 'node:path';
import type { ExportFormat } from '../api/contract.ts';
import { makeFolder, safeFileName, withFile } from '../files.ts';
import { removeLeftovers, withPartial } from '../partialFiles.ts';
import { isWritable } from '../store/place.ts';
import type { RunReader } from '../store/runReader.ts';
import { particleCsv } from './csv.ts';
import { collectionPvd, particleVtu } from './vtk.ts';

export type Pieces = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** By the extension of the file. */
export const FRAME_FORMATS: Record<ExportFormat, (run: RunReader, frame: number) => Pieces> = {
  csv: particleCsv,
  vtu: particleVtu,
};

/** What the files of a run are named after. */
export const stemOf = (project: string, run: number): string =>
  `${safeFileName(basename(project, extname(project)))}-run${run}`;

export const framePath = (stem: string, frame: number, format: ExportFormat): string =>
  `${stem}-${String(frame).padStart(4, '0')}.${format}`;

function writeWhole(path: string, pieces: Pieces): Promise<void> {
  makeFolder(dirname(path));
  return withFile('write', path, async () => {
    // A link, a pipe or a device is written through, and a read-only file stays as it is.
    if (existsSync(path) && !(lstatSync(path).isFile() && isWritable(path))) return writeFile(path, pieces);
    await withPartial(path, async (partial) => {
      await writeFile(partial, pieces);
      await rename(partial, path);
    });
  });
}

/** A file that is there already is replaced only once the new one is whole. */
export function writePieces(path: string, pieces: Pieces): Promise<void> {
  removeLeftovers([path]);
  return writeWhole(path, pieces);
}

/** Writes a file for each frame, and for VTU a collection that gives their times. Returns the paths. */
export async function writeSeries(run: RunReader, format: ExportFormat, stem: string): Promise<string[]> {
  const frames = run.frames().map(({ time }, frame) => ({ time, path: framePath(stem, frame, format) }));
  const paths = frames.map(({ path }) => path);
  removeLeftovers(paths);
  for (const [frame, path] of paths.entries()) await writeWhole(path, FRAME_FORMATS[format](run, frame));
  if (format !== 'vtu') return paths;
  await writePieces(`${stem}.pvd`, [collectionPvd(frames.map(({ time, path }) => ({ time, file: basename(path) })))]);
  return [...paths, `${stem}.pvd`];
}
