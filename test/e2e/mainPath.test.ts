import { expect, it } from 'vitest';
import { legendShare } from './picture.ts';
import { describeInBrowser, expectNear } from './rig.ts';

describeInBrowser('the main path', (rig) => {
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
});
