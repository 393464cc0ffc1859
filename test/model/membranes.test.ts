import { expect, test } from 'vitest';
import { openEdges } from '../../model/geometry/mesh.ts';
import { CONCRETE, TNT, WATER } from '../../model/materials/presets.ts';
import { areaOf, borderOf } from '../../model/membranes/remesh.ts';
import { surfaceOf } from '../../model/membranes/surface.ts';
import { discretise } from '../../model/problem/problem.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { dot } from '../../model/vector.ts';
import { box, RUBBER, rubberModel } from '../solve.ts';

const problemOf = (shape, membrane = {}, rest = {}) =>
  discretise(
    parseModel(
      rubberModel(
        { shape, membrane: { thickness: 0.001, ...membrane } },
        { grid: { cellSize: 0.1 }, time: { end: 0.01 }, ...rest },
      ),
    ),
  );
const areaIn = ({ particles }) => particles.mass.reduce((sum, mass) => sum + mass);
const rectangle = { type: 'rectangle', min: [0, 0, 0], max: [0, 2, 0.5] };
/** Its triangles wind both ways. */
const tetrahedron = {
  type: 'mesh',
  unit: 1,
  vertices: [
    [-0.2, -0.2, -0.2],
    [0.8, -0.2, -0.2],
    [-0.2, 0.8, -0.2],
    [-0.2, -0.2, 0.8],
  ],
  triangles: [
    [0, 1, 2],
    [0, 1, 3],
    [0, 2, 3],
    [1, 3, 2],
  ],
};

test('each shape has its area, and fits the grid', () => {
  for (const [shape, area] of [
    [{ ...rectangle, rotation: [0.1, 0.2, 0.3] }, 1],
    [{ type: 'disc', axis: 'y', diameter: 1 }, Math.PI / 4],
    [{ type: 'sphere', diameter: 1 }, Math.PI],
    [tetrahedron, 1.5 + Math.sqrt(3) / 2],
    [{ ...tetrahedron, triangles: [[0, 1, 2]] }, 0.5],
  ]) {
    const problem = problemOf(shape);
    expect(areaIn(problem) / area).toBeCloseTo(1, 2);
    expect(warningsOf(problem)).toEqual([]);
  }
});

test('closed surfaces stay closed when refined, and face outward', () => {
  for (const shape of [
    { ...tetrahedron, offset: [0, 0, 0] },
    { type: 'sphere', centre: [0, 0, 0], diameter: 1 },
  ]) {
    const mesh = surfaceOf(shape, 0.07, []);
    expect(openEdges(mesh)).toBe(0);
    expect(mesh.triangles.every((triangle) => dot(areaOf(mesh, triangle), mesh.vertices[triangle[0]]) > 0)).toBe(true);
  }
  expect(borderOf(surfaceOf({ type: 'disc', centre: [0, 0, 0], axis: 'z', diameter: 1 }, 0.1, []))).toHaveLength(30);
});

test('a mirror cuts a membrane, and the cut is not clamped', () => {
  const walls = [{ side: 'yMin', position: 0.51, type: 'symmetry' }];
  const problem = problemOf(rectangle, { clamped: ['all'] }, { walls });
  expect(areaIn(problem)).toBeCloseTo(1.49 * 0.5, 9);
  expect([...problem.bodies[0].sheet.clamped.values()].reduce((a, b) => a + b)).toBeCloseTo(2 * 1.49 + 0.5, 9);
});

test('triangles that are too coarse for the grid are flagged', () => {
  const [warning] = warningsOf(problemOf(tetrahedron, { refine: false }));
  expect(warning.path).toEqual(['bodies', 0, 'membrane', 'refine']);
  expect(warning.message).toMatch(/edges of up to 1.41 m.*tear or leak/);
});

test.for([
  [() => problemOf(box([0, 0, 0], [1, 1, 1])), /shape.type.*lies on a "rectangle"/],
  [() => problemOf({ ...rectangle, max: [1, 1, 1] }), /shape.max.*flat rectangle/],
  [() => problemOf(rectangle, {}, { space: 'planeStrain' }), /needs three dimensions/],
  [() => problemOf(rectangle, { clamped: ['xMin'] }), /clamped.*No free edge faces that way/],
  [() => problemOf({ type: 'sphere', diameter: 1 }, { clamped: ['all'] }), /no free edge/],
  [() => problemOf({ type: 'sphere', diameter: 1000 }), /needs more than/],
  [() => problemOf(rectangle, {}, { stages: [{ type: 'settle', solver: { type: 'implicit' } }] }), /membrane/],
  [() => parseModel(rubberModel({ shape: rectangle }, { grid: { cellSize: 1 }, time: { end: 1 } })), /has no inside/],
])('a membrane that cannot be is refused (%#)', ([make, message]) => expect(make).toThrow(message));

test.for([
  ['water', WATER, 'cannot be of a fluid'],
  ['concrete', CONCRETE, 'cannot have the "concrete" strength'],
  ['a solid explosive', { ...TNT, elasticity: RUBBER.elasticity }, 'cannot have the "programmed" burn'],
])('a membrane of %s is refused', ([, material, message]) => {
  expect(() => problemOf(rectangle, {}, { materials: [{ ...material, name: 'rubber' }] })).toThrow(message);
});
