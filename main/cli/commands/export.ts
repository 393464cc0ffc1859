import { statSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../../model/errors.ts';
import type { MapName } from '../../../analysis/terrain/maps.ts';
import type { ExportFormat, TableName } from '../../api/contract.ts';
import type { MapFormat } from '../../exports/maps.ts';
import type { ProjectFile } from '../../store/project.ts';
import { jsonOption, type JsonOption, wholeNumber } from '../options.ts';
import { print, printJson, warn } from '../output.ts';

interface ExportOptions extends JsonOption {
  format?: ExportFormat | MapFormat | TableName;
  map?: MapName | 'all';
  leastDepth?: string;
  frame?: number | 'first' | 'last' | 'all';
  run?: number;
  study?: number;
  out?: string;
}

const MAP_FORMATS = ['geotiff', 'asc', 'geojson'] as const satisfies MapFormat[];
const TABLES = ['history', 'gauges', 'measures', 'fragments'] as const satisfies TableName[];
const MAP_CHOICES = ['deposit', 'peakDepth', 'peakSpeed', 'arrivalTime', 'all'] satisfies ExportOptions['map'][];
const FORMAT_OF_EXTENSION: Record<string, ExportOptions['format']> = {
  '.vtu': 'vtu',
  '.pvd': 'vtu',
  '.tif': 'geotiff',
  '.tiff': 'geotiff',
  '.asc': 'asc',
  '.geojson': 'geojson',
};

const isMapFormat = (format: string): format is MapFormat => MAP_FORMATS.some((known) => known === format);

const isTable = (format: string): format is TableName => TABLES.some((known) => known === format);

function parseFrame(text: string): ExportOptions['frame'] {
  if (text === 'first' || text === 'last' || text === 'all') return text;
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number from 0, first, last or all.');
}

export function isFolder(path: string): boolean {
  try {
    return /[\\/]$/.test(path) || statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function chooseRun(project: ProjectFile, id: number | undefined): number {
  const run = id === undefined ? project.runs().findLast(({ frameTimes }) => frameTimes.length > 0) : project.run(id);
  if (!run) throw new InputError(`"${project.path}" has no results. Make some with "talus run".`);
  if (run.frameTimes.length === 0) throw new InputError(`Run ${run.id} has no frames. Choose another with --run.`);
  if (run.status !== 'completed') warn(`Run ${run.id} has not reached its end time: its status is "${run.status}".`);
  return run.id;
}

/** Returns the files that it wrote. */
async function write(project: ProjectFile, id: number, { out = '.', ...options }: ExportOptions): Promise<string[]> {
  const { FRAME_FORMATS, framePath, stemOf, writePieces, writeSeries } = await import('../../exports/frames.ts');
  const { tableFile } = await import('../../exports/tables.ts');
  const extension = extname(out).toLowerCase();
  const { format = FORMAT_OF_EXTENSION[extension] ?? (options.map ? 'geotiff' : 'csv') } = options;
  const { frame = extension === '.pvd' ? 'all' : 'last' } = options;
  if (extension === '.talus')
    throw new InputError(`--out ${out}: An export may not replace a project. Use another name.`);
  if (extension === '.pvd' && (format !== 'vtu' || frame !== 'all')) {
    throw new InputError(`--out ${out}: A .pvd file lists every frame as VTU. Leave out --format and --frame.`);
  }
  if (options.study) {
    if (options.run ?? options.frame ?? options.map ?? options.leastDepth) {
      throw new InputError('--study takes only --format and --out. Leave out the options that are for a run.');
    }
    if (out === '-' && options.json) throw new InputError('--out -: Standard output takes the file. Leave out --json.');
    return (await import('./exportStudy.ts')).writeStudy(project, id, format, out, isFolder(out));
  }
  const series = frame === 'all' && !isTable(format);
  if (out === '-' && (series || options.json)) {
    throw new InputError('--out -: Standard output takes a single file. Leave out "--frame all" and --json.');
  }

  if (isMapFormat(format)) {
    const { writeMaps } = await import('./exportMaps.ts');
    return writeMaps(project, id, { ...options, format, frame, out, intoFolder: isFolder(out) });
  }
  if (options.map ?? options.leastDepth) {
    throw new InputError(`--map and --least-depth are for maps. Use --format with one of: ${MAP_FORMATS.join(', ')}.`);
  }

  const run = project.results(id);
  const stem = join(out, stemOf(project.path, id));
  if (series) {
    const named = ['.csv', '.vtu', '.pvd'].includes(extension) && !isFolder(out);
    return writeSeries(run, format, named ? out.slice(0, -extension.length) : stem);
  }
  const number = typeof frame === 'number' ? frame : frame === 'first' ? 0 : run.frames().length - 1;
  run.timeOf(number);
  const { pieces, name } = isTable(format)
    ? tableFile(project, id, format, frame === 'all' ? frame : number)
    : { pieces: FRAME_FORMATS[format](run, number), name: framePath(stemOf(project.path, id), number, format) };
  if (out === '-') return pipeline(pieces, process.stdout, { end: false }).then(() => []);
  const path = isFolder(out) ? join(out, name) : out;
  await writePieces(path, pieces);
  return [path];
}

async function exportResults(path: string, options: ExportOptions): Promise<void> {
  const { readProject } = await import('../../store/project.ts');
  await readProject(path, async (project) => {
    const id = options.study ?? chooseRun(project, options.run);
    const files = await write(project, id, options);
    if (options.json) printJson({ [options.study ? 'study' : 'run']: id, files: files.map((file) => resolve(file)) });
    else if (files.length > 0) print(`Wrote ${files.at(-1)}${files.length > 1 ? ` and ${files.length - 1} more` : ''}`);
  });
}

export function exportCommand(program: Command): void {
  program
    .command('export')
    .description('write the results of a run for other programs')
    .argument('<project>', 'a .talus project')
    .addOption(
      new Option(
        '--format <format>',
        'particles as csv or vtu, a table as CSV, or a map for a GIS (default: by --out, or csv)',
      ).choices(['csv', 'vtu', ...TABLES, ...MAP_FORMATS]),
    )
    .addOption(new Option('--map <map>', 'the map of a run on terrain (default: deposit)').choices(MAP_CHOICES))
    .option('--least-depth <length>', 'leave shallower flow out of a map (default: a twentieth of a cell)')
    .option('--frame <frame>', 'a number from 0, first, last or all (default: last)', parseFrame)
    .option('--run <id>', 'the run (default: the latest with frames)', wholeNumber(1))
    .option('--study <id>', "a study's members as CSV, or its probability of being reached as a map", wholeNumber(1))
    .option('--out <path>', 'a file, a folder, or - for standard output (default: the working directory)')
    .addOption(jsonOption())
    .action(exportResults);
}
