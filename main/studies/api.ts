/** The methods of the API that run and read studies. */
import { InputError } from '../../model/errors.ts';
import type { StudyApi, StudyKey } from '../api/contract.ts';
import type { OpenFiles } from '../api/openFiles.ts';
import type { Supervisor } from '../runs/supervisor.ts';
import type { EngineOptions } from '../solver/types.ts';
import type { ProjectFile } from '../store/project.ts';
import type { StudyWriter } from '../store/studyWriter.ts';
import { addStudy, driveStudy } from './driver.ts';
import { deleteStudy } from './deletion.ts';
import { studyFiles, studyStem } from './exports.ts';
import { localScheduler } from './local.ts';

export interface HostedStudies {
  methods: StudyApi;
  /** Returns once each has been stored as cancelled. */
  stopAll(): Promise<void>;
}

interface ActiveStudy {
  stopping: AbortController;
  ended: Promise<void>;
}

export function hostStudies(
  files: OpenFiles,
  supervisor: Supervisor,
  runDeleted: (project: string, run: number) => void,
): HostedStudies {
  const active = new Map<string, ActiveStudy>();
  const nameOf = ({ project, study }: StudyKey): string => `${study} ${project}`;

  /** Resolves once the study is stored. The file stays open until it has ended. */
  const begin = (project: string, take: (file: ProjectFile) => [StudyWriter, EngineOptions]): Promise<number> =>
    new Promise((resolve, reject) => {
      const holdUntilEnded = files.use(project, async (file) => {
        const [writer, options] = take(file);
        const [stopping, name] = [new AbortController(), nameOf({ project, study: writer.id })];
        const scheduler = localScheduler(file, supervisor, options);
        const ended = driveStudy(file, writer, { scheduler, signal: stopping.signal }).catch(console.error);
        active.set(name, { stopping, ended });
        resolve(writer.id);
        await ended;
        active.delete(name);
      });
      holdUntilEnded.catch(reject);
    });

  const stop = ({ stopping, ended }: ActiveStudy): Promise<void> => (stopping.abort(), ended);

  const methods: StudyApi = {
    listStudies: (project) => files.use(project, (file) => file.studies.list()),
    startStudy: (project, written, options) =>
      begin(project, (file) => [
        addStudy(file, written, file.readModel(), { scheduler: 'local', engine: options.engine }),
        options,
      ]),
    async resumeStudy({ project, study }, { retry }) {
      await begin(project, (file) => {
        const settings = file.studies.settings(study);
        if (settings.scheduler === 'slurm') {
          throw new InputError(
            `Study ${study} runs on Slurm. Resume it on the cluster, with "talus study --resume ${study}".`,
          );
        }
        return [file.studies.resume(study, settings, retry), { engine: settings.engine }];
      });
    },
    async stopStudy(key) {
      const own = active.get(nameOf(key));
      await (own ? stop(own) : files.use(key.project, (file) => file.studies.checkIdle(key.study)));
    },
    deleteStudy: ({ project, study }) =>
      files.use(project, (file) => deleteStudy(file, study, (run) => runDeleted(project, run))),
    mapOfStudy: ({ project, study }) =>
      files.use(project, (file) => {
        const reach = file.studies.reach(study);
        return reach ? { reach, model: file.studies.model(study) } : null;
      }),
    filesOfStudy: ({ project, study }, format) =>
      files.use(project, async (file) =>
        (await studyFiles(file, study, format)).map(({ extension, content }) => ({
          name: studyStem(project, study, format) + extension,
          bytes: Buffer.from(content),
        })),
      ),
  };
  return { methods, stopAll: async () => void (await Promise.all([...active.values()].map(stop))) };
}
