import { expect, it } from 'vitest';
import { example } from '../../../model/examples/index.ts';
import { caseNamed } from '../../../analysis/verification/index.ts';
import { shapeIn } from '../picture.ts';
import type { Rig } from '../rig.ts';

export function verificationScenarios(rig: Rig): void {
  it('runs a case, plots it against its reference, stops a run of all, and opens the case as a project', async () => {
    const { title, example: exampleName } = caseNamed('traction');
    const window = await rig.open();
    await window.press('Verification');
    await window.press(`${title} Not run`);
    await window.press('Verify this case');
    await window.role('button', `${title} Passed`).waitFor();
    await window.sees(/^(\d+) of \1 checks passed\. Quick version, in .+ on CPU: /);
    expect(await window.page.getByRole('cell', { name: 'Passed' }).count()).toBeGreaterThan(0);

    const plots = await window.page.getByRole('img', { name: / against / }).all();
    expect(plots.length).toBeGreaterThan(1);
    await window.settle();
    for (const plot of plots) expect(shapeIn(await plot.screenshot()).area).toBeGreaterThan(100);
    expect(await window.accessibilityFaults()).toEqual([]);

    await window.page.getByRole('radiogroup').getByText('Full').click();
    await window.press('Verify all');
    await window.press(/Running$/);
    await window.sees(/^Run \d+ of this case/);
    await window.press('Stop');
    await window.role('button', 'Verify all').waitFor();
    expect(await window.role('list', 'Cases').innerText()).not.toMatch(/Running|Queued/);

    await window.press(`${title} Passed`);
    await window.press('Open as project');
    expect(await window.valueOf('Name')).toBe(example(exampleName).name);
    expect((await window.drawn()).area).toBeGreaterThan(20_000);
  });
}
