/** Everything that needs an engine. This file runs in Node and in the solver page. */
import type { Engine } from '../../gpu/engines/engine.ts';
import { historyColumns } from '../../gpu/host/history.ts';
import { runProblem } from '../../gpu/run.ts';
import { measuredCurves } from '../../analysis/measures/curve.ts';
import { formatIssue } from '../../model/errors.ts';
import { type MaterialInput, materialSchema } from '../../model/materials/material.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import { discretise, type Problem } from '../../model/problem/problem.ts';
import type { Checkpoint, EngineInfo } from '../../model/run.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel, parseWith } from '../../model/schema/parse.ts';
import type { MaterialResponse, MaterialTest, Verification, VerificationProgress } from '../api/contract.ts';
import type { EngineOptions, SolverEvent } from './types.ts';

interface RunJob {
  kind: 'run';
  model: ModelInput;
  /** Gives a checkpoint after the first frame, at the end, and soon after each request for one. */
  checkpoints?: boolean;
  from?: Checkpoint;
}

/** A request is passed to `next`. */
export type Outputs<Output> = AsyncGenerator<Output, void, 'checkpoint' | undefined>;

export type Job = EngineOptions &
  (
    | RunJob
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

/**
 * Does a job in this process or another. It advances only as its outputs are read, and ends quietly when `signal`
 * aborts.
 */
export type Solver = <Given extends Job>(job: Given, signal?: AbortSignal) => Outputs<OutputOf<Given>>;

export type EngineOpener = (options: EngineOptions) => Promise<Engine>;

async function* run(
  problem: Problem,
  engine: Engine,
  { checkpoints = false, from }: RunJob,
  zeroCopyFrom?: number,
): Outputs<SolverEvent> {
  yield { type: 'warnings', warnings: warningsOf(problem).map(formatIssue) };
  let wanted = checkpoints && !from;
  const wantsCheckpoint = (last: boolean): boolean => wanted || (checkpoints && last);
  const options = { from, wantsCheckpoint, wantsCheckpointNow: () => wanted, zeroCopyFrom };
  for await (const event of runProblem(problem, engine, options)) {
    const request = yield event;
    // A host that runs one event behind has not seen the checkpoint yet, and is still asking for it.
    wanted = event.type !== 'checkpoint' && (wanted || request === 'checkpoint');
  }
}

/** `zeroCopyFrom` is for a caller on this thread, which is done with each event before it asks for the next: see `RunOptions`. */
export async function* performJob(job: Job, open: EngineOpener, zeroCopyFrom?: number): Outputs<OutputOf<Job>> {
  if (job.kind === 'verify') {
    const { verifyJob } = await import('./verifyJob.ts');
    const probe = await open({ engine: job.engine });
    await probe.dispose();
    return yield* verifyJob(job, probe.info, (inner) => performJob(inner, open) as AsyncGenerator<SolverEvent>);
  }
  // A bad model is refused before an engine is started.
  const problem = job.kind === 'run' ? discretise(parseModel(job.model)) : undefined;
  if (problem) measuredCurves(problem.model, historyColumns(problem));
  const engine = await open({ engine: job.engine, threads: job.threads });
  try {
    if (job.kind === 'run') yield* run(problem!, engine, job, zeroCopyFrom);
    else if (job.kind === 'materialTest') {
      const { materialResponse } = await import('../../gpu/materialPoint.ts');
      yield await materialResponse(engine, parseWith(materialSchema, job.material), job.test);
    } else yield engine.info;
  } finally {
    await engine.dispose();
  }
}
