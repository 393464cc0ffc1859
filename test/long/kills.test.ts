/** Real processes are killed at seeded random moments, and resumed until they end. */
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { readProject } from '../../main/store/project.ts';
import { copperJet } from '../../model/examples/changingParticles.ts';
import { launch } from '../main/command.ts';
import { contentsOf, integrityOf } from '../main/contents.ts';
import { heap, tumble } from '../main/models.ts';
import { scratchFolder } from '../main/support.ts';
import { noGpu } from '../solve.ts';

const STARTED = /particles on the/;

/** Its particles split throughout, and a second jet takes its place half-way. */
const jet = copperJet('0.3 mm');
jet.bodies.push({ ...jet.bodies[0], name: 'second' });
jet.stages = [
  { type: 'run', until: '20 us' },
  { type: 'run', remove: ['jet'], add: ['second'] },
];

const attempts = fc.record({
  share: fc.noBias(fc.integer({ min: 0, max: 1000 })).map((thousandths) => thousandths / 1000),
  // With a checkpoint after every batch, many kills fall inside one. Without, frames are ahead of the checkpoint.
  options: fc.constantFrom([], ['--checkpoint-every', '0']),
  threads: fc.constantFrom('1', '1', '1', '2'),
  signal: fc.oneof({ weight: 7, arbitrary: fc.constant('SIGKILL') }, { weight: 1, arbitrary: fc.constant('SIGINT') }),
});

it.for([
  { name: 'contact', model: tumble(), engine: 'cpu', kills: 28, seed: 1 },
  { name: 'terrain', model: heap, engine: 'cpu', kills: 18, seed: 2 },
  { name: 'splitting', model: jet, engine: 'cpu', kills: 8, seed: 4 },
  { name: 'contact', model: tumble(0.04, 0.1), engine: 'gpu', kills: 4, seed: 3 },
])('$name on the $engine ends in the same bits through $kills kills', async (given, { skip }) => {
  const { model, engine, kills, seed } = given;
  if (engine === 'gpu' && noGpu) skip();
  const folder = scratchFolder();
  writeFileSync(join(folder, 'model.json'), JSON.stringify(model));
  const start = (path: string): string[] => ['run', 'model.json', '--engine', engine, '--out', path];

  const unbroken = launch(folder, start('unbroken.talus'));
  const startedAt = await unbroken.shows('stderr', STARTED).then(() => performance.now());
  expect((await unbroken.ended).status).toBe(0);
  const span = performance.now() - startedAt;
  const reference = await contentsOf(join(folder, 'unbroken.talus'));

  const planned = await fc.sample(attempts, { seed, numRuns: 1000 });
  let [killed, checkpointed] = [0, 0];
  for (let round = 0; killed < kills; round++) {
    const path = join(folder, `round ${round}`, 'run.talus');
    let known: string[] = [];
    for (let done = false; !done;) {
      const { share, options, threads, signal } = planned.pop()!;
      const words = existsSync(path) ? ['resume', path] : start(path);
      const { child, shows, ended } = launch(folder, [...words, ...options, '--threads', threads]);
      const strike = async (): Promise<unknown> => {
        await shows('stderr', STARTED);
        await setTimeout(0.6 * share * span);
        return child.kill(signal as NodeJS.Signals);
      };
      if (killed < kills) strike().catch(() => undefined);
      const { status, stderr } = await ended;
      expect([null, 0, 130], stderr).toContain(status);

      const contents = await contentsOf(path);
      expect([integrityOf(path), readdirSync(dirname(path))]).toEqual(['ok', ['run.talus']]);
      expect(contents.coarse.length).toBeGreaterThanOrEqual(known.length);
      expect(contents.coarse).toEqual(reference.coarse.slice(0, (known = contents.coarse).length));
      expect(contents.history).toEqual(reference.history.slice(0, contents.history.length));
      done = contents.status === 'completed';
      if (done) expect(contents).toEqual(reference);
      else expect(contents.status).toBe(signal === 'SIGKILL' ? 'interrupted' : 'cancelled');
      killed += Number(contents.status === 'interrupted');
      if (!done && (await readProject(path, (project) => project.run(1).checkpointTime))) checkpointed++;
    }
  }
  // Some went on from the midst of the run, and not from its start.
  if (engine === 'cpu') expect(checkpointed).toBeGreaterThan(0);
});
