import { describe, expect, it } from 'vitest';
import { applySettings } from '../../main/formats/settings.ts';
import { example } from '../../model/examples/index.ts';
import { ancestorRows, existingRow, lineageOf, particlesIn } from '../../model/presence.ts';
import { estimate } from '../../model/problem/estimate.ts';
import { discretise } from '../../model/problem/problem.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import { parseModel } from '../../model/schema/parse.ts';

function problemOf(name, ...settings) {
  const model = example(name);
  applySettings(model, settings);
  return discretise(parseModel(model));
}

it.for([
  ['trench', ['stages[2].remove=["upper lif"]'], /stages\[2\].remove\[0\]: .*Did you mean "upper lift"/],
  ['trench', ['stages[3].remove=["upper lift"]'], /stages\[3\].remove\[0\]: .*stages\[2\].remove already/],
  ['trench', ['stages[3].add=["footing"]'], /stages\[4\].add\[0\]: .*stages\[3\].add already/],
  ['trench', ['stages[4].add=["upper lift"]'], /removed by stages\[2\].*add another body/],
  ['trench', ['stages[3].remove=["lower lift","ground"]'], /stages\[3\]: No body that deforms/],
  ['copper-jet', ['solver.method=movingMesh'], /solver.splitting: On a moving mesh/],
  ['copper-jet', ['solver.splitting.bodies=["jot"]'], /Did you mean "jet"/],
  ['gas-box', ['solver.splitting={}'], /membrane .* cannot split/],
  [
    'indenter',
    [`solver.splitting={"bodies":["${example('indenter').bodies.find((body) => body.rigid)?.name}"]}`],
    /is rigid/,
  ],
])('refuses %s with %j', ([name, settings, message]) => expect(() => problemOf(name, ...settings)).toThrow(message));

it('refuses an explosive that is lit before it is added', () => {
  const model = example('bare-charge');
  const add = model.bodies.filter(({ material }) =>
    model.materials.some(({ name, burn }) => burn && name === material),
  );
  model.stages = [
    { type: 'run', until: 1e-6 },
    { type: 'run', add: add.map(({ name }) => name) },
  ];
  expect(() => discretise(parseModel(model))).toThrow(/is lit before it is added/);
});

it('knows which bodies are there in each stage, and warns only of those that overlap at one time', () => {
  const problem = problemOf('trench');
  expect(problem.stages.map(({ present }) => present.map(Number).join(''))).toEqual([
    '1110',
    '1110',
    '1010',
    '1000',
    '1001',
  ]);
  expect(warningsOf(problem)).toEqual([]);
  expect(warningsOf(problemOf('trench', 'stages[3].remove=[]'))).toMatchObject([
    { message: expect.stringContaining('"footing" overlaps "lower lift"') },
  ]);
});

it('estimates how many particles splitting can make', () => {
  const { particles, mostParticles } = estimate(problemOf('copper-jet', 'solver.splitting.mostSplits=3'));
  expect(mostParticles).toBe(8 * particles);
});

describe('a table in which 7 has split into 8 and 9, and 8 into 10 and 11', () => {
  const table = {
    id: Uint32Array.of(3, 7, 8, 9, 10, 11),
    parent: Uint32Array.of(0, 0, 7, 7, 8, 8),
    body: new Uint32Array(6),
    position: new Float64Array(18),
    mass: Float64Array.of(4, 4, 2, 2, 1, 1),
  };
  const lost = Float64Array.of(1, 2, 2, 0, 0, 0);

  it('follows a particle back to its seed, and on through first children', () => {
    expect([0, 1, 3, 5].map((row) => lineageOf(table, row))).toEqual([[0], [1, 2, 4], [1, 3], [1, 2, 5]]);
    expect([existingRow(lineageOf(table, 1), lost), [...ancestorRows(table)]]).toEqual([4, [0, 1, 1, 1, 1, 1]]);
  });

  it('gives the particles of a frame, with any that have left the grid, and with masses that the frame has', () => {
    const { id, mass } = particlesIn(table, { step: 0, time: 0, fields: { lost } }).table;
    expect([[...id], [...mass]]).toEqual([
      [3, 9, 10, 11],
      [4, 2, 1, 1],
    ]);
    const fields = { lost, mass: Float64Array.of(5, 0, 0, 6, 7, 8) };
    expect([...particlesIn(table, { step: 0, time: 0, fields }).table.mass]).toEqual([5, 6, 7, 8]);
  });
});

it('gives a spherical gas a fixed grid by default if its particles split', () => {
  const model = {
    space: 'spherical',
    materials: [{ name: 'gas', density: 1, equationOfState: { type: 'idealGas', gamma: 1.4, pressure: 1e5 } }],
    bodies: [{ name: 'ball', material: 'gas', shape: { type: 'sphere', diameter: 1 } }],
    grid: { cellSize: 0.1 },
    time: { end: 1e-3 },
  };
  const methods = [{}, { splitting: {} }].map((solver) => parseModel({ ...model, solver }).solver.method);
  expect(methods).toEqual(['movingMesh', 'cpgimp']);
});
