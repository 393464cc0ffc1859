import { describe, expect, test } from 'vitest';
import { cellSizesOf } from '../../analysis/studies/cellSizes.ts';
import { sectionOfVolume, volumeOfSection } from '../../model/geometry/rings.ts';
import { solidOf } from '../../model/geometry/solid.ts';
import { discretise } from '../../model/problem/problem.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import { parseModel } from '../../model/schema/parse.ts';

const { PI } = Math;
const MATERIAL = {
  name: 'solid',
  density: 1000,
  elasticity: { type: 'linear', youngsModulus: 1e9, poissonsRatio: 0.3 },
};

const problemOf = (space, body, rest = {}) =>
  discretise(
    parseModel({
      space,
      materials: [MATERIAL],
      bodies: [{ name: 'body', material: 'solid', ...body }],
      grid: { cellSize: 0.1 },
      time: { end: 1e-3 },
      ...rest,
    }),
  );
const sum = (values) => values.reduce((total, value) => total + value, 0);
const volumeOf = (space, shape, body = {}) => sum(problemOf(space, { shape, ...body }).particles.mass) / 1000;

const bar = (diameter, length = 2) => ({ type: 'cylinder', axis: 'y', diameter, length });
const ball = (diameter, centre = [0, 0, 0]) => ({ type: 'sphere', diameter, centre });
const hollow = (outer, inner) => ({ type: 'difference', shapes: [outer, inner] });
const FRUSTUM = { type: 'cone', axis: 'y', diameter: 2, topDiameter: 1, length: 1.5 };
const CUP = {
  type: 'revolution',
  axis: 'y',
  profile: [
    [0, 0],
    [1, 0],
    [1, 2],
    [0.7, 2],
    [0.7, 0.5],
    [0, 0.5],
  ],
};
const OCTAHEDRON = {
  type: 'mesh',
  unit: 1,
  vertices: [
    [1, 0, 0],
    [0, 1, 0],
    [-1, 0, 0],
    [0, -1, 0],
    [0, 0, 2],
    [0, 0, -2],
  ],
  triangles: [0, 1, 2, 3].flatMap((i) => [
    [i, (i + 1) % 4, 4],
    [(i + 1) % 4, i, 5],
  ]),
};

describe('rings and shells', () => {
  test.for([
    ['a bar', 'axisymmetric', bar(1.13), PI * 0.565 ** 2 * 2],
    ['a tube whose bore is off the lattice', 'axisymmetric', hollow(bar(2), bar(0.83)), PI * (1 - 0.415 ** 2) * 2],
    ['a ball', 'axisymmetric', ball(1.3), (PI / 6) * 1.3 ** 3],
    ['a ball off the plane', 'axisymmetric', ball(2, [0, 0, 0.6]), (PI / 6) * 1.6 ** 3],
    ['a torus', 'axisymmetric', ball(1, [2, 0, 0]), 2 * PI * 2 * (PI / 4)],
    ['a frustum', 'axisymmetric', FRUSTUM, (PI / 3) * 1.75 * 1.5],
    ['a frustum', '3d', FRUSTUM, (PI / 3) * 1.75 * 1.5],
    ['a cup', 'axisymmetric', CUP, PI * (2 - 0.49 * 1.5)],
    ['a cup', '3d', CUP, PI * (2 - 0.49 * 1.5)],
    ['a cup', 'planeStrain', CUP, 2 * (2 - 0.7 * 1.5)],
    ['a cone along the line', '1d', { ...FRUSTUM, axis: 'x' }, 1.5],
    ['a ball', 'spherical', ball(1.3), (PI / 6) * 1.3 ** 3],
    ['a shell', 'spherical', hollow(ball(2), ball(0.83)), (PI / 6) * (8 - 0.83 ** 3)],
  ])('%s in %s has its exact mass', ([, space, shape, volume]) => {
    expect(volumeOf(space, shape) / volume).toBeCloseTo(1, 10);
  });

  test.for(['axisymmetric', 'spherical'])('a refined region keeps the mass of a %s body', (space) => {
    const regions = [{ shape: ball(0.7), particlesPerCell: 6 }];
    expect(volumeOf(space, bar(2), { regions }) / volumeOf(space, bar(2))).toBeCloseTo(1, 12);
  });

  test('a mesh is turned, and then cut by the plane z = 0', () => {
    const volume = volumeOf('axisymmetric', { ...OCTAHEDRON, rotation: ['90 deg', 0, 0] });
    expect(volume / ((4 * PI) / 3)).toBeCloseTo(1, 1.5);
  });

  test('a turned shape across the axis leaves no ring without mass', () => {
    const { particles } = problemOf('axisymmetric', {
      shape: { type: 'box', min: [-1, -1, 0], max: [1, 1, 0], rotation: [0, 0, '45 deg'] },
    });
    expect(Math.min(...particles.mass)).toBeGreaterThan(0.1);
    expect(sum(particles.volume) / ((2 * PI * Math.SQRT2 ** 3) / 3)).toBeCloseTo(1, 2);
  });

  test.for([1, 2])('a section is found again from its volume, with %i hoop axes', (hoopAxes) => {
    for (const radius of [0.5, 3, 1e6]) {
      expect(sectionOfVolume(volumeOfSection(1, radius, hoopAxes), radius, hoopAxes)).toBeCloseTo(1, 12);
    }
  });

  test('listed masses are those of whole shells, and set their widths', () => {
    const masses = [1, 7, 19].map((share) => share * 1000 * (4 / 3) * PI * 0.05 ** 3);
    const positions = [0.025, 0.075, 0.125].map((x) => [x, 0, 0]);
    for (const given of [{ masses }, {}]) {
      const { particles, bodies } = problemOf('spherical', { shape: { type: 'particles', positions, ...given } });
      masses.forEach((mass, i) => expect(particles.mass[i]).toBeCloseTo(mass, 10));
      expect(bodies[0].edges(2)[0][0]).toBeCloseTo(0.05, 10);
    }
  });

  test('loaded faces have the area of the whole ring or shell', () => {
    const areaOf = (space, shape, facing, axis) => {
      const loads = [{ type: 'pressure', body: 'body', pressure: 1, facing }];
      return sum(problemOf(space, { shape }, { loads }).attachments.map(({ vector }) => vector[axis]));
    };
    expect(areaOf('axisymmetric', bar(2), 'yMax', 1)).toBeCloseTo(PI, 10);
    expect(areaOf('axisymmetric', bar(2), undefined, 0)).toBeCloseTo(4 * PI, 10);
    expect(areaOf('axisymmetric', hollow(bar(2), bar(0.83)), 'xMin', 0)).toBeCloseTo(-0.83 * 2 * PI, 10);
    expect(areaOf('spherical', hollow(ball(2), ball(0.83)), 'xMin', 0)).toBeCloseTo(-PI * 0.83 ** 2, 10);
  });

  test.for([
    ['axisymmetric', [0.01, 0, 0.01]],
    ['spherical', [0.01, 0.01, 0.01]],
  ])('a radial displacement stretches the hoops in the %s space', ([space, diagonal]) => {
    const { particles } = problemOf(space, { shape: bar(2), displacement: ['0.01 * X', 0, 0] });
    diagonal.forEach((value, axis) => expect(particles.displacementGradient[4 * axis]).toBeCloseTo(value, 9));
  });
});

describe('the axis', () => {
  const TUBE = { shape: hollow(bar(2), bar(1)) };

  test.for([{}, { walls: [{ side: 'xMin', type: 'frictionless' }] }, { grid: { cellSize: 0.1, min: [-1, -1, 0] } }])(
    'is the low face of the grid, with %j',
    (rest) => {
      const { grid, stages } = problemOf('axisymmetric', TUBE, rest);
      expect([grid.min[0], grid.opened.min[0], grid.boundaries[0], stages[0].boundaries[0]]).toEqual([
        0,
        0,
        'symmetry',
        'symmetry',
      ]);
    },
  );

  test.for([
    [{ walls: [{ side: 'xMin', type: 'fixed' }] }, /it is the axis.*Remove this wall/],
    [{ walls: [{ side: 'xMin', type: 'fixed', position: 0.15 }] }, /3 cells from the axis. Use cells of 50 mm/],
    [{ walls: [{ side: 'xMax', type: 'fixed', position: 1.03 }] }, /The axis and the wall on x are 10.3 cells apart/],
    [{ grid: { cellSize: 0.1, periodic: ['x'] } }, /cannot repeat/],
    [{ stages: [{ type: 'run', walls: [{ side: 'xMin', type: 'removed' }] }] }, /is the axis, not a wall/],
    [{ gauges: [{ name: 'g', at: [-0.1, 0, 0] }] }, /never negative/],
  ])('refuses %j', ([rest, message]) => {
    expect(() => problemOf('axisymmetric', TUBE, rest)).toThrow(message);
  });

  test.for([
    [{ shape: ball(1, [-2, 0, 0]) }, /wholly at negative x/],
    [{ shape: { type: 'particles', positions: [[0, 0, 0]], masses: [1] } }, /positive x/],
    [{ shape: { ...FRUSTUM, axis: 'z' } }, /must lie in the plane/],
    [{ shape: { ...FRUSTUM, diameter: 0, topDiameter: 0 } }, /Both ends are points/],
    [{ shape: ball(1), membrane: { thickness: 0.01 } }, /three dimensions/],
    [{ ...TUBE, displacement: [-2, 0, 0] }, /inside out/],
  ])('refuses the body %j', ([body, message]) => {
    expect(() => problemOf('axisymmetric', body)).toThrow(message);
  });

  test('keeps an outer wall on a grid line through a convergence study', () => {
    const { model } = problemOf('axisymmetric', TUBE, { walls: [{ side: 'xMax', type: 'fixed', position: 1.1 }] });
    const cells = cellSizesOf({ ownSize: 'middle', ratio: 1.5 }, model).map((size) => (1.1 / size).toFixed(6));
    expect(cells.map(Number)).toEqual([7, 11, 17]);
  });

  test('warns of what was meant for a flat space', () => {
    const pathsOf = (body, rest?) =>
      warningsOf(problemOf('axisymmetric', body, rest)).map(({ path }) => path.join('.'));
    expect(pathsOf({ shape: bar(2), velocity: [0, -10, 0] }, { gravity: [0, -9.81, 0] })).toEqual([]);
    expect(pathsOf({ ...TUBE, velocity: [10, 0, 0] })).toEqual([]);
    expect(pathsOf({ shape: { ...bar(2), axis: 'z' } })).toEqual(['bodies.0.shape.axis']);
    expect(pathsOf({ shape: bar(2), velocity: [10, 0, 0] })).toEqual(['bodies.0.velocity.0']);
    expect(pathsOf(TUBE, { gravity: [-9.81, 0, 0] })).toEqual(['gravity.0']);
  });
});

test('a cone has the normal of its slope, and none along its axis', () => {
  const cone = parseModel({
    materials: [MATERIAL],
    bodies: [{ name: 'body', material: 'solid', shape: { type: 'cone', diameter: 6, length: 4 } }],
    grid: { cellSize: 1 },
    time: { end: 1 },
  }).bodies[0].shape;
  const { surfaceNear } = solidOf(cone, 3, []);
  const { distance, normal } = surfaceNear([0, 1.5, 2]);
  expect(distance).toBeCloseTo(0, 12);
  [0, 0.8, 0.6].forEach((value, axis) => expect(normal[axis]).toBeCloseTo(value, 12));
  expect(surfaceNear([0, 0, 1]).distance).toBeCloseTo(-1, 12);
});

describe('the default method', () => {
  const GAS = { name: 'gas', density: 1, equationOfState: { type: 'idealGas', gamma: 1.4, pressure: 1e5 } };
  const methodOf = (space, rest) =>
    problemOf(space, { shape: ball(2), material: 'gas' }, { materials: [MATERIAL, GAS], ...rest }).model.solver.method;
  const cased = (bore) => [
    { name: 'gas', material: 'gas', shape: ball(2) },
    { name: 'case', material: 'solid', shape: hollow(ball(3), ball(bore)) },
  ];

  test.for([
    ['sgmp', 'axisymmetric', {}],
    ['bspline', 'spherical', { bodies: [cased(2)[1]] }],
    ['movingMesh', 'spherical', { bodies: cased(2) }],
    ['movingMesh', 'spherical', { walls: [{ side: 'xMax', position: 1, type: 'fixed' }] }],
    ['cpgimp', 'spherical', { bodies: cased(2.2) }],
    ['cpgimp', 'spherical', { bodies: cased(2), contact: {} }],
    ['cpgimp', 'spherical', { walls: [{ side: 'xMax', position: 2, type: 'fixed' }] }],
    ['cpgimp', 'spherical', { solver: { splitting: {} } }],
    ['sgmp', 'spherical', { solver: { method: 'sgmp' } }],
  ])('is %s in the %s space, with %j', ([method, space, rest]) => {
    expect(methodOf(space, rest)).toBe(method);
  });
});
