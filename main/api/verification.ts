import type { Solver } from '../solver/jobs.ts';
import type { Api, HostEvent } from './contract.ts';

export function verificationMethods(
  solver: Solver,
  closing: AbortSignal,
  tell: (event: HostEvent) => void,
): Pick<Api, 'verifyCase' | 'cancelVerification'> {
  let current: AbortController | undefined;
  return {
    async verifyCase(name, { engine, small }) {
      current?.abort();
      current = new AbortController();
      const signal = AbortSignal.any([current.signal, closing]);
      for await (const output of solver({ kind: 'verify', name, engine, small }, signal)) {
        if ('result' in output) return output;
        tell({ type: 'verification', progress: output });
      }
      return null;
    },
    cancelVerification: async () => current?.abort(),
  };
}
