/** Keeps a checkout's build up to date. An installed package comes with its build. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import { dirname, join } from 'node:path';
import { InputError } from '../model/errors.ts';
import { FROM_SOURCE, packagePath } from './package.ts';

interface Target {
  /** Paths from the root of the package. */
  products: string[];
  sources: string[];
  /** A package with a command of the same name, and the command's arguments. */
  command: [string, ...string[]];
}

const RENDERER: Target = {
  products: ['out/renderer/index.html'],
  sources: ['renderer', 'model', 'analysis', 'package-lock.json'],
  command: ['vite', 'build', 'renderer'],
};

const DESKTOP: Target = {
  products: [...RENDERER.products, 'out/main/electron.js', 'out/preload/preload.cjs', 'out/solver/index.html'],
  sources: [...RENDERER.sources, 'main', 'gpu', 'electron.vite.config.ts'],
  command: ['electron-vite', 'build'],
};

/** The latest change to a file, or to anything in a folder; 0 if there is none. */
function changedAt(path: string): number {
  const found = statSync(path, { throwIfNoEntry: false });
  const inside = found?.isDirectory() ? readdirSync(path).filter((name) => name !== 'node_modules') : [];
  return Math.max(found?.mtimeMs ?? 0, ...inside.map((name) => changedAt(join(path, name))));
}

function commandPath(name: string): string {
  try {
    return join(dirname(findPackageJSON(name, import.meta.url)!), 'bin', `${name}.js`);
  } catch {
    throw new InputError(`The application has to be built, but ${name} is not installed. Run "npm ci" first.`);
  }
}

async function ensure({ products, sources, command: [name, ...words] }: Target, starting: () => void): Promise<void> {
  const times = (paths: string[]): number[] => paths.map((path) => changedAt(packagePath(path)));
  if (FROM_SOURCE && Math.min(...times(products)) < Math.max(...times(sources))) {
    starting();
    const child = spawn(process.execPath, [commandPath(name), ...words, '--logLevel', 'error'], {
      cwd: packagePath(),
      env: { ...process.env, NODE_ENV: 'production' },
      // Standard output is kept for the command's own result.
      stdio: ['ignore', 2, 2],
    });
    const [status] = await once(child, 'exit');
    if (status !== 0) throw new InputError('The application could not be built. Fix the errors above.');
  }
  const missing = products.find((path) => !existsSync(packagePath(path)));
  if (missing) throw new InputError(`This copy of Talus has no ${missing}. Install it again.`);
}

/** Returns the folder of the built page. `starting` is called if it has to be built first. */
export async function ensureRenderer(starting: () => void): Promise<string> {
  await ensure(RENDERER, starting);
  return packagePath('out', 'renderer');
}

export const ensureDesktop = (starting: () => void): Promise<void> => ensure(DESKTOP, starting);
