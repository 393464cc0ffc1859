import { expect, test } from 'vitest';
import { applySettings } from '../../main/formats/settings.ts';
import { formatPath } from '../../model/errors.ts';
import { example, EXAMPLES } from '../../model/examples/index.ts';
import { MATERIAL_PRESETS, TNT } from '../../model/materials/presets.ts';
import { discretise } from '../../model/problem/problem.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import { parseModel } from '../../model/schema/parse.ts';

const warningsFor = (model) =>
  warningsOf(discretise(parseModel(model))).map((it) => `${formatPath(it.path)}: ${it.message}`);
const box = (min, max, more?) => ({ type: 'box', min, max, ...more });
const ball = (diameter, centre = [0, 0, 0]) => ({ type: 'sphere', centre, diameter });
const less = (...shapes) => ({ type: 'difference', shapes });
const CUBE = box([0, 0, 0], [4, 4, 4]);

/** Of a metal, in cells of 1 m. */
function modelOf(shapes, ...settings) {
  const model = {
    materials: [{ name: 'a', density: 7850, elasticity: { type: 'linear', youngsModulus: 2e11, poissonsRatio: 0.3 } }],
    bodies: shapes.map((shape, i) => ({ name: `b${i}`, material: 'a', shape })),
    grid: { cellSize: 1 },
    time: { end: 0.01 },
  };
  applySettings(model, settings);
  return structuredClone(model);
}

/** The particles of a shape, as a list. */
function listed(shape, cellSize = 1) {
  const { position, count, volume } = discretise(parseModel(modelOf([shape], `grid.cellSize=${cellSize}`))).particles;
  const positions = Array.from({ length: count }, (_, p) => [...position.subarray(3 * p, 3 * p + 3)]);
  return { type: 'particles', positions, volumes: [volume[0]] };
}

test.for(Object.keys(EXAMPLES))('the example %s raises no warning', (name) =>
  expect(warningsFor(example(name))).toEqual([]),
);

test.for(MATERIAL_PRESETS)('the preset $name raises no warning', (material) => {
  const model = modelOf(
    [CUBE],
    `materials.a=${JSON.stringify(material)}`,
    `bodies.b0.material=${material.name}`,
    'time.end=1',
  );
  expect(warningsFor({ ...model, detonations: material.burn ? [{ at: [0, 0, 0] }] : [] })).toEqual([]);
});

const MODULUS = 'materials.a.elasticity.youngsModulus';
test.for([
  [[`${MODULUS}=200`], /youngsModulus: 200 Pa is very soft/],
  [[`${MODULUS}=200000`], /youngsModulus: 200 kPa is very soft/],
  [[`${MODULUS}=200 MPa`], /youngsModulus: 200 MPa is very soft/],
  [[`${MODULUS}=200000 GPa`], /youngsModulus: .* faster than in any material/],
  [
    [`${MODULUS}=30 MPa`, 'materials.a.density=2400', 'materials.a.name=Concrete', 'bodies.b0.material=Concrete'],
    /nearer 30 GPa/,
  ],
  [['materials.a.density=7.85'], /density: .* faster than in any material/],
  [['materials.a.density=7850 g/cm3'], /density: No material is as dense/],
  [['materials.a.strength={"type":"vonMises","yieldStress":250}'], /yieldStress: .* flow like a liquid/],
  [['materials.a.strength={"type":"vonMises","yieldStress":"250 GPa"}'], /hardly ever yield/],
  [
    ['materials.a.equationOfState={"type":"mieGruneisen","soundSpeed":4.6,"slope":1.5,"gamma":2}'],
    /soundSpeed: .* slower/,
  ],
  [
    [
      `materials.a=${JSON.stringify({ ...TNT, name: 'a' })}`,
      'materials.a.equationOfState.a=371200',
      'detonations=[{"at":[0,0,0]}]',
    ],
    /equationOfState.a: It is 371.2 kPa/,
  ],
  [
    [`materials.a=${JSON.stringify({ ...TNT, name: 'a' })}`, 'detonations=[{"at":[20,0,0]}]'],
    /detonations\[0\].at: It lies 16 m from/,
  ],
  [['gauges=[{"name":"g","at":[9000,0,0]}]'], /gauges\[0\].at: .* outside the grid/],
  [['gravity=[0,0,-9810]'], /gravity: .* mm\/s²/],
  [['bodies.b0.velocity=[190 km/s,0,0]'], /velocity: .* faster than any impact/],
  [[`${MODULUS}=5000`, 'materials.a.density=1000', 'gravity=[0,0,-9.81]', 'time.end=1'], /Under its own weight/],
  [['time.end=50 h'], /time.end: The run takes about 1.1e9 steps/],
  [['solver.timeStep=1e-11'], /time.end: The run takes about 1e9 steps/],
  [['time.end=10 ns'], /time.end: The run ends within its first step/],
])('%j gets a warning', ([settings, message]) => {
  expect(warningsFor(modelOf([CUBE], ...settings))).toContainEqual(expect.stringMatching(message));
});

test.for([
  ['boxes', [CUBE, box([3.5, 0, 0], [8, 4, 4])]],
  ['a ball deep in a box', [box([-9, -9, -9], [9, 9, 9]), ball(2)]],
  ['a box around a ball', [ball(2), box([-9, -9, -9], [9, 9, 9])]],
  ['a turned box', [CUBE, box([4.1, 0, 0], [8, 4, 4], { rotation: [0, 0, '45 deg'] })]],
  ['lists', [listed(CUBE), listed(box([3.25, 0.25, 0], [8, 4, 4]))]],
])('the overlap of %s is found', ([, shapes]) => {
  expect(warningsFor(modelOf(shapes))).toEqual([expect.stringMatching(/^bodies\[1\].shape: Body "b1" overlaps "b0"/)]);
});

test.for([
  ['boxes face to face', [CUBE, box([4, 0.3, 0], [8.3, 4, 4])]],
  ['a ball in its case', [ball(5.3), less(ball(9), ball(5.3))]],
  ['the same as lists', [listed(ball(5.3), 0.7), listed(less(ball(9), ball(5.3)))]],
  ['balls whose boxes overlap', [ball(4), ball(4, [2.4, 2.4, 2.4])]],
  ['a plate of one cell', [box([0, 0, 0], [9, 9, 1])]],
])('%s raise no warning', ([, shapes]) => expect(warningsFor(modelOf(shapes))).toEqual([]));

test.for([
  ['a plate', box([0, 0, 0], [9, 9, 0.4]), '0.4 m'],
  ['a turned plate', box([0, 0, 0], [9, 9, 0.8], { rotation: ['30 deg', '20 deg', 0] }), '0.8 m'],
  ['a shell', less(ball(12), ball(11.2)), '0.5 m'],
  ['a list', listed(box([0, 0, 0], [9, 9, 0.5])), '0.5 m'],
])('%s thinner than a cell is found', ([, shape, thickness]) => {
  expect(warningsFor(modelOf([shape]))).toEqual([
    expect.stringContaining(`is about ${thickness} thick, less than a cell`),
  ]);
});

test('half a plate on a mirror counts twice', () => {
  const mirror = 'walls=[{"side":"zMin","position":0,"type":"symmetry"}]';
  expect(warningsFor(modelOf([box([0, 0, 0], [9, 9, 0.5])], mirror))).toEqual([]);
});

test('masses in grams are found by the size of their particles', () => {
  expect(warningsFor(modelOf([{ ...listed(CUBE), volumes: [125] }]))).toEqual([
    expect.stringContaining('5 cells wide'),
  ]);
});
