import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support.ts';

const [manifest, lock] = ['package.json', 'package-lock.json'].map((name) =>
  JSON.parse(readFileSync(join(ROOT, name), 'utf8')),
);

// Without this entry, npm 10 runs node-gyp, which needs Python. If npm drops it from the lockfile, put it back.
it('tells npm not to compile better-sqlite3, which comes with its binaries', () => {
  expect(lock.packages['node_modules/better-sqlite3'].gypfile).toBe(false);
  expect(manifest.allowScripts['better-sqlite3']).toBe(false);
});

it('allows or denies every install script, since npm 12 runs only those that are allowed', () => {
  const scripted = Object.keys(lock.packages).filter((path) => path && lock.packages[path].hasInstallScript);
  expect(Object.keys(manifest.allowScripts)).toEqual(
    expect.arrayContaining(scripted.map((path) => path.split('node_modules/').at(-1))),
  );
  expect(manifest.allowScripts.node).toBe(true);
});
