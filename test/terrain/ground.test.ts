import { expect, it } from 'vitest';
import { example } from '../../model/examples/index.ts';
import { slope } from '../../model/examples/slope.ts';
import type { TerrainShapeInput } from '../../model/schema/terrain.ts';
import { bedAt } from '../../model/terrain/bed.ts';
import { hillshade } from '../../analysis/terrain/hillshade.ts';
import { unpackRaster } from '../../model/terrain/packing.ts';
import { rectangle } from '../../model/terrain/region.ts';
import { vectorAt } from '../../model/vector.ts';
import { incline, layer, problemOf, slideOn, sum, surveyOf } from './support.ts';

const SLOPE = surveyOf(incline);
const holed = {
  polygons: [[...rectangle([20, 20, 60, 60]), ...rectangle([30, 30, 40, 40])], rectangle([50, 20, 70, 60])],
};
const bowl = surveyOf((x, y) => incline(x, y) - Math.max(0, 10 * (1 - ((x - 80) ** 2 + (y - 50) ** 2) / 900)), 1);

it.for<[string, TerrainShapeInput, number, number]>([
  ['a layer off the lattice', layer([20.3, 21.1, 61, 58], 5), 40.7 * 36.9 * 5, 1e-9],
  ['a layer far thinner than a particle', layer([20, 20, 60, 60], 0.05, 'onTop'), 80, 1e-9],
  ['overlapping polygons with a hole', { type: 'layer', outline: holed, depth: 3 }, 3 * (2000 - 100), 1e-3],
  [
    'half an ellipsoid',
    { type: 'ellipsoid', centre: [80, 50], length: 80, width: 40, depth: 10 },
    (Math.PI / 6) * 32_000,
    2e-3,
  ],
  ['a paraboloid between surfaces', { type: 'betweenSurfaces', after: bowl }, (Math.PI / 2) * 9000, 2e-3],
])('fills %s with its volume, standing on the bed', ([, shape, volume, tolerance]) => {
  const { particles, bodies, bed } = problemOf(slideOn(SLOPE, shape));
  expect(Math.abs(sum(particles.volume) / volume - 1)).toBeLessThan(tolerance);
  const levels = [...particles.volume].map((own, p) => {
    const [[x, y, z], height] = [vectorAt(particles.position, p), bodies[0].edges(p)[2][2]];
    expect(4 * height).toBeCloseTo(own, 9);
    return (z - bedAt(bed!, x, y).height) / height - 0.5;
  });
  expect(Math.min(...levels)).toBeCloseTo(0, 9);
  expect(Math.max(...levels.map((level) => Math.abs(level - Math.round(level))))).toBeLessThan(1e-6);
});

it('cuts a scar, and gives shared ground to the earlier body', () => {
  const erodible = { shape: layer([40, 20, 100, 60], 2), entrainmentSpeed: 1 };
  const { bed, bodies, particles } = problemOf(slideOn(SLOPE, layer([20, 20, 60, 60], 6), { erodible }));
  const cuts = [30, 50, 80, 150].map((x) => incline(x, 40) - bedAt(bed!, x, 40).height);
  expect(cuts).toEqual([6, 6, 2, 0].map((cut) => expect.closeTo(cut, 4)));
  expect(sum(particles.volume.subarray(bodies[1].first)) / (40 * 40 * 2)).toBeCloseTo(1, 2);
});

it('averages fine relief away, fills holes, marks zones and fits the grid to the terrain', () => {
  const rough = surveyOf(
    (x, y) => (Math.hypot(x - 150, y - 50) < 8 ? NaN : incline(x, y) + Math.sin(Math.PI * x)),
    0.5,
  );
  const model = slideOn(rough, layer([20, 20, 60, 60], 4, 'onTop'));
  model.terrain!.zones = [
    { outline: { polygons: [rectangle([100, 0, 120, 100])] }, friction: { type: 'coulomb', coefficient: 0.1 } },
  ];
  const { bed, grid } = problemOf(model);
  expect(bedAt(bed!, 90.5, 50).slope[0]).toBeCloseTo(-0.5, 4);
  expect(Math.abs(bedAt(bed!, 147, 50).height - incline(147, 50))).toBeLessThan(0.3);
  expect([...bed!.zone].filter((zone) => bed!.frictions[zone].slow === 0.1)).toHaveLength(10 * 50);
  expect([...grid.min.slice(0, 2), ...grid.max.slice(0, 2)]).toEqual([0, 0, 200, 100]);
  expect(grid.min[2]).toBeLessThan(-8);
});

it('names a body that is off the terrain, on a gap or under the bed', () => {
  expect(() => problemOf(slideOn(SLOPE, layer([180, 20, 220, 60], 4)))).toThrow('"source" lies off the terrain');
  const gap = surveyOf((x, y) => (x > 50 ? NaN : incline(x, y)));
  expect(() => problemOf(slideOn(gap, layer([20, 20, 60, 60], 4)))).toThrow('"source" lies on cells without data');
  const model = slideOn(SLOPE, layer([20, 20, 60, 60], 4));
  model.bodies[0].shape = { type: 'box', min: [20, 20, 80], max: [30, 30, 90] };
  expect(() => problemOf(model)).toThrow('"source" starts 8.5 m under the bed');
});

it('changes only coordinates with a shift of 5,000 km', () => {
  const [near, far] = [0, 5e6].map((shift) =>
    problemOf(
      slideOn(
        surveyOf((x, y) => incline(x, y) + Math.sin(y / 9), 2, shift),
        layer([shift + 20.5, shift + 21, shift + 63, shift + 60], 5),
      ),
    ),
  );
  expect(far.particles.position.map((value, i) => (i % 3 < 2 ? value - 5e6 : value))).toEqual(near.particles.position);
  expect([far.particles.volume, far.bed!.elevation, far.grid.cells]).toEqual([
    near.particles.volume,
    near.bed!.elevation,
    near.grid.cells,
  ]);
});

it('tilts a plane to its bearing, right to its edge', () => {
  const surface = { type: 'plane', angle: '45 deg', bearing: '30 deg', min: [0, 0], max: [100, 100] } as const;
  const model = slideOn({ ...surface }, layer([20, 20, 40, 40], 4, 'onTop'));
  expect(bedAt(problemOf(model).bed!, 99.9, 0.1).slope).toEqual(
    [-0.5, -Math.sqrt(0.75)].map((value) => expect.closeTo(value, 9)),
  );
});

it('shades a slope that faces the sun fully', () => {
  const facing = unpackRaster(surveyOf((x, y) => (x - y) / Math.SQRT2).raster);
  expect(Math.min(...hillshade(facing).values)).toBeCloseTo(1, 5);
});

it('builds a layered slope with the area of its section, and a slide of the size of Xinmo', () => {
  expect(sum(problemOf(slope()).particles.volume)).toBeCloseTo(20 * 10 + 50 + 55 * 4, 6);
  const { particles, grid } = problemOf(example('xinmo-size'));
  const nodes = grid.cells.reduce((product, cells) => product * (cells + 1), 1);
  for (const ratio of [particles.count / 46_893, sum(particles.volume) / 5.8e6, nodes / 7.62e6])
    expect(ratio).toBeCloseTo(1, 1);
});
