import { expect, it } from 'vitest';
import { talus } from '../main/command.ts';
import { scratchFolder } from '../main/support.ts';

it('reports each thread count with its kernels, and a peer that cannot be run', async () => {
  const words = ['bench', 'taylor-sgmp', '--engine', 'cpu', '--runs', '1', '--peer', 'absent', '--json'];
  const { status, stdout } = await talus(scratchFolder(), ...words);
  const [peer, first, several] = JSON.parse(stdout).cases[0].rows;
  expect([status, peer.failure]).toEqual([1, expect.stringContaining('ENOENT')]);
  expect(first.solver).toContain('1 thread');
  expect(first.nanosecondsPerParticleStep).toBeCloseTo((1e9 * first.solveSeconds) / first.steps / 21_172);
  expect([first.outputShare > 0, first.startSeconds > 0, first.gainOverOneThread]).toEqual([true, true, undefined]);
  if (several) expect(several.gainOverOneThread).toBeCloseTo(first.solveSeconds / several.solveSeconds);
  expect(Object.keys(first.kernels.nanoseconds)).toContain('steps/explicit/gridToParticles');
});

it('sets the cost in ten times the empty space against that in the first', async () => {
  const { stdout } = await talus(scratchFolder(), 'bench', 'empty-space', '--engine', 'cpu', '--runs', '1', '--json');
  const { cases, series } = JSON.parse(stdout);
  const [small, large] = series[0].rows;
  expect([cases, small.costOverFirst, small.particles, large.steps]).toEqual([[], 1, 21_172, small.steps]);
  expect(large.costOverFirst).toBeCloseTo(large.solveSeconds / small.solveSeconds);
});

it('names the way out for a case that it does not have', async () => {
  expect((await talus(scratchFolder(), 'bench', 'taylor-sgpm')).stderr).toContain('"taylor-sgmp"');
  expect(await talus(scratchFolder(), 'bench', 'tnt3d')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--decks'),
  });
});
