import { type Command, Option } from 'commander';
import { engineOption, jsonOption, threadsOption, wholeNumber, withInput } from '../options.ts';
import type { StudyOptions } from '../study.ts';

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function studyCommand(program: Command): void {
  withInput(
    program
      .command('study')
      .description('run a convergence study, sweep, ensemble, calibration or factor-of-safety search'),
  )
    .addOption(
      new Option('--kind <kind>', 'what to study (default: what the other options imply, or convergence)').choices([
        'convergence',
        'sweep',
        'ensemble',
        'calibration',
        'safety',
      ]),
    )
    .option(
      '--vary <path=values>',
      'a,b,c or a..b:n[:log] to sweep; uniform(a,b), normal(mean,sd) or lognormal(mean,sd) for an ensemble; repeatable',
      repeated,
    )
    .option('--members <n>', 'of an ensemble (default: 20)', wholeNumber(2))
    .option('--seed <n>', 'of an ensemble (default: 1)', wholeNumber(0))
    .option('--fit <path[=min..max]>', 'a constant to calibrate; repeatable', repeated)
    .option(
      '--target <measure=value>',
      'a measurement to match, as in finalLength=16.2mm[+-0.1mm][@path=value]; repeatable',
      repeated,
    )
    .option('--ratio <ratio>', 'of one cell size to the next, for convergence (default: 2)')
    .addOption(
      new Option('--own-size <which>', "where the model's cell size stands among the three (default: middle)").choices([
        'middle',
        'finest',
        'coarsest',
      ]),
    )
    .option('--movement <length>', 'at which a slope has failed (default: a hundredth of its height)')
    .option('--frames <n>', 'frames that each run keeps (default: 2)', wholeNumber(1))
    .option('--definition <file.json>', 'the study as JSON, with every setting')
    .option('--numbers', 'list the numbers that a study can change, and run nothing')
    .option('--resume [id]', "go on with a project's study (default: the latest unfinished)", wholeNumber(1))
    .option('--retry', 'with --resume, run the members that failed again')
    .option('--show [id]', "print a project's study (default: the latest), and run nothing", wholeNumber(1))
    .addOption(
      new Option('--scheduler <scheduler>', 'where the members run (default: local)').choices(['local', 'slurm']),
    )
    .option('--sbatch <argument>', 'for sbatch, as in --sbatch=--time=2:00:00; repeatable', repeated)
    .option('--out <file.talus>', 'the project that the study is added to (default: beside the input)')
    .addOption(engineOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async (input: string, options: StudyOptions) => (await import('../study.ts')).study(input, options));
}
