/**
 * Runs each round of a study as a Slurm job array. A task solves a project file of its own, since SQLite cannot be shared
 * between machines, and this process copies the run into the project once the task has left the queue.
 */
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { InputError } from '../../model/errors.ts';
import { codeOf, makeFolder, messageOf } from '../files.ts';
import { packagePath } from '../package.ts';
import { planRun } from '../runs/plan.ts';
import type { EngineOptions } from '../solver/types.ts';
import { journalOf } from '../store/place.ts';
import { ProjectFile } from '../store/project.ts';
import type { Scheduler, Task } from './driver.ts';

export interface SlurmOptions extends EngineOptions {
  /** Arguments for `sbatch`. They are not stored, so that a project from a stranger submits nothing of its own. */
  sbatch?: string[];
  /** Tells the user. */
  note(text: string): void;
}

/** The queue is asked less and less often, to spare a shared controller. */
const [FIRST_POLL_MILLISECONDS, LAST_POLL_MILLISECONDS] = [500, 30_000];
const MOST_FAILED_POLLS = 10;
const LOG_LINES = 3;

/** The tasks' folder lies beside the project, where the cluster's nodes must be able to reach it. */
export const folderOf = (project: string, study: number): string => `${resolve(project)}.study-${study}`;

/** The job name by which a study's tasks are found again, even after this process has ended. */
export function jobNameOf(file: ProjectFile, study: number): string {
  const mark = createHash('sha256')
    .update(`${basename(file.path)} ${file.studies.read(study).createdAt}`)
    .digest('hex');
  return `talus-${study}-${mark.slice(0, 8)}`;
}

async function slurm(command: string, words: string[], cwd?: string): Promise<string> {
  try {
    return (await promisify(execFile)(command, words, { cwd })).stdout;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') {
      throw new InputError(
        `Slurm's "${command}" is not on the PATH. Run this on a login node of the cluster, or use --scheduler local.`,
      );
    }
    throw new InputError(`Slurm refused: ${(error as { stderr?: string }).stderr?.trim() || messageOf(error)}`);
  }
}

/** Throws where there is no Slurm to submit to. */
export const checkSlurm = (): Promise<unknown> => slurm('sbatch', ['--version']);

async function queued(name: string): Promise<Set<number>> {
  const listed = await slurm('squeue', ['--noheader', '--all', '--array', `--name=${name}`, '--format=%K']);
  return new Set(listed.match(/\d+/g)?.map(Number));
}

const shellWord = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** `resume` also starts a run that has not begun, so a task that is requeued goes on from its checkpoint. */
const script = ({ engine }: SlurmOptions): string => `#!/bin/sh
exec ${shellWord(process.execPath)} ${shellWord(packagePath('bin', 'talus.js'))} resume "member-$SLURM_ARRAY_TASK_ID.talus" \\
  --engine ${engine} --threads "\${SLURM_CPUS_PER_TASK:-1}"
`;

/** 1, 2, 3, 7 becomes 1-3,7. */
const rangesOf = (numbers: number[]): string =>
  numbers
    .map((n, i) => (numbers[i - 1] !== n - 1 ? `,${n}` : numbers[i + 1] === n + 1 ? '' : `-${n}`))
    .join('')
    .slice(1);

class JobArray {
  readonly #file: ProjectFile;
  readonly #folder: string;
  readonly #name: string;
  readonly #options: SlurmOptions;

  constructor(file: ProjectFile, study: number, options: SlurmOptions) {
    this.#file = file;
    this.#folder = folderOf(file.path, study);
    this.#name = jobNameOf(file, study);
    this.#options = options;
  }

  #pathOf({ member }: Task, extension = 'talus'): string {
    return join(this.#folder, `member-${member.number}.${extension}`);
  }

  #remove(task: Task): void {
    const path = this.#pathOf(task);
    for (const each of [path, journalOf(path), this.#pathOf(task, 'log')]) rmSync(each, { force: true });
  }

  #prepare(task: Task): void {
    this.#remove(task);
    const model = task.model();
    const own = ProjectFile.openOrCreate(this.#pathOf(task), model);
    try {
      // Stored as a run that has stopped, with no owner, so that a task on any machine can take it up.
      planRun(own, model, this.#options).writer.finish({ status: 'cancelled', measures: [] });
    } finally {
      own.close();
    }
  }

  /** Copies a run that has ended into the project. For any other, it tells whether the task's file can be resumed. */
  async #merge(task: Task): Promise<'merged' | 'unfinished' | 'unusable'> {
    let own: ProjectFile | undefined;
    let id: number;
    try {
      try {
        own = new ProjectFile(this.#pathOf(task));
        // It may be left over from another project of the same name.
        if (JSON.stringify(own.readModel(1)) !== JSON.stringify(task.model())) return 'unusable';
        if (!['completed', 'failed'].includes(own.run(1).status)) return 'unfinished';
      } catch (error) {
        if (error instanceof InputError) return 'unusable';
        throw error;
      }
      const from = own.studies;
      id = this.#file.atomically(() => {
        const copy = this.#file.studies.copyRun(from, 1);
        return (task.link(copy), copy);
      });
    } finally {
      own?.close();
    }
    await task.collect(id);
    this.#remove(task);
    return 'merged';
  }

  /** Returns whether the task has still to be run. */
  async #recover(task: Task): Promise<boolean> {
    const { run } = task.member;
    if (run !== undefined && this.#file.run(run).status === 'completed') {
      await task.collect(run);
      return (this.#remove(task), false);
    }
    const state = await this.#merge(task);
    if (state === 'unusable') this.#prepare(task);
    return state !== 'merged';
  }

  async #submit(tasks: Task[]): Promise<void> {
    const { sbatch = [], threads = 1, note } = this.#options;
    writeFileSync(join(this.#folder, 'job.sh'), script(this.#options));
    const array = rangesOf(tasks.map(({ member }) => member.number).sort((a, b) => a - b));
    const own = [`--job-name=${this.#name}`, `--array=${array}`, '--output=member-%a.log', `--chdir=${this.#folder}`];
    const job = await slurm(
      'sbatch',
      [`--cpus-per-task=${threads}`, ...sbatch, ...own, '--parsable', 'job.sh'],
      this.#folder,
    );
    note(`Submitted member${tasks.length > 1 ? 's' : ''} ${array} as Slurm job ${job.trim().split(';')[0]}.`);
  }

  /** Its file stays, so that another attempt goes on from the checkpoint. */
  #giveUp(task: Task): void {
    const log = this.#pathOf(task, 'log');
    const lines = existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : [];
    const errors = lines.filter((line) => /error/i.test(line));
    const said = (errors.length > 0 ? errors : lines).slice(-LOG_LINES).join(' ');
    task.fail(
      `Its Slurm task ended before its run did. ${said || 'It wrote no log: it was cancelled, or its node cannot reach the folder.'}`,
    );
  }

  async run(tasks: Task[], signal: AbortSignal): Promise<void> {
    makeFolder(this.#folder);
    let inQueue = await queued(this.#name);
    const fresh: Task[] = [];
    for (const task of tasks) if (!inQueue.has(task.member.number) && (await this.#recover(task))) fresh.push(task);
    if (fresh.length > 0) await this.#submit(fresh);

    const open = (): Task[] => tasks.filter(({ member }) => !member.outcome);
    for (let [wait, failures] = [FIRST_POLL_MILLISECONDS, 0]; open().length > 0;) {
      await setTimeout(wait, undefined, { signal }).catch(() => undefined);
      wait = Math.min(1.1 * wait, LAST_POLL_MILLISECONDS);
      if (signal.aborted) return;
      try {
        [inQueue, failures] = [await queued(this.#name), 0];
      } catch (error) {
        // A controller that restarts keeps its jobs.
        if (++failures < MOST_FAILED_POLLS) continue;
        throw error;
      }
      for (const task of open()) {
        if (!inQueue.has(task.member.number) && (await this.#merge(task)) !== 'merged') this.#giveUp(task);
      }
    }
    if (readdirSync(this.#folder).every((name) => name === 'job.sh')) rmSync(this.#folder, { recursive: true });
  }
}

/** Stopping it leaves the tasks to run, and resuming the study collects them. */
export function slurmScheduler(file: ProjectFile, study: number, options: SlurmOptions): Scheduler {
  const array = new JobArray(file, study, options);
  return (tasks, signal) => array.run(tasks, signal);
}
