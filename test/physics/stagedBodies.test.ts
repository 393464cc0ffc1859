/** Bodies that stages add and remove. */
import { describe, expect, it } from 'vitest';
import { box, ENGINES, largest, RUBBER, solve } from '../solve.ts';

const bar = (name, from, to, rest = {}) => ({
  name,
  material: 'rubber',
  shape: box([from, 0, 0], [to, 1, 1]),
  ...rest,
});
const at = ({ history }, name, time) => history(name)[history('time').findLastIndex((t) => t <= time * (1 + 1e-6))];
const bodiesIn = ({ table }, { fields }) => [...new Set(table.body.filter((_, row) => fields.lost[row] === 0))];

/** A column 4 m high bears a layer of 2 m, which is dug off and then replaced by one of 1 m. */
const column = (stages) => ({
  space: '1d',
  materials: [{ ...RUBBER, elasticity: { ...RUBBER.elasticity, youngsModulus: 1e8 } }],
  bodies: [bar('ground', 0, 4), bar('layer', 4, 6), bar('fill', 4, 5)],
  gravity: [-10, 0, 0],
  walls: [{ side: 'xMin', type: 'fixed' }],
  gauges: [{ name: 'top', body: 'ground', at: [3.45, 0, 0], quantity: 'displacementX' }],
  grid: { cellSize: 0.25 },
  time: { end: 0.003, frames: 3 },
  stages,
});

const CHANGES = [{}, { remove: ['layer'] }, { add: ['fill'] }];
const quasiStatic = { type: 'quasiStatic', steps: 1 };
const STAGES = {
  explicit: CHANGES.flatMap((change, i) => [
    { type: 'settle', ...change },
    { type: 'run', until: 0.001 * (i + 1) },
  ]),
  implicit: [
    { type: 'settle', solver: { type: 'implicit' } },
    ...CHANGES.map((change, i) => ({ type: 'run', until: 0.001 * (i + 1), solver: quasiStatic, ...change })),
  ],
};

describe.for(ENGINES)('on $engine', ({ engine, skip, slack }) => {
  it.skipIf(skip).for(engine === 'cpu' ? ['explicit', 'implicit'] : [])(
    'the ground heaves when a layer is dug off, and sinks under a fill, in %s stages',
    async (kind) => {
      const solution = await solve(column(STAGES[kind]), engine);
      // Under material of height H, the ground at x has sunk by ρ g (H x − x² / 2) / E.
      const sunk = (height) => (-1e4 * (height * 3.4375 - 3.4375 ** 2 / 2)) / 1e8;
      const errors = [6, 4, 5].map((height, i) => at(solution, 'gauge.top', 0.001 * (i + 1)) / sunk(height) - 1);
      // Explicit settling stops once the energies change by under 1%.
      expect(largest(errors)).toBeLessThan(kind === 'explicit' ? 0.02 : 0.005);
      expect(solution.frames.map((frame) => bodiesIn(solution, frame))).toEqual([[0, 1], [0, 1], [0], [0, 2]]);
      expect([solution.warnings, solution.progress.particlesLost, solution.progress.particles]).toEqual([[], 0, 40]);
    },
  );

  it.skipIf(skip)('bodies bring and take their own energy and momentum, and feel no load while absent', async () => {
    const solution = await solve(
      {
        space: '1d',
        materials: [RUBBER],
        bodies: [
          bar('still', 0, 1),
          bar('leaving', 3, 4, { velocity: [2, 0, 0] }),
          bar('coming', 7, 9, { velocity: [30, 0, 0] }),
        ],
        loads: [{ type: 'bodyForce', body: 'coming', acceleration: ['1000 * (t < 0.009)', 0, 0] }],
        measures: ['leaving', 'coming'].map((body) => ({ type: 'displacement', name: body, body, axis: 'x' })),
        stages: [
          { type: 'run', until: 0.01 },
          { type: 'run', until: 0.02, add: ['coming'] },
          { type: 'run', remove: ['leaving'] },
        ],
        grid: { cellSize: 0.25 },
        time: { end: 0.03, frames: 3 },
      },
      engine,
    );
    const expected = {
      'momentum.x': [2000, 62_000, 60_000],
      kinetic: [2000, 902_000, 900_000],
      added: [0, 900_000, 898_000],
    };
    for (const [name, values] of Object.entries(expected)) {
      const errors = values.map((value, i) => at(solution, name, 0.01 * (i + 1)) - value);
      expect(largest(errors) / largest(values), name).toBeLessThan(slack);
    }
    expect(Math.abs(solution.progress.energyError)).toBeLessThan(slack);
    expect(solution.measures).toMatchObject([{ name: 'coming', value: expect.closeTo(0.6, 4) }]);
    expect([solution.warnings, solution.instability, solution.progress.energy.lost]).toEqual([[], undefined, 0]);
  });
});

it('warns of a body that is added where another has come to lie', async () => {
  const arriving = (speed) => ({
    space: '1d',
    materials: [RUBBER],
    bodies: [bar('mover', 0, 1, { velocity: [speed, 0, 0] }), bar('late', 2, 3)],
    stages: [
      { type: 'run', until: 0.1 },
      { type: 'run', add: ['late'] },
    ],
    grid: { cellSize: 0.25 },
    time: { end: 0.101, frames: 1 },
  });
  expect((await solve(arriving(10))).warnings).toEqual([]);
  expect((await solve(arriving(15))).warnings).toContainEqual(
    expect.stringContaining('"late" was added where "mover" lay'),
  );
});
