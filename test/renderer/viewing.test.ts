import { describe, expect, it } from 'vitest';
import { effectScope, nextTick, ref } from 'vue';
import { Ranges } from '../../main/store/ranges.ts';
import { select } from '../../main/store/selections.ts';
import { homeView, orbit, project, toPixel, toPoint, zoom } from '../../analysis/display/camera.ts';
import { displayUnit } from '../../analysis/display/displayUnits.ts';
import { boundsAround, profileAlong } from '../../analysis/display/particleGeometry.ts';
import { plotAsCsv } from '../../analysis/display/plot.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { cornersOf, type Vector } from '../../model/vector.ts';
import { useLatest } from '../../renderer/common/latest.ts';
import { checkModel } from '../../renderer/preview/preview.ts';
import { differences } from '../../analysis/display/differences.ts';
import { blankModel } from '../../renderer/start/blankModel.ts';

it("leaves rigid and lost particles out of a legend's range", () => {
  const stored = [{ name: 'density', title: 'Density', dimension: 'density', components: [] }];
  const [values, lost, mass] = [
    [0, 900, 1100, 5000],
    [0, 0, 0, 1],
    [0, 1, 1, 1],
  ].map((list) => Float64Array.from(list));
  expect(new Ranges(stored).add({ density: values, lost }, mass).of(select(stored, { field: 'density' }))).toEqual({
    min: 900,
    max: 1100,
  });
});

describe('the camera', () => {
  const bounds = { min: [5e6, 4e5, 100] as Vector, max: [5e6 + 30, 4e5 + 10, 105] as Vector };
  const view = project(homeView(3, 2), bounds, 800, 400, 90);

  it('fits a model at survey coordinates, clear of the legend', () => {
    const pixels = cornersOf(bounds).map((corner) => toPixel(view, corner));
    expect(pixels.every(([x, y]) => x > 0 && x < 710 && y > 0 && y < 400)).toBe(true);
    expect(Math.max(...pixels.map(([, y]) => y))).toBeGreaterThan(340);
  });

  it('zooms about the pointer, and keeps the vertical upright as it turns', () => {
    const zoomed = project(zoom(view, 3, [100, 50]), bounds, 800, 400);
    const [x, y] = toPixel(zoomed, toPoint(view, [100, 50]));
    expect(Math.hypot(x - 100, y - 50)).toBeLessThan(1e-3);
    expect(orbit(view, 2, [70, -20]).right[2]).toBeCloseTo(0, 12);
  });
});

describe('the preview', () => {
  const block = blankModel();

  it('draws a ramped pressure inward, at its strongest', () => {
    const loads: ModelInput['loads'] = [{ type: 'pressure', body: 'block', pressure: '2e10 * t', facing: 'zMax' }];
    const [{ samples, dimension }] = checkModel({ ...block, loads }).preview?.symbols ?? [];
    expect([dimension, samples.length]).toEqual(['stress', 9]);
    for (const { at, value } of samples) {
      expect(at[2]).toBeCloseTo(0.02, 12);
      expect(value[2]).toBeCloseTo(-1e6, 3);
    }
  });

  it('still draws a body that reaches through a wall, and only its surface', () => {
    const { errors, preview } = checkModel({ ...block, walls: [{ side: 'zMin', position: '5 mm', type: 'fixed' }] });
    expect(errors[0].message).toContain('through the wall');
    expect(preview?.body.length).toBe(20 ** 3 - 18 ** 3);
  });
});

describe('passes over a frame', () => {
  const xs = [0.5, 1.5, 1.5, 2.5, 9.5, 5.5];
  const position = Float64Array.from(xs.flatMap((x, p) => [x, p === 2 ? 0.2 : p === 3 ? 3 : 0, 0]));
  const table = { position, body: new Uint32Array(6), id: new Uint32Array(6), mass: new Float64Array(6) };
  const displacement = new Float32Array(18);
  displacement[16] = 100;
  const fields = { displacement, value: Float32Array.of(1, 2, 4, 50, 7, 60), lost: Float32Array.of(0, 0, 0, 0, 0, 1) };

  it('averages what is near the line, and breaks across empty space', () => {
    const line = { from: [0, 0, 0] as Vector, to: [10, 0, 0] as Vector, radius: 0.5 };
    expect(profileAlong(line, table, fields, 1, [true])).toEqual({
      distance: [0.5, 1.5, 9.5, 9.5],
      value: [1, 3, NaN, 7],
    });
  });

  it('leaves lost particles out of the bounds', () => {
    expect(boundsAround(table, [1], 2, fields)).toEqual({ min: [0, -0.5, 0], max: [10, 3.5, 0] });
  });
});

it('writes plots as CSV in which no name is a formula', () => {
  const x = [0, 2e-6];
  const curves = ['=cmd|" /C"', '@a', 'plain'].map((name) => ({ name, x, y: [-1e3, NaN], colour: 0 }));
  const plot = { title: '', x: { title: 'Time', dimension: 'time' }, y: { title: '', dimension: 'force' } } as const;
  const units = { x: displayUnit('impact', 'time', 0), y: displayUnit('impact', 'force', 0) };
  expect(plotAsCsv({ ...plot, curves }, units).split('\r\n')).toEqual([
    `\uFEFF"Time (µs)","'=cmd|"" /C"" (kN)","'@a (kN)","plain (kN)"`,
    '0,-1,-1,-1',
    '2,,,',
    '',
  ]);
});

it('finds where two models differ', () => {
  const block = blankModel();
  const found = [...differences(block, { ...block, grid: { cellSize: '1 mm', particlesPerCell: 3 } })];
  expect(found.map(({ values }) => values)).toEqual([
    ['2 mm', '1 mm'],
    ['not set', '3'],
  ]);
});

it('loads only the newest of the requests that come during a load', async () => {
  const [request, loaded, gate] = [ref(0), [] as number[], Promise.withResolvers<void>()];
  const load = (frame: number): Promise<number> => gate.promise.then(() => (loaded.push(frame), frame));
  const latest = effectScope().run(() => useLatest(() => request.value, load));
  for (request.value = 1; request.value < 9; request.value++) await nextTick();
  await nextTick();
  gate.resolve();
  await latest?.settled();
  expect([loaded, latest?.value.value]).toEqual([[0, 9], 9]);
});
