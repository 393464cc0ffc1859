/** Everything that needs an engine. This file runs in Node and in the solver page. */
import type { Engine } from '../../gpu/engines/engine.ts';
import { materialResponse } from '../../gpu/materialPoint.ts';
import { runProblem } from '../../gpu/run.ts';
import { formatIssue } from '../../model/errors.ts';
import { type MaterialInput, materialSchema } from '../../model/materials/material.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import { discretise } from '../../model/problem/problem.ts';
import type { EngineChoice, EngineInfo, RunEvent } from '../../model/run.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel, parseWith } from '../../model/schema/parse.ts';
import type { MaterialResponse, MaterialTest, Verification, VerificationProgress } from '../api/contract.ts';
import { verifyJob } from './verifyJob.ts';

export interface EngineOptions {
  engine: EngineChoice;
  threads?: number;
}

/** `doubts` comes first, once the model has proved fit to run. */
export type SolverEvent = RunEvent | { type: 'doubts'; warnings: string[] };

export type Job = EngineOptions &
  (
    | { kind: 'run'; model: ModelInput }
    | { kind: 'describe' }
    | { kind: 'materialTest'; material: MaterialInput; test: MaterialTest }
    | { kind: 'verify'; name: string; small: boolean }
  );

export type OutputOf<Given extends Job> = {
  run: SolverEvent;
  describe: EngineInfo;
  materialTest: MaterialResponse;
  verify: VerificationProgress | Verification;
}[Given['kind']];

/** Does a job somewhere. It works only as far as it is pulled, and ends early and quietly when `signal` aborts. */
export type Solver = <Given extends Job>(job: Given, signal?: AbortSignal) => AsyncGenerator<OutputOf<Given>>;

export type EngineOpener = (options: EngineOptions) => Promise<Engine>;

export async function* performJob(job: Job, open: EngineOpener): AsyncGenerator<OutputOf<Job>> {
  if (job.kind === 'verify') {
    const probe = await open({ engine: job.engine });
    await probe.dispose();
    return yield* verifyJob(job, probe.info, (run) => performJob(run, open) as AsyncGenerator<SolverEvent>);
  }
  // A bad model is refused before an engine is started.
  const problem = job.kind === 'run' ? discretise(parseModel(job.model)) : undefined;
  const engine = await open({ engine: job.engine, threads: job.threads });
  try {
    if (problem) {
      yield { type: 'doubts', warnings: warningsOf(problem).map(formatIssue) };
      yield* runProblem(problem, engine);
    } else if (job.kind === 'materialTest') {
      yield await materialResponse(engine, parseWith(materialSchema, job.material), job.test);
    } else yield engine.info;
  } finally {
    await engine.dispose();
  }
}
