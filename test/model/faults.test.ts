import { describe, expect, test } from 'vitest';
import { readModelFile } from '../../main/formats/input.ts';
import { applySettings } from '../../main/formats/settings.ts';
import { example } from '../../model/examples/index.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';

const TAYLOR = JSON.stringify(example('taylor-bar'), null, 1);

function changed(...settings) {
  const model = example('taylor-bar');
  applySettings(model, settings);
  return model;
}

describe('a misspelt key', () => {
  test.for([
    ['youngsModulus', 'youngs_modulus'],
    ['youngsModulus', 'Young'],
    ['youngsModulus', 'modulus'],
    ['cellSize', 'cell size'],
    ['end', 'endTime'],
    ['shape', 'sahpe'],
    ['type', 'Type'],
    ['bodies', 'bodys'],
  ])('"%s" as "%s" is one fault, with the right name', ([right, wrong]) => {
    const attempt = () => parseModel(JSON.parse(TAYLOR.replace(`"${right}":`, `"${wrong}":`)));
    expect(attempt).toThrow(new RegExp(`^[^\n]*"${wrong}" is not a field here. Did you mean "${right}"\\?$`));
  });

  test('in the wrong place is sent to the right one', () => {
    expect(() => parseModel(changed('cellSize=1mm'))).toThrow('Move it into "grid".');
    expect(() => parseModel(changed('materials[0].poissonsRatio=0.3'))).toThrow('Move it into "elasticity".');
  });

  test('that is given twice is pointed out', () => {
    const text = TAYLOR.replace('"grid": {', '"grid": { "cellSize": "\\"{1 m",');
    expect(readModelFile(Buffer.from(text), 'a.json').warnings).toEqual([
      expect.stringMatching(/^a.json, line \d+: "cellSize" is given twice/),
    ]);
  });
});

describe('past a limit', () => {
  const ball = (diameter) => ({ type: 'sphere', diameter });
  const withShapes = (...shapes) => ({
    ...changed('measures=', 'walls=', 'grid={"cellSize":2}', 'time.end=1ms'),
    bodies: shapes.map((shape, i) => ({ ...example('taylor-bar').bodies[0], name: `b${i}`, shape })),
  });
  let nested = ball(1);
  for (let depth = 0; depth < 100_000; depth++) nested = { type: 'union', shapes: [nested, ball(1)] };

  test.for([
    [
      'a hollow ball',
      [{ type: 'difference', shapes: [ball(900), ball(500)] }],
      /about 3.2e8 particles; the limit is 3e7/,
    ],
    ['bodies together', [ball(350), ball(360)], /about 4.7e7 particles, most of all "b1"/],
    ['a list', [{ type: 'particles', positions: Array(5_000_001) }], /5000001 entries; the limit is 5000000/],
    ['nested shapes', [nested], /nests more than 32 deep/],
  ])('%s is refused before memory is taken', ([, shapes, message]) => {
    const before = process.memoryUsage().arrayBuffers;
    expect(() => discretise(parseModel(withShapes(...shapes)))).toThrow(message);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(10e6);
  });
});

test('a measured curve cannot have the name of a gauge, since both give a peak', () => {
  const curve = {
    type: 'curve',
    name: 'downstream',
    history: 'gauge.downstream',
    points: [
      [0, 0],
      [0.1, 1],
    ],
  };
  expect(() => parseModel({ ...example('shock-tube'), measures: [curve] })).toThrow(/measures\[0\].name.*Rename/);
});

test.for([
  ['bodies[0].velocity=[0,0,1e155]', 'bodies[0].velocity: It is faster than light'],
  ['time.end=1e300', 'time.end: A wave would cross'],
])('%s is refused, and the search for a grid ends', ([setting, message]) => {
  expect(() => discretise(parseModel(changed(setting, 'gravity=[0,0,-10]')))).toThrow(message);
});
