/** `npm start`: the desktop application, or where that cannot run, the same application in a browser. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ensureDesktop } from './build.ts';
import { hasDisplay } from './cli/commands/ui.ts';
import { main as commandLine, report } from './cli/main.ts';
import { tell } from './cli/output.ts';
import { packagePath } from './package.ts';

/** An exit with an error sooner than this means that the window never opened. */
const START_UP_MILLISECONDS = 5000;

/** Outside Electron its package gives the path of the runtime, which it downloads at first use. */
function electronRuntime(): string | undefined {
  try {
    const path: string = createRequire(import.meta.url)('electron');
    return existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** Returns the reason if the desktop application cannot run here. */
async function runDesktop(words: readonly string[]): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const runtime = electronRuntime();
  if (!runtime) return "Electron's runtime is not installed and could not be downloaded";
  await ensureDesktop(() => tell('Building the application…'));
  // Editors that are built on Electron set this in their terminals, and it would turn the runtime into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const startedAt = performance.now();
  const child = spawn(runtime, [packagePath('out/main/electron.js'), ...words], { stdio: 'inherit', env });
  let stopped = false;
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => (stopped = child.kill(signal)));
  const [status] = await once(child, 'exit').catch(() => [1]);
  if (status !== 0 && !stopped && performance.now() - startedAt < START_UP_MILLISECONDS) {
    return 'Electron could not start';
  }
  process.exitCode = status ?? 1;
  return undefined;
}

export async function main(words: readonly string[]): Promise<void> {
  const obstacle = await runDesktop(words).catch((error) => report(error, false));
  if (!obstacle) return;
  tell(`${obstacle}, so Talus is served to a browser instead, as "talus ui" does.`);
  await commandLine(['ui', ...words]);
}
