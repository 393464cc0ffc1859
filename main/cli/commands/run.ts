import type { Command } from 'commander';
import { checkpointOption, engineOption, jsonOption, threadsOption, withInput } from '../options.ts';
import type { RunOptions } from '../solve.ts';

export function runCommand(program: Command): void {
  withInput(program.command('run').description('run a model, and store the run in a project'))
    .option('--out <file.talus>', 'the project that the run is added to (default: beside the input)')
    .addOption(engineOption())
    .addOption(threadsOption())
    .addOption(checkpointOption())
    .addOption(jsonOption())
    .action(async (input: string, options: RunOptions) => (await import('../solve.ts')).solve(input, options));
}
