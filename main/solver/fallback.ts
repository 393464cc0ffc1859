import { GpuMemoryError } from '../../model/gpuMemory.ts';
import type { Job, Outputs, Solver } from './jobs.ts';
import type { SolverEvent } from './types.ts';

const WARNING = 'The model does not fit on the GPU, so it runs on the CPU engine.';

/** Whether the model has proved to fit in memory. A GPU takes most of its memory in the first step. */
const hasProvedFit = (event: SolverEvent): boolean =>
  event.type === 'started' ? event.engine.kind === 'cpu' : event.type === 'progress' && event.progress.steps > 0;

/** The outputs up to the first that passes `test`, or else all of them. */
export async function upTo<Output>(outputs: Outputs<Output>, test: (output: Output) => boolean): Promise<Output[]> {
  const early: Output[] = [];
  for (;;) {
    const { done, value } = await outputs.next();
    if (done || (early.push(value), test(value))) return early;
  }
}

/** Gives `early`, and then passes requests on to `rest`. */
export async function* chained<Output>(early: Output[], rest: Outputs<Output>): Outputs<Output> {
  try {
    while (early.length > 0) yield early.shift()!;
    yield* rest;
  } finally {
    await rest.return();
  }
}

async function* automatically(solver: Solver, job: Job & { kind: 'run' }, signal?: AbortSignal): Outputs<SolverEvent> {
  const events = solver(job, signal);
  const early = await upTo(events, hasProvedFit).catch((error) => {
    if (!(error instanceof GpuMemoryError)) throw error;
  });
  yield* early
    ? chained(early, events)
    : chained([{ type: 'warnings', warnings: [WARNING] }], solver({ ...job, engine: 'cpu' as const }, signal));
}

/** A solver on which a run with the engine `auto` goes to the CPU if the GPU has no room for it. */
export const withCpuFallback = (solver: Solver): Solver =>
  ((job: Job, signal?: AbortSignal) =>
    job.kind === 'run' && job.engine === 'auto' ? automatically(solver, job, signal) : solver(job, signal)) as Solver;
