/** The API, implemented once. Electron and the loopback server only carry its calls and events. */
import { EventEmitter } from 'node:events';
import { InputError } from '../../model/errors.ts';
import type { EngineInfo } from '../../model/run.ts';
import { makeFolder } from '../files.ts';
import { VERSION } from '../package.ts';
import { planResume, planRun, type RunPlan } from '../runs/plan.ts';
import { Supervisor } from '../runs/supervisor.ts';
import { withCpuFallback } from '../solver/fallback.ts';
import type { Solver } from '../solver/jobs.ts';
import { onlyOutput } from '../solver/remote.ts';
import type { MaterialLibrary } from '../store/materials.ts';
import type { ProjectFile } from '../store/project.ts';
import { UserFile, userFolders, type UserFolders } from '../store/user.ts';
import { type HostedStudies, hostStudies } from '../studies/api.ts';
import type { Api, HostEvent, Reply, RunSummary } from './contract.ts';
import { failureOf } from './failure.ts';
import { listFolder } from './folders.ts';
import { OpenFiles } from './openFiles.ts';
import { parseCall } from './parameters.ts';
import { projectMethods } from './projects.ts';
import { resultMethods } from './results.ts';
import { terrainMethods } from './terrain.ts';
import { verificationMethods } from './verification.ts';

const WATCH_MILLISECONDS = 1000;

export interface HostOptions {
  solver: Solver;
  launchPath?: string;
  folders?: UserFolders;
}

/** `event` is for the pages; `opened` tells the shell that a project has joined the recent ones. */
export class Host extends EventEmitter<{ event: [HostEvent]; opened: [path: string] }> {
  readonly api: Api;
  readonly #files = new OpenFiles();
  readonly #closing = new AbortController();
  readonly #user: UserFile;
  readonly #supervisor: Supervisor;
  readonly #studies: HostedStudies;
  readonly #watch = setInterval(() => {
    for (const event of this.#files.changes()) this.emit('event', event);
  }, WATCH_MILLISECONDS).unref();

  constructor({ solver, launchPath, folders = userFolders() }: HostOptions) {
    super();
    const files = this.#files;
    const { signal } = this.#closing;
    const user = (this.#user = new UserFile(folders.data));
    const supervisor = (this.#supervisor = new Supervisor(withCpuFallback(solver), (project, run) =>
      this.emit('event', { type: 'run', project, run }),
    ));
    this.#studies = hostStudies(files, supervisor, (project, run) =>
      this.emit('event', { type: 'runDeleted', project, run }),
    );
    const library = async <Result>(project: string | null, work: (it: MaterialLibrary) => Result): Promise<Result> =>
      project === null ? work(user.materials) : files.use(project, (file) => work(file.materials));
    const queue = (project: string, plan: (file: ProjectFile) => RunPlan): Promise<RunSummary> =>
      new Promise((resolve, reject) => {
        const holdUntilEnded = files.use(project, (file) => {
          const { run, ended } = supervisor.start(file, plan(file));
          resolve(run);
          return ended;
        });
        holdUntilEnded.catch(reject);
      });
    let engines: Promise<EngineInfo[]> | undefined;
    let materialTests: Promise<unknown> = Promise.resolve();

    this.api = {
      ...projectMethods(files, user, folders.projects, (path) => this.emit('opened', path)),
      ...resultMethods(files),
      ...terrainMethods,
      ...this.#studies.methods,
      ...verificationMethods(solver, signal, (event) => this.emit('event', event)),

      async describeHost() {
        // The page browses from here, so the folder has to exist.
        makeFolder(folders.projects);
        return { version: VERSION, projectsFolder: folders.projects, launchPath };
      },
      listEngines: () =>
        (engines ??= findEngines(solver, signal).catch((error) => {
          engines = undefined;
          throw error;
        })),
      readPreferences: async () => user.preferences(),
      savePreferences: async (preferences) => user.savePreferences(preferences),
      listFolder,
      listRecentProjects: async () => user.recentProjects(),

      listMaterials: (project) => library(project, (materials) => materials.list()),
      saveMaterial: (project, material) => library(project, (materials) => materials.save(material)),
      deleteMaterial: (project, name) => library(project, (materials) => materials.delete(name)),
      materialResponse(material, test) {
        // One at a time, so that quick edits do not start a crowd of processes.
        const job = { kind: 'materialTest', engine: 'cpu', threads: 1, material, test } as const;
        const response = materialTests.then(() => onlyOutput(solver(job, signal)));
        materialTests = response.catch(() => undefined);
        return response;
      },

      startRun: (project, options) => queue(project, (file) => planRun(file, file.readModel(options.modelOf), options)),
      resumeRun: ({ project, run }, options) => queue(project, (file) => planResume(file, run, options)),
      controlRun: ({ project, run }, action) => files.use(project, (file) => supervisor.control(file, run, action)),
      deleteRun: ({ project, run }) =>
        files.use(project, (file) => {
          if (supervisor.has(file, run)) throw new InputError(`Run ${run} has not ended. Cancel it first.`);
          file.deleteRun(run);
          this.emit('event', { type: 'runDeleted', project, run });
        }),
    };
  }

  /** How many runs are going on or waiting. */
  get activeRuns(): number {
    return this.#supervisor.count;
  }

  /** Validates a call from a page, and answers it. It never rejects. */
  async call(call: unknown): Promise<Reply> {
    try {
      if (this.#closing.signal.aborted) throw new InputError('Talus is closing. Start it again.');
      const { method, parameters } = parseCall(call);
      return { result: await Reflect.apply(this.api[method], undefined, parameters) };
    } catch (error) {
      const failure = failureOf(error);
      if (failure.code === 'internal' && !this.#closing.signal.aborted) console.error(error);
      return { failure };
    }
  }

  /** Cancels the runs, which can be resumed, and closes every file. */
  async close(): Promise<void> {
    this.#closing.abort();
    clearInterval(this.#watch);
    await Promise.all([this.#studies.stopAll(), this.#supervisor.cancelAll()]);
    this.#files.releaseAll();
    this.#user.close();
  }
}

async function findEngines(solver: Solver, signal: AbortSignal): Promise<EngineInfo[]> {
  const [gpu, cpu] = await Promise.all([
    // No adapter, or a driver that crashes, only means that there is no GPU engine.
    onlyOutput(solver({ kind: 'describe', engine: 'gpu' }, signal)).catch(() => undefined),
    onlyOutput(solver({ kind: 'describe', engine: 'cpu' }, signal)),
  ]);
  if (!gpu) return [cpu];
  return gpu.software ? [cpu, gpu] : [gpu, cpu];
}
