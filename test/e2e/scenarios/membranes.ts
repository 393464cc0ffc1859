import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { ModelInput } from '../../../model/schema/model.ts';
import { solve } from '../application.ts';
import { legendShare } from '../picture.ts';
import { expectNear, type Rig } from '../rig.ts';

/** A square metre of film, whose right half is stretched at once past its rupture strain. */
const tearing: ModelInput = {
  materials: [
    {
      name: 'film',
      density: 1000,
      elasticity: { type: 'linear', youngsModulus: '1 Pa', poissonsRatio: 0 },
      failure: { type: 'strainDamage', limitStrain: 0.005, c1: 1, ruptureStrain: 0.01 },
    },
  ],
  bodies: [
    {
      name: 'sheet',
      material: 'film',
      shape: { type: 'rectangle', min: [0, 0, 0], max: [1, 1, 0] },
      membrane: { thickness: '1 mm' },
      velocity: ['2 * max(0, X - 0.5)', 0, 0],
    },
  ],
  grid: { cellSize: 0.05 },
  time: { end: '10 ms', frames: 2 },
};

export function membraneScenarios(rig: Rig): void {
  it('draws a membrane as a surface from both sides, and clips, picks and tears it', async () => {
    const project = join(rig.home(), 'tearing.talus');
    await solve(project, tearing);
    const window = await rig.open();
    await window.openFile(project);
    await window.press('Look along z');
    await window.choose('Colour by', 'Velocity');
    // Balls this small would leave it full of holes.
    await window.role('slider', 'Particle size').press('Home');
    const torn = await window.drawn();
    await window.press('First frame');
    const whole = await window.drawn();
    expectNear(whole.area, whole.height ** 2, 0.02);
    expectNear(torn.area / whole.area, 0.55, 0.15);
    expect(legendShare(whole, 0, 0.4, 'x')).toBeLessThan(0.03);
    expectNear(legendShare(whole, 0.73, 0.77, 'x'), 0.5, 0.1);

    await window.clickOn({ x: whole.left + 0.25 * whole.width, y: whole.top + 0.25 * whole.height });
    const valueOf = async (row: RegExp): Promise<number> =>
      Number(await window.role('row', row).getByRole('cell').innerText());
    expectNear(await valueOf(/^Position x/), 0.25, 0.05);
    expectNear(await valueOf(/^Position y/), 0.75, 0.02);
    await window.press('Clear the particle');

    await window.tab('Display');
    await window.menu('Add', 'Across y');
    await window.press('Look along z');
    const behind = await window.drawn();
    expectNear(behind.area, whole.area / 2, 0.02);
    expect(legendShare(behind, 0.6, 1, 'x')).toBeLessThan(0.03);

    await window.press('Model');
    await window.menu('Add', 'Body…');
    await window.press(/^Add Membrane on a sphere/);
    await window.type('Thickness', '2');
    await window.settle();
    const mass = await window.fact('Mass');
    expectNear(parseFloat(mass), 2 * Math.PI * parseFloat(await window.valueOf('Diameter')) ** 2, 0.02);
    expect(await window.accessibilityFaults()).toEqual([]);
  });
}
