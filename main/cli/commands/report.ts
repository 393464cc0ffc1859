import { extname, join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { UNIT_SYSTEMS, type UnitSystemName } from '../../../analysis/display/displayUnits.ts';
import { InputError } from '../../../model/errors.ts';
import type { FieldChoice } from '../../../model/results.ts';
import { jsonOption, type JsonOption, wholeNumber } from '../options.ts';
import { print, printJson, warn } from '../output.ts';
import { isFolder } from './export.ts';

interface ReportOptions extends JsonOption {
  run?: number;
  out?: string;
  field?: FieldChoice[];
  displayUnits?: UnitSystemName;
}

function addField(text: string, earlier: FieldChoice[] = []): FieldChoice[] {
  const [field, ...rest] = text.split('.');
  return [...earlier, { field, component: rest.join('.') || undefined }];
}

async function report(path: string, { out = '.', json, ...options }: ReportOptions): Promise<void> {
  if (extname(out).toLowerCase() === '.talus')
    throw new InputError(`--out ${out}: A report may not replace a project. Use a name that ends in .html.`);
  if (extname(out).toLowerCase() === '.pdf')
    throw new InputError(
      `--out ${out}: A report is HTML. Use a name that ends in .html, and print it to PDF from a browser.`,
    );
  if (out === '-' && json) throw new InputError('--out -: Standard output takes the report alone. Leave out --json.');
  const { readProject } = await import('../../store/project.ts');
  const { makeReport } = await import('../../report/report.ts');
  const { writePieces } = await import('../../exports/frames.ts');
  const request = { run: options.run, fields: options.field, units: options.displayUnits };
  const { name, html, run } = await readProject(path, (project) => makeReport(project, request));
  if (run && run.status !== 'completed')
    warn(`Run ${run.id} has not reached its end time: its status is "${run.status}".`);
  if (out === '-') return void process.stdout.write(html);
  const file = isFolder(out) ? join(out, name) : out;
  await writePieces(file, [html]);
  if (json) printJson({ run: run?.id, files: [resolve(file)] });
  else print(`Wrote ${file}`);
}

export function reportCommand(program: Command): void {
  program
    .command('report')
    .description("write a run and the project's studies as one printable HTML file")
    .argument('<project>', 'a .talus project')
    .option('--run <id>', 'the run (default: the latest with frames that is no member of a study)', wholeNumber(1))
    .option('--out <path>', 'a file, a folder, or - for standard output (default: the working directory)')
    .option('--field <field>', 'a field to picture, as in damage or stress.zz; repeatable', addField)
    .addOption(
      new Option('--display-units <system>', 'the units to show (default: automatic)').choices(
        Object.keys(UNIT_SYSTEMS),
      ),
    )
    .addOption(jsonOption())
    .action(report);
}
