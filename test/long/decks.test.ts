/** MPM3D-F90's own decks, unedited, against that code's results. */
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { talus } from '../main/command.ts';
import { hasSharedData, scratchFolder, SHARED_DATA } from '../main/support.ts';

describe.skipIf(!hasSharedData)('a deck of MPM3D-F90', () => {
  it.each([
    ['TNT3D', 2202],
    ['Dam_SGR2', 336.5],
  ])('%s ends within 10%% of its kinetic energy', async (name, joules) => {
    const deck = join(SHARED_DATA, 'mpm3d', `${name}.mpm`);
    const options = ['--out', 'deck.talus', '--engine', 'cpu', '--threads', '1', '--json'];
    const { status, stdout, stderr } = await talus(scratchFolder(), 'run', deck, ...options);
    expect(status, stderr).toBe(0);
    expect(Math.abs(JSON.parse(stdout).energy.kinetic / joules - 1)).toBeLessThan(0.1);
  });
});
