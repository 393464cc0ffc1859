/** A real disk of a few megabytes, which only the test's own processes can see. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statfsSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { launch } from '../main/command.ts';
import { contentsOf, integrityOf } from '../main/contents.ts';
import { tumble } from '../main/models.ts';
import { scratchFolder } from '../main/support.ts';

const PRIVATE = ['--user', '--map-root-user', '--mount'];
const canMount = spawnSync('unshare', [...PRIVATE, 'true']).status === 0;
const RUN = ['run', 'model.json', '--engine', 'cpu', '--threads', '1', '--out'];

async function smallDisk() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'model.json'), JSON.stringify(tumble()));
  mkdirSync(join(folder, 'disk'));
  // The mount lasts as long as this process, which ends with its input.
  const script = 'mount -t tmpfs -o size=8m tmpfs disk && echo && cat';
  const holder = spawn('unshare', [...PRIVATE, 'sh', '-c', script], { cwd: folder });
  onTestFinished(() => void holder.stdin.end());
  await once(holder.stdout, 'data');
  const node = [
    'nsenter',
    `--target=${holder.pid}`,
    '--user',
    '--mount',
    '--preserve-credentials',
    '--wd',
    process.execPath,
  ];
  const disk = `/proc/${holder.pid}/cwd/disk`;
  return {
    folder,
    disk,
    talus: (...words: string[]) => launch(folder, words, { node }).ended,
    leaveFree(bytes: number) {
      rmSync(join(disk, 'ballast'), { force: true });
      const { bavail, bsize } = statfsSync(disk);
      writeFileSync(join(disk, 'ballast'), Buffer.alloc(Math.max(0, bavail * bsize - bytes)));
    },
    /** SQLite would follow the link in the disk's path, so it is given a copy. */
    copyOf(name: string) {
      copyFileSync(join(disk, name), join(folder, name));
      return join(folder, name);
    },
  };
}

describe.skipIf(!canMount && !process.env.CI)('on a full disk', () => {
  it('a run fails with its frames, and is resumed to the same bits once there is room', async () => {
    const { folder, disk, talus, leaveFree, copyOf } = await smallDisk();
    await talus(...RUN, 'unbroken.talus');
    const reference = await contentsOf(join(folder, 'unbroken.talus'));

    leaveFree(20_000);
    expect(await talus(...RUN, 'disk/a.talus')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is full'),
    });
    expect(readdirSync(disk)).toEqual(['ballast']);

    leaveFree(0.6 * statSync(join(folder, 'unbroken.talus')).size);
    const failed = await talus(...RUN, 'disk/a.talus', '--json');
    expect([failed.status, JSON.parse(failed.stdout).status]).toEqual([1, 'failed']);
    expect(failed.stderr).toMatch(/Error: .*The disk is full[^]*talus resume/);
    const { coarse } = await contentsOf(copyOf('a.talus'));
    expect(coarse.length).toBeGreaterThan(2);
    expect(coarse).toEqual(reference.coarse.slice(0, coarse.length));

    leaveFree(0);
    expect(await talus('resume', 'disk/a.talus')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is full'),
    });
    expect(readdirSync(disk).sort()).toEqual(['a.talus', 'ballast']);

    leaveFree(Infinity);
    expect((await talus('resume', 'disk/a.talus')).status).toBe(0);
    expect({ ...(await contentsOf(copyOf('a.talus'))), warnings: [] }).toEqual({ ...reference, warnings: [] });
  });

  it('an export leaves the earlier one whole, and deleting a run makes room', async () => {
    const { disk, talus, leaveFree, copyOf } = await smallDisk();
    for (let i = 0; i < 2; i++) await talus(...RUN, 'disk/a.talus');
    const second = await contentsOf(copyOf('a.talus'), 2);
    writeFileSync(join(disk, 'out.csv'), 'Earlier');
    leaveFree(150_000);
    const exported = await talus('export', 'disk/a.talus', '--out', 'disk/out.csv');
    expect(exported).toMatchObject({ status: 2, stderr: expect.stringContaining('is full') });
    expect(readFileSync(join(disk, 'out.csv'), 'utf8')).toBe('Earlier');

    const { size } = statSync(join(disk, 'a.talus'));
    const { stdout, stderr } = await talus('delete', 'disk/a.talus', '--run', '1', '--json');
    expect(JSON.parse(stdout).bytesFreed, stderr).toBeGreaterThan(0.45 * size);
    expect([integrityOf(copyOf('a.talus')), await contentsOf(copyOf('a.talus'), 2)]).toEqual(['ok', second]);
    expect(readdirSync(disk).sort()).toEqual(['a.talus', 'ballast', 'out.csv']);
  });
});
