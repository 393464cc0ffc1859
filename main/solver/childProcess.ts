import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { FROM_SOURCE } from '../package.ts';
import { remoteSolver, type SolverReply } from './remote.ts';

/** In the build, every entry and chunk lies in one folder. */
const ENTRY = fileURLToPath(new URL(`./solverProcess.${FROM_SOURCE ? 'ts' : 'js'}`, import.meta.url));

/**
 * Solves in a child process, so that a crash ends the job and nothing else. Under Electron, `fork` needs the
 * `runAsNode` fuse to stay on.
 */
export const childProcessSolver = remoteSolver((receive, lost) => {
  const child = fork(ENTRY, { serialization: 'advanced', execArgv: [], stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  child.on('message', (reply) => receive(reply as SolverReply));
  child.on('error', (error) => lost(`Its process could not be reached (${error.message}). Run it again.`));
  child.on('close', (code, signal) =>
    lost(
      `Its process ended with ${signal ?? `status ${code}`}. If memory ran out, use larger cells; otherwise try the other engine.`,
    ),
  );
  return {
    // A send fails only when the process has gone, which its own event reports.
    send: (request) => child.send(request, () => undefined),
    close: () => child.kill('SIGKILL'),
  };
});
