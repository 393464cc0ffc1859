/** The script's end of the helper process. It must run on Node 20. */
import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { NO_NODE, nodeIsTooOld, ownNode } from '../../bin/node.js';
import type { RunSummary } from '../api/contract.ts';
import { errorOf } from '../api/failure.ts';
import type { Methods, Request, Response } from './protocol.ts';

export interface Watch {
  /** Called a few times a second, and with each frame. */
  onProgress?(run: RunSummary): void;
  /** Stops the run at a checkpoint, with the status `cancelled`. */
  signal?: AbortSignal;
}

/** In the build, every entry and chunk lies in one folder. */
const ENTRY = `./scriptProcess.${import.meta.url.endsWith('.ts') ? 'ts' : 'js'}`;

const waiting = new Map<number, (response: Response) => void>();
let helper: ChildProcess | undefined;
let lastId = 0;

function start(): ChildProcess {
  const execPath = nodeIsTooOld ? ownNode() : process.execPath;
  if (!execPath) throw new Error(NO_NODE);
  const child = fork(fileURLToPath(new URL(ENTRY, import.meta.url)), {
    execPath,
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  function lost(cause: unknown): void {
    if (helper !== child) return;
    helper = undefined;
    const failure = { code: 'internal', message: `Talus's helper process ended (${cause}).` } as const;
    waiting.forEach((answer, id) => answer({ id, failure }));
  }
  child.on('message', (response: Response) => waiting.get(response.id)?.(response));
  return child.on('error', lost).on('exit', (code, signal) => lost(signal ?? `status ${code}`));
}

/** An idle helper does not keep the script from ending. */
function holdWhileBusy(): void {
  for (const handle of [helper, helper?.channel]) handle?.[waiting.size > 0 ? 'ref' : 'unref']();
}

export async function call<Name extends keyof Methods>(
  method: Name,
  parameters: Parameters<Methods[Name]>,
  { onProgress, signal }: Watch = {},
): Promise<Awaited<ReturnType<Methods[Name]>>> {
  signal?.throwIfAborted();
  const [child, id] = [(helper ??= start()), ++lastId];
  const send = (request: Request): unknown => child.send(request, () => undefined);
  const cancel = (): unknown => send({ id, cancel: true });
  signal?.addEventListener('abort', cancel);
  try {
    return (await new Promise<unknown>((resolve, reject) => {
      waiting.set(id, (response) => {
        if ('progress' in response) onProgress?.(response.progress);
        else if ('failure' in response) reject(errorOf(response.failure));
        else resolve(response.result);
      });
      holdWhileBusy();
      send({ id, method, parameters });
    })) as Awaited<ReturnType<Methods[Name]>>;
  } finally {
    signal?.removeEventListener('abort', cancel);
    waiting.delete(id);
    holdWhileBusy();
  }
}
