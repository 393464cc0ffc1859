import { availableParallelism } from 'node:os';
import { historyColumns } from '../../gpu/host/history.ts';
import { measuredCurves } from '../../analysis/measures/curve.ts';
import { formatIssue } from '../../model/errors.ts';
import { type Estimate, estimate, type Runner } from '../../model/problem/estimate.ts';
import { discretise, type Problem } from '../../model/problem/problem.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';

/** Throws for a model that cannot run. */
export function checkModel(
  input: ModelInput,
  threads = availableParallelism(),
  runner?: Runner,
): { problem: Problem; cost: Estimate; warnings: string[] } {
  const problem = discretise(parseModel(input));
  measuredCurves(problem.model, historyColumns(problem));
  return { problem, cost: estimate(problem, threads, runner), warnings: warningsOf(problem).map(formatIssue) };
}
