/** The package, installed outside the checkout and started by the system's own Node. It needs the npm registry. */
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { ProjectFile } from '../../main/store/project.ts';
import { example, EXAMPLES } from '../../model/examples/index.ts';
import { CHROMIUM, launchBrowser } from '../e2e/application.ts';
import { smallBar } from '../e2e/models.ts';
import { runAndDraw } from '../e2e/smoke.ts';
import { Window } from '../e2e/Window.ts';
import { launch } from '../main/command.ts';
import { ROOT } from '../main/support.ts';

const base = mkdtempSync(join(tmpdir(), 'talus é-'));
const [checkout, user] = [join(base, 'checkout'), join(base, 'user')];
const installed = join(user, 'node_modules/talus');
/** Without the Node and the tools that npm puts first for a script. */
const PATH = process.env.PATH!.split(delimiter).filter((folder) => !folder.includes('node_modules'));
const env = { PATH: PATH.join(delimiter), npm_config_local_prefix: undefined, NODE_ENV: undefined };

async function output(cwd: string, command: string, ...words: string[]): Promise<string> {
  const ended = promisify(execFile)(command, words, { cwd, env: { ...process.env, ...env } });
  return (await ended.catch((error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)))).stdout.trim();
}

const tool = (cwd: string, path: string, ...words: string[]): Promise<string> =>
  output(cwd, process.execPath, join(ROOT, 'node_modules', path), ...words);

beforeAll(async () => {
  // A copy, since other tests are using the checkout's own build.
  const skipped = ['.git', 'node_modules', 'out', 'dist'].map((name) => join(ROOT, name));
  cpSync(ROOT, checkout, { recursive: true, filter: (path) => !skipped.includes(path) });
  symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
  const tarball = (await output(checkout, 'npm', 'pack', '--silent')).split('\n').at(-1)!;
  mkdirSync(user);
  writeFileSync(join(user, 'package.json'), '{}');
  await output(user, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', join(checkout, tarball));
});

afterAll(() => rmSync(base, { recursive: true, force: true }));

const talus = (...words: string[]) => launch(user, words, { node: ['node'], script: 'node_modules/.bin/talus', env });

it('runs the Taylor bar, and reports on it', async () => {
  const { status, stdout, stderr } = await talus('run', 'example:taylor-bar', '--json').ended;
  expect(status, stderr).toBe(0);
  expect(Math.abs(JSON.parse(stdout).measures.finalLength / 0.0162 - 1)).toBeLessThan(0.05);
  const report = await talus('report', 'taylor-bar.talus', '--out', '-').ended;
  expect(report.stdout, report.stderr).toMatch(/aria-label="Taylor profile"[^]*data:image\/png/);
});

it.runIf(CHROMIUM || process.env.CI)('serves the application, which runs a model', async () => {
  const project = join(user, 'bar.talus');
  ProjectFile.openOrCreate(project, smallBar()).close();
  const url = await talus('ui', project, '--no-open').shows('stdout', /^http\S+$/m);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const window = new Window(await browser.newPage());
  await window.page.goto(url);
  await runAndDraw(window, project);
});

it('has a JSON Schema that takes every example, and no misspelt key', () => {
  const schema = JSON.parse(readFileSync(join(installed, 'out/model.schema.json'), 'utf8'));
  const isValid = new Ajv2020({ strict: false }).compile(schema);
  for (const name of Object.keys(EXAMPLES)) {
    expect(isValid(JSON.parse(JSON.stringify(example(name)))) || isValid.errors, name).toBe(true);
  }
  expect(isValid({ ...smallBar(), grid: { celSize: 1 } })).toBe(false);
});

it('lets a typed script build a model, run it and read its frames', async () => {
  cpSync(join(ROOT, 'test/fixtures/sweep.mts'), join(user, 'sweep.mts'));
  await tool(user, 'typescript/bin/tsc', '--strict', '--module', 'nodenext', '--target', 'es2022', 'sweep.mts');
  expect(JSON.parse(await output(user, 'node', 'sweep.mjs'))).toEqual({
    fault: expect.stringContaining('cellSize'),
    particles: 64,
    travel: [expect.closeTo(1, 9), expect.closeTo(2, 9)],
    typed: true,
    lastTime: expect.closeTo(1, 9),
    statuses: ['completed', 'cancelled'],
    resumable: true,
  });
});

// An empty file stands for Electron's runtime, so this tests what is packed, and Node runs it.
it.runIf(process.platform === 'linux')('is packed for the desktop with all that its solver needs', async () => {
  const runtime = join(base, 'runtime');
  mkdirSync(join(runtime, 'resources'), { recursive: true });
  writeFileSync(join(runtime, 'electron'), '');
  // electron-builder does not find the packages' own dependencies through a link.
  rmSync(join(checkout, 'node_modules'));
  await output(base, 'cp', '-al', join(user, 'node_modules'), checkout);
  const { version } = JSON.parse(readFileSync(join(ROOT, 'node_modules/electron/package.json'), 'utf8'));
  const options = [
    `-c.electronDist=${runtime}`,
    `-c.electronVersion=${version}`,
    `-c.directories.output=${join(base, 'dist')}`,
  ];
  await tool(checkout, 'electron-builder/cli.js', '--linux', 'dir', '--x64', '--publish', 'never', ...options);
  const application = join(base, 'dist/linux-unpacked/resources/app');
  const parts = ['out/main/electron.js', 'out/preload/preload.cjs', 'out/solver/index.html', 'node_modules/node'];
  expect(parts.map((part) => existsSync(join(application, part)))).toEqual([true, true, true, false]);
  const words = ['run', 'example:taylor-bar', '--set', 'grid.cellSize=1.5mm', '--engine', 'cpu', '--threads', '2'];
  const script = `(await import('./out/main/cli.js')).main(${JSON.stringify(words)})`;
  writeFileSync(join(application, 'try.js'), script);
  expect(await output(application, process.execPath, 'try.js')).toContain('Run 1 completed');
});
