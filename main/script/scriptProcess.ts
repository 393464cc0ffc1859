/** The entry of the helper process that does a script's work. */
import { failureOf } from '../api/failure.ts';
import { methodsFor } from './methods.ts';
import type { Request, Response } from './protocol.ts';

const cancellations = new Map<number, AbortController>();
const send = (response: Response): unknown =>
  process.connected && process.send?.(response, undefined, undefined, () => undefined);

// Ctrl-C reaches this process too. Once the script has gone, its runs stop at a checkpoint.
process.on('SIGINT', () => undefined);
process.on('disconnect', () => cancellations.forEach((cancellation) => cancellation.abort()));

process.on('message', async (request: Request) => {
  const { id } = request;
  if ('cancel' in request) return cancellations.get(id)?.abort();
  const cancellation = new AbortController();
  cancellations.set(id, cancellation);
  try {
    const methods = methodsFor(cancellation.signal, (progress) => send({ id, progress }));
    send({ id, result: await Reflect.apply(methods[request.method], undefined, request.parameters) });
  } catch (error) {
    send({ id, failure: failureOf(error) });
  }
  cancellations.delete(id);
});
