import { expect, it } from 'vitest';
import { LIGHT } from '../../analysis/display/palette.ts';
import { surfaceIn } from '../../analysis/display/surface.ts';
import { withValue } from '../../analysis/display/values.ts';
import { inflatedSphere, netImpact } from '../../model/examples/membranes.ts';
import { dot, norm, vectorAt } from '../../model/vector.ts';
import { waysToAdd } from '../../renderer/editor/newEntries.ts';
import { checkModel, type Preview } from '../../renderer/preview/preview.ts';
import { previewScene } from '../../renderer/preview/previewScene.ts';
import { blankModel } from '../../renderer/start/blankModel.ts';

it('starts each membrane that needs no file without faults, and only in three dimensions', () => {
  const waysIn = (root: unknown) =>
    waysToAdd('bodies', { root, size: 0.01 }).filter(({ title }) => title?.startsWith('Membrane'));
  const ways = waysIn(blankModel());
  expect([ways.length, waysIn({ ...blankModel(), space: 'planeStrain' })]).toEqual([4, []]);
  for (const { make } of ways.filter(({ title }) => !title?.endsWith('mesh'))) {
    const { errors, preview } = checkModel(withValue(blankModel(), ['bodies', 1], make()));
    expect(errors).toEqual([]);
    // The block shows only its surface, so the rows of the preview are not the model's particles.
    expect(new Set(Array.from(preview?.triangles ?? [], (row) => preview?.body[row]))).toEqual(new Set([1]));
  }
});

it('marks a clamped edge', () => {
  const held = checkModel(netImpact()).preview?.symbols.find(({ title }) => title === 'Edge');
  expect(new Set(held?.samples.map(({ at }) => at[0]))).toEqual(new Set([0.5]));
});

it('keeps the balls of a gas from breaking through its skin', () => {
  const preview = checkModel(inflatedSphere(0.02)).preview as Preview;
  const layers = { grid: false, walls: false, loads: false, gauges: false, surroundings: false };
  const scene = previewScene(preview, { palette: LIGHT, format: String, hidden: new Set(), layers });
  const { normals, sizes } = surfaceIn(scene, preview.triangles as Uint32Array);
  const { diameter } = scene.bodies[1];
  const beyond = { before: 0, after: 0 };
  preview.body.forEach((body, row) => {
    const place = vectorAt(preview.position, row);
    if (body === 0) return expect(Math.abs(dot(vectorAt(normals, row), place))).toBeCloseTo(0.1, 2);
    beyond.before = Math.max(beyond.before, (norm(place) - 0.1) / diameter + 0.5);
    beyond.after = Math.max(beyond.after, (norm(place) - 0.1) / diameter + 0.5 * (sizes[row] || 1));
  });
  expect(beyond.before).toBeGreaterThan(0.45);
  // The least ball has a radius of an eighth.
  expect(beyond.after).toBeLessThan(0.13);
});
