import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { CHROMIUM, type Host, launchBrowser, startHost } from './application.ts';
import { Window } from './Window.ts';

/** What a scenario is given. */
export interface Rig {
  /** The host's own folder. */
  home(): string;
  /** A window on the start page, with no project open. The test fails if the page meets any mishap. */
  open(prepare?: (page: Page) => Promise<void>): Promise<Window>;
  /** Quits the host and starts it again. */
  restart(): Promise<void>;
}

function startRig(): Rig {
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

  return {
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
}

/** Scenarios in real Chromium, against the real store and solver. One browser serves them all. */
export function describeInBrowser(title: string, scenarios: (rig: Rig) => void): void {
  describe.skipIf(!CHROMIUM && process.env.CI !== 'true')(title, () => scenarios(startRig()));
}

/** For what follows an action after a round trip to the host. */
export const eventually = <Value>(read: () => Promise<Value> | Value): ReturnType<typeof expect.poll<Value>> =>
  expect.poll(read, { timeout: 60_000, interval: 50 });

export function expectNear(value: number, wanted: number, share: number): void {
  expect(Math.abs(value / wanted - 1), `${value} against ${wanted}`).toBeLessThan(share);
}
