import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { Decoder } from 'cbor-x';
import type { Browser, Locator, Page } from 'playwright-core';
import type { Call } from '../../main/api/contract.ts';
import { LEGEND_WIDTH } from '../../renderer/viewer/overlay.ts';
import { type Shape, shapeIn } from './picture.ts';

const codec = new Decoder({ useRecords: false, mapsAsObjects: true });

/** The application in a page of 1280 × 720, worked as a user would: by what its controls are called. */
export class Window {
  readonly page: Page;
  /** Errors, breaches of the security policy, script dialogs and requests to other origins. */
  readonly mishaps: string[] = [];
  /** What the page has asked of its host. */
  readonly calls: Call[] = [];
  bytesReceived = 0;

  constructor(page: Page) {
    this.page = page;
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => this.mishaps.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && this.mishaps.push(message.text()));
    page.on('dialog', (dialog) => {
      if (dialog.type() !== 'beforeunload') this.mishaps.push(`dialog: ${dialog.message()}`);
      void dialog.accept();
    });
    page.on('request', (request) => {
      const { hostname, protocol } = new URL(request.url());
      if (hostname !== '127.0.0.1' && protocol !== 'talus:') this.mishaps.push(`request: ${request.url()}`);
    });
    page.on('websocket', (socket) => {
      socket.on('framesent', ({ payload }) => this.calls.push(codec.decode(payload as Buffer)));
      socket.on('framereceived', ({ payload }) => (this.bytesReceived += payload.length));
    });
  }

  static async open(browser: Browser, url: string, prepare?: (page: Page) => Promise<void>): Promise<Window> {
    const window = new Window(await browser.newPage({ viewport: { width: 1280, height: 720 }, colorScheme: 'light' }));
    await prepare?.(window.page);
    await window.page.goto(url);
    await window.sees('Guided setups');
    return window;
  }

  role(role: Parameters<Page['getByRole']>[0], name: string | RegExp): Locator {
    return this.page.getByRole(role, { name, exact: typeof name === 'string' }).first();
  }

  sees(text: string | RegExp): Promise<void> {
    return this.page.getByText(text).first().waitFor();
  }

  press(button: string | RegExp): Promise<void> {
    return this.role('button', button).click();
  }

  tab(name: string | RegExp): Promise<void> {
    return this.role('tab', name).click();
  }

  async menu(button: string, item: string | RegExp): Promise<void> {
    await this.press(button);
    await this.role('menuitem', item).click();
  }

  async choose(label: string, option: string | RegExp): Promise<void> {
    await this.page
      .locator('.el-select', { has: this.role('combobox', label) })
      .first()
      .click();
    await this.role('option', option).click();
    await this.page.getByRole('listbox').waitFor({ state: 'hidden' });
  }

  check(label: string): Promise<void> {
    return this.page
      .locator('label', { has: this.role('checkbox', label) })
      .first()
      .click();
  }

  async type(label: string, text: string): Promise<void> {
    await this.role('textbox', label).fill(text);
    await this.page.keyboard.press('Enter');
  }

  valueOf(label: string): Promise<string> {
    return this.role('textbox', label).inputValue();
  }

  select(node: string): Promise<void> {
    return this.page.getByRole('tree').getByText(node, { exact: true }).first().click();
  }

  async openFile(path: string): Promise<void> {
    await this.page.keyboard.press('Control+o');
    await this.type('File name', path);
    await this.viewport().waitFor();
  }

  async importFile(button: string, path: string): Promise<void> {
    await this.press(button);
    await this.type('File name', path);
  }

  /** The value beside a title in a list of facts. */
  fact(title: string): Promise<string> {
    return this.page.locator(`dt:text-is("${title}") + dd`).first().innerText();
  }

  viewport(index = 0): Locator {
    return this.page.getByRole('application').nth(index);
  }

  /** Waits until nothing is being checked, read or drawn. */
  async settle(): Promise<void> {
    await this.page.evaluate(async () => {
      for (let calm = 0; calm < 3; calm = document.querySelector('[aria-busy=true]') ? 0 : calm + 1) {
        await new Promise(requestAnimationFrame);
      }
    });
  }

  async caption(index = 0): Promise<string> {
    await this.settle();
    return (await this.viewport(index).getAttribute('aria-label')) ?? '';
  }

  /** The material in a viewport, from a screenshot. */
  async drawn(index = 0): Promise<Shape> {
    const legend = / from .* to /.test(await this.caption(index)) ? LEGEND_WIDTH : 0;
    return shapeIn(await this.viewport(index).screenshot(), legend);
  }

  async clickOn({ x, y }: { x: number; y: number }): Promise<void> {
    await this.viewport().click({ position: { x, y } });
  }

  async download(action: () => Promise<void>): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** The numbers of the plot on show, once its curves are on the screen. */
  async plotted(title: RegExp): Promise<{ header: string; rows: number[][]; curves: Shape }> {
    const plot = this.role('img', title);
    await plot.locator('canvas').first().waitFor();
    await this.settle();
    const curves = shapeIn(await plot.screenshot());
    const { bytes } = await this.download(() => this.press('Save the plot as CSV'));
    const [header, ...lines] = bytes.toString().trim().split('\r\n');
    return { header, rows: lines.map((line) => line.split(',').map(parseFloat)), curves };
  }

  /** Violations of serious or critical rank, in both themes. */
  async accessibilityFaults(): Promise<string[]> {
    if (!(await this.page.evaluate('Boolean(window.axe)'))) await this.page.evaluate(axe.source);
    const faults: string[] = [];
    for (const colorScheme of ['dark', 'light'] as const) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.waitForFunction(
        (dark) => document.documentElement.classList.contains('dark') === dark && document.getAnimations().length === 0,
        colorScheme === 'dark',
      );
      // Only the colours differ between the themes.
      const options = {
        resultTypes: ['violations'],
        preload: false,
        ...(colorScheme === 'dark' && { runOnly: ['color-contrast'] }),
      };
      const { violations } = await this.page.evaluate<axe.AxeResults>(`axe.run(${JSON.stringify(options)})`);
      for (const { id, impact, nodes } of violations) {
        if (impact !== 'serious' && impact !== 'critical') continue;
        faults.push(...nodes.map(({ html, failureSummary }) => `${colorScheme} ${id}: ${html} ${failureSummary}`));
      }
    }
    return faults;
  }
}
