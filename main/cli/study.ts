/** The work of `talus study`. */
import { dirname, extname, resolve } from 'node:path';
import { InputError } from '../../model/errors.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { numbersOf } from '../../analysis/studies/numbers.ts';
import { planStudy } from '../../analysis/studies/plan.ts';
import type { SchedulerName, Study } from '../../analysis/studies/results.ts';
import type { StudyInput } from '../../analysis/studies/schema.ts';
import { formatQuantity } from '../../model/units.ts';
import { makeFolder } from '../files.ts';
import { type InputOptions, kindOfInput, loadInput } from '../formats/input.ts';
import { checkModel } from '../runs/check.ts';
import { Supervisor } from '../runs/supervisor.ts';
import { childProcessSolver } from '../solver/childProcess.ts';
import { withCpuFallback } from '../solver/fallback.ts';
import type { EngineOptions } from '../solver/types.ts';
import { ProjectFile, readProject } from '../store/project.ts';
import type { StudyWriter } from '../store/studyWriter.ts';
import { addStudy, driveStudy } from '../studies/driver.ts';
import { describesStudy, type StudyFlags, studyFrom } from '../studies/flags.ts';
import { localScheduler } from '../studies/local.ts';
import { checkSlurm, jobNameOf, slurmScheduler } from '../studies/slurm.ts';
import { warnOnce } from './follow.ts';
import { onInterrupt } from './interrupt.ts';
import type { JsonOption } from './options.ts';
import { columns, EXIT, print, printJson, quoted, tell } from './output.ts';
import { progressBar } from './progress.ts';
import { defaultOutput } from './solve.ts';
import { memberLine, studyJson, studyLines } from './studyReport.ts';

export interface StudyOptions extends StudyFlags, InputOptions, EngineOptions, JsonOption {
  out?: string;
  numbers?: boolean;
  resume?: number | true;
  retry?: boolean;
  show?: number | true;
  scheduler?: SchedulerName;
  sbatch?: string[];
}

const hasFailures = ({ members }: Study): boolean => members.some(({ outcome }) => outcome?.error);

function printStudy(file: ProjectFile, study: Study, { json }: JsonOption): void {
  const { id, status, error } = study;
  if (error) tell(`Error: ${error}`);
  if (json) printJson({ ...studyJson(study), project: resolve(file.path) });
  else print(...studyLines(study), '', `Stored as study ${id} in ${file.path}`);
  const resume = `talus study ${quoted(file.path)} --resume ${id}`;
  if (study.hasReach)
    tell(`For the probability of being reached, use: talus export ${quoted(file.path)} --study ${id} --out reach.tif`);
  if (status === 'running') return;
  if (hasFailures(study)) tell(`To run the members that failed again, use: ${resume} --retry`);
  if (study.members.every(({ outcome }) => outcome) && (status === 'completed' || status === 'failed')) return;
  if (study.scheduler === 'slurm')
    tell(`Tasks that were submitted go on. To end them, use: scancel --name ${jobNameOf(file, id)}`);
  tell(`To go on, use: ${resume}`);
}

async function follow(file: ProjectFile, writer: StudyWriter, options: StudyOptions): Promise<void> {
  const { id } = writer;
  const [first, { engine }] = [file.studies.read(id), file.studies.settings(id)];
  let bar: ReturnType<typeof progressBar> | undefined;
  const supervisor = new Supervisor(withCpuFallback(childProcessSolver), (_, run) => {
    // In a log, the line for each member is enough.
    if (run.status === 'running' && run.progress && process.stderr.isTTY)
      (bar ??= progressBar(run.endTime)).update(run.progress);
    else if (run.status !== 'running') bar = void bar?.stop();
    if (run.status === 'completed') warnOnce(run.warnings);
  });
  const running = { engine, threads: options.threads };
  await driveStudy(file, writer, {
    scheduler:
      first.scheduler === 'slurm'
        ? slurmScheduler(file, id, { ...running, sbatch: options.sbatch, note: tell })
        : localScheduler(file, supervisor, running),
    signal: onInterrupt(),
    ended: (member, count) => tell(memberLine(first, member, count)),
  });
  const study = file.studies.read(id);
  printStudy(file, study, options);
  if (study.status !== 'completed') process.exitCode = study.status === 'cancelled' ? EXIT.interrupted : EXIT.failed;
}

async function checkScheduler(scheduler: SchedulerName, { sbatch }: StudyOptions): Promise<void> {
  if (scheduler === 'slurm') await checkSlurm();
  else if (sbatch) throw new InputError('--sbatch is for Slurm. Add --scheduler slurm, or leave it out.');
}

async function reopen(file: ProjectFile, options: StudyOptions): Promise<void> {
  const { resume, show, retry } = options;
  const [all, chosen] = [file.studies.list(), resume ?? show];
  const isOpen = (study: Study): boolean => study.status !== 'completed' || Boolean(retry && hasFailures(study));
  const study = typeof chosen === 'number' ? file.studies.read(chosen) : (resume && all.findLast(isOpen)) || all.at(-1);
  if (!study) throw new InputError(`"${file.path}" has no study. Start one with "talus study".`);
  // A script can repeat the command until the study is done.
  if (!resume || !isOpen(study)) return printStudy(file, study, options);
  const before = file.studies.settings(study.id);
  const settings = {
    scheduler: options.scheduler ?? before.scheduler,
    engine: options.engine === 'auto' ? before.engine : options.engine,
  };
  await checkScheduler(settings.scheduler, options);
  await follow(file, file.studies.resume(study.id, settings, retry), options);
}

async function listNumbers(input: string, options: StudyOptions): Promise<void> {
  const { model } = await loadInput(input, options);
  const numbers = numbersOf({ input: model, model: parseModel(model) });
  if (options.json)
    return printJson({
      numbers: numbers.map(({ name, title, dimension, value }) => ({ name, title, dimension, value })),
    });
  print(
    ...columns(
      numbers.map(({ name, title, value, dimension }) => [
        name,
        title,
        value === undefined ? '' : formatQuantity(value, dimension),
      ]),
    ),
  );
}

async function start(input: string, options: StudyOptions): Promise<void> {
  const { out, engine, scheduler = 'local' } = options;
  if (out !== undefined && extname(out).toLowerCase() !== '.talus') {
    throw new InputError(
      `--out ${out}: A project's name ends in .talus. For other formats, use "talus export --study" after.`,
    );
  }
  const written = (await studyFrom(options)) as StudyInput;
  const { model, warnings } = await loadInput(input, options);
  warnOnce(warnings);
  // What is refused leaves no file behind.
  planStudy(written, model);
  checkModel(model);
  await checkScheduler(scheduler, options);
  const path = out ?? defaultOutput(input);
  makeFolder(dirname(path));
  const file = ProjectFile.openOrCreate(path, model);
  try {
    const writer = file.atomically(() => {
      if (resolve(path) !== resolve(input)) file.importModel(model);
      return addStudy(file, written, model, { scheduler, engine });
    });
    await follow(file, writer, options);
  } finally {
    file.close();
  }
}

export async function study(input: string, options: StudyOptions): Promise<void> {
  const { resume, show, retry, numbers, set, out } = options;
  if (retry && !resume) throw new InputError('--retry is for a stored study. Add --resume.');
  if (!resume && !show) return numbers ? listNumbers(input, options) : start(input, options);
  const flag = resume ? '--resume' : '--show';
  if (kindOfInput(input) !== 'project')
    throw new InputError(`${flag} needs the project that holds the study. Name its .talus file.`);
  if ((resume && show) || describesStudy(options) || set || out || numbers) {
    throw new InputError(`${flag} takes a study as it is stored. Leave out the options that would change it.`);
  }
  await readProject(input, (file) => reopen(file, options));
}
