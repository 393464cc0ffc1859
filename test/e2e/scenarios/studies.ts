import { expect, it } from 'vitest';
import { fixedBar } from '../../../model/examples/vibration.ts';
import { heap } from '../../main/models.ts';
import { writeModel } from '../application.ts';
import { shapeIn } from '../picture.ts';
import type { Rig } from '../rig.ts';

export function studyScenarios(rig: Rig): void {
  it('checks convergence with one click, and goes on after it was stopped', async () => {
    const window = await rig.open();
    await window.openFile(
      writeModel(rig.home(), 'bar', { ...fixedBar({ cells: 16, large: true }), time: { end: 0.2 } }),
    );
    await window.press('Studies');
    await window.press('Check convergence');
    await window.press('Stop');
    await window.role('button', 'Study 1: Convergence Cancelled').waitFor();
    await window.press(/^Resume$/);
    await window.sees('Space error dominates');
    expect(await window.role('region', 'Limits').innerText()).toMatch(/mean\s.*\s11\.\d+ mm ± 0\.0\d+ mm\s+Converged/);
    await window.settle();
    expect(shapeIn(await window.role('img', /^mean: /).screenshot()).area).toBeGreaterThan(100);
    expect(await window.accessibilityFaults()).toEqual([]);
  });

  it('sets up an ensemble in its form, and shows and exports the probability of being reached', async () => {
    const window = await rig.open();
    await window.openFile(
      writeModel(rig.home(), 'heap', { ...heap, time: { end: 2 }, measures: [{ type: 'landslide' }] }),
    );
    await window.press('Studies');
    await window.press('Ensemble…');
    await window.type('Greatest', '0.1');
    await window.sees('It is not above the least value');
    await window.type('Greatest', '0.5');
    await window.type('Members', '2');
    await window.press('Add to Distributions');
    expect(await window.role('group', 'Distribution 2').getByLabel('Least').inputValue()).toBe('24 deg');
    expect(await window.accessibilityFaults()).toEqual([]);
    await window.press('Start the study');

    await window.sees('Probability of being reached');
    expect((await window.drawn()).area).toBeGreaterThan(2000);
    const { name } = await window.download(() => window.menu('Export', /as GeoTIFF$/));
    expect(name).toMatch(/-study1-reach\.tif$/);
    await window.press('Show run 1');
    expect(await window.caption()).toContain('Run 1');
  });
}
