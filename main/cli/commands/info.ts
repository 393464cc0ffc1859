import { statSync } from 'node:fs';
import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../model/errors.ts';
import { formatNumber } from '../../../model/units.ts';
import { boundsOf } from '../../../model/vector.ts';
import { formatBytes, readInputFile } from '../../files.ts';
import { jsonOption, type JsonOption } from '../options.ts';
import { columns, formatCount, print, printJson } from '../output.ts';

interface Description {
  json: object;
  lines: string[];
}

async function describeProject(path: string): Promise<Description> {
  const { readProject } = await import('../../store/project.ts');
  const { describeEngine, runJson, runLines } = await import('../runReport.ts');
  return readProject(path, (project) => {
    const { formatVersion } = project;
    const [name, runs, bytes] = [String(project.readModel().name ?? 'Untitled'), project.runs(), statSync(path).size];
    const materials = project.materials.list().map((material) => material.name);
    const runsJson = runs.map((run) => ({ ...runJson(run), createdAt: run.createdAt }));
    return {
      json: { kind: 'project', name, formatVersion, bytes, materials, runs: runsJson },
      lines: [
        ...columns([
          ['Model', name],
          ['Materials', materials.join(', ') || 'none'],
          ['File', `${formatBytes(bytes)}, format ${formatVersion}`],
          ['Runs', String(runs.length)],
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

/** By extension. */
const DESCRIBERS: Record<string, (path: string) => Promise<Description>> = {
  '.talus': describeProject,
  '.stl': describeMesh,
};

async function info(path: string, { json }: JsonOption): Promise<void> {
  const describe = DESCRIBERS[extname(path).toLowerCase()];
  if (!describe) {
    const known = Object.keys(DESCRIBERS).join(' and ');
    throw new InputError(`Cannot describe "${path}". "info" reads ${known} files; for a model or a deck, use "check".`);
  }
  const description = await describe(path);
  if (json) printJson(description.json);
  else print(...description.lines);
}

export function infoCommand(program: Command): void {
  program
    .command('info')
    .description('describe a project or a mesh')
    .argument('<file>', 'a .talus project or an .stl mesh')
    .addOption(jsonOption())
    .action(info);
}
