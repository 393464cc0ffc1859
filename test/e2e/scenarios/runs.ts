import { expect, it } from 'vitest';
import { writeModel } from '../application.ts';
import { smallBar } from '../models.ts';
import { shapeIn } from '../picture.ts';
import { eventually, expectNear, type Rig } from '../rig.ts';

export function runScenarios(rig: Rig): void {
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
