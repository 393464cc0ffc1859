/**
 * What it costs the application to change the frame or the field of a million particles, beside a thousand, and beside
 * drawing the same picture again. Run it with `npm run bench:viewer`; docs/application.md explains the figures.
 */
import { cpus } from 'node:os';
import { join } from 'node:path';
import { median } from 'd3-array';
import type { CDPSession } from 'playwright-core';
import type { ModelInput } from '../../model/schema/model.ts';
import { blankModel } from '../../renderer/start/blankModel.ts';
import { launchBrowser, solve, startHost } from '../e2e/application.ts';
import { Window } from '../e2e/Window.ts';

const FIELDS = ['Density', 'Internal energy', 'Temperature', 'Pressure', 'Von Mises stress'];

interface Cost {
  milliseconds: number;
  /** On the page's main thread, without the time inside the browser's own functions. */
  scriptMilliseconds: number;
  reads: number;
  bytesPerParticle: number;
}

/** A cube of `side` particles each way that strikes a wall, for a few steps. */
function cube(side: number): ModelInput {
  const block = blankModel();
  return {
    ...block,
    bodies: [{ ...block.bodies[0], velocity: [0, 0, -200] }],
    walls: [{ side: 'zMin', type: 'frictionless' }],
    grid: { cellSize: 0.04 / side },
    solver: { timeStep: 5e-8 },
    time: { end: 5e-8 * FIELDS.length, frames: FIELDS.length },
  };
}

async function scriptTime(session: CDPSession, work: () => Promise<void>): Promise<number> {
  await session.send('Profiler.start');
  await work();
  const { nodes, samples = [], timeDeltas = [] } = (await session.send('Profiler.stop')).profile;
  const scripts = new Set(nodes.filter(({ callFrame }) => callFrame.url.endsWith('.js')).map(({ id }) => id));
  return samples.reduce((sum, id, i) => sum + (scripts.has(id) ? timeDeltas[i] / 1000 : 0), 0);
}

/** The median of each figure over as many changes as there are fields. Each change reads data that is not cached. */
async function measure(window: Window, particles: number, change: (turn: number) => Promise<void>): Promise<Cost> {
  const session = await window.page.context().newCDPSession(window.page);
  await session.send('Profiler.enable');
  const costs: Cost[] = [];
  for (const turn of FIELDS.keys()) {
    const [calls, bytes] = [window.calls.length, window.bytesReceived];
    let milliseconds = 0;
    const scriptMilliseconds = await scriptTime(session, async () => {
      const start = performance.now();
      await change(turn);
      await window.settle();
      milliseconds = performance.now() - start;
    });
    const bytesPerParticle = (window.bytesReceived - bytes) / particles;
    costs.push({ milliseconds, scriptMilliseconds, reads: window.calls.length - calls, bytesPerParticle });
  }
  const middle = (key: keyof Cost): number => median(costs, (cost) => cost[key]) ?? NaN;
  const [milliseconds, scriptMilliseconds] = [middle('milliseconds'), middle('scriptMilliseconds')];
  return { milliseconds, scriptMilliseconds, reads: middle('reads'), bytesPerParticle: middle('bytesPerParticle') };
}

const host = await startHost();
const browser = await launchBrowser();
try {
  const results: Record<string, Cost>[] = [];
  for (const side of [10, 100]) {
    const project = join(host.home, `cube-${side}.talus`);
    await solve(project, cube(side), '--engine', 'cpu');
    const window = await Window.open(browser, host.url);
    await window.openFile(project);
    await window.tab('Log');
    await window.settle();
    const cost = (change: (turn: number) => Promise<void>): Promise<Cost> => measure(window, side ** 3, change);
    results.push({
      'Draw again': await cost((turn) => window.viewport().press(turn % 2 ? 'ArrowLeft' : 'ArrowRight')),
      'Change the frame': await cost(() => window.viewport().press(',')),
      'Change the field': await cost((turn) => window.choose('Colour by', FIELDS[turn])),
    });
    await window.page.close();
  }
  const [small, large] = results;
  console.log(`A million particles, on ${cpus().length} cores of ${cpus()[0].model}, drawn by SwiftShader`);
  const round = (value: number): number => Number(value.toPrecision(3));
  const rows = Object.entries(large).map(([name, cost]) => [
    name,
    {
      reads: cost.reads,
      'bytes a particle': round(cost.bytesPerParticle),
      ms: round(cost.milliseconds),
      '÷ drawing again': round(cost.milliseconds / large['Draw again'].milliseconds),
      'script ms': round(cost.scriptMilliseconds),
      '÷ script for 1,000': round(cost.scriptMilliseconds / small[name].scriptMilliseconds),
    },
  ]);
  console.table(Object.fromEntries(rows));
} finally {
  await Promise.all([browser.close(), host.remove()]);
}
