/** The work of `talus run`. */
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../../model/errors.ts';
import { GpuMemoryError } from '../../model/gpuMemory.ts';
import { makeFolder } from '../files.ts';
import { EXAMPLE_PREFIX, type InputOptions, kindOfInput, loadInput } from '../formats/input.ts';
import { planRun } from '../runs/plan.ts';
import { chained, upTo } from '../solver/fallback.ts';
import type { EngineOptions } from '../solver/types.ts';
import { isWritable } from '../store/place.ts';
import { ProjectFile, withSameModel } from '../store/project.ts';
import { follow, type FollowOptions, localSolver, warnOnce } from './follow.ts';

export interface RunOptions extends InputOptions, EngineOptions, FollowOptions {
  out?: string;
}

/** The default project lies beside the input; for an example or a read-only folder, in the working directory. */
export function defaultOutput(input: string): string {
  const kind = kindOfInput(input);
  if (kind === 'example') return `${input.slice(EXAMPLE_PREFIX.length)}.talus`;
  const name = kind === 'project' ? basename(input) : `${basename(input, extname(input))}.talus`;
  const beside = join(dirname(input), name);
  return isWritable(beside) ? beside : name;
}

function offerCpu(error: unknown): never {
  throw error instanceof GpuMemoryError
    ? new GpuMemoryError(`${error.message} For the CPU engine, give --engine cpu.`)
    : error;
}

export async function solve(input: string, options: RunOptions): Promise<void> {
  const { out, engine, threads } = options;
  if (out !== undefined && extname(out).toLowerCase() !== '.talus') {
    throw new InputError(`--out ${out}: A project's name ends in .talus. For other formats, use "talus export" after.`);
  }
  const { model, warnings } = await loadInput(input, options);
  warnOnce(warnings);

  const path = out ?? defaultOutput(input);
  const events = localSolver({ kind: 'run', model, engine, threads, checkpoints: true });
  let project: ProjectFile | undefined;
  try {
    // The solver starts first, so that a model that it refuses leaves no file behind.
    const early = await upTo(events, ({ type }) => type === 'started').catch(offerCpu);
    makeFolder(dirname(path));
    const [file, plan] = withSameModel(model, () => {
      const opened = (project = ProjectFile.openOrCreate(path, model));
      return opened.atomically(() => {
        // A project's own model stays as it is: `--set` changes only the run.
        if (resolve(path) !== resolve(input)) opened.importModel(model);
        return [opened, planRun(opened, model, options)] as const;
      });
    });
    await follow(file, plan, chained([{ type: 'warnings', warnings }, ...early], events), options);
  } finally {
    project?.close();
    await events.return();
  }
}
