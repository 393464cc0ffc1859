import { describe, expect, test } from 'vitest';
import { EXAMPLES, example } from '../../model/examples/index.ts';
import { MATERIAL_PRESETS } from '../../model/materials/presets.ts';
import { estimate } from '../../model/problem/estimate.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { boundsOf, vectorAt } from '../../model/vector.ts';

const material = {
  name: 'steel',
  density: 1000,
  elasticity: { type: 'linear', youngsModulus: 1e9, poissonsRatio: 0.3 },
};
const cube = { type: 'box', min: [0, 0, 0], max: [1, 1, 1] };
const modelWith = (shape, rest = {}) => ({
  materials: [material],
  bodies: [{ name: 'bar', material: 'steel', shape }],
  grid: { cellSize: 0.1 },
  time: { end: 1 },
  ...rest,
});
const problemOf = (shape, rest) => discretise(parseModel(modelWith(shape, rest)));
const volumeOf = ({ particles }) => particles.volume.reduce((sum, volume) => sum + volume);
const extentOf = ({ particles }) => boundsOf([...particles.id.keys()].map((p) => vectorAt(particles.position, p)));

describe('shapes', () => {
  const ball = { type: 'sphere', centre: [0.5, 0.5, 0.5], diameter: 0.8 };
  const tetrahedron = {
    type: 'mesh',
    unit: '1 m',
    vertices: [
      [0, 0, 0],
      [2, 0, 0],
      [0, 2, 0],
      [0, 0, 2],
    ],
    triangles: [
      [0, 1, 2],
      [0, 1, 3],
      [0, 2, 3],
      [1, 2, 3],
    ],
  };

  test.for([
    ['a box that is no whole number of cells', { ...cube, max: [0.33, 1, 1] }, 0.33, 1e-9],
    ['a cylinder', { type: 'cylinder', axis: 'y', diameter: 1, length: 2 }, Math.PI / 2, 1e-9],
    ['a sphere', ball, (Math.PI * 0.512) / 6, 1e-9],
    [
      'an L-shaped extrusion',
      {
        type: 'extrusion',
        polygon: [
          [0, 0],
          [0, 2],
          [1, 2],
          [1, 1],
          [2, 1],
          [2, 0],
        ],
        to: 0.5,
      },
      1.5,
      1e-9,
    ],
    ['a union', { type: 'union', shapes: [cube, { ...cube, min: [0.5, 0, 0], max: [2, 0.5, 1] }] }, 1.5, 1e-9],
    ['a difference', { type: 'difference', shapes: [cube, ball] }, 1 - (Math.PI * 0.512) / 6, 0.01],
    ['a mesh whose triangles wind both ways', tetrahedron, 8 / 6, 0.05],
  ])('%s has its volume', ([, shape, volume, tolerance]) => {
    expect(Math.abs(volumeOf(problemOf(shape)) / volume - 1)).toBeLessThan(tolerance);
  });

  test('a rotation turns the lattice with the shape', () => {
    const { min, max } = extentOf(problemOf({ ...cube, max: [2, 0.2, 0.2], rotation: [0, 0, '90 deg'] }));
    expect([min[0], max[0], min[1], max[1]].map((value) => Number(value.toFixed(9)))).toEqual([
      0.925, 1.075, -0.875, 1.075,
    ]);
  });

  test('a symmetry wall cuts a shape', () => {
    expect(volumeOf(problemOf(cube, { walls: [{ side: 'xMin', position: 0.4, type: 'symmetry' }] }))).toBeCloseTo(
      0.6,
      9,
    );
  });

  test('plane strain is one metre thick', () => {
    expect(volumeOf(problemOf(ball, { space: 'planeStrain' }))).toBeCloseTo(Math.PI * 0.16, 9);
  });

  test('a traction sees the true area of a curved surface, and a pressure no net area', () => {
    const areas = (load) =>
      problemOf(ball, { grid: { cellSize: 0.05 }, loads: [{ body: 'bar', ...load }] }).attachments.map(
        ({ vector }) => vector,
      );
    const area = areas({ type: 'traction', traction: [1, 0, 0] }).reduce(
      (sum, vector) => sum + Math.hypot(...vector),
      0,
    );
    expect(Math.abs(area / (Math.PI * 0.64) - 1)).toBeLessThan(0.02);
    expect(areas({ type: 'pressure', pressure: 1 }).reduce((sum, [x]) => sum + x, 0)).toBeCloseTo(0, 12);
  });

  test('an open mesh is refused', () => {
    expect(() => problemOf({ ...tetrahedron, triangles: tetrahedron.triangles.slice(1) })).toThrow(
      /bodies\[0\]\.shape: The mesh has 3 open edges/,
    );
  });
});

describe('faults name their field', () => {
  const walls = [{ side: 'xMin', type: 'fixed' }];
  test.for([
    [{ grid: { celSize: 1 } }, /grid: "celSize" is not a field here. Did you mean "cellSize"/],
    [{ time: { end: '-1 s' } }, /time.end: It is -1 s. Make it above 0 s/],
    [{ time: { end: '1000 h' } }, /time.end: A wave would cross 4.2e10 cells/],
    [{ solver: { method: 'sgnp' } }, /solver.method: .*Did you mean "sgmp"/],
    [{ materials: [{ ...material, name: 'steal' }] }, /bodies\[0\].material: There is no material "steel"/],
    [
      { materials: [{ ...material, elasticity: { ...material.elasticity, poissonsRatio: 0.5 } }] },
      /poissonsRatio: .*below 0.5/,
    ],
    [
      { loads: [{ type: 'bodyForce', body: 'bar', acceleration: ['g * t', 0, 0] }] },
      /loads\[0\].acceleration\[0\]: There is no variable "g"/,
    ],
    [{ space: '1d', gravity: [0, 0, -9.81] }, /gravity\[2\]: .*no motion along z/],
    [{ grid: { cellSize: 0.1, min: [0, 0, 0], max: [0.8, 1, 1] } }, /Body "bar" reaches 0.2 m outside the grid at \+x/],
    [
      { walls: [...walls, { side: 'xMax', position: 1.03, type: 'fixed' }] },
      /grid.cellSize: .*Use a cell size of 0.103 m/,
    ],
    [{ walls: [{ side: 'zMin', type: 'frictional' }] }, /walls\[0\].friction: A frictional wall needs it/],
    [{ grid: { cellSize: '0.1 mm' } }, /needs about 8e12 particles/],
    [
      { stages: [{ type: 'run', walls: [{ side: 'xMax', type: 'removed' }] }] },
      /stages\[0\].walls\[0\].side: There is no wall/,
    ],
    [{ stages: [{ type: 'run' }, { type: 'run' }] }, /stages\[1\]: The run has ended/],
  ])('%j', ([rest, message]) => {
    expect(() => problemOf(cube, rest)).toThrow(message);
  });
});

test('the grid that is sized for the user holds a free flight, and has a wall on a face', () => {
  const model = modelWith(cube, { walls: [{ side: 'zMin', position: -0.03, type: 'frictionless' }] });
  model.bodies[0].velocity = [3, 0, 0];
  const { grid } = discretise(parseModel(model));
  expect(grid.min[2]).toBe(-0.03);
  expect(grid.max[0]).toBeGreaterThan(4);
});

test('the Taylor bar has the particles and about the steps of the published deck', () => {
  const { particles, steps } = estimate(discretise(parseModel(example('taylor-bar'))));
  expect(particles).toBe(21172);
  expect(Math.abs(steps / 334 - 1)).toBeLessThan(0.05);
});

test.for(Object.keys(EXAMPLES))('the example %s is described, and survives JSON', (name) => {
  const model = example(name);
  expect(model.description).toBeTruthy();
  expect(parseModel(JSON.parse(JSON.stringify(model)))).toEqual(parseModel(model));
});

test('every preset is a valid material, and names its source', () => {
  const { materials } = parseModel({ ...modelWith(cube), materials: [material, ...MATERIAL_PRESETS] });
  expect(materials.slice(1).every(({ source }) => source)).toBe(true);
});
