import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { beforeAll, expect, it } from 'vitest';
import { solve, writeModel } from '../application.ts';
import { smallBar, standingWave } from '../models.ts';
import { legendShare, shapeIn } from '../picture.ts';
import { expectNear, type Rig } from '../rig.ts';
import type { Window } from '../Window.ts';

export function postProcessingScenarios(rig: Rig): void {
  const project = (): string => join(rig.home(), 'mailed.talus');
  beforeAll(async () => {
    await solve(project(), smallBar('100 m/s'));
    await solve(project(), smallBar());
  });

  async function reopen(): Promise<Window> {
    const window = await rig.open();
    await window.openFile(project());
    await window.sees('Mean error');
    await window.press('Look along y');
    return window;
  }

  it('colours, plays, clips and thresholds a reopened file', async () => {
    const window = await reopen();
    await window.plotted(/^Taylor profile/);
    const whole = await window.drawn();
    const reads = (): string[] =>
      window.calls.splice(0).map(({ method, parameters }) => `${method} ${JSON.stringify(parameters.slice(1))}`);

    reads();
    await window.choose('Colour by', 'Displacement');
    await window.choose('Colour by, component', 'z');
    const sunk = await window.drawn();
    expect(reads().at(-1)).toBe('readField [8,{"field":"displacement","component":"z"}]');
    expect(await window.caption()).toMatch(/Displacement z from -[89]\.\d+ mm to/);
    expect(legendShare(sunk, 0, 0.1)).toBeLessThan(0.1);
    expect(legendShare(sunk, 0.95, 1)).toBeGreaterThan(0.75);

    await window.press('Previous frame');
    await window.settle();
    expect(reads()).toEqual([
      'readField [7,{"field":"displacement"}]',
      'readField [7,{"field":"displacement","component":"z"}]',
    ]);

    await window.press('First frame');
    await window.press('Next frame');
    const early = await window.drawn();
    expect(early.height).toBeGreaterThan(1.35 * whole.height);
    expect(legendShare(early, 0, 0.2)).toBeLessThan(0.15);
    await window.page.getByRole('radiogroup').getByText('Run').click();
    expect(legendShare(await window.drawn(), 0, 0.2)).toBeGreaterThan(0.6);
    await window.press('Play');
    await window.sees('8 of 8');
    expect((await window.drawn()).height).toBe(whole.height);

    await window.menu('Add', 'Across x');
    expectNear((await window.drawn()).width, whole.width / 2, 0.08);
    await window.press('Flip Plane 1');
    expectNear((await window.drawn()).left, whole.left + whole.width / 2, 0.02);
    await window.press('Remove Plane 1');

    await window.choose('Threshold on', 'Plastic strain');
    await window.type('Threshold from', '0,6');
    const foot = await window.drawn();
    expect(foot.height).toBeLessThan(0.4 * whole.height);
    expect(foot.top + foot.height).toBe(whole.top + whole.height);
    expect(await window.accessibilityFaults()).toEqual([]);
    await window.check('bar');
    expect((await window.drawn()).area).toBe(0);
  });

  it('probes a particle, and plots histories and profiles of two runs side by side', async () => {
    const window = await reopen();
    const bar = await window.drawn();
    await window.clickOn({ x: bar.left + bar.width / 2, y: bar.top + 3 });
    const valueOf = async (title: string): Promise<number> =>
      parseFloat(await window.page.locator(`th:text-is("${title}") + td`).innerText());
    expectNear(await valueOf('Position z (mm)'), 16, 0.06);
    expect(await valueOf('Position y (mm)')).toBeLessThan(-3);
    await window.choose('History of', 'Velocity');
    const history = await window.plotted(/^Particle history: Velocity magnitude \(m\/s\)/);
    expect(history.rows).toHaveLength(9);
    expect(history.rows[0]).toEqual([0, 190]);
    expect(history.curves.width).toBeGreaterThan(500);

    await window.choose('Compare with', 'Run 1');
    await window.sees(/-190 m\/s against -100 m\/s/);
    await window.press('Clear the particle');
    const [fast, slow] = [await window.drawn(0), await window.drawn(1)];
    expect(await window.caption(1)).toBe((await window.caption(0)).replace('Run 2', 'Run 1'));
    expect(slow.height).toBeGreaterThan(1.25 * fast.height);
    expect(await window.accessibilityFaults()).toEqual([]);

    await window.tab('Energy');
    const energy = await window.plotted(/^Energy/);
    const kinetic = (run: number): number =>
      energy.rows[0][energy.header.split('","').findIndex((title) => RegExp(`^Kinetic.*Run ${run}`).test(title))];
    expectNear(kinetic(2), 0.5 * 8930 * Math.PI * 3.8e-3 ** 2 * 25.4e-3 * 190 ** 2, 0.02);
    expectNear(kinetic(2) / kinetic(1), 1.9 ** 2, 0.02);
    for (const title of ['Momentum', 'Wall force']) {
      await window.tab(title);
      expect((await window.plotted(RegExp(`^${title}`))).curves.area).toBeGreaterThan(500);
    }

    await window.tab('Profile');
    const { header, rows } = await window.plotted(/^Profile: Plastic strain against z \(mm\)/);
    expect(header).toContain('"Run 2","z (mm)","Run 1"');
    const strains = rows.map((row) => row[1]).filter(Number.isFinite);
    expect(strains[0]).toBeGreaterThan(0.5);
    expect(strains.at(-1)).toBeLessThan(0.15);
  });

  it('exports a picture, a video, CSV and VTU', async () => {
    const window = await reopen();
    const onScreen = await window.drawn();
    const picture = await window.download(() => window.menu('Export', 'Picture (PNG)'));
    expect(picture.name).toBe('taylor-bar-run-2-frame-8.png');
    expectNear(shapeIn(picture.bytes, 200).height, 2 * onScreen.height, 0.02);
    expect(shapeIn(picture.bytes).width).toBeGreaterThan(2 * onScreen.width + 200);

    const video = await window.download(() => window.menu('Export', 'Video of the run'));
    const input = new Input({ source: new BufferSource(video.bytes), formats: ALL_FORMATS });
    expect((await (await input.getPrimaryVideoTrack())?.computePacketStats())?.packetCount).toBe(9);

    const table = await window.download(() => window.menu('Export', 'This frame as CSV'));
    const lines = table.bytes.toString().trim().split('\n');
    expect(lines[0]).toMatch(/^id,x,y,z,/);
    expect((lines.length - 1).toLocaleString('en-US')).toBe(await window.fact('Particles'));

    await window.menu('Export', 'Every frame as VTU…');
    await window.press('Use this folder');
    await window.sees('Run 2 was written to');
    const files = readdirSync(rig.home(), { recursive: true }).map(String);
    expect(files.filter((name) => name.endsWith('.vtu'))).toHaveLength(9);
  });

  it('opens a one-dimensional result as a band and its profile', async () => {
    const window = await rig.open();
    await window.openFile(writeModel(rig.home(), 'wave', standingWave));
    await window.press('Run');
    await window.sees('2 of 2');
    const { rows } = await window.plotted(/^Profile: Stress xx \(kPa\) against x \(m\)/);
    expect(rows.length).toBeGreaterThan(90);
    for (const [x, stress] of rows) expect(Math.abs(stress - 10 * Math.cos(2 * Math.PI * x))).toBeLessThan(0.5);
    const band = await window.drawn();
    expect(band.width).toBeGreaterThan(8 * band.height);
    expect(legendShare(band, 0.48, 0.52, 'x')).toBeLessThan(0.05);
    expect(legendShare(band, 0, 0.04, 'x')).toBeGreaterThan(0.95);
  });
}
