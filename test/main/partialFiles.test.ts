import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { writePieces } from '../../main/exports/frames.ts';
import { ROOT, scratchFolder } from './support.ts';

/** Another process starts to write `a.csv`, and is sent the signal halfway. */
function stopped(folder: string, signal: string) {
  const script = `
    import { writeFileSync } from 'node:fs';
    import { withPartial } from ${JSON.stringify(pathToFileURL(join(ROOT, 'main/partialFiles.ts')))};
    await withPartial('a.csv', async (partial) => {
      writeFileSync(partial, 'half');
      process.kill(process.pid, '${signal}');
      await new Promise((resolve) => setTimeout(resolve, 20_000));
    });`;
  return spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: folder });
}

it.for(['SIGINT', 'SIGTERM'])('leaves nothing after %s, which still ends the process', (signal) => {
  const folder = scratchFolder();
  expect([stopped(folder, signal).signal, readdirSync(folder)]).toEqual([signal, []]);
});

it('removes what a killed export left when the file is next written, and nothing else', async () => {
  const folder = scratchFolder();
  const { pid } = stopped(folder, 'SIGKILL');
  expect(readdirSync(folder)).toEqual([`a.csv.${pid}.partial`]);
  const others = [`a.csv.${process.ppid}.partial`, `b.csv.${pid}.partial`];
  for (const name of others) writeFileSync(join(folder, name), '');
  await writePieces(join(folder, 'a.csv'), ['whole']);
  expect(readdirSync(folder).sort()).toEqual(['a.csv', ...others]);
});
