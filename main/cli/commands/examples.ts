import type { Command } from 'commander';
import { jsonOption, type JsonOption } from '../options.ts';
import { columns, print, printJson } from '../output.ts';

async function examples(chosen: string | undefined, { json }: JsonOption): Promise<void> {
  const { example, EXAMPLES } = await import('../../../model/examples/index.ts');
  if (chosen !== undefined) return printJson(example(chosen.replace(/^example:/, '')));
  const list = Object.keys(EXAMPLES).map((name) => {
    const { name: title, description = '' } = example(name);
    return { name, title, description };
  });
  if (json) printJson({ examples: list });
  else print(...columns(list.map(({ name, description }) => [name, description])));
}

export function examplesCommand(program: Command): void {
  program
    .command('examples')
    .description('list the examples, or print one as a JSON model')
    .argument('[name]', 'the example to print')
    .addOption(jsonOption())
    .action(examples);
}
