import { extname, join } from 'node:path';
import { InputError } from '../../../model/errors.ts';
import { parseModel } from '../../../model/schema/parse.ts';
import { MAP_NAMES, type MapName } from '../../../analysis/terrain/maps.ts';
import { parseQuantity } from '../../../model/units.ts';
import { stemOf, writePieces } from '../../exports/frames.ts';
import { mapFiles, type MapFormat } from '../../exports/maps.ts';
import type { ProjectFile } from '../../store/project.ts';

export interface MapRequest {
  format: MapFormat;
  frame: number | 'first' | 'last' | 'all';
  map?: MapName | 'all';
  leastDepth?: string;
  out: string;
  intoFolder: boolean;
}

/** Returns the files that it wrote. */
export async function writeMaps(project: ProjectFile, id: number, request: MapRequest): Promise<string[]> {
  const { format, frame, map = 'deposit', out, intoFolder } = request;
  if (out === '-' && map === 'all') throw new InputError('--out -: Standard output takes a single file. Name one map.');
  const leastDepth = request.leastDepth === undefined ? undefined : parseQuantity(request.leastDepth, 'length');
  if (leastDepth !== undefined && !(leastDepth > 0)) throw new InputError('--least-depth: Make it above 0.');
  const [run, model] = [project.results(id), parseModel(project.readModel(id))];
  const all = [...run.frames().keys()];
  const frames = frame === 'all' ? all : [typeof frame === 'number' ? frame : frame === 'first' ? 0 : all.length - 1];
  const stem = intoFolder ? join(out, stemOf(project.path, id)) : out.slice(0, out.length - extname(out).length);
  const paths: string[] = [];
  for (const number of frames) {
    const maps = await run.maps(number);
    if (!maps) throw new InputError(`Run ${id} has no maps, since its model has no terrain. Use --format csv or vtu.`);
    for (const name of map === 'all' ? MAP_NAMES : [map]) {
      const files = await mapFiles(model, maps, format, name, leastDepth);
      if (out === '-') return (process.stdout.write(files[0].content), []);
      const numbered = frame === 'all' || (intoFolder && frame !== 'last');
      const parts = [stem, (intoFolder || map === 'all') && name, numbered && String(number).padStart(4, '0')];
      for (const [index, { extension, content }] of files.entries()) {
        const path = parts.filter(Boolean).join('-') + ((index === 0 && !intoFolder && extname(out)) || extension);
        await writePieces(path, [content]);
        paths.push(path);
      }
    }
  }
  return paths;
}
