import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { withFile } from '../../files.ts';
import { onInterrupt } from '../interrupt.ts';
import { wholeNumber } from '../options.ts';
import { print, tell } from '../output.ts';

export const hasDisplay = (): boolean =>
  ['win32', 'darwin'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [program, ...options] = openers[process.platform] ?? ['xdg-open'];
  spawn(program, [...options, url], { stdio: 'ignore', detached: true })
    .on('error', () => tell('No browser could be started. Open the address above in one.'))
    .unref();
}

async function ui(path: string | undefined, { port, open }: { port: number; open: boolean }): Promise<void> {
  if (path !== undefined) await withFile('read', path, () => stat(path));
  const { Host } = await import('../../api/host.ts');
  const { ensureRenderer } = await import('../../build.ts');
  const { serve } = await import('../../server/server.ts');
  const { childProcessSolver } = await import('../../solver/childProcess.ts');

  const pages = await ensureRenderer(() => tell('Building the application…'));
  const host = new Host({ solver: childProcessSolver, launchPath: path && resolve(path) });
  try {
    const server = await serve(host, pages, port);
    const interrupted = once(onInterrupt(), 'abort');
    print(server.url);
    tell('Talus is at the address above, for this computer only. Ctrl-C stops it, and its runs, which can be resumed.');
    if (open && hasDisplay()) openBrowser(server.url);
    await interrupted;
    await server.close();
  } finally {
    await host.close();
  }
}

export function uiCommand(program: Command): void {
  program
    .command('ui')
    .description('serve the application to a browser on this computer')
    .argument('[project]', 'a project, a model or a deck to open')
    .option('--port <port>', 'the port on 127.0.0.1; 0 takes any that is free', wholeNumber(0, 65_535), 0)
    .option('--no-open', 'do not start a browser')
    .action(ui);
}
