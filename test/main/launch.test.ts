/** Starting the application, from a checkout and from a build. Each test has its own copy with a one-line page. */
import { execFileSync } from 'node:child_process';
import { cpSync, globSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { launch } from './command.ts';
import { blockModel, ROOT, scratchFolder } from './support.ts';

const COPIED = ['bin', 'main', 'model', 'analysis', 'gpu', 'migrations', 'renderer/vite.config.ts', 'package.json'];

function checkout(): string {
  const folder = scratchFolder();
  for (const path of [...COPIED, 'electron.vite.config.ts'])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'renderer/index.html'), '<title>First</title>');
  return folder;
}

/** The page that a launcher serves, and what it says meanwhile. */
async function visit(folder: string, script: string, words: string[], env = {}): Promise<[string, string]> {
  const { child, shows, ended } = launch(folder, [...words, '--no-open'], { script: join(folder, 'bin', script), env });
  const url = await shows('stdout', /^http:\/\/127\.0\.0\.1:\d+\/#token=\S+$/m);
  const page = await (await fetch(url)).text();
  child.kill('SIGINT');
  const { status, stderr } = await ended;
  expect(status).toBe(0);
  return [page, stderr];
}

it.runIf(process.platform === 'linux')(
  'falls back to a browser, and builds the page only when it has changed',
  async () => {
    const folder = checkout();
    const [first, noDisplay] = await visit(folder, 'start.js', [], { DISPLAY: '', WAYLAND_DISPLAY: '' });
    expect([first, noDisplay]).toEqual([
      expect.stringContaining('First'),
      expect.stringMatching(/no display[^]*Building/),
    ]);

    // With this override, Electron's package downloads nothing.
    const absent = { DISPLAY: 'none', ELECTRON_OVERRIDE_DIST_PATH: join(folder, 'absent') };
    const [, noRuntime] = await visit(folder, 'start.js', [], absent);
    expect(noRuntime).toContain("Electron's runtime is not installed");
    expect(noRuntime).not.toContain('Building');

    writeFileSync(join(folder, 'renderer/index.html'), '<title>Second</title>');
    expect((await visit(folder, 'talus.js', ['ui']))[0]).toContain('Second');
  },
);

it('runs on several threads, and serves, from the build alone', async () => {
  const folder = checkout();
  const builder = join(ROOT, 'node_modules/electron-vite/bin/electron-vite.js');
  execFileSync(process.execPath, [builder, 'build', '--logLevel', 'error'], { cwd: folder });
  expect(readdirSync(join(folder, 'out'))).toEqual(['main', 'preload', 'renderer', 'solver']);
  // What is left is what the package ships.
  for (const path of [
    'main',
    'model',
    'analysis',
    'renderer',
    'gpu/wgsl',
    ...globSync('gpu/**/*.ts', { cwd: folder }),
  ]) {
    rmSync(join(folder, path), { recursive: true, force: true });
  }
  writeFileSync(join(folder, 'block.json'), JSON.stringify(blockModel(8)));
  const words = ['run', 'block.json', '--engine', 'cpu', '--threads', '2', '--json'];
  const { status, stdout, stderr } = await launch(folder, words, { script: join(folder, 'bin/talus.js') }).ended;
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'completed', measures: { travel: expect.closeTo(0.6, 9) } });
  expect((await visit(folder, 'talus.js', ['ui']))[0]).toContain('First');
});
