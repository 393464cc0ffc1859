import { extname, join } from 'node:path';
import { InputError } from '../../../model/errors.ts';
import { writePieces } from '../../exports/frames.ts';
import { MAP_EXTENSIONS, type MapFormat } from '../../exports/maps.ts';
import type { ProjectFile } from '../../store/project.ts';
import { studyFiles, studyStem } from '../../studies/exports.ts';

/** Returns the files that it wrote. */
export async function writeStudy(
  project: ProjectFile,
  id: number,
  format: string,
  out: string,
  intoFolder: boolean,
): Promise<string[]> {
  if (format !== 'csv' && !Object.hasOwn(MAP_EXTENSIONS, format)) {
    throw new InputError(
      `A study is not written as ${format}. Use csv for its members, or geotiff, asc or geojson for its map.`,
    );
  }
  const files = await studyFiles(project, id, format as 'csv' | MapFormat);
  if (out === '-') return (process.stdout.write(files[0].content), []);
  const stem = intoFolder
    ? join(out, studyStem(project.path, id, format))
    : out.slice(0, out.length - extname(out).length);
  const paths = files.map(({ extension }, index) => stem + ((index === 0 && !intoFolder && extname(out)) || extension));
  for (const [index, { content }] of files.entries()) await writePieces(paths[index], [content]);
  return paths;
}
