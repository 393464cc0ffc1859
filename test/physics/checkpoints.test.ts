import { describe, expect, it } from 'vitest';
import { runProblem } from '../../gpu/run.ts';
import { CheckpointError } from '../../model/checkpoint.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { box, ENGINES, largest, rubberModel, withEngine } from '../solve.ts';

/** A spinning block that falls on a wall, and crosses many cells on the way. */
const tumble = (rest = {}, end = 0.03) =>
  rubberModel(
    { shape: box([0, 0.3, 0], [0.8, 0.6, 0]), velocity: ['20 - 30 * Y', '-20 + 30 * X', 0] },
    {
      space: 'planeStrain',
      walls: [{ side: 'yMin', position: 0, type: 'frictional', friction: 0.3 }],
      grid: { cellSize: 0.05 },
      gauges: [{ name: 'corner', at: [0, 0.3, 0], body: 'body' }],
      time: { end, frames: Math.round(end / 0.005) },
      ...rest,
    },
  );

const eventsOf = (model, engine, from?) =>
  withEngine(engine, (opened) =>
    Array.fromAsync(runProblem(discretise(parseModel(model)), opened, { from, wantsCheckpoint: () => true })),
  );
const ofType = (events, type) => events.flatMap((event) => (event.type === type ? event[type] : []));
const rowsOf = (events) => events.flatMap((event) => event.history ?? []);

describe.for(ENGINES)('checkpoints on $engine', ({ engine, skip }) => {
  const stages = [{ type: 'settle' }, { type: 'run', until: 0.01 }, { type: 'run' }];

  it.skipIf(skip).for(engine === 'cpu' ? [{ stages }, { solver: { scheme: 'usf' } }] : [{}])(
    'go on to the same bits, with %j',
    async (rest) => {
      const whole = await eventsOf(tumble(rest), engine);
      const checkpoints = ofType(whole, 'checkpoint');
      for (const from of engine === 'cpu' ? checkpoints : [checkpoints[3]]) {
        const remainder = await eventsOf(tumble(rest), engine, from);
        expect(ofType(remainder, 'frame')).toEqual(ofType(whole, 'frame').slice(from.frames));
        expect(rowsOf(remainder)).toEqual(rowsOf(whole).slice(from.rows));
      }
    },
  );
});

it('extends a finished run to about where a longer one ends', async () => {
  const from = ofType(await eventsOf(tumble({}, 0.015), 'cpu'), 'checkpoint').at(-1);
  const extended = ofType(await eventsOf(tumble(), 'cpu', from), 'frame');
  const longer = ofType(await eventsOf(tumble(), 'cpu'), 'frame').at(-1).fields.displacement;
  expect(extended).toHaveLength(3);
  // The shorter run cut a step short at its end, in the middle of the impact.
  expect(largest(extended[2].fields.displacement.map((value, i) => value - longer[i]))).toBeLessThan(
    0.02 * largest(longer),
  );
});

it('refuses the checkpoint of another model', async () => {
  const [from] = ofType(await eventsOf(tumble({}, 0.005), 'cpu'), 'checkpoint');
  await expect(eventsOf(tumble({ grid: { cellSize: 0.1 } }, 0.005), 'cpu', from)).rejects.toThrow(CheckpointError);
});
