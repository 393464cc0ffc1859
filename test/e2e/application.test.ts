/** The application in real Chromium, against the real store and solver. One browser serves every scenario. */
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { CHROMIUM, type Host, launchBrowser, startHost } from './application.ts';
import type { Rig } from './rig.ts';
import { editorScenarios } from './scenarios/editor.ts';
import { landslideScenarios } from './scenarios/landslide.ts';
import { postProcessingScenarios } from './scenarios/postProcessing.ts';
import { runScenarios } from './scenarios/runs.ts';
import { shellScenarios } from './scenarios/shell.ts';
import { verificationScenarios } from './scenarios/verification.ts';
import { Window } from './Window.ts';

describe.skipIf(!CHROMIUM && process.env.CI !== 'true')('the application', () => {
  let browser: Browser;
  let host: Host;
  let window: Window | undefined;
  /** Loading the page costs more than most scenarios do, so a window serves the next one if it is fit to. */
  let reusable = false;

  function expectNoMishaps(): void {
    expect(window?.mishaps.splice(0) ?? []).toEqual([]);
  }

  beforeAll(async () => {
    host = await startHost();
    browser = await launchBrowser();
  }, 300_000);

  afterEach(({ task }) => {
    if (task.result?.state === 'fail') reusable = false;
    expectNoMishaps();
  });

  afterAll(() => Promise.all([browser?.close(), host?.remove()]));

  const rig: Rig = {
    home: () => host.home,
    async open(prepare) {
      if (window && reusable && !prepare) {
        await window.menu('File', 'Close project');
        await window.sees('Guided setups');
        return window;
      }
      await window?.page.close();
      reusable = !prepare;
      return (window = await Window.open(browser, host.url, prepare));
    },
    async restart() {
      expectNoMishaps();
      await window?.page.close();
      await host.stop();
      [host, reusable] = [await startHost(host.home), false];
    },
  };

  describe('runs', () => runScenarios(rig));
  describe('editor', () => editorScenarios(rig));
  describe('post-processing', () => postProcessingScenarios(rig));
  describe('landslides', () => landslideScenarios(rig));
  describe('verification', () => verificationScenarios(rig));
  describe('shell', () => shellScenarios(rig));
});
