import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { eventually, expectNear, type Rig } from '../rig.ts';
import type { Window } from '../Window.ts';

async function aspectOf(window: Window): Promise<number> {
  const { width, height } = await window.drawn();
  return width / height;
}

/** With corners at the origin and 20 along each axis. */
function tetrahedron(): string {
  const corners = ['0 0 0', '20 0 0', '0 20 0', '0 0 20'];
  const facets = ['021', '013', '032', '123'].map((face) => {
    const vertices = [...face].map((corner) => `vertex ${corners[Number(corner)]}\n`).join('');
    return `facet normal 0 0 0\nouter loop\n${vertices}endloop\nendfacet\n`;
  });
  return `solid piece\n${facets.join('')}endsolid piece\n`;
}

export function editorScenarios(rig: Rig): void {
  it('edits, undoes, saves and reopens a model', async () => {
    let window = await rig.open();
    await window.press('New model');
    await window.press('Look along y');
    await window.clickOn((await window.drawn()).pixels[50_000]);
    await window.type('Upper corner x', '40,0');
    expect(await window.valueOf('Upper corner x')).toBe('40.0 mm');
    expectNear(await aspectOf(window), 2, 0.04);

    await window.type('Upper corner z', '3 kg');
    await window.settle();
    const field = window.role('textbox', 'Upper corner z');
    const notes = window.page.locator(`#${await field.getAttribute('aria-describedby')}`);
    expect(await notes.innerText()).toMatch(/^"kg" is not a unit of length/);
    await window.sees('block › Shape › Upper corner › z:');
    await window.press('Run');
    await window.sees('The model cannot run yet.');
    expect(await window.accessibilityFaults()).toEqual([]);

    await window.page.keyboard.press('Control+z');
    expect(await window.valueOf('Upper corner z')).toBe('20 mm');
    await window.page.keyboard.press('Control+z');
    expectNear(await aspectOf(window), 1, 0.04);
    await window.page.keyboard.press('Control+Shift+z');
    await window.type('Upper corner z', '0.5 in');
    await window.choose('Display units', 'm, s, Pa');
    expect(await window.valueOf('Upper corner z')).toBe('0.0127 m');

    await window.select('General');
    await window.type('Name', 'Slab');
    await window.page.keyboard.press('Control+Shift+s');
    await window.role('list', 'Files').getByRole('button').first().waitFor();
    expect(await window.accessibilityFaults()).toEqual([]);
    await window.type('File name', 'kept');
    await window.sees('Saved as kept.talus');
    // This edit is left to the autosave.
    await window.select('Time');
    await window.type('Frames', '7');
    await window.page.getByText('Saved', { exact: true }).waitFor();

    await rig.restart();
    window = await rig.open();
    await window.press(/^Slab kept\.talus/);
    await window.press('Look along y');
    expectNear(await aspectOf(window), 40 / 12.7, 0.04);
    await window.select('Time');
    expect([await window.valueOf('Frames'), await window.valueOf('End time')]).toEqual(['7', '5e-5 s']);
    await window.choose('Display units', 'Automatic');
  });

  it('builds shapes, walls and loads from the forms, and picks them in the preview', async () => {
    const window = await rig.open();
    await window.press('New model');
    await window.press('Look along y');
    const block = await window.drawn();

    await window.select('block');
    await window.choose('Shape', /^Difference/);
    await window.choose('Shape 2', /^Cylinder/);
    await window.choose('Axis', 'y');
    await window.type('Base centre x', '10');
    await window.type('Base centre z', '10');
    await window.type('Length', '20');
    await window.select('General');
    expectNear((await window.drawn()).area / block.area, 1 - Math.PI / 16, 0.06);

    await window.menu('Add', 'Wall');
    expect(await window.valueOf('Position')).toBe('0 mm');
    await window.menu('Add', 'Load…');
    expect(await window.accessibilityFaults()).toEqual([]);
    await window.press(/^Add Pressure/);
    await window.type('Pressure', '5');
    await window.choose('Facing', '+x');
    await window.select('General');
    await window.sees('The model is ready to run.');
    const { pixels } = await window.drawn();
    const face = pixels.reduce(
      (right, { x, colour: [red, , blue] }) => (blue > 2 * red ? Math.max(right, x) : right),
      0,
    );
    const arrows = pixels.filter(({ x, colour: [red, , blue] }) => red > 2 * blue && x === face + 20);
    expect(arrows.length).toBeGreaterThan(2);
    await window.clickOn(arrows[0]);
    expect(await window.valueOf('Pressure')).toBe('5 MPa');

    await window.select('block');
    await window.type('Name', 'piece');
    const file = join(rig.home(), 'piece.stl');
    writeFileSync(file, tetrahedron());
    await window.choose('Shape', /^Mesh/);
    await window.press('Import STL…');
    const [chooser] = await Promise.all([
      window.page.waitForEvent('filechooser'),
      window.press('Upload from this computer…'),
    ]);
    await chooser.setFiles(file);
    await window.sees('4 rows');
    expect(await window.valueOf('Unit')).toBe('1 mm');
    await window.select('Pressure');
    await window.choose('Facing', 'None');
    await window.sees('The model is ready to run.');
    await window.press('Show Loads');
    const piece = await window.drawn();
    expectNear(piece.area / (piece.width * piece.height), 0.53, 0.08);
    await window.press('Isometric view');
    const [corner] = (await window.drawn()).pixels.sort((a, b) => b.x - a.x);
    await window.clickOn({ x: corner.x + 10, y: corner.y + 8 });
    await window.role('combobox', 'Side').waitFor();
  });

  it("plots a material's response from the kernel, and keeps it in the library", async () => {
    const window = await rig.open();
    await window.press('Materials');
    await window.select('Copper (Taylor test)');
    await window.type('Yield stress A', '300');
    await window.type('Name', 'Hard copper');
    await window.role('button', 'Hard copper').waitFor();
    const { header, rows, curves } = await window.plotted(/^Material response/);
    expect(header).toContain('"Hard copper (MPa)"');
    // σ = A + B εp, with εp = ε − σ/E.
    expectNear(rows[rows.length - 1][1], (300 + 425 * 0.2) / (1 + 425 / 117e3), 0.01);
    expect(curves.width).toBeGreaterThan(500);
    expect(await window.accessibilityFaults()).toEqual([]);

    await window.press('Save to my library');
    await window.role('treeitem', 'Hard copper').waitFor();
    await window.press('Start');
    await window.press(/^Taylor bar impact/);
    await window.choose('Material', 'Hard copper');
    await window.press('Open in the editor');
    await window.select('Hard copper');
    await eventually(() => window.valueOf('Yield stress A')).toBe('300 MPa');
  });
}
