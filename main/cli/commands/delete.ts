import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../../model/errors.ts';
import { formatBytes } from '../../files.ts';
import { jsonOption, type JsonOption, wholeNumber } from '../options.ts';
import { print, printJson } from '../output.ts';

async function remove(
  path: string,
  { run, study, json }: JsonOption & { run?: number; study?: number },
): Promise<void> {
  if (!run === !study) throw new InputError('Say what to delete, with either --run <id> or --study <id>.');
  const { deleteStudy } = await import('../../studies/deletion.ts');
  const { readProject } = await import('../../store/project.ts');
  await readProject(path, (project) => {
    const before = statSync(path).size;
    if (run) project.deleteRun(run);
    if (study) deleteStudy(project, study);
    const bytesFreed = Math.max(0, before - statSync(path).size);
    if (json) printJson({ run, study, bytesFreed });
    else print(`Deleted ${run ? `run ${run}` : `study ${study}`} of ${path}, which freed ${formatBytes(bytesFreed)}.`);
  });
}

export function deleteCommand(program: Command): void {
  program
    .command('delete')
    .description('delete a run or a study for good, and give its space back')
    .argument('<project>', 'a .talus project')
    .option('--run <id>', 'the run', wholeNumber(1))
    .option('--study <id>', 'the study, with its runs', wholeNumber(1))
    .addOption(jsonOption())
    .action(remove);
}
