import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { ModelInput } from '../../model/schema/model.ts';
import { talus } from '../main/command.ts';
import { scratchFolder } from '../main/support.ts';

/** One body in two pieces, of 4 m² and 1 m², that drift at 2 m/s. */
const pieces: ModelInput = {
  space: 'planeStrain',
  materials: [{ name: 'foam', density: 10, elasticity: { type: 'linear', youngsModulus: 1000, poissonsRatio: 0 } }],
  bodies: [
    {
      name: '=pair',
      material: 'foam',
      velocity: [2, 0, 0],
      shape: {
        type: 'union',
        shapes: [
          { type: 'box', min: [0, 0, 0], max: [2, 2, 0] },
          { type: 'box', min: [5, 0, 0], max: [6, 1, 0] },
        ],
      },
    },
  ],
  grid: { cellSize: 0.5 },
  time: { end: 1, frames: 2 },
  gauges: [{ name: 'drift', at: [1, 1, 0], body: '=pair', quantity: 'displacementX' }],
  measures: [{ type: 'fragments', body: '=pair' }],
};

it('exports gauges, measures and fragments, and says why a run has none', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'pieces.json'), JSON.stringify(pieces));
  const run = ['run', 'pieces.json', '--out', 'a.talus', '--engine', 'cpu', '--threads', '1'];
  expect((await talus(folder, ...run)).status).toBe(0);
  async function table(...words: string[]): Promise<(string | number)[][]> {
    const { stdout } = await talus(folder, 'export', 'a.talus', '--out', '-', '--format', ...words);
    const read = (cell: string): string | number => (/^-?\d/.test(cell) ? Number(Number(cell).toFixed(4)) + 0 : cell);
    return stdout
      .trim()
      .split('\n')
      .map((line) => line.split(',').map(read));
  }

  const gauges = await table('gauges');
  expect([gauges[0], gauges.at(-1)]).toEqual([
    ['time', 'gauge.drift'],
    [1, 2],
  ]);
  expect(await table('measures')).toEqual(
    expect.arrayContaining([
      ["'=pair.fragments", 2, '', ''],
      ['drift.arrival', 0.1, 's', ''],
    ]),
  );
  const fragments = await table('fragments', '--frame', 'all');
  expect(fragments).toHaveLength(1 + 3 * 2);
  // The size is that of a disc of the same area.
  expect(fragments.slice(-2)).toEqual([
    [1, "'=pair", 1, 64, 40, 2.2568, 3, 1, 0, 2, 0, 0],
    [1, "'=pair", 2, 16, 10, 1.1284, 7.5, 0.5, 0, 2, 0, 0],
  ]);

  await talus(folder, ...run, '--set', 'measures=[]');
  const refusal = await talus(folder, 'export', 'a.talus', '--format', 'fragments');
  expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining('Run 2 has no body that can break.') });
});
