/** The entry of the child process that does one job. */
import { enableCompileCache } from 'node:module';
import type { SolverRequest } from './remote.ts';

enableCompileCache();
// Ctrl-C in a terminal reaches this process too, but it is the host that ends a run.
process.on('SIGINT', () => undefined);
// The CPU engine's threads may be waiting at a barrier, which an orderly exit would wait for.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

const ready = Promise.all([import('./serve.ts'), import('../../gpu/node/engines.ts')]).then(
  ([{ serveJob }, { openEngine }]) => serveJob(openEngine),
);
process.on('message', async (request: SolverRequest) => {
  const answer = await ready;
  process.send?.(await answer(request), undefined, undefined, () => undefined);
});
