import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { heap } from '../../main/models.ts';
import { picturesIn, rowOf, sectionOf, warningsIn } from '../../report/reading.ts';
import { TALUS, writeModel } from '../application.ts';
import type { Rig } from '../rig.ts';

/** In pixels, between the margins of A4. */
const PAGE_WIDTH = 680;

export function reportScenarios(rig: Rig): void {
  it('saves a report of a slide and its ensemble, which fits a page and asks for nothing', async () => {
    const model = { ...heap, time: { end: 2 }, measures: [{ type: 'landslide' as const }] };
    const project = join(rig.home(), 'heap.talus');
    const study = [
      '--vary',
      'terrain.friction.coefficient=uniform(0.1,0.4)',
      '--members',
      '2',
      '--threads',
      '1',
      '--json',
    ];
    await promisify(execFile)(process.execPath, [
      TALUS,
      'study',
      writeModel(rig.home(), 'heap', model),
      '--out',
      project,
      ...study,
    ]);

    const window = await rig.open();
    await window.openFile(project);
    await window.page.keyboard.press('Control+3');
    const { name, bytes } = await window.download(() => window.press('Report'));
    const html = bytes.toString();
    expect(name).toBe('heap-run2-report.html');
    expect(rowOf(html, 'Part of')).toEqual(['Member 2 of study 1']);
    expect(warningsIn(html)).toContainEqual(
      expect.stringMatching(/those of member 2 \(Friction coefficient: 0\.\d+\)/),
    );
    const [members, runout] = [rowOf(sectionOf(html, 'studies'), '2'), rowOf(sectionOf(html, 'measures'), 'Run-out')!];
    expect(members).toContain(runout[0]);
    for (const map of ['Deposit thickness', 'Peak speed', 'Arrival time', 'Probability of being reached']) {
      expect(picturesIn(html)).toContainEqual(expect.stringContaining(map));
    }

    const path = join(rig.home(), name);
    writeFileSync(path, bytes);
    const page = await window.page
      .context()
      .browser()!
      .newPage({ viewport: { width: PAGE_WIDTH, height: 900 }, offline: true });
    try {
      const mishaps: string[] = [];
      page.on(
        'request',
        (request) => request.isNavigationRequest() || request.url().startsWith('data:') || mishaps.push(request.url()),
      );
      page.on('console', (message) => mishaps.push(message.text()));
      await page.emulateMedia({ media: 'print' });
      await page.goto(pathToFileURL(path).href);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(PAGE_WIDTH);
      expect(
        await page
          .getByRole('img', { name: /^Run-out against/ })
          .locator('text')
          .allTextContents(),
      ).toContain('Run-out (m)');
      expect(mishaps).toEqual([]);
    } finally {
      await page.close();
    }
  });
}
