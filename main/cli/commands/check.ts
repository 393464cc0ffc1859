import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { formatIssue } from '../../../model/errors.ts';
import { formatQuantity } from '../../../model/units.ts';
import { formatBytes } from '../../files.ts';
import type { InputOptions } from '../../formats/input.ts';
import { jsonOption, type JsonOption, threadsOption, withInput } from '../options.ts';
import { columns, formatCount, formatDuration, print, printJson, warn } from '../output.ts';

async function check(input: string, options: InputOptions & JsonOption & { threads?: number }): Promise<void> {
  const { loadInput } = await import('../../formats/input.ts');
  const { parseModel } = await import('../../../model/schema/parse.ts');
  const { discretise } = await import('../../../model/problem/problem.ts');
  const { estimate } = await import('../../../model/problem/estimate.ts');
  const { warningsOf } = await import('../../../model/problem/warnings.ts');
  const { measuredCurves } = await import('../../../model/curves.ts');
  const { historyColumns } = await import('../../../gpu/host/history.ts');

  const loaded = await loadInput(input, options);
  loaded.warnings.forEach(warn);
  const problem = discretise(parseModel(loaded.model));
  measuredCurves(problem.model, historyColumns(problem));
  const doubts = warningsOf(problem).map(formatIssue);
  doubts.forEach(warn);
  const cost = estimate(problem, options.threads ?? availableParallelism());
  const { model, grid, dimensions } = problem;
  if (options.json) {
    return printJson({ status: 'valid', name: model.name, ...cost, warnings: [...loaded.warnings, ...doubts] });
  }
  const cells = grid.cells.slice(0, dimensions).map(formatCount).join(' × ');
  print(
    `${model.name} is valid.`,
    ...columns([
      ['Particles', formatCount(cost.particles)],
      ['Grid', `${cells} cells of ${formatQuantity(grid.cellSize, 'length')}`],
      ['Steps', `about ${formatCount(cost.steps)} of ${formatQuantity(cost.timeStep, 'time')}`],
      ['Memory', `about ${formatBytes(cost.memoryBytes)}`],
      ['Disk', `about ${formatBytes(cost.diskBytes)}`],
      ['Time', `about ${formatDuration(cost.seconds)} on the CPU engine`],
    ]),
  );
}

export function checkCommand(program: Command): void {
  withInput(program.command('check').description('validate a model and estimate its cost, without running it'))
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(check);
}
