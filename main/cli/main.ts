/** The command line. Each command imports what it needs when it runs, so that start-up stays quick. */
import { Command, CommanderError } from 'commander';
import { failureOf } from '../api/failure.ts';
import { codeOf, explainFileError, messageOf } from '../files.ts';
import { VERSION } from '../package.ts';
import { benchCommand } from './commands/bench.ts';
import { checkCommand } from './commands/check.ts';
import { deleteCommand } from './commands/delete.ts';
import { examplesCommand } from './commands/examples.ts';
import { exportCommand } from './commands/export.ts';
import { infoCommand } from './commands/info.ts';
import { reportCommand } from './commands/report.ts';
import { resumeCommand } from './commands/resume.ts';
import { runCommand } from './commands/run.ts';
import { schemaCommand } from './commands/schema.ts';
import { studyCommand } from './commands/study.ts';
import { uiCommand } from './commands/ui.ts';
import { verifyCommand } from './commands/verify.ts';
import { EXIT, printJson, tell } from './output.ts';

const COMMANDS = [
  runCommand,
  resumeCommand,
  studyCommand,
  checkCommand,
  exportCommand,
  reportCommand,
  infoCommand,
  deleteCommand,
  examplesCommand,
  schemaCommand,
  verifyCommand,
  benchCommand,
  uiCommand,
];

/** The first error of standard output, which has been reported. A command that waited for the write throws it again. */
let outputError: unknown;

export function report(error: unknown, json: boolean): void {
  const usage = error instanceof CommanderError;
  if (codeOf(error) === 'EPIPE' || (outputError && error === outputError) || (usage && error.exitCode === 0)) return;
  const { code, message, issues } = failureOf(error);
  const fault = code === 'internal' && !usage;
  // Commander has printed its own message.
  if (fault)
    tell(`Talus met an internal error. Please report it, with this text:\n${(error as Error).stack ?? message}`);
  else if (!usage) tell(`Error: ${message}`);
  if (json) printJson({ status: fault ? 'failed' : 'invalid', error: message, issues });
  process.exitCode = fault ? EXIT.failed : EXIT.badInput;
}

export async function main(words: readonly string[]): Promise<void> {
  // A reader such as `head` may close the pipe early, and a closed terminal must not end a run before it is stored.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
      if (['EPIPE', 'EIO'].includes(codeOf(error))) return;
      process.exitCode = EXIT.failed;
      if (stream === process.stderr || outputError) return;
      outputError = error;
      tell(`Error: ${messageOf(explainFileError(error, 'write', 'standard output'))}`);
    });
  }
  // Whatever a library logs must not end up among the results.
  console.log = console.info = console.error;
  const program = new Command('talus')
    .description('A workbench for the material point method')
    .version(VERSION)
    .showHelpAfterError('Add --help to see what is accepted.')
    .exitOverride();
  for (const register of COMMANDS) register(program);
  try {
    await program.parseAsync(words, { from: 'user' });
  } catch (error) {
    report(error, words.includes('--json'));
  }
}
