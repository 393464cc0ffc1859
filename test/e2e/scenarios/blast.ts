import { expect, it } from 'vitest';
import { chargeInBox } from '../../../model/examples/concrete.ts';
import { writeModel } from '../application.ts';
import { expectNear, type Rig } from '../rig.ts';

export function blastScenarios(rig: Rig): void {
  it('sets up a blast, and reads its gauges, energies, cracks and fragments', async () => {
    const window = await rig.open();
    await window.openFile(writeModel(rig.home(), 'blast', { ...chargeInBox(false, 0.025), gauges: [] }));
    const { pixels } = await window.drawn();
    const star = pixels.filter(({ colour: [red, green] }) => red > 4 * green).sort((a, b) => a.x - b.x);
    await window.clickOn({ x: star[0].x + 7, y: star[0].y });
    await window.role('heading', 'Detonation point 1').waitFor();

    await window.select('air');
    await window.press('Add a region');
    await window.type('Initial pressure', '0.3');
    await window.sees('Sphere, 0.3 MPa');
    await window.menu('Add', 'Gauge…');
    await window.press(/^Add Fixed gauge/);
    await window.type('Name', 'probe');
    await window.sees('The model is ready to run.');
    await window.choose('Display units', 'm, s, Pa');
    await window.press('Run');
    await window.role('button', /^Run 1 Completed/).waitFor();

    // The gauge starts in the region.
    const { header, rows } = await window.plotted(/^Gauges: Pressure/);
    expect(header).toContain('"probe, pressure (Pa)"');
    expectNear(rows[0][1], 3e5, 1e-3);
    const [peak, arrival] = (
      await window
        .role('row', /^probe/)
        .getByRole('cell')
        .allInnerTexts()
    ).map(parseFloat);
    const most = Math.max(...rows.map(([, pressure]) => pressure));
    expectNear(peak, most, 1e-3);
    expectNear(arrival, rows.find(([, pressure]) => pressure - 3e5 > 0.1 * (most - 3e5))?.[0] ?? 0, 0.05);
    expect(await window.accessibilityFaults()).toEqual([]);
    const gauges = await window.download(() => window.menu('Export', 'Gauges as CSV'));
    expect(gauges.bytes.toString().trim().split('\n')).toHaveLength(rows.length + 1);

    await window.tab('Fragments');
    await window.sees(/\d+ fragments?, and [1-9][\d.]* % of the mass as dust/);
    const marked = await window.drawn();
    await window.check('Mark the planes of cracks');
    expect((await window.drawn()).area - marked.area).toBeGreaterThan(200);

    await window.press('First frame');
    await window.sees('1 fragment, and 0.0 % of the mass as dust');
    await window.tab('Energy by body');
    const [, internal] = await window
      .role('row', /^charge/)
      .getByRole('cell')
      .allInnerTexts();
    // A quarter of a disc of 0.2 m, at 6 GJ/m³.
    expectNear(Number(internal), (6e9 * Math.PI * 0.1 ** 2) / 4, 0.01);

    await window.press('Materials');
    await window.select('Air');
    const air = (await window.plotted(/^Material response: Pressure \(Pa\) against Relative volume/)).rows.at(-1) ?? [];
    expectNear(air[1], 101_325 * air[0] ** -1.4, 1e-3);
    await window.choose('Display units', 'Automatic');
  });
}
