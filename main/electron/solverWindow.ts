import { messageOf } from '../files.ts';
import { remoteSolver, type SolverReply } from '../solver/remote.ts';
import { CHANNELS } from './channels.ts';
import { confinedWindow, urlOf } from './windows.ts';

/** A page whose script fails says nothing, so it is given this long to report. */
const READY_MILLISECONDS = 60_000;

/** Solves on Chromium's own WebGPU in a hidden window, since Dawn's Node binding cannot run inside Electron. */
export const windowSolver = remoteSolver((receive, lost) => {
  const window = confinedWindow({ show: false, webPreferences: { backgroundThrottling: false } });
  const { webContents } = window;
  const ready = Promise.withResolvers<void>();
  const patience = setTimeout(() => lost('Its page did not start. Try the CPU engine.'), READY_MILLISECONDS);
  void ready.promise.then(() => clearTimeout(patience));
  webContents.ipc.on(CHANNELS.solver, (_, message: SolverReply | 'ready') =>
    message === 'ready' ? ready.resolve() : receive(message),
  );
  webContents.on('render-process-gone', (_, { reason }) => lost(`Its page ended (${reason}). Try the CPU engine.`));
  // Quitting asks every window to close, before the user has said whether to give up the run.
  window.on('close', (event) => event.preventDefault());
  window.loadURL(urlOf('solver')).catch((error) => lost(`Its page did not load: ${messageOf(error)}`));
  return {
    send: (request) =>
      void ready.promise.then(() => window.isDestroyed() || webContents.send(CHANNELS.solver, request)),
    close: () => window.destroy(),
  };
});
