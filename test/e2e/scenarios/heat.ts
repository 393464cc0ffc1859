import { expect, it } from 'vitest';
import { rowOf, sectionOf } from '../../report/reading.ts';
import { expectNear, type Rig } from '../rig.ts';

export function heatScenarios(rig: Rig): void {
  it('heats one face of a plate and cools the other, and reads its steady temperature in °C', async () => {
    const window = await rig.open();
    const add = async (list: string, kind: RegExp): Promise<void> => {
      await window.select(list);
      await window.press(kind);
    };
    await window.press('New model');
    await window.choose('Display units', 'Automatic, °C');
    await window.select('General');
    await window.choose('Space', /^One dimension/);
    await window.select('Copper (Taylor test)');
    for (const label of ['Specific heat', 'Heat fraction']) {
      expect(await window.page.getByRole('textbox', { name: label }).count(), label).toBe(1);
    }
    for (const part of ['Strength', 'Equation of state', 'Artificial viscosity']) await window.choose(part, 'None');
    await window.type('Thermal conductivity', '400');
    await window.type('Specific heat', '385');
    await window.select('block');
    await window.type('Initial temperature', '200');
    await window.select('Time');
    await window.type('End time', '10 min');
    await add('Stages', /^Add Run/);
    await window.choose('Solver', /^Quasi-static/);
    await add('Gauges', /^Add Fixed gauge/);
    await window.choose('Quantity', 'Temperature');

    await add('Loads', /^Add Heat flux/);
    await window.type('Heat flux', '100 kW/m²');
    await window.choose('Facing', '−x');
    await add('Loads', /^Add Convection/);
    await window.sees(/Film coefficient:/);
    await window.type('Ambient temperature', '20 C');
    await window.sees('write °C or degC');
    await window.type('Ambient temperature', '20');
    await window.type('Film coefficient', '2000');
    await window.choose('Facing', '+x');
    await window.sees('The model is ready to run.');
    await window.press('Run');
    await window.role('button', /^Run 1 Completed/).waitFor();

    // The cooled face is q / h = 50 K above the air, and the middle is q x / k = 2.5 K above that face.
    await window.tab('Gauges');
    const readings = window.role('group', 'Gauge readings');
    await readings.getByText('Final').waitFor();
    const headings = await readings.locator('thead th').allInnerTexts();
    expect(headings).toEqual(['Gauge', 'Least', 'Greatest', 'Final', 'Arrival']);
    const [, greatest, final] = await readings.getByRole('cell').allInnerTexts();
    expect(greatest).toBe('200 °C');
    expectNear(parseFloat(final), 72.5, 0.005);

    const html = (await window.download(() => window.press('Report'))).bytes.toString();
    expect(rowOf(html, 'Initial temperature')).toEqual(['200 °C']);
    const heat = sectionOf(html, 'heat-balance');
    expect(heat).toContain('Heat (MJ)');
    expectNear(Number(rowOf(heat, 'Supplied by loads')![0]), (8930 * 0.02 * 385 * (72.5 - 200)) / 1e6, 0.005);
    await window.choose('Display units', 'Automatic');
  });
}
