import { expect, it } from 'vitest';
import { talus } from '../main/command.ts';
import { scratchFolder } from '../main/support.ts';

it('check says that the CPU engine cannot hold 22 million particles', async () => {
  const { stdout } = await talus(
    scratchFolder(),
    'check',
    'example:taylor-bar',
    '--set',
    'grid.cellSize=0.075mm',
    '--json',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    fitsCpuEngine: false,
    warnings: expect.arrayContaining([expect.stringContaining('so it cannot run there')]),
  });
});
