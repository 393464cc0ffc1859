import { statSync } from 'node:fs';
import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../model/errors.ts';
import { formatNumber } from '../../../model/units.ts';
import { boundsOf } from '../../../model/vector.ts';
import { formatBytes, readInputFile } from '../../files.ts';
import { TERRAIN_EXTENSIONS, withSidecars } from '../../formats/terrain/kinds.ts';
import { jsonOption, type JsonOption } from '../options.ts';
import { columns, formatCount, print, printJson, warn } from '../output.ts';

interface InfoOptions extends JsonOption {
  coordinateSystem?: string;
}

interface Description {
  json: object;
  lines: string[];
}

async function describeProject(path: string): Promise<Description> {
  const { readProject } = await import('../../store/project.ts');
  const { describeEngine, runJson, runLines } = await import('../runReport.ts');
  return readProject(path, (project) => {
    const { formatVersion } = project;
    const studies = project.studies
      .list()
      .map(({ id, definition, status }) => ({ study: id, kind: definition.type, status }));
    const [name, runs, bytes] = [String(project.readModel().name ?? 'Untitled'), project.runs(), statSync(path).size];
    const materials = project.materials.list().map((material) => material.name);
    const runsJson = runs.map((run) => ({ ...runJson(run), createdAt: run.createdAt }));
    return {
      json: { kind: 'project', name, formatVersion, bytes, materials, runs: runsJson, studies },
      lines: [
        ...columns([
          ['Model', name],
          ['Materials', materials.join(', ') || 'none'],
          ['File', `${formatBytes(bytes)}, format ${formatVersion}`],
          ['Runs', String(runs.length)],
          ...studies.map(({ study, kind, status }) => [`Study ${study}`, `${kind}, ${status}`]),
        ]),
        ...runs.flatMap((run) => [
          '',
          `${run.createdAt.slice(0, 16).replace('T', ' ')} UTC${run.engine ? `, ${describeEngine(run.engine)}` : ''}`,
          ...runLines(run),
          ...run.warnings.map((warning) => `Warning: ${warning}`),
          ...(run.error ? [`Error: ${run.error}`] : []),
        ]),
      ],
    };
  });
}

async function describeMesh(path: string): Promise<Description> {
  const { readStl } = await import('../../formats/stl.ts');
  const { meshVolume, openEdges } = await import('../../../model/geometry/mesh.ts');
  const mesh = readStl(await readInputFile(path), path);
  const [triangles, open, { min, max }] = [mesh.triangles.length, openEdges(mesh), boundsOf(mesh.vertices)];
  const volume = open === 0 ? meshVolume(mesh) : null;
  const corner = (point: number[]): string => `(${point.map((value) => formatNumber(value, 6)).join(', ')})`;
  return {
    json: { kind: 'mesh', triangles, closed: open === 0, volume, bounds: [...min, ...max] },
    lines: columns([
      ['Triangles', formatCount(triangles)],
      ['Closed', open === 0 ? 'yes' : `no: ${formatCount(open)} edges are open`],
      ['Volume', volume === null ? 'none' : `${formatNumber(volume, 6)}, in the file's own unit cubed`],
      ['Bounds', `${corner(min)} to ${corner(max)}`],
    ]),
  };
}

async function describeTerrain(path: string, options: InfoOptions): Promise<Description> {
  const { readTerrain } = await import('../../formats/terrain/read.ts');
  const { extentOf, formatExtent, statisticsOf } = await import('../../../model/terrain/raster.ts');
  const {
    raster,
    coordinateSystem = null,
    systemName,
    warnings,
  } = await readTerrain(await withSidecars(path), options);
  warnings.forEach(warn);
  const { missing: missingCells, ...elevation } = statisticsOf(raster.values);
  const [size, bounds] = [{ columns: raster.columns, rows: raster.rows, cellSize: raster.cellSize }, extentOf(raster)];
  const metres = (value: number): string => `${formatNumber(value, 7)} m`;
  return {
    json: { kind: 'terrain', ...size, bounds, elevation, missingCells, coordinateSystem, warnings },
    lines: columns([
      [
        'Cells',
        `${formatCount(size.columns)} × ${formatCount(size.rows)}, of ${size.cellSize.map(metres).join(' × ')}`,
      ],
      ['Bounds', `${formatExtent(bounds)}, in m`],
      ['Elevation', `${metres(elevation.min)} to ${metres(elevation.max)}, mean ${metres(elevation.mean)}`],
      ['Without data', formatCount(missingCells)],
      ['Coordinate system', systemName ?? 'unknown'],
    ]),
  };
}

/** By extension. */
const DESCRIBERS: Record<string, (path: string, options: InfoOptions) => Promise<Description>> = {
  '.talus': describeProject,
  '.stl': describeMesh,
  ...Object.fromEntries(TERRAIN_EXTENSIONS.map((extension) => [extension, describeTerrain])),
};

async function info(path: string, options: InfoOptions): Promise<void> {
  const describe = DESCRIBERS[extname(path).toLowerCase()];
  if (!describe) {
    const known = Object.keys(DESCRIBERS).join(', ');
    throw new InputError(`Cannot describe "${path}". "info" reads ${known} files; for a model or a deck, use "check".`);
  }
  const description = await describe(path, options);
  if (options.json) printJson(description.json);
  else print(...description.lines);
}

export function infoCommand(program: Command): void {
  program
    .command('info')
    .description('describe a project, a terrain file or a mesh')
    .argument('<file>', 'a .talus project, terrain as GeoTIFF, ASCII grid or points, or an .stl mesh')
    .option('--coordinate-system <system>', 'of terrain, in place of what the file says, as in EPSG:4326')
    .addOption(jsonOption())
    .action(info);
}
