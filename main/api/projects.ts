/** The methods that make, open and copy projects. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { realpath, rm, writeFile } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { InputError } from '../../model/errors.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { createUnused, makeFolder, readInputFile, safeFileName, withFile } from '../files.ts';
import { kindOfInput, loadInput, readModelFile } from '../formats/input.ts';
import { readStl } from '../formats/stl.ts';
import { importTable } from '../formats/tables.ts';
import { ProjectFile, readProject } from '../store/project.ts';
import type { UserFile } from '../store/user.ts';
import type { Api, Project } from './contract.ts';
import { AnswerableError } from './failure.ts';
import type { OpenFiles } from './openFiles.ts';

type Methods =
  'createProject' | 'openProject' | 'saveModel' | 'copyProject' | 'closeProject' | 'readMesh' | 'importTable';

const nameOf = ({ name }: ModelInput): string => (typeof name === 'string' && name.trim() ? name : 'Untitled');

const revisionOf = (model: ModelInput): string => createHash('sha256').update(JSON.stringify(model)).digest('hex');

function describe(file: ProjectFile, imported: string[]): Project {
  const [model, runs, warnings] = [file.readModel(), file.runs(), [...imported]];
  if (!file.writable) warnings.push('The project is read-only. To edit it or add a run, use "Save as".');
  for (const { id } of runs.filter(({ elsewhere }) => elsewhere)) {
    warnings.push(`Run ${id} is going on in another Talus window or command. You can watch it here.`);
  }
  return { path: file.path, model, revision: revisionOf(model), runs, warnings };
}

/** A file that is no project has no runs. */
const isRunningElsewhere = (path: string): Promise<boolean> =>
  readProject(path, (file) => file.runs().some(({ elsewhere }) => elsewhere)).catch(() => false);

export function projectMethods(
  files: OpenFiles,
  user: UserFile,
  folder: string,
  opened: (path: string) => void,
): Pick<Api, Methods> {
  async function open(given: string, warnings: string[] = []): Promise<Project> {
    const path = await withFile('read', given, () => realpath(given));
    files.hold(path);
    try {
      const project = await files.use(path, (file) => describe(file, warnings));
      user.noteOpened(path, nameOf(project.model));
      opened(path);
      return project;
    } catch (error) {
      files.release(path);
      throw error;
    }
  }

  /** Makes a file in the projects folder, and removes it again if `finish` fails. */
  async function add(name: string, bytes: Uint8Array, finish: (path: string) => Promise<Project>): Promise<Project> {
    makeFolder(folder);
    const stem = join(folder, safeFileName(name));
    const path = await createUnused(stem, '.talus', (candidate) => writeFile(candidate, '', { flag: 'wx' }));
    try {
      await withFile('write', path, () => writeFile(path, bytes));
      return await finish(path);
    } catch (error) {
      await rm(path, { force: true });
      throw error;
    }
  }

  const create = (model: ModelInput, warnings?: string[]): Promise<Project> =>
    add(nameOf(model), ProjectFile.imageOf(model), (path) => open(path, warnings));

  return {
    createProject: (model) => create(model),

    async openProject(source, deckUnits) {
      const name = 'path' in source ? source.path : source.name;
      const kind = kindOfInput(name);
      if (kind === 'project') {
        return 'path' in source ? open(name) : add(basename(name, extname(name)), source.bytes, (path) => open(path));
      }
      const units = kind === 'deck' ? deckUnits : undefined;
      const { model, warnings } =
        'path' in source ? await loadInput(name, { units }) : readModelFile(source.bytes, name, units);
      // The editor relies on the shape of a model, so a file that is some other JSON stops here.
      parseModel(model);
      return create(model, warnings);
    },

    async saveModel(project, model, edited) {
      const revision = revisionOf(model);
      await files.use(project, (file) =>
        file.atomically(() => {
          const atRisk = edited === undefined ? undefined : file.unrunModel();
          if (atRisk && ![edited, revision].includes(revisionOf(atRisk))) {
            throw new AnswerableError('changed', 'Another window or command has changed the model in this project.');
          }
          file.saveModel(model);
        }),
      );
      user.noteName(project, nameOf(model));
      return revision;
    },

    async copyProject(project, given, replace) {
      const path = extname(given).toLowerCase() === '.talus' ? given : `${given}.talus`;
      const target = existsSync(path) ? await realpath(path) : undefined;
      if (target !== project) {
        if (target && !replace)
          throw new AnswerableError('exists', `"${path}" exists. Replace it, or use another name.`);
        if (target && (files.isInUse(target) || (await isRunningElsewhere(target)))) {
          throw new InputError(`"${path}" is in use. Wait for its runs to end, or use another name.`);
        }
        if (target) files.release(target);
        await files.use(project, (file) => file.copyTo(target ?? path));
      }
      return open(path);
    },

    closeProject: async (project) => files.release(project),

    readMesh: async (source) =>
      'path' in source ? readStl(await readInputFile(source.path), source.path) : readStl(source.bytes, source.name),

    importTable: async (source, use) =>
      'path' in source
        ? importTable(await readInputFile(source.path), source.path, use)
        : importTable(source.bytes, source.name, use),
  };
}
