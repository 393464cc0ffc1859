import { join } from 'node:path';
import { expect, it } from 'vitest';
import { copperJet, trench } from '../../../model/examples/changingParticles.ts';
import { solve, writeModel } from '../application.ts';
import { eventually, expectNear, type Rig } from '../rig.ts';

export function changingParticleScenarios(rig: Rig): void {
  it('draws only the bodies that each stage has, and lets a stage remove another', async () => {
    const project = join(rig.home(), 'trench.talus');
    await solve(project, trench(), '--threads', '1');
    const window = await rig.open();
    await window.openFile(project);
    const last = await window.drawn();
    await window.press('First frame');
    const first = await window.drawn();
    // Of 48 m², 4 are dug out, and the footing puts 1.25 back.
    expectNear((first.area - last.area) / first.area, 2.75 / 48, 0.2);

    await window.clickOn({ x: first.left + 0.1 * first.width, y: first.top + 0.05 * first.height });
    await window.sees('In upper lift');
    await window.press('Last frame');
    await window.role('columnheader', /absent/).waitFor();
    await window.press('Clear the particle');

    await window.press('Model');
    await window.select('Before digging');
    const whole = await window.drawn();
    await window.select('Second lift');
    expectNear(1 - (await window.drawn()).area / whole.area, 4 / 48, 0.2);
    await window.role('group', 'Remove').getByText('upper lift').click();
    await window.sees(/"upper lift" is in stages\[2\].remove already/);
    expect(await window.role('group', 'Remove').getByRole('checkbox', { checked: true }).count()).toBe(2);
    await window.role('group', 'Remove').getByText('upper lift').click();
    expect(await window.accessibilityFaults()).toEqual([]);
  });

  it('shows particles that split while the run goes on, and follows one through its halves', async () => {
    const window = await rig.open();
    await window.openFile(writeModel(rig.home(), 'jet', copperJet('0.5 mm')));
    await window.press('Run');
    await window.role('button', /^Run 1 Completed/).waitFor();
    await eventually(() => window.caption()).toMatch(/t = 40/);
    const last = await window.drawn();
    await window.press('First frame');
    const first = await window.drawn();
    // In free flight it would be five times as long, but its strength slows the tip.
    expectNear(last.height / first.height, 4.5, 0.11);
    expect(Number((await window.fact('Particles at the end')).replace(',', ''))).toBeGreaterThan(3 * 640);

    await window.clickOn({ x: first.left + 0.6 * first.width, y: first.top + 0.5 * first.height });
    await window.press('Last frame');
    await window.role('columnheader', /, as \d+/).waitFor();
    await window.settle();
  });
}
