import type { Api, Bridge, Call, Failure } from '../../main/api/contract.ts';
import { connectSocket } from './socket.ts';

/** Present under Electron. */
export const bridge = (window as { talus?: Bridge }).talus;
const transport = bridge ?? connectSocket();

export class HostError extends Error {
  override name = 'HostError';
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export const failureOf = (error: unknown): Failure | undefined =>
  error instanceof HostError ? error.failure : undefined;

/** Arguments must be plain data: a reactive proxy cannot be cloned. */
export const api = new Proxy({} as Api, {
  get:
    (_, method) =>
    async (...parameters: unknown[]) => {
      const reply = await transport.call({ method, parameters } as Call);
      if ('failure' in reply) throw new HostError(reply.failure);
      return reply.result;
    },
});

export const listenToHost: Bridge['listen'] = (listener) => transport.listen(listener);
