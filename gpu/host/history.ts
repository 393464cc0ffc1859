import type { Problem } from '../../model/problem/problem.ts';
import type { Column } from '../core/feature.ts';
import { frameOf } from '../core/frame.ts';
import { columnsOf } from '../core/history.ts';
import { declare } from '../generate/specialise.ts';

/** The columns that a run of this problem will have. */
export function historyColumns(problem: Problem): Column[] {
  const [stage, frame] = [problem.stages[0], frameOf(problem)];
  return columnsOf(declare({ problem, stage, frame, stepping: 'explicit', floatBytes: 8 }).declarations);
}
