import type { Command } from 'commander';
import { describeParticleEstimate } from '../../../analysis/display/text.ts';
import { formatQuantity } from '../../../model/units.ts';
import { formatBytes } from '../../files.ts';
import type { InputOptions } from '../../formats/input.ts';
import { jsonOption, type JsonOption, threadsOption, withInput } from '../options.ts';
import { columns, formatCount, formatDuration, print, printJson, warn } from '../output.ts';

async function check(input: string, options: InputOptions & JsonOption & { threads?: number }): Promise<void> {
  const { loadInput } = await import('../../formats/input.ts');
  const { checkModel } = await import('../../runs/check.ts');

  const loaded = await loadInput(input, options);
  loaded.warnings.forEach(warn);
  const {
    problem,
    cost,
    warnings: modelWarnings,
    fitsCpuEngine,
  } = checkModel(loaded.model, options.threads, 'commandLine');
  modelWarnings.forEach(warn);
  const { model, grid, dimensions } = problem;
  if (options.json) {
    return printJson({
      status: 'valid',
      name: model.name,
      ...cost,
      fitsCpuEngine,
      warnings: [...loaded.warnings, ...modelWarnings],
    });
  }
  const cells = grid.cells.slice(0, dimensions).map(formatCount).join(' × ');
  print(
    fitsCpuEngine ? `${model.name} is valid.` : `${model.name} is too large for the CPU engine. It is otherwise valid.`,
    ...columns([
      ['Particles', describeParticleEstimate(cost)],
      ['Grid', `${cells} cells of ${formatQuantity(grid.cellSize, 'length')}`],
      ['Steps', `about ${formatCount(cost.steps)} of ${formatQuantity(cost.timeStep, 'time')}`],
      ['Memory', `about ${formatBytes(cost.memoryBytes)}`],
      ['Disk', `about ${formatBytes(cost.diskBytes)}`],
      ['Time', fitsCpuEngine ? `about ${formatDuration(cost.seconds)} on the CPU engine` : 'not known'],
    ]),
  );
}

export function checkCommand(program: Command): void {
  withInput(program.command('check').description('validate a model and estimate its cost, without running it'))
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(check);
}
