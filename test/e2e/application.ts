/** Starts `talus ui` on a throwaway home folder, and a real Chromium. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { type Browser, chromium } from 'playwright-core';
import type { ModelInput } from '../../model/schema/model.ts';

export const TALUS = join(import.meta.dirname, '../../bin/talus.js');

export const CHROMIUM = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export function launchBrowser(): Promise<Browser> {
  if (!CHROMIUM) throw new Error('There is no Chromium on PATH. Install it, as with "apt-get install chromium".');
  // Only WebGL goes through the software GPU: the rest of the page is drawn faster without it.
  const direct = ['gpu-compositing', 'gpu-rasterization', 'accelerated-2d-canvas'].map((part) => `--disable-${part}`);
  const args = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', ...direct];
  return chromium.launch({ executablePath: CHROMIUM, args });
}

export interface Host {
  url: string;
  home: string;
  /** Stops the host and leaves its files, as when the user quits. */
  stop(): Promise<void>;
  remove(): Promise<void>;
}

/** The host builds the page first if its sources have changed. */
export async function startHost(home = mkdtempSync(join(tmpdir(), 'talus-'))): Promise<Host> {
  const child = spawn(process.execPath, [TALUS, 'ui', '--port', '0', '--no-open'], {
    env: { ...process.env, TALUS_HOME: home },
  });
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  const exited = once(child, 'exit');
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  if (typeof url !== 'string') throw new Error(`talus ui did not start:\n${errors}`);
  async function stop(): Promise<void> {
    child.kill();
    await exited;
  }
  return { url, home, stop, remove: () => stop().then(() => rmSync(home, { recursive: true, force: true })) };
}

/** Writes a model to a file in `folder`, and returns the file's path. */
export function writeModel(folder: string, name: string, model: ModelInput): string {
  const path = join(folder, `${name}.json`);
  writeFileSync(path, JSON.stringify(model));
  return path;
}

/** Adds a run to a project with the command line, so that the application has only the file to go by. */
export async function solve(project: string, model: ModelInput, ...options: string[]): Promise<void> {
  const words = [TALUS, 'run', writeModel(dirname(project), 'input', model), '--out', project, ...options];
  await promisify(execFile)(process.execPath, words);
}
