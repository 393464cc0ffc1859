import { expect, it } from 'vitest';
import { expectNear, type Rig } from '../rig.ts';

export function axisScenarios(rig: Rig): void {
  it('runs the guided Taylor bar about its axis, and shows its section or revolves it', async () => {
    // A page of its own, since a guide remembers the answers that it was given.
    const window = await rig.open(async () => {});
    const show = (picture: string): Promise<void> =>
      window.page.getByText(picture, { exact: true }).filter({ visible: true }).first().click();
    await window.press(/^Taylor bar impact/);
    await window.choose('Space', /^Axisymmetric/);
    await window.sees('Revolved');
    const specimen = await window.drawn();
    expectNear(specimen.height / specimen.width, 25.4 / 3.8, 0.06);
    expect(await window.fact('Particles')).toBe('670');

    await window.press('Run the test');
    await window.sees('Mean error');
    const cell = async (row: RegExp): Promise<number> =>
      parseFloat(await window.role('row', row).getByRole('cell').first().innerText());
    const [length, foot] = [await cell(/^Final length \(mm\)/), await cell(/^Foot diameter \(mm\)/)];
    expectNear(length, 16.2, 0.05);
    expectNear(foot, 13.5, 0.05);

    await window.choose('Colour by', 'Stress');
    await window.choose('Colour by, component', 'zz, hoop');
    expect(await window.caption()).toMatch(/Stress zz, hoop from/);
    await window.choose('Colour by', 'Plastic strain');
    await window.press('Fit');
    const section = await window.drawn();
    expectNear(section.height / section.width, length / (foot / 2), 0.05);

    await show('Revolved');
    await window.press('Look along z');
    const whole = await window.drawn();
    expectNear(whole.height / whole.width, length / foot, 0.05);
    expect(await window.accessibilityFaults()).toEqual([]);

    // On the far side of the axis, a click finds a ring of the bar's surface.
    await window.clickOn({ x: whole.left + 0.4 * whole.width, y: whole.top + 0.1 * whole.height });
    expectNear(await cell(/^Position x, radial/), 3.7, 0.08);
  });
}
