import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import type { Bridge, Call, HostEvent } from '../../../main/api/contract.ts';
import { Host } from '../../../main/api/host.ts';
import { childProcessSolver } from '../../../main/solver/childProcess.ts';
import { ProjectFile } from '../../../main/store/project.ts';
import { writeModel } from '../application.ts';
import { HOSTILE, punchedBlock, smallBar, standingWave } from '../models.ts';
import { eventually, expectNear, type Rig } from '../rig.ts';
import type { Window } from '../Window.ts';

async function tabTo({ page }: Window, name: string): Promise<void> {
  const focused = (): string => (document.activeElement?.ariaLabel ?? document.activeElement?.textContent ?? '').trim();
  for (let presses = 0; presses < 100; presses++) {
    await page.keyboard.press('Tab');
    if ((await page.evaluate(focused)).startsWith(name)) return;
  }
  throw new Error(`Tab does not reach "${name}".`);
}

/** Stands in for Electron's preload script: the same contract, with arguments that must survive a structured clone. */
async function installBridge(page: Page, host: Host, chosenPath: string): Promise<void> {
  await page.exposeFunction('callHost', (call: Call) => host.call(call));
  await page.addInitScript((path) => {
    const { callHost } = window as unknown as { callHost: Bridge['call'] };
    const talus: Bridge = {
      call: (call) => callHost(structuredClone(call)),
      listen: (listener) => addEventListener('host', (event) => listener((event as CustomEvent<HostEvent>).detail)),
      choosePath: async (request) => structuredClone(request) && path,
      pathOf: () => '',
    };
    Object.assign(window, { talus });
  }, chosenPath);
  host.on('event', (detail) => {
    page.evaluate((event) => dispatchEvent(new CustomEvent('host', { detail: event })), detail).catch(() => undefined);
  });
}

export function shellScenarios(rig: Rig): void {
  it('keeps markup in a dropped model as text everywhere', async () => {
    const window = await rig.open();
    const { page } = window;
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'dropped.json'));
      return transfer;
    }, JSON.stringify(punchedBlock));
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    const staysText = async (place: string): Promise<void> => {
      await page.locator(place).getByText(HOSTILE).first().waitFor();
      expect(await page.locator('img[src=x]').count()).toBe(0);
    };

    await window.select(HOSTILE);
    await staysText('[role=tree]');
    expect(await window.valueOf('Name')).toBe(HOSTILE);
    expect(await page.title()).toBe(`${HOSTILE} – Talus`);
    await window.type('Lower corner y', '-1');
    await staysText('[aria-label=Problems]');
    await window.press('Run');
    await staysText('.el-notification');
    await window.press('Undo');

    await window.press('Run');
    await staysText('[aria-label=Measures]');
    await staysText('[aria-label=Bodies]');
    await window.choose('Colour by', 'Body');
    const punch = (await window.drawn()).pixels.filter(({ colour: [red, , blue] }) => red > 2 * blue);
    await window.check(HOSTILE);
    expectNear((await window.drawn()).area, punch.length, 0.05);
    await window.check(HOSTILE);
    await window.tab(/^Contact/);
    await staysText('figure');
    await window.role('img', /^Contact/).hover();
    await window.viewport().press('Enter');
    await staysText('[aria-label="Particle values"]');

    await window.press('Materials');
    await staysText('figure');
    expect((await window.plotted(/^Material response/)).header).toContain(`"'=1+1 ${HOSTILE} (MPa)"`);
    await window.press('Start');
    await staysText('[aria-label="Recent projects"]');
  });

  it('works by keyboard alone', async () => {
    const window = await rig.open();
    const { keyboard } = window.page;
    const keys = async (...names: string[]): Promise<void> => {
      for (const name of names) await keyboard.press(name);
    };
    await tabTo(window, 'New model');
    await keys('Enter');
    await window.viewport().waitFor();
    await tabTo(window, 'General');
    // Past the terrain, the materials, their one entry and the bodies.
    await keys(...Array<string>(5).fill('ArrowDown'));
    await tabTo(window, 'Initial velocity x');
    await keyboard.type('500');
    await keys('Control+Enter');
    await window.role('application', /^Run 1, t = 50 µs/).waitFor();

    await tabTo(window, 'Run 1, t =');
    await keys('y');
    const last = await window.drawn();
    await keys(...Array<string>(4).fill(','));
    // Four frames before the end, the block is 500 m/s × 10 µs = 5 mm back: a quarter of its width.
    expectNear(last.left - (await window.drawn()).left, last.width / 4, 0.06);
    await keys('-');
    expectNear((await window.drawn()).height, 0.8 * last.height, 0.03);
    await tabTo(window, 'Colour by');
    await keys('Enter', 'ArrowUp', 'Enter');
    expect(await window.caption()).toContain('Internal energy');

    await keys('F1');
    await window.sees('Previous or next frame');
    await keys('Escape', 'Control+1');
    await window.role('tree', 'Model tree').waitFor();
  });

  it('keeps an edit made while the host is out of reach, and saves it afterwards', async () => {
    let reachable = true;
    let drop = (): unknown => undefined;
    const window = await rig.open((page) =>
      page.routeWebSocket(/api/, (socket) => {
        if (reachable) socket.connectToServer();
        else void socket.close();
        drop = () => socket.close();
      }),
    );
    await window.openFile(writeModel(rig.home(), 'wave', standingWave));
    reachable = false;
    drop();
    await window.type('Name', 'Edited offline');
    await window.sees('Not saved: Talus cannot reach its host.');
    reachable = true;
    await window.page.getByText('Saved', { exact: true }).waitFor();
    const path = await window.page.locator('footer [title$=".talus"]').getAttribute('title');
    const file = new ProjectFile(path ?? '');
    onTestFinished(() => file.close());
    expect(file.readModel().name).toBe('Edited offline');
  });

  it('works over the desktop bridge, with menu commands and native dialogs', async () => {
    const folder = join(rig.home(), 'desktop');
    const host = new Host({ solver: childProcessSolver, folders: { data: folder, projects: folder } });
    onTestFinished(() => host.close());
    const window = await rig.open((page) => installBridge(page, host, writeModel(rig.home(), 'bar', smallBar())));
    host.emit('event', { type: 'command', command: 'open' });
    await window.select('bar');
    await window.type('Initial velocity z', '-50');
    host.emit('event', { type: 'command', command: 'run' });
    await window.sees('Mean error');
    await window.press('Look along y');
    await window.choose('Colour by', 'Velocity');
    await window.press('First frame');
    await eventually(() => window.caption()).toContain('from 50 m/s to 50 m/s');
    expect((await window.drawn()).area).toBeGreaterThan(10_000);
    expect(window.calls).toEqual([]);
  });
}
