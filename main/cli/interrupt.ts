import { EXIT } from './output.ts';

/** One Ctrl-C can arrive several times: from the terminal, and again through npm and the launcher. */
const ECHO_MILLISECONDS = 1000;

let interruption: AbortSignal | undefined;

/** Aborts on Ctrl-C or a request to terminate. Asked again, the process ends at once. */
export function onInterrupt(): AbortSignal {
  if (interruption) return interruption;
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit(EXIT.interrupted);
      controller.abort();
    });
  }
  return (interruption = controller.signal);
}
