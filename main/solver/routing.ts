import type { Job, OutputOf, Outputs, Solver } from './jobs.ts';
import { onlyOutput } from './remote.ts';

/** One solver from two, for a host whose engines live in different places. It decides `auto` itself. */
export function routedSolver(solvers: { gpu: Solver; cpu: Solver }): Solver {
  let automatic: Promise<keyof typeof solvers> | undefined;
  const choose = (): Promise<keyof typeof solvers> =>
    (automatic ??= onlyOutput(solvers.gpu({ kind: 'describe', engine: 'gpu' })).then(
      ({ software }) => (software ? 'cpu' : 'gpu'),
      () => 'cpu',
    ));
  return async function* <Given extends Job>(job: Given, signal?: AbortSignal): Outputs<OutputOf<Given>> {
    const engine = job.engine === 'auto' ? await choose() : job.engine;
    yield* solvers[engine]<Given>({ ...job, engine }, signal);
  };
}
