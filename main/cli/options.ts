/** Options that several commands share. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { MAX_THREADS } from '../limits.ts';

export const wholeNumber =
  (least: number, most = Infinity) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };

export interface JsonOption {
  json?: boolean;
}

export const jsonOption = (): Option => new Option('--json', 'print one JSON object, in SI units');

export const threadsOption = (): Option =>
  new Option('--threads <n>', 'threads of the CPU engine').argParser(wholeNumber(1, MAX_THREADS));

export const checkpointOption = (): Option =>
  new Option(
    '--checkpoint-every <seconds>',
    'wall time between checkpoints (default: as often as costs little)',
  ).argParser(wholeNumber(0));

export const engineOption = (): Option =>
  new Option('--engine <engine>', 'auto takes a hardware GPU if there is one, and otherwise the CPU')
    .choices(['auto', 'gpu', 'cpu'])
    .default('auto');

/** Adds the input argument, and the options that `loadInput` takes. */
export function withInput(command: Command): Command {
  return command
    .argument('<input>', 'a .talus project, a .json model, an MPM3D .mpm deck, or example:<name>')
    .option(
      '--set <path=value>',
      'change the model, as in grid.cellSize=0.5mm; repeatable',
      (setting: string, earlier: string[] = []) => [...earlier, setting],
    )
    .option('--units <units>', 'm-kg-s or mm-g-ms, for a deck whose comments do not name its units');
}
