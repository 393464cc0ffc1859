/** The parts of the desktop shell that can be run without Electron. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { build } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import type { HostEvent } from '../../main/api/contract.ts';
import { fileAmong } from '../../main/electron/arguments.ts';
import type { SolverBridge } from '../../main/electron/channels.ts';
import { menuTemplate } from '../../main/electron/menu.ts';
import { serve } from '../../main/server/server.ts';
import { remoteSolver, type SolverReply, type SolverRequest } from '../../main/solver/remote.ts';
import { hasEnded, testHost, when } from './hosting.ts';
import { blockModel, ROOT } from './support.ts';

const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';
const SOFTWARE_WEBGPU = [
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
];

declare global {
  var talusSolver: SolverBridge;
  var answerRequest: (request: SolverRequest) => Promise<SolverReply>;
}

it.skipIf(!existsSync(CHROMIUM))(
  "solves in the hidden page, on Chromium's WebGPU and under the real policy",
  async () => {
    const browser = await chromium.launch({ executablePath: CHROMIUM, args: SOFTWARE_WEBGPU });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.addInitScript(
      () => (globalThis.talusSolver = { serve: (answer) => (globalThis.answerRequest = answer) }),
    );
    const host = testHost(
      remoteSolver((receive, lost) => ({
        send: (request) =>
          void page
            .evaluate(async (sent) => structuredClone(await answerRequest(sent as SolverRequest)), request as unknown)
            .then(receive, (error) => lost(error.message)),
        close: () => undefined,
      })),
    );
    const outDir = join(host.folder, 'solver');
    await build({
      configFile: join(ROOT, 'main/electron/solverPage/vite.config.ts'),
      logLevel: 'error',
      build: { outDir },
    });
    const server = await serve(host, outDir, 0);
    onTestFinished(() => server.close());
    await page.goto(server.url);

    const { path } = await host.api.createProject(blockModel());
    const ended = when(host, { project: path, run: 1 }, hasEnded);
    await host.api.startRun(path, { engine: 'gpu' });
    expect(await ended).toMatchObject({
      error: undefined,
      status: 'completed',
      engine: { kind: 'gpu', software: true },
      measures: [{ value: expect.closeTo(0.6, 4) }],
    });
  },
);

it('finds the file among the arguments of a launch', () => {
  expect(fileAmong(['out/main/electron.js', 'A.TALUS', '--log-file=b.json'], '/home')).toBe(resolve('/home/A.TALUS'));
  expect(fileAmong(['.', '--no-sandbox'], '/home')).toBeUndefined();
});

it('sends each menu item to the page once', () => {
  const sent: HostEvent[] = [];
  const click = (items: ReturnType<typeof menuTemplate>): void =>
    items.forEach((item) => (Array.isArray(item.submenu) ? click(item.submenu) : (item.click as () => void)?.()));
  click(menuTemplate([{ path: '/R&D.talus', name: 'a', openedAt: '' }], (event) => sent.push(event), false));
  expect(sent).toContainEqual({ type: 'open', path: '/R&D.talus' });
  expect(sent).toContainEqual({ type: 'command', command: 'run' });
  expect(new Set(sent.map((event) => JSON.stringify(event))).size).toBe(sent.length);
});
