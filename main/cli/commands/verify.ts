import { type Command, Option } from 'commander';
import type { VerifyOptions } from '../../verification/verify.ts';
import { engineOption, jsonOption, threadsOption } from '../options.ts';

export function verifyCommand(program: Command): void {
  program
    .command('verify')
    .description('run verification cases against their references')
    .argument('[case...]', 'the cases to run (default: all)')
    .option('--small', 'coarser grids and fewer runs, for a quick check')
    .addOption(engineOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .addOption(new Option('--markdown', 'print the results as a page of tables').conflicts('json'))
    .action(async (names: string[], options: VerifyOptions) =>
      (await import('../../verification/verify.ts')).verify(names, options),
    );
}
