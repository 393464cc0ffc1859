/** The linter passes over files that it cannot parse in silence, so each rule for imports is shown to fire. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../main/package.ts';

const FILES = {
  'model/a.ts': "import type { B } from './b.ts'; export type A = B[];",
  'model/b.ts': "import type { A } from './a.ts'; export type B = { a: A };",
  'model/up.ts': "import '../analysis/files.ts';",
  'analysis/files.ts': "import 'node:fs';",
  'gpu/up.ts': "import '../analysis/files.ts';",
  'main/api.ts': 'export type Api = string; export const host = 1;',
  'renderer/types.ts': "import type { Api } from '../main/api.ts'; export type Page = Api;",
  'renderer/values.ts': "import { host } from '../main/api.ts'; export const page = host;",
  'renderer/View.vue': `<script setup lang="ts">import { views } from './views.ts';</script><template>{{ views }}</template>`,
  'renderer/views.ts': "export const views = [() => import('./View.vue')];",
};

test('the linter finds circles, imports against the layers, and Node modules in a page', () => {
  const folder = mkdtempSync(join(tmpdir(), 'talus-imports-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const command = [packagePath('node_modules/.bin/depcruise'), '.', '--config', packagePath('.dependency-cruiser.js')];
  const { stdout } = spawnSync(process.execPath, [...command, '--output-type', 'json'], {
    cwd: folder,
    encoding: 'utf8',
  });
  const found = JSON.parse(stdout).summary.violations.map(({ rule, from }) => `${rule.name} in ${dirname(from)}`);
  expect(found.sort()).toEqual([
    'gpu-imports-one-way in gpu',
    'model-imports-one-way in model',
    'no-circles in model',
    'no-circles in renderer',
    'no-node-in-pages in analysis',
    'renderer-takes-only-types-from-main in renderer',
  ]);
});
