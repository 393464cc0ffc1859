import { describe, expect, it } from 'vitest';
import { bodiesWith, shownBodies, sizesOf, trimmedRange } from '../../analysis/display/bodies.ts';
import { axisView, project } from '../../analysis/display/camera.ts';
import { crackMarks } from '../../analysis/display/cracks.ts';
import { historyPlots, historyTabs } from '../../analysis/display/historyPlots.ts';
import { materialFacts } from '../../analysis/display/materialFacts.ts';
import type { Scene } from '../../analysis/display/scene.ts';
import { itemsOf, valueAt, withValue } from '../../analysis/display/values.ts';
import { chargeInBox } from '../../model/examples/concrete.ts';
import { example, EXAMPLES } from '../../model/examples/index.ts';
import { sedov } from '../../model/examples/shocks.ts';
import { materialSchema } from '../../model/materials/material.ts';
import { AIR, CONCRETE, TNT, WATER } from '../../model/materials/presets.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { norm, type Vector } from '../../model/vector.ts';
import { waysToAdd } from '../../renderer/editor/newEntries.ts';
import { describePlace, nodeFor, outlineOf } from '../../renderer/editor/outline.ts';
import { placeRegion } from '../../renderer/editor/placing.ts';
import { kindOf } from '../../renderer/materials/tests.ts';
import { checkModel } from '../../renderer/preview/preview.ts';
import { blankModel } from '../../renderer/start/blankModel.ts';
import { groupOf, GROUPS } from '../../renderer/start/groups.ts';

function withAdded(root: ModelInput, list: string, title: string): ModelInput {
  const way = waysToAdd(list, { root, size: 0.01 }, checkModel(root).preview).find((one) => one.title === title);
  return withValue(root, [list, itemsOf(valueAt(root, [list])).length], way?.make());
}

describe('new parts', () => {
  const box = chargeInBox(false, 0.05);

  it('lights a quarter of a charge at its true centre, and rides a gauge only when asked', () => {
    expect(withAdded(box, 'detonations', 'Detonation point').detonations?.[1]).toEqual({ at: [0, 0, 0] });
    const gauges = ['Fixed gauge', 'Gauge on a particle'].map(
      (title) => parseModel(withAdded(blankModel(), 'gauges', title)).gauges[0],
    );
    expect(gauges.map(({ at, body }) => [at, body])).toEqual([
      [[0.01, 0.01, 0.01], undefined],
      [[0.01, 0.01, 0.01], 'block'],
    ]);
  });

  it('starts a region in the material of a hollow body', () => {
    const shape = placeRegion(0, checkModel(box).preview);
    expect(checkModel(withValue(box, ['bodies', 0, 'regions'], [{ shape }])).errors).toEqual([]);
  });

  it('surrounds a block with air, which then does not hide it', () => {
    const block = blankModel();
    const model = withAdded({ ...block, materials: [...block.materials, AIR] }, 'bodies', 'Surrounding fluid');
    const { errors, preview } = checkModel(model);
    expect([errors, preview?.bodies[1].count]).toEqual([[], 40 ** 3 - 20 ** 3]);
    expect(shownBodies(parseModel(model), new Map())).toEqual([true, false]);
    expect(shownBodies(parseModel(box), new Map())).toEqual([true, true, true]);
  });

  it('asks a blank material only for its constants', () => {
    for (const { make } of waysToAdd('materials', { root: box, size: 1 })) {
      const { errors } = checkModel(withValue(box, ['materials', 3], make()));
      expect(errors.map(({ path }) => path.at(-1))).toContain('density');
      expect(errors.every(({ path }) => path.at(-1) === 'density' || path.length === 4)).toBe(true);
    }
  });
});

it('lists regions under their body, and outlines them within it', () => {
  const model = sedov();
  const [outline, path] = [outlineOf(model), ['bodies', 0, 'regions', 2, 'pressure']];
  expect(nodeFor(outline, path)).toMatchObject({ title: 'Region 3', detail: 'Box, 1 GPa' });
  expect(describePlace(model, outline, path)).toBe('gas › Region 3 › Initial pressure');
  const edges = checkModel(model).preview?.places[0].edges ?? [];
  expect(edges.length).toBeGreaterThan(30);
  for (const point of edges) {
    expect(norm(point)).toBeCloseTo(0.06, 5);
    expect(Math.min(...point)).toBeGreaterThan(-1e-6);
  }
});

it('tells kinds of material apart, and finds the Chapman-Jouguet state of TNT', () => {
  const materials = [TNT, AIR, WATER, CONCRETE].map((material) => materialSchema.parse(material));
  expect(materials.map(kindOf)).toEqual(['explosive', 'gas', 'liquid', 'concrete']);
  // The constants were fitted to 21 GPa.
  expect(Number(materialFacts(materials[0], String)['Chapman-Jouguet pressure']) / 21e9).toBeCloseTo(1, 1);
});

it('puts examples under every heading of the gallery', () => {
  expect(new Set(Object.keys(EXAMPLES).map((name) => groupOf(example(name))))).toEqual(new Set(Object.keys(GROUPS)));
});

describe('a frame of a blast', () => {
  const model = parseModel(chargeInBox(true));
  const tableOf = (body: number[], mass: number[] = []) => ({
    body: Uint32Array.from(body),
    mass: Float64Array.from(mass),
    id: new Uint32Array(),
    position: new Float64Array(),
  });

  it('colours only the bodies that have a field', () => {
    const having = ['decohesion', 'damage', 'vonMises', 'pressure'].map((field) =>
      bodiesWith(model, { field }).map(Number).join(''),
    );
    expect(having).toEqual(['1000', '1010', '1010', '1111']);
  });

  it('swells a particle of gas up to a cell, and leaves a solid as it is', () => {
    const mass = 1630 * 0.001 ** 2;
    const densities = Float32Array.of(1, 2000, 1630 / 9, 1e-3);
    const sizes = sizesOf(model, tableOf([0, 1, 1, 1], [1, mass, mass, mass]), [1, 0.001], densities);
    expect([...sizes].map((size) => Number(size.toFixed(4)))).toEqual([0, 1, 3, 12.5]);
  });

  it('trims a hundredth from each end of a range', () => {
    const values = new Float32Array(100_000).map((_, row) => (row === 7 ? 1e12 : row));
    const range = trimmedRange(tableOf(Array(values.length).fill(0)), [true], values);
    expect(range).toEqual({ min: expect.closeTo(1000, -2), max: expect.closeTo(99_000, -2) });
  });

  it('marks a crack across its normal, unless material hides it', () => {
    const bounds = { min: [-1, -1, -1] as Vector, max: [1, 1, 1] as Vector };
    const position = Float64Array.of(0, 0, 0, 0.5, 0, 0, 0.5, 0, 0.9, -0.5, 0, 0);
    const normal = Float32Array.of(0.6, 0.8, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0);
    const scene: Scene = {
      particles: { position, body: new Uint32Array(4), bounds, dimensions: 3, vertical: 2 },
      cracks: { normal, decohesion: Float32Array.of(1, 1, 0, 0.05), least: 0.1 },
      bodies: [{ colour: '', diameter: 0.02 }],
      ...{ fields: {}, framing: bounds, guides: [], marks: [], caption: [] },
    };
    const fromAbove = project(axisView(2, 2), bounds, 400, 400);
    const [mark, ...others] = crackMarks(scene, fromAbove);
    // On the screen, y runs down.
    expect([0.6 * Math.cos(mark.angle) - 0.8 * Math.sin(mark.angle), mark.roundness, others]).toEqual([
      expect.closeTo(0, 6),
      0,
      [],
    ]);
    const cut = crackMarks({ ...scene, clipPlanes: [{ normal: [0, 0, 1], offset: 0.5 }] }, fromAbove);
    expect(cut.map(({ roundness }) => roundness)).toEqual([0, 1]);
  });

  it("plots an implicit solver's counts beside its residual", () => {
    const names = ['time', 'newtonIterations', 'cuts', 'linearIterations', 'residual'];
    const columns = names.map((name) => ({ name, title: name, dimension: 'none', group: name }) as const);
    const runs = [{ data: { title: '', model }, history: { columns, rows: [[1, 3, 0, 400, 1e-6]] } }];
    expect(historyTabs(runs)).toEqual(['Convergence']);
    expect(
      historyPlots(runs, 'Convergence').map(({ y, curves }) => [y.logarithmic, ...curves.map(({ name }) => name)]),
    ).toEqual([
      [true, 'newtonIterations', 'linearIterations'],
      [true, 'residual'],
    ]);
  });
});
