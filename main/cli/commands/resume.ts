import { type Command, Option } from 'commander';
import { checkpointOption, jsonOption, threadsOption, wholeNumber } from '../options.ts';
import type { ResumeCommandOptions } from '../resume.ts';

export function resumeCommand(program: Command): void {
  program
    .command('resume')
    .description('go on with a run that stopped early, or extend one')
    .argument('<project>', 'a .talus project')
    .option('--run <id>', 'the run (default: the latest that is unfinished)', wholeNumber(1))
    .option('--until <time>', 'a new end time, as in 120us')
    .addOption(
      new Option('--engine <engine>', 'auto takes the engine that the run began on')
        .choices(['auto', 'gpu', 'cpu'])
        .default('auto'),
    )
    .addOption(threadsOption())
    .addOption(checkpointOption())
    .addOption(jsonOption())
    .action(async (path: string, options: ResumeCommandOptions) =>
      (await import('../resume.ts')).resume(path, options),
    );
}
