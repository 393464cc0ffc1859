/** The work of `talus run`. The solver runs in this process, which has nothing else to keep responsive. */
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { openEngine } from '../../gpu/node/engines.ts';
import { InputError } from '../../model/errors.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import type { RunSummary } from '../api/contract.ts';
import { makeFolder } from '../files.ts';
import { EXAMPLE_PREFIX, type InputOptions, kindOfInput, loadInput } from '../formats/input.ts';
import { recordRun } from '../runs/record.ts';
import { type EngineOptions, performJob, type SolverEvent } from '../solver/jobs.ts';
import { ProjectFile } from '../store/project.ts';
import { onInterrupt } from './interrupt.ts';
import type { JsonOption } from './options.ts';
import { EXIT, formatCount, print, printJson, tell, warn } from './output.ts';
import { progressBar } from './progress.ts';
import { describeEngine, runJson, runLines } from './runReport.ts';

export interface RunOptions extends InputOptions, EngineOptions, JsonOption {
  out?: string;
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    // The superuser may write anywhere, but a folder that nobody else may write to is meant to stay as it is.
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** Beside the input; for an example or a place that is read-only, in the working directory. */
function defaultOutput(input: string): string {
  const kind = kindOfInput(input);
  if (kind === 'example') return `${input.slice(EXAMPLE_PREFIX.length)}.talus`;
  const name = kind === 'project' ? basename(input) : `${basename(input, extname(input))}.talus`;
  const beside = join(dirname(input), name);
  return isWritable(dirname(input)) && (!existsSync(beside) || isWritable(beside)) ? beside : name;
}

/** Runs the solver up to its start, so that a model it refuses leaves no file behind. */
async function upToStart(events: AsyncGenerator<SolverEvent>, warnings: string[]): Promise<AsyncIterable<SolverEvent>> {
  const early: SolverEvent[] = [{ type: 'doubts', warnings }];
  while (early.at(-1)?.type !== 'started') {
    const { done, value } = await events.next();
    if (done) break;
    early.push(value);
  }
  return (async function* (): AsyncGenerator<SolverEvent> {
    yield* early;
    yield* events;
  })();
}

async function record(
  project: ProjectFile,
  input: ModelInput,
  events: AsyncIterable<SolverEvent>,
  show: (warnings: readonly string[]) => void,
): Promise<RunSummary> {
  const model = parseModel(input);
  const signal = onInterrupt();
  const writer = project.addRun(input, model.time.end);
  writer.setStatus('running');
  const bar = progressBar(model.time.end);
  try {
    await recordRun(writer, model, events, {
      signal,
      reportMilliseconds: 2000,
      async stored(event) {
        if (event.type === 'doubts') show(event.warnings);
        if (event.type === 'progress') bar.update(event.progress);
        if (event.type === 'started') {
          tell(`${model.name}: ${formatCount(event.table.id.length)} particles on the ${describeEngine(event.engine)}`);
        }
        // The CPU engine blocks this thread while it steps, so signals and the bar get their turn here.
        await setImmediate();
      },
    });
  } finally {
    bar.stop();
  }
  return project.run(writer.id);
}

export async function solve(input: string, { out, engine, threads, json, ...options }: RunOptions): Promise<void> {
  if (out !== undefined && extname(out).toLowerCase() !== '.talus') {
    throw new InputError(`--out ${out}: A project's name ends in .talus. For other formats, use "talus export" after.`);
  }
  const { model, warnings } = await loadInput(input, options);
  const shown = new Set<string>();
  const show = (list: readonly string[]): void =>
    list.forEach((text) => shown.has(text) || (shown.add(text), warn(text)));
  show(warnings);

  const path = out ?? defaultOutput(input);
  const solver = performJob({ kind: 'run', model, engine, threads }, openEngine) as AsyncGenerator<SolverEvent>;
  let project: ProjectFile | undefined;
  try {
    const events = await upToStart(solver, warnings);
    makeFolder(dirname(path));
    project = new ProjectFile(path, { create: true });
    // A project's own model stays as it is: `--set` changes only the run.
    if (resolve(path) !== resolve(input)) project.importModel(model);
    const run = await record(project, model, events, show);
    show(run.warnings);
    if (run.error) tell(`Error: ${run.error}`);
    if (json) printJson({ ...runJson(run), project: resolve(path) });
    else print(...runLines(run), '', `Stored as run ${run.id} in ${path}`);
    if (run.status !== 'completed') process.exitCode = run.status === 'cancelled' ? EXIT.interrupted : EXIT.failed;
  } finally {
    project?.close();
    await solver.return(undefined);
  }
}
