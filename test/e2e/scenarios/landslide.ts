import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { max, min, sum } from 'd3-array';
import { expect, it } from 'vitest';
import { gdal, noData, noGdal, shared } from '../../terrain/support.ts';
import { legendShare } from '../picture.ts';
import { eventually, expectNear, type Rig } from '../rig.ts';
import type { Window } from '../Window.ts';

const numberIn = (text: string): number => parseFloat(text.replaceAll(',', ''));
const amount = async (window: Window, title: string): Promise<number> => numberIn(await window.fact(title));
const measure = async (window: Window, title: string): Promise<number> =>
  numberIn(await window.page.locator(`th:text-is("${title}") + td`).innerText());

/** Saves an export in `folder`, and returns its path. */
async function exported(window: Window, item: string, folder: string): Promise<string> {
  const { name, bytes } = await window.download(() => window.menu('Export', item));
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

/** The x, y and value of each cell with data, as GDAL reads them. */
const cellsOf = (path: string): number[][] =>
  gdal('gdal_translate', '-q', '-of', 'XYZ', path, '/vsistdout/')
    .split('\n')
    .map((line) => line.split(' ').map(Number))
    .filter(([, , value]) => value > 0);

/** Of a closed ring, by the shoelace formula. */
function areaAndCentroid(ring: number[][]): { area: number; centroid: number[] } {
  const edges = ring.slice(1).map((to, i) => ({ from: ring[i], to, twice: ring[i][0] * to[1] - to[0] * ring[i][1] }));
  const area = sum(edges, ({ twice }) => twice) / 2;
  const centroid = [0, 1].map(
    (axis) => sum(edges, ({ from, to, twice }) => (from[axis] + to[axis]) * twice) / (6 * area),
  );
  return { area: Math.abs(area), centroid };
}

function expectBalancedAt(cells: number[][], centroid: number[], tolerance: number): void {
  for (const axis of [0, 1]) {
    const mean = sum(cells, (cell) => cell[axis] * cell[2]) / sum(cells, (cell) => cell[2]);
    expect(Math.abs(mean - centroid[axis])).toBeLessThan(tolerance);
  }
}

async function setUpFluchthorn(window: Window, outline: string, depth: number, cellSize: number): Promise<void> {
  await window.press(/^Landslide on terrain/);
  await window.importFile('Import terrain', shared('fluchthorn.tif'));
  await eventually(() => window.fact('Size')).toBe('3,000 × 2,200 m');
  await window.sees('Step 2 Source is not complete.');
  await window.press('Next: Source');
  await window.importFile('Import Outline', outline);
  await window.press('Remove polygon 1 of Outline');
  await window.type('Depth', `${depth}`);
  await window.type('Taper', '0');
  await window.press('Next: Material');
  await window.choose('Bed friction', /^Wet ground or ice/);
  await window.press('Next: Resolution');
  await window.type('Cell size', `${cellSize}`);
  await window.type('Duration', '12');
}

export function landslideScenarios(rig: Rig): void {
  it.skipIf(noData || noGdal)(
    'goes from a real elevation model to a deposit map that GDAL puts in its place',
    async () => {
      const [outline, depth, cellSize] = [shared('scarpFluchthorn_perimeter.shp'), 25, 30];
      const { features } = JSON.parse(gdal('ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', outline));
      const rings: number[][][] = features.map(
        (feature: { geometry: { coordinates: number[][][] } }) => feature.geometry.coordinates[0],
      );
      const { area, centroid } = areaAndCentroid(rings[1]);

      const window = await rig.open();
      await setUpFluchthorn(window, outline, depth, cellSize);
      expectNear(await amount(window, 'Volume'), area * depth, 0.005);
      expect(await window.caption()).toBe('fluchthorn.tif. Source depth from 0 m to 25 m');
      const [source, [xs, ys]] = [await window.drawn(), [0, 1].map((axis) => rings[1].map((point) => point[axis]))];
      expectNear(source.width / source.height, (max(xs)! - min(xs)!) / (max(ys)! - min(ys)!), 0.04);
      expect(await window.accessibilityFaults()).toEqual([]);

      await window.press('Run the slide');
      expectNear(await measure(window, 'Source volume (m³)'), area * depth, 0.02);
      expect(await measure(window, 'Travel angle (deg)')).toBeGreaterThan(5);
      expect((await window.drawn()).area).toBeGreaterThan(3000);

      await window.role('radiogroup', 'Picture').getByText('Map').click();
      const thickest = numberIn(
        /^Run 1, t = 12 s\. Deposit thickness from 0 m to (.+) m$/.exec(await window.caption())![1],
      );
      const deposit = await window.drawn();
      expect(deposit.area).toBeGreaterThan(10_000);
      const geoTiff = await exported(window, 'Deposit thickness as GeoTIFF', rig.home());
      const cells = cellsOf(geoTiff);
      expectNear(
        max(cells, (cell) => cell[2])!,
        thickest,
        0.001,
      );
      expectNear(cells.length * cellSize ** 2, await amount(window, 'Area covered'), 0.001);
      expectNear(
        sum(cells, (cell) => cell[2]) * cellSize ** 2,
        (await measure(window, 'Source volume (m³)')) - (await measure(window, 'Left the grid (m³)')),
        0.03,
      );

      // The colour, the value on show and the file agree at one place.
      const pixel = deposit.pixels[deposit.area >> 1];
      await window.clickOn(pixel);
      const [x, y] = (await window.fact('x, y (m)')).split(', ');
      const there = Number(gdal('gdallocationinfo', '-valonly', '-geoloc', geoTiff, x, y));
      expectNear(await amount(window, 'Deposit thickness'), there, 0.005);
      expect(Math.abs(legendShare({ ...deposit, pixels: [pixel] }) - there / thickest)).toBeLessThan(0.15);

      // At the start, the deposit is the source, so it lies in the outline.
      await window.press('First frame');
      await window.importFile('Import an observed outline', outline);
      await window.settle();
      expectNear(await amount(window, 'Overlap score'), area / (area + areaAndCentroid(rings[0]).area), 0.1);
      expectBalancedAt(
        cellsOf(await exported(window, 'Deposit thickness as ASCII grid', rig.home())),
        centroid,
        cellSize / 6,
      );

      await window.press('Last frame');
      await window.choose('Map of', 'Arrival time');
      expect(await window.caption()).toMatch(/Arrival time from 0 s to 1[12][.\d]* s$/);
      const geoJson = await exported(window, 'Arrival time as GeoJSON', rig.home());
      expect(gdal('ogrinfo', '-al', '-so', '-spat', x, y, x, y, geoJson)).toMatch(/Feature Count: [1-9]/);

      await window.tab('Section');
      const { header, rows } = await window.plotted(/^Section/);
      expect(header).toMatch(/Terrain \(k?m\).*Bed.*Peak depth.*Deposit/);
      const toMetres = header.includes('Terrain (km)') ? 1000 : 1;
      expectNear(toMetres * max(rows, ([, terrain, bed]) => terrain - bed)!, depth, 0.3);
      expect(await window.accessibilityFaults()).toEqual([]);
    },
  );

  it('uploads terrain in degrees, draws a source on it, and adds a zone and an erodible layer in the editor', async () => {
    const heights = Array.from({ length: 20 }, () => Array.from({ length: 20 }, (_, i) => 1000 - 20 * i).join(' '));
    const grid = ['ncols 20', 'nrows 20', 'xllcorner 10', 'yllcorner 47', 'cellsize 0.0005', ...heights].join('\n');
    const degrees =
      'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]';
    const window = await rig.open();
    async function upload(files: Record<string, string>): Promise<void> {
      await window.press('Import terrain');
      const [chooser] = await Promise.all([window.page.waitForEvent('filechooser'), window.press(/^Upload/)]);
      await chooser.setFiles(
        Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })),
      );
    }

    await window.press(/^Landslide on terrain/);
    await upload({ 'hill.asc': grid });
    await window.sees(/^hill\.asc: Its coordinates look like degrees/);
    await upload({ 'hill.asc': grid, 'hill.prj': degrees });
    await window.sees(/It is projected from .* UTM zone 32N/);

    await window.press('Draw the source');
    await window.settle();
    for (const key of ['Enter', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Enter'])
      await window.page.keyboard.press(key, { delay: 20 });
    await window.clickOn({ x: 300, y: 150 });
    await window.press('Finish the outline');
    await window.press('Corners of Outline');
    const corners = (await window.valueOf('Corners')).split('\n').map((line) => line.split('\t').map(Number));
    expect(corners).toHaveLength(3);
    expectNear(await amount(window, 'Area in plan'), areaAndCentroid([...corners, corners[0]]).area, 0.01);

    const [x, y] = corners[0];
    const square = (east: number): string =>
      [
        [0, 0],
        [100, 0],
        [100, 100],
        [0, 100],
      ]
        .map(([dx, dy]) => `${x + east + dx} ${y + dy}`)
        .join('\n');
    async function typeCorners(text: string): Promise<void> {
      await window.role('textbox', 'Corners').fill(text);
      await window.press('Apply');
    }
    await typeCorners(`${x} ${y}\n${x} north`);
    await window.sees(/^Polygon 1: Line 2: /);
    await typeCorners(square(-150));
    await window.type('Depth', '10');
    await window.type('Taper', '0');
    await eventually(() => window.fact('Volume')).toBe('100,000 m³');
    await window.tab('4 Resolution');
    await window.type('Cell size', '10');

    await window.press('Open in the editor');
    await window.select('Terrain');
    await window.press('Add to Friction zones');
    await window.press('Corners of Outline');
    await typeCorners(square(0));
    await window.page.getByRole('textbox', { name: 'Friction coefficient' }).last().fill('0.2');
    await window.select('Bodies');
    await window.press(/Erodible layer/);
    await window.press('Corners of Outline');
    await typeCorners(square(120));
    await window.type('Depth', '5 m');
    await window.type('Entrainment speed', '3');
    await window.sees('The model is ready to run.');
    // 100,000 m³ and 50,000 m³, at 125 m³ a particle.
    await eventually(() => window.caption()).toMatch(/^1,2\d\d particles/);
    expect((await window.drawn()).area).toBeGreaterThan(500);
    expect(await window.accessibilityFaults()).toEqual([]);
  });

  it('sets up a layered slope from its height and angle, and the slope fails', async () => {
    const window = await rig.open();
    await window.press(/^Slope in two dimensions/);
    await window.type('Height', '8');
    await window.type('Angle', '60');
    await window.type('Cell size', '1');
    await window.type('Duration', '3');
    await window.type('Thickness', '20');
    await window.sees(/^Make it above 0 and below 11 m/);
    expect(await window.role('button', 'Run the slope').isDisabled()).toBe(true);
    await window.type('Thickness', '8');
    // The foundation is 41 m by 3 m, under a trapezium; four particles fill a square metre.
    const [run, behind] = [8 / Math.tan(Math.PI / 3), 21];
    await window.settle();
    expectNear(await amount(window, 'Particles'), 4 * (41 * 3 + 8 * (behind - run / 2)), 0.01);
    expect(await window.accessibilityFaults()).toEqual([]);

    await window.press('Run the slope');
    expect(await measure(window, 'Run-out (m)')).toBeGreaterThan(1);
    const { width, height } = await window.drawn();
    expectNear(width / height, 41 / 11, 0.08);
  });
}
