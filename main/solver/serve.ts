/** The solver's end of `remote.ts`. This file runs in Node and in the solver page. */
import { ZERO_COPY_FROM } from '../../model/zeroCopy.ts';
import { failureOf } from '../api/failure.ts';
import { type EngineOpener, type Outputs, performJob } from './jobs.ts';
import type { SolverEvent } from './types.ts';
import { pieceOf, withoutPieces } from './pieces.ts';
import type { SolverReply, SolverRequest } from './remote.ts';

/** Returns the function that answers each request for one job. */
export function serveJob(open: EngineOpener): (request: SolverRequest) => Promise<SolverReply> {
  let outputs: Outputs<unknown>;
  let [isRun, last]: [boolean, SolverEvent?] = [false];
  return async (request) => {
    try {
      if (typeof request !== 'string') {
        if (!('kind' in request)) return { value: pieceOf(last!, request) };
        [outputs, isRun] = [performJob(request, open, ZERO_COPY_FROM), request.kind === 'run'];
      }
      last = undefined;
      const { done, value } = await outputs.next(request === 'checkpoint' ? request : undefined);
      if (done) return { done };
      return { value: isRun ? withoutPieces((last = value as SolverEvent)) : value };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  };
}
