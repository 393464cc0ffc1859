import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { formatBytes } from '../../files.ts';
import { jsonOption, type JsonOption, wholeNumber } from '../options.ts';
import { print, printJson } from '../output.ts';

async function deleteRun(path: string, { run, json }: JsonOption & { run: number }): Promise<void> {
  const { readProject } = await import('../../store/project.ts');
  await readProject(path, (project) => {
    const before = statSync(path).size;
    project.deleteRun(run);
    const bytesFreed = Math.max(0, before - statSync(path).size);
    if (json) printJson({ run, bytesFreed });
    else print(`Deleted run ${run} of ${path}, which freed ${formatBytes(bytesFreed)}.`);
  });
}

export function deleteCommand(program: Command): void {
  program
    .command('delete')
    .description('delete a run for good, and give its space back')
    .argument('<project>', 'a .talus project')
    .requiredOption('--run <id>', 'the run', wholeNumber(1))
    .addOption(jsonOption())
    .action(deleteRun);
}
