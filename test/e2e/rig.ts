import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { Window } from './Window.ts';

/** What a scenario is given. */
export interface Rig {
  /** The host's own folder. */
  home(): string;
  /** A window on the start page, with no project open. The test fails if the page meets any mishap. */
  open(prepare?: (page: Page) => Promise<void>): Promise<Window>;
  /** Quits the host and starts it again. */
  restart(): Promise<void>;
}

/** For what follows an action after a round trip to the host. */
export const eventually = <Value>(read: () => Promise<Value> | Value): ReturnType<typeof expect.poll<Value>> =>
  expect.poll(read, { timeout: 60_000, interval: 50 });

export function expectNear(value: number, wanted: number, share: number): void {
  expect(Math.abs(value / wanted - 1), `${value} against ${wanted}`).toBeLessThan(share);
}
