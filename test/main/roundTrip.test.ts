/** Whatever goes into a project comes out of it. */
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { ProjectFile, readProject } from '../../main/store/project.ts';
import { type FieldInfo, widthOf } from '../../model/results.ts';
import { blockModel, scratchFolder } from './support.ts';

const FIELDS: FieldInfo[] = [
  { name: 'velocity', title: 'Velocity', dimension: 'velocity', components: ['x', 'y', 'z'] },
  { name: 'lost', title: 'Lost', dimension: 'none', components: [] },
];
const energy = { kinetic: 0, internal: 0, work: 0, dissipated: 0, lost: 0 };
const progress = { steps: 0, time: 0, timeStep: 1, particlesLost: 0, solveSeconds: 0, energy, energyError: 0 };
const text = fc.string({ unit: 'binary' });

/** Not a number, infinities, −0 and subnormals among them. Long arrays repeat these. */
const palette = fc.array(fc.double(), { minLength: 1, maxLength: 23 });
const filled = (length: number, numbers: number[], shift = 0) =>
  new Float64Array(length).map((_, i) => numbers[(i + shift) % numbers.length]);
/** Small, or about where a chunk ends. */
const size = (chunk: number) =>
  fc.oneof(
    { weight: 5, arbitrary: fc.integer({ min: 1, max: 40 }) },
    { weight: 1, arbitrary: fc.integer({ min: chunk - 1, max: chunk + 1 }) },
  );
const differsAt = (found: ArrayLike<number>, wanted: ArrayLike<number>): number =>
  found.length === wanted.length ? Array.from(wanted).findIndex((value, i) => !Object.is(value, found[i])) : Infinity;

const runs = fc.record({
  model: fc.dictionary(text, fc.jsonValue()),
  warnings: fc.uniqueArray(text),
  names: fc.array(text, { minLength: 1, maxLength: 4 }),
  particles: size(65_536),
  numbers: palette,
  frames: fc.array(fc.record({ exact: fc.boolean(), numbers: palette, rows: size(4096) }), {
    minLength: 1,
    maxLength: 3,
  }),
  from: fc.nat(5000),
  bytes: size(2 ** 20),
});

it('gives back the model, frames, history and checkpoint of any run', async () => {
  const folder = scratchFolder();
  let count = 0;
  const property = fc.property(runs, async ({ model, warnings, names, particles, numbers, frames, from, bytes }) => {
    const path = join(folder, `${count++}.talus`);
    const id = new Uint32Array(particles).map((_, p) => 2 ** 32 - 1 - p);
    const table = { id, body: id, position: filled(3 * particles, numbers), mass: filled(particles, numbers, 1) };
    const columns = names.map((name) => ({ name, title: name, dimension: 'none' as const, group: name }));
    const history: number[][] = [];
    const fields = [
      { path: names[0], type: 'float64' as const, offsets: [0, 8] },
      { path: `${names[0]}.count`, type: 'int32' as const, offsets: [16, 20] },
    ];
    const buffer = { length: Math.ceil(bytes / 24), stride: 24, fields };
    const content = new Uint8Array(filled(3 * buffer.length, numbers).buffer);
    const state = { engine: 'cpu', end: 1, progress, rows: 0, frames: 1, nextFrame: 1, stage: 0, warnings } as const;
    const fingerprints = { build: names[0], signature: [1], gridBuffers: names };

    const project = ProjectFile.openOrCreate(path, blockModel());
    const writer = project.addRun(model as never, 1);
    writer.warn(warnings);
    await writer.start(
      { type: 'started', engine: { kind: 'cpu', device: '', software: false }, table, columns },
      FIELDS,
    );
    for (const [step, frame] of frames.entries()) {
      const rows = Array.from({ length: frame.rows }, (_, row) => [...filled(names.length, frame.numbers, row)]);
      const fields = FIELDS.map((field) => [field.name, filled(widthOf(field) * particles, frame.numbers)]);
      await writer.addFrame({ step, time: step, fields: Object.fromEntries(fields) }, frame.exact, {
        progress,
        history: rows,
      });
      history.push(...rows);
    }
    await writer.putCheckpoint({
      ...state,
      ...fingerprints,
      buffers: { particles: { ...buffer, bytes: content.buffer } },
    });
    writer.finish({ status: 'cancelled', measures: [] });
    project.close();

    await readProject(path, async (reopened) => {
      const [before, run] = [reopened.run(1), reopened.results(1)];
      expect([JSON.stringify(reopened.readModel(1)), before.warnings]).toEqual([JSON.stringify(model), warnings]);
      for (const [name, values] of Object.entries(await run.table())) expect(differsAt(values, table[name])).toBe(-1);
      for (const [number, frame] of frames.entries()) {
        const given = filled(3 * particles, frame.numbers);
        const wanted = frame.exact ? given : new Float32Array(given);
        expect(differsAt((await run.frame(number)).fields.velocity, wanted)).toBe(-1);
        expect((await run.particle(number, particles - 1)).velocity).toEqual([...wanted.slice(-3)]);
      }
      expect(run.historyColumns).toEqual(columns);
      expect(differsAt(run.history(from).rows.flat(), history.slice(from).flat())).toBe(-1);
      const { buffers, ...rest } = (await reopened.continueRun({ before, afresh: false }).resumePoint())!;
      expect([rest, buffers.particles]).toMatchObject([{ ...state, ...fingerprints }, buffer]);
      expect(Buffer.from(buffers.particles.bytes).equals(content)).toBe(true);
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
