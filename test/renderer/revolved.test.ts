import { expect, it } from 'vitest';
import { LIGHT } from '../../analysis/display/palette.ts';
import { revolved } from '../../analysis/display/revolved.ts';
import { takeMeasures } from '../../analysis/measures/measures.ts';
import { TAYLOR_TEST, taylorBar } from '../../model/examples/taylorBar.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { vectorAt } from '../../model/vector.ts';
import { checkModel } from '../../renderer/preview/preview.ts';
import { previewScene } from '../../renderer/preview/previewScene.ts';

const BAR = taylorBar({ ...TAYLOR_TEST, space: 'axisymmetric' });
const layers = { grid: true, walls: true, loads: true, gauges: true, surroundings: true };
const sectionOf = (model) =>
  previewScene(checkModel(model).preview, {
    palette: LIGHT,
    format: String,
    hidden: new Set(),
    layers,
    revolves: true,
  });
const placesOf = ({ particles: { position, body } }) => [...body.keys()].map((i) => vectorAt(position, i));

it('draws the axis, and no wall on it', () => {
  const { guides } = sectionOf({ ...BAR, walls: [...BAR.walls, { side: 'xMin', type: 'symmetry' }] });
  expect(guides.filter(({ isAxis }) => isAxis).flatMap(({ points }) => points.map(([x]) => x))).toContain(0);
  expect(guides.filter(({ kind }) => kind === 'triangles').map(({ path }) => path)).toEqual([['walls', 0]]);
});

it('keeps each ring at its radius and height, with its value, and leaves a quarter open', () => {
  const section = sectionOf(BAR);
  const value = Float32Array.from(section.particles.body.keys());
  const whole = revolved({ ...section, fields: { value } });
  const places = placesOf(whole);
  places.forEach(([x, y, z], i) => {
    const [radius, height] = vectorAt(section.particles.position, whole.fields.value[i]);
    expect(Math.hypot(Math.hypot(x, z) - radius, y - height)).toBeLessThan(1e-12);
  });
  expect(whole.rows).toEqual([...whole.fields.value]);
  const quarters = new Set(places.filter(([x, , z]) => Math.abs(x * z) > 1e-9).map(([x, , z]) => `${x > 0},${z > 0}`));
  expect([...quarters].sort()).toEqual(['false,false', 'false,true', 'true,false']);
});

it('gives a surface to what a clipping plane lays bare', () => {
  const whole = revolved({ ...sectionOf(BAR), clipPlanes: [{ normal: [0, 1, 0], offset: 0.01 }] });
  const behind = placesOf(whole).filter(([x, , z]) => x < -1e-4 && z < -1e-4 && Math.hypot(x, z) < 2e-3);
  expect(Math.max(...behind.map(([, y]) => y))).toBeCloseTo(0.01, 3);
});

it('turns a spherical model into a ball', () => {
  const bodies = [{ ...BAR.bodies[0], velocity: undefined, shape: { type: 'sphere', diameter: 0.02 } }];
  const places = placesOf(revolved(sectionOf({ ...BAR, space: 'spherical', bodies, walls: [], measures: [] })));
  for (const axis of [0, 1, 2]) expect(Math.min(...places.map((place) => place[axis]))).toBeCloseTo(-0.01, 3);
});

it('measures a bar of rings to its surface, and as one piece', () => {
  const model = parseModel({
    ...BAR,
    measures: [...BAR.measures, { type: 'fragments', body: 'bar' }, { type: 'runout' }],
  });
  const { particles } = discretise(model);
  const lost = new Float64Array(particles.count);
  const density = lost.map(() => model.materials[0].density);
  const fields = { velocity: particles.velocity, displacement: new Float64Array(3 * particles.count), lost, density };
  const frame = { step: 0, time: 0, fields };
  const found = Object.fromEntries(
    takeMeasures({ model, table: particles, first: frame, frame }).map(({ name, value }) => [name, value]),
  );
  expect(found.footDiameter).toBeCloseTo(7.6e-3, 9);
  expect(found.bulgeDiameter).toBeCloseTo(7.6e-3, 9);
  expect(found.runout).toBeCloseTo(3.8e-3, 6);
  expect(found['bar.fragments']).toBe(1);
  expect(found['bar.largestFragment']).toBeCloseTo(Math.sqrt((4 * 3.8e-3 * 25.4e-3) / Math.PI), 9);
});
