import { expect, test } from 'vitest';
import { evaluate, vectorField } from '../../model/expressions/evaluate.ts';
import { parseExpression } from '../../model/expressions/parse.ts';

test.for([
  ['1 + 2 * 3 - 4 / 8', 6.5],
  ['-x^2', -9],
  ['2^3^2', 512],
  ['2**-1', 0.5],
  ['10 - 4 - 3', 3],
  ['x / 30 mm', 100],
  ['if(x > 2, cos(pi), 5) + (x <= 2)', -1],
  ['clamp(x, 0, 1) * atan2(1, 1)', Math.PI / 4],
])('%s', ([text, value]) => {
  expect(evaluate(parseExpression(text), new Map([['x', 3]]))).toBeCloseTo(value, 12);
});

test.for([
  ['sin(x', /Expected "\)" but found the end/],
  ['2 t', /Expected an operator/],
  ['sine(x)', /Did you mean "sin/],
  ['min(1)', /takes 2 values/],
  ['process.exit(1)', /Expected an operator/],
  ['constructor(1)', /not a function/],
  [`${'('.repeat(200)}1${')'.repeat(200)}`, /levels deep/],
])('%s is refused', ([text, message]) => {
  expect(() => parseExpression(text)).toThrow(message);
});

test('definitions build on one another, and on both positions', () => {
  const definitions = Object.entries({ a: 'X + t', b: 'a * x' }).map(([name, text]) => ({
    name,
    value: parseExpression(text),
  }));
  expect(vectorField([parseExpression('b'), 0, 1], definitions)([2, 0, 0], 3, [7, 0, 0])).toEqual([35, 0, 1]);
});
