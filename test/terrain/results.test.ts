import { join } from 'node:path';
import { expect, it } from 'vitest';
import { takeMeasures } from '../../analysis/measures/measures.ts';
import { particleTable } from '../../model/problem/particles.ts';
import type { FlowMaps } from '../../model/results.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { groundOf } from '../../model/terrain/ground.ts';
import { rectangle } from '../../model/terrain/region.ts';
import { sectionAlong } from '../../analysis/terrain/section.ts';
import type { Vector } from '../../model/vector.ts';
import { talus } from '../main/command.ts';
import { blockModel, recorded, scratchFolder, scriptedRun } from '../main/support.ts';
import { gdal, incline, layer, noGdal, problemOf, slideOn, surveyOf } from './support.ts';

/** Material 40 m by 20 m, with its lower left corner 100 m along x and 20 m along y. Its upper row is the deeper. */
function mapsAt(shift: number): FlowMaps {
  const depth = Float32Array.of(1, 1, 1, 1, 0, 3, 3, 3, 3, 0);
  const arrays = { depth, peakDepth: depth, peakSpeed: depth.map((value) => 2 * value), arrivalTime: depth };
  return { corner: [shift + 100, shift + 20], cellSize: 10, columns: 5, rows: 2, ...arrays, leastDepth: 0.5 };
}

function measured(input: ModelInput, move: (particle: number) => Vector, maps?: FlowMaps): Record<string, number> {
  const { model, particles } = problemOf(input);
  const displacement = Float64Array.from([...particles.id.keys()].flatMap(move));
  const fields = { displacement, velocity: particles.velocity.fill(0), lost: new Float64Array(particles.count) };
  const frame = { step: 1, time: 1, fields, maps };
  const values = takeMeasures({ model, table: particleTable(particles), first: frame, frame });
  return Object.fromEntries(values.map(({ name, value }) => [name, Number(value.toFixed(6))]));
}

it('measures a column from its back face, without strays', () => {
  const model: ModelInput = { ...blockModel(4), measures: [{ type: 'runout' }] };
  expect(measured(model, (p) => (p === 7 ? [9, 0, 9] : [2, 0, 0]))).toEqual({ runout: 3, depositHeight: 1 });
});

it('measures a slide, and cuts a section through it', () => {
  const input = slideOn(surveyOf(incline), layer([20, 20, 60, 40], 2, 'onTop'));
  input.terrain!.observed = { polygons: [rectangle([120, 20, 160, 40])] };
  const runout = Math.hypot(80 + 38, 18);
  expect(measured(input, (p) => (p === 7 ? [160, 50, -80] : [80, 0, -40]), mapsAt(0))).toEqual({
    runout: expect.closeTo(runout, 5),
    depositHeight: 3,
    travelAngle: expect.closeTo(Math.atan(59 / runout), 5),
    ...{ sourceVolume: 1600, entrainedVolume: 0, depositedVolume: 1600, movingVolume: 0, lostVolume: 0 },
    overlap: expect.closeTo(1 / 3, 5),
  });
  const section = sectionAlong(
    groundOf(problemOf(input).model)!,
    [
      [0, 35],
      [120, 35],
    ],
    mapsAt(0),
  );
  expect(section.at(-1)).toMatchObject({ distance: 120, terrain: 40, bed: 40, deposit: 3 });
});

it.skipIf(noGdal).for([
  ['EPSG:31287', 1, '+proj=lcc'],
  ['EPSG:2227', 1200 / 3937, '+units=us-ft'],
  ['+proj=tmerc +lon_0=11 +ellps=GRS80', 1, '+lon_0=11'],
] as const)('exports maps in %s that GDAL reads in the right place', async ([coordinateSystem, unit, term]) => {
  const [folder, shift] = [scratchFolder(), 400_000];
  const input = slideOn(surveyOf(incline, 2, shift), layer([shift + 20, shift + 20, shift + 28, shift + 28], 2), {
    frames: 1,
  });
  input.terrain!.coordinateSystem = coordinateSystem;
  async function* withMaps() {
    for await (const event of scriptedRun(input))
      yield event.type === 'frame' ? { ...event, frame: { ...event.frame, maps: mapsAt(shift) } } : event;
  }
  const project = await recorded(join(folder, 'slide.talus'), input, withMaps());
  expect(await project.results(1).maps(1)).toEqual(mapsAt(shift));
  const place = (x: number, y: number): string[] => [x, y].map((value) => String((shift + value) / unit));
  for (const name of ['speed.tif', 'speed.asc', 'speed.geojson']) {
    const path = join(folder, name);
    expect(await talus(folder, 'export', 'slide.talus', '--map', 'peakSpeed', '--out', name)).toMatchObject({
      status: 0,
    });
    expect(gdal('gdalsrsinfo', '-o', 'proj4', path)).toContain(term);
    if (name.endsWith('json')) {
      const levelsAt = (x: number, y: number) =>
        gdal('ogrinfo', '-al', '-spat', ...place(x, y), ...place(x + 1, y + 1), path);
      expect(levelsAt(115, 35)).toMatch(/level \(\w+\) = 5\n/);
      expect(levelsAt(115, 25)).not.toMatch(/level \(\w+\) = 5\n/);
    } else {
      const values = [place(101, 21), place(139, 39), place(141, 39)].map((at) =>
        Number(gdal('gdallocationinfo', '-valonly', '-geoloc', path, ...at)),
      );
      expect(values).toEqual([2, 6, -9999]);
    }
  }
});
