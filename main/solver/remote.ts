/** Jobs that are done outside the host's event loop, each in a process or a page of its own. */
import type { Failure } from '../api/contract.ts';
import { errorOf } from '../api/failure.ts';
import type { Job, OutputOf, Outputs, Solver } from './jobs.ts';
import type { SolverEvent } from './types.ts';
import { type PieceRequest, withPieces } from './pieces.ts';

/** The job, and then `next` or `checkpoint` for each further output, or a piece of the last. Each request gets one reply. */
export type SolverRequest = Job | 'next' | 'checkpoint' | PieceRequest;
export type SolverReply = { value: unknown } | { done: true } | { failure: Failure };

export interface Channel {
  send(request: SolverRequest): void;
  /** Ends the solver's process or page at once. */
  close(): void;
}

/** Starts a process or page for the solver. `lost` is called if it dies. */
export type Connector = (receive: (reply: SolverReply) => void, lost: (reason: string) => void) => Channel;

export function remoteSolver(connect: Connector): Solver {
  return async function* <Given extends Job>(job: Given, signal?: AbortSignal): Outputs<OutputOf<Given>> {
    if (signal?.aborted) return;
    let waiting = Promise.withResolvers<SolverReply>();
    let ending: SolverReply | undefined;
    const end = (reply: SolverReply): void => waiting.resolve((ending ??= reply));
    const abort = (): void => end({ done: true });
    const channel = connect(
      (reply) => waiting.resolve(reply),
      (reason) => end({ failure: { code: 'internal', message: reason } }),
    );
    function ask(request: SolverRequest): void {
      waiting = Promise.withResolvers();
      if (ending) waiting.resolve(ending);
      else channel.send(request);
    }
    async function fetch<Piece>(request: PieceRequest): Promise<Piece> {
      ask(request);
      const reply = await waiting.promise;
      if ('value' in reply) return reply.value as Piece;
      throw 'failure' in reply ? errorOf(reply.failure) : signal?.reason;
    }
    signal?.addEventListener('abort', abort);
    try {
      channel.send(job);
      for (let request: 'checkpoint' | undefined; ;) {
        const reply = await waiting.promise;
        if ('failure' in reply) throw errorOf(reply.failure);
        if ('done' in reply) return;
        const inPieces = job.kind === 'run' && withPieces(reply.value as SolverEvent, fetch);
        // Unless the output is zero-copy, the solver works one output ahead, so that it steps while the host stores a
        // frame.
        if (!inPieces) ask(request ?? 'next');
        request = yield (inPieces || reply.value) as OutputOf<Given>;
        if (inPieces) ask(request ?? 'next');
      }
    } finally {
      signal?.removeEventListener('abort', abort);
      channel.close();
    }
  };
}

/** The output of a job that has only one. */
export async function onlyOutput<Output>(outputs: AsyncGenerator<Output>): Promise<Output> {
  for await (const output of outputs) return output;
  throw new Error('The solver was stopped before it answered.');
}
