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

describe('the checkpoint of another version', () => {
  /** As that version would have handed it over, with `change` made to the fields of its particles. */
  async function goOn(change, rest = {}) {
    const whole = await eventsOf(tumble(), 'cpu');
    const own = ofType(whole, 'checkpoint')[3];
    const particles = { ...own.buffers.particles, fields: change(own.buffers.particles.fields) };
    // Its grid is laid out in some other way.
    const blocks = { ...own.buffers.blocks, fields: [{ path: 'key', type: 'uint32', offsets: [0] }] };
    const from = { ...own, build: 'another', buffers: { ...own.buffers, particles, blocks }, ...rest };
    const remainder = await eventsOf(tumble(), 'cpu', from);
    const [wanted, found] = [whole, remainder].map((events) => ofType(events, 'frame').at(-1).fields.displacement);
    return { error: largest(found.map((value, i) => value - wanted[i])), warnings: remainder.at(-1).warnings };
  }
  const copyOf = (path, as) => (fields) => [...fields, { ...fields.find((field) => field.path === path), path: as }];

  it('is read by name, with its grid found afresh', async () => {
    expect((await goOn((fields) => fields.toReversed())).error).toBeLessThan(1e-10);
  });

  it('gives a field that it lacks the starting value, and says so', async () => {
    const { error, warnings } = await goOn((fields) => fields.filter(({ path }) => path !== 'mass'));
    expect(error).toBeLessThan(1e-10);
    expect(warnings).toContainEqual(expect.stringContaining('no value for particles.mass'));
  });

  it('may have a field that this version lacks only if that holds nothing', async () => {
    expect((await goOn(copyOf('lost', 'gone'))).error).toBeLessThan(1e-10);
    await expect(goOn(copyOf('velocity', 'spin'))).rejects.toThrow('holds "particles.spin"');
  });

  it('is refused if it is in other units', async () => {
    const [{ signature }] = ofType(await eventsOf(tumble(), 'cpu'), 'checkpoint');
    await expect(goOn((fields) => fields, { signature: signature.with(1, 2 * signature[1]) })).rejects.toThrow(
      CheckpointError,
    );
  });
});
