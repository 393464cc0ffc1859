/** The application in real Chromium, against the real store and solver. One browser serves every scenario. */
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { CHROMIUM, type Host, launchBrowser, startHost } from './application.ts';
import type { Rig } from './rig.ts';
import { editorScenarios } from './scenarios/editor.ts';
import { postProcessingScenarios } from './scenarios/postProcessing.ts';
import { runScenarios } from './scenarios/runs.ts';
import { shellScenarios } from './scenarios/shell.ts';
import { Window } from './Window.ts';

describe.skipIf(!CHROMIUM && process.env.CI !== 'true')('the application', () => {
  let browser: Browser;
  let host: Host;
  const windows: Window[] = [];

  beforeAll(async () => {
    host = await startHost();
    browser = await launchBrowser();
  }, 300_000);

  afterEach(async () => {
    const used = windows.splice(0);
    await Promise.all(used.map(({ page }) => page.close()));
    expect(used.flatMap(({ mishaps }) => mishaps)).toEqual([]);
  });

  afterAll(() => Promise.all([browser?.close(), host?.remove()]));

  const rig: Rig = {
    home: () => host.home,
    async open(prepare) {
      windows.push(await Window.open(browser, host.url, prepare));
      return windows[windows.length - 1];
    },
    async restart() {
      await host.stop();
      host = await startHost(host.home);
    },
  };

  describe('runs', () => runScenarios(rig));
  describe('editor', () => editorScenarios(rig));
  describe('post-processing', () => postProcessingScenarios(rig));
  describe('shell', () => shellScenarios(rig));
});
