import { expect, it } from 'vitest';
import { writeModel } from '../application.ts';
import { smallBar } from '../models.ts';
import { legendShare, shapeIn } from '../picture.ts';
import { eventually, expectNear, type Rig } from '../rig.ts';

export function runScenarios(rig: Rig): void {
  it('takes the guided Taylor bar from the start page to its result', async () => {
    const window = await rig.open();
    expect(await window.accessibilityFaults()).toEqual([]);
    await window.press(/^Taylor bar impact/);
    await window.press('Look along y');
    const specimen = await window.drawn();
    expectNear(specimen.height / specimen.width, 25.4 / 7.6, 0.04);
    expect(await window.fact('Particles')).toBe('21,172');
    expect(await window.fact('Disk')).toMatch(/^\d+ MB$/);
    expect(await window.accessibilityFaults()).toEqual([]);

    await window.type('Length', '15,2');
    const shorter = await window.drawn();
    expectNear(shorter.height / shorter.width, 2, 0.04);
    expect([await window.valueOf('Final length'), await window.valueOf('End time')]).toEqual(['', '48 µs']);
    await window.type('Length', '25.4');
    expect(await window.valueOf('Final length')).toBe('16.2 mm');

    await window.press('Run the test');
    await window.sees('Mean error');
    const cells = async (title: RegExp): Promise<number[]> =>
      (await window.role('row', title).getByRole('cell').allInnerTexts()).map(parseFloat);
    const [length, measuredLength] = await cells(/^Final length \(mm\)/);
    const [foot, measuredFoot] = await cells(/^Foot diameter \(mm\)/);
    expect([measuredLength, measuredFoot]).toEqual([16.2, 13.5]);
    expectNear(length, measuredLength, 0.05);
    expectNear(foot, measuredFoot, 0.05);

    const profile = await window.plotted(/^Taylor profile/);
    expect(profile.header).toContain('"Experiment (mm)"');
    expectNear(profile.curves.width / profile.curves.height, 16.2 / 13.5, 0.08);

    await window.press('Look along y');
    await window.press('Fit');
    const bar = await window.drawn();
    expect(await window.caption()).toMatch(/^Run 1, t = 80 µs\. Plastic strain from/);
    expectNear(bar.height / bar.width, length / foot, 0.04);
    expect(legendShare(bar, 0, 0.1)).toBeLessThan(0.1);
    expect(legendShare(bar, 0.9, 1)).toBeGreaterThan(0.35);
    expect(await window.accessibilityFaults()).toEqual([]);
  });

  it('shows a run live, and pauses, resumes, queues and cancels', async () => {
    const window = await rig.open();
    const endless = { ...smallBar(), name: 'Endless', time: { end: '1 s', frames: 2000 } };
    await window.openFile(writeModel(rig.home(), 'endless', endless));
    await window.choose('Engine', /^CPU: .+, \d+ threads?$/);
    await window.press('Run');
    await window.sees(/\d+ %, .+ left/);
    await eventually(() => window.viewport().getAttribute('aria-label')).toMatch(/t = 0\.\d+ s/);
    const energy = window.role('img', /^Energy: Energy \(J\) against Time/);
    await eventually(async () => shapeIn(await energy.screenshot()).area).toBeGreaterThan(300);

    await window.press('Pause');
    await window.sees(/Paused at/);
    await window.press('Look along y');
    const live = await window.drawn();
    expect(live.height / live.width).toBeLessThan(1.6);
    const steps = await window.fact('Steps');
    await window.press('Queue run');
    await window.sees('1 queued');
    expect(await window.accessibilityFaults()).toEqual([]);
    expect(await window.fact('Steps')).toBe(steps);

    await window.press(/^Run 2/);
    await window.sees('Run 2 is waiting for its turn.');
    await window.press('Cancel the selected run');
    await window.press(/^Run 1/);
    await window.press('Resume');
    await eventually(() => window.fact('Steps')).not.toBe(steps);
    await window.press('Cancel run');
    await window.role('button', /^Run 1 Cancelled at/).waitFor();

    await window.press('First frame');
    const first = await window.drawn();
    expectNear(first.height / first.width, 25.4 / 7.6, 0.15);
    await window.press(/^Run 2 Cancelled/);
    await window.press('Delete the selected run');
    await window.press('Delete');
    await eventually(() => window.role('list', 'Runs').getByRole('listitem').count()).toBe(1);
    await window.choose('Engine', /^Automatic/);
  });
}
