import { describe, expect, test } from 'vitest';
import { evaluate } from '../../model/expressions/evaluate.ts';
import { FUNCTIONS, parseExpression } from '../../model/expressions/parse.ts';
import { ENGINES, rubberModel, solve } from '../solve.ts';
import { fc, orRefused, SEED } from './seeded.ts';

const LEVELS = { '<': 1, '>=': 1, '+': 2, '-': 2, '*': 3, '/': 3, '^': 5 };
const AT = { X: 0.375, Y: -1.625, Z: 2.875 };

/** A formula as `text` with the fewest brackets, beside the same as JavaScript would compute it at `at`. */
const { formula } = fc.letrec((tie) => {
  const inner = (part, level) => (part.level < level ? `(${part.text})` : part.text);
  const binary = fc.tuple(tie('formula'), fc.constantFrom(...Object.keys(LEVELS)), tie('formula'));
  const call = fc.tuple(fc.constantFrom(...Object.keys(FUNCTIONS)), tie('formula'), tie('formula'), tie('formula'));
  return {
    formula: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc
        .constantFrom('X', 'Y', 'Z', 'X', '2', '3', '0.5', '1.5e-1')
        .map((text) => ({ text, level: 9, value: (at) => at[text] ?? Number(text) })),
      tie('formula').map((a) => ({ text: `-${inner(a, 4)}`, level: 4, value: (at, see) => -a.value(at, see) })),
      {
        weight: 3,
        arbitrary: binary.map(([a, operator, b]) => {
          const level = LEVELS[operator];
          const [left, right] = operator === '^' ? [6, 4] : [level, level + 1];
          const apply = new Function('a', 'b', `return Number(a ${operator.replace('^', '**')} b)`);
          const value = (at, see) => see(apply(a.value(at, see), b.value(at, see)));
          return { text: `${inner(a, left)} ${operator} ${inner(b, right)}`, level, value };
        }),
      },
      call.map(([name, ...parts]) => {
        const used = parts.slice(0, FUNCTIONS[name].length);
        const value = (at, see) => see(FUNCTIONS[name](...used.map((part) => part.value(at, see))));
        return { text: `${name}(${used.map(({ text }) => text).join(', ')})`, level: 9, value };
      }),
    ),
  };
});

test('a formula means what its brackets and the order of operations say', async () => {
  await fc.assert(
    fc.property(formula, ({ text, value }) => {
      expect(evaluate(parseExpression(text), new Map(Object.entries(AT)))).toBe(value(AT, Number));
    }),
    { numRuns: 1000 },
  );
});

test('any text is a formula or is refused', async () => {
  const piece = fc.constantFrom(...'1 .5 e x t ( ) , + - * / ^ ** < >= sin if min mm pi ; "'.split(' '), ' ');
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: piece }));
  await fc.assert(
    fc.property(
      text,
      (written) => typeof evaluate(orRefused(() => parseExpression(written)) ?? 0, new Map()) === 'number',
    ),
    { numRuns: 3000 },
  );
});

describe.for(ENGINES)('on the $engine engine', ({ engine, skip }) => {
  /** Every part is of moderate size, and an error in the sixth digit of each hardly moves the whole. */
  function isTame({ value }) {
    const parts = [];
    const exact = value(AT, (part) => (parts.push(part), part));
    const shaken = [1, -1].map((way) => value(AT, (part) => part + (way = -way) * 1e-5 * (1 + Math.abs(part))));
    return parts.every((part) => Math.abs(part) < 50) && shaken.every((other) => Math.abs(other - exact) < 2e-3);
  }

  /** One particle for each three formulas, each far from the rest, which they accelerate for one short step. */
  async function computed(texts) {
    const positions = Array.from({ length: texts.length / 3 }, (_, i) => [8 * i, 0, 0]);
    const loads = positions.map(([x], i) => ({
      type: 'bodyForce',
      body: 'body',
      acceleration: texts
        .slice(3 * i, 3 * i + 3)
        .map((text) => `if(abs(X - ${x}) < 1, ${text.replace(/[XYZ]/g, 'my$&')}, 0)`),
    }));
    const places = { X: 'X - 8 * floor(X / 8 + 0.5)', Y: 'Y', Z: 'Z' };
    const definitions = Object.entries(places).map(([axis, place]) => ({
      name: `my${axis}`,
      value: `${place} + ${AT[axis]}`,
    }));
    const rest = { loads, definitions, grid: { cellSize: 1 }, time: { end: 1e-4, frames: 1 } };
    const { frame } = await solve(
      rubberModel({ shape: { type: 'particles', positions, masses: [125] } }, rest),
      engine,
    );
    return Array.from(frame.fields.displacement, (distance) => (2 * distance) / 1e-4 ** 2);
  }

  test.skipIf(skip)('a load has the value of its formula', async () => {
    const tame = formula.filter((each) => each.text.length > 12 && /[XYZ]/.test(each.text) && isTame(each));
    const formulas = await fc.sample(tame, { numRuns: engine === 'cpu' ? 90 : 24, seed: SEED });
    const values = await computed(formulas.map(({ text }) => text));
    formulas.forEach(({ text, value }, i) => expect(values[i], text).toBeCloseTo(value(AT, Number), 2));
  });

  test.skipIf(skip)('formulas as long and as deep as the limits allow are computed', async () => {
    const formulas = [Array(900).fill('X').join(' + '), `${'abs('.repeat(90)}Y${')'.repeat(90)}`, 'Y ^ 20 / 1e4'];
    const expected = [900 * AT.X, -AT.Y, AT.Y ** 20 / 1e4];
    expect(await computed(formulas)).toEqual(expected.map((value) => expect.closeTo(value, 2)));
  });
});
