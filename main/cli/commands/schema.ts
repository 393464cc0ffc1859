import type { Command } from 'commander';
import { printJson } from '../output.ts';

export function schemaCommand(program: Command): void {
  program
    .command('schema')
    .description("print the JSON Schema of a model, for an editor's checks and completion")
    .action(async () => printJson((await import('../../../model/schema/model.ts')).modelJsonSchema()));
}
