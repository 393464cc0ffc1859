import { availableParallelism } from 'node:os';
import { MOST_BYTES } from '../../gpu/engines/cpu/heap.ts';
import { historyColumns } from '../../gpu/host/history.ts';
import { leastEngineBytes } from '../../gpu/host/memory.ts';
import { readSources } from '../../gpu/node/sources.ts';
import { measuredCurves } from '../../analysis/measures/curve.ts';
import { formatIssue } from '../../model/errors.ts';
import { type Estimate, estimate, type Runner } from '../../model/problem/estimate.ts';
import { discretise, type Problem } from '../../model/problem/problem.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { formatBytes } from '../files.ts';

/** No smaller model can fill the CPU engine as it starts, and finding out takes a moment. */
const MANY_PARTICLES = 500_000;

/** A warning for a model that the CPU engine cannot hold, or perhaps not. A GPU may still hold it. */
function cpuMemoryOf(problem: Problem): { fitsCpuEngine: boolean; warning?: string } {
  const bytes = problem.particles.count < MANY_PARTICLES ? 0 : leastEngineBytes(problem, readSources(), 8);
  // The grid is given room to grow, and has more cells than the material fills.
  if (bytes < 0.75 * MOST_BYTES) return { fitsCpuEngine: true };
  const fitsCpuEngine = bytes < MOST_BYTES;
  const need = `It needs at least ${formatBytes(bytes)} in the CPU engine, which can address ${formatBytes(MOST_BYTES)}`;
  const outcome = fitsCpuEngine ? 'so it may not fit' : 'so it cannot run there';
  const message = `${need}, ${outcome}. Use larger cells, or a GPU with enough memory.`;
  return { fitsCpuEngine, warning: formatIssue({ path: ['grid', 'cellSize'], message }) };
}

/** Throws for a model that cannot run. */
export function checkModel(
  input: ModelInput,
  threads = availableParallelism(),
  runner?: Runner,
): { problem: Problem; cost: Estimate; warnings: string[]; fitsCpuEngine: boolean } {
  const problem = discretise(parseModel(input));
  measuredCurves(problem.model, historyColumns(problem));
  const { fitsCpuEngine, warning } = cpuMemoryOf(problem);
  const warnings = [...warningsOf(problem).map(formatIssue), ...(warning ? [warning] : [])];
  return { problem, cost: estimate(problem, threads, runner), warnings, fitsCpuEngine };
}
