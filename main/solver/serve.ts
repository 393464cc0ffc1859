/** The far end of `remote.ts`. This file runs in Node and in the solver page. */
import { failureOf } from '../api/failure.ts';
import { type EngineOpener, type Outputs, performJob } from './jobs.ts';
import type { SolverReply, SolverRequest } from './remote.ts';

/** Returns the function that answers each request for one job. */
export function serveJob(open: EngineOpener): (request: SolverRequest) => Promise<SolverReply> {
  let outputs: Outputs<unknown>;
  return async (request) => {
    try {
      if (typeof request !== 'string') outputs = performJob(request, open);
      const { done, value } = await outputs.next(request === 'checkpoint' ? request : undefined);
      return done ? { done } : { value };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  };
}
