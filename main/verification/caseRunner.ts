import type { RunEvent } from '../../model/run.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { collect } from '../../analysis/solution.ts';
import type { CaseRunner } from '../../analysis/verification/case.ts';
import type { EngineOptions, SolverEvent } from '../solver/types.ts';

export type ModelRunner = (job: EngineOptions & { kind: 'run'; model: ModelInput }) => AsyncIterable<SolverEvent>;

async function* withoutWarnings(events: AsyncIterable<SolverEvent>): AsyncGenerator<RunEvent> {
  for await (const event of events) if (event.type !== 'warnings') yield event;
}

/** Runs a case's models in memory, on an engine that has been chosen. */
export function caseRunnerOn(
  run: ModelRunner,
  options: EngineOptions & { engine: 'cpu' | 'gpu' },
  small: boolean,
): CaseRunner {
  return {
    small,
    precise: options.engine === 'cpu',
    solve(given, frames = 1) {
      const model = { ...given, time: { ...given.time, frames } };
      return collect(parseModel(model), withoutWarnings(run({ ...options, kind: 'run', model })));
    },
  };
}
