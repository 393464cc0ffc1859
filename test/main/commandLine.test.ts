import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readProject } from '../../main/store/project.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { launch, talus } from './command.ts';
import { blockModel, cubeStl, recorded, ROOT, scratchFolder } from './support.ts';

function folderWith(model: ModelInput): string {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'block.json'), JSON.stringify(model));
  return folder;
}

const CPU = ['--engine', 'cpu', '--threads', '1'];
const ENDLESS = ['--set', 'time.end=1e7', '--set', 'bodies.block.velocity.x=0'];
/** Makes this Node say that it is version 20, so that the launcher hands over. */
const AS_NODE_20 = [
  process.execPath,
  '--import',
  `data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '20.0.0' })`,
];

it.skipIf(process.platform !== 'linux')('says when standard output is on a full disk', async () => {
  const folder = folderWith(blockModel(2));
  await talus(folder, 'run', 'block.json', ...CPU);
  const node = ['sh', '-c', 'exec "$0" "$@" >/dev/full', process.execPath];
  for (const command of ['export block.talus --out -', 'info block.talus --json']) {
    expect(await launch(folder, command.split(' '), { node }).ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Error: Cannot write "standard output". The disk is full.*\n$/),
    });
  }
});

describe('run', () => {
  it('stores beside the input, adds to what is there, and exports what it stored', async () => {
    const folder = folderWith(blockModel());
    const first = await talus(folder, 'run', 'block.json', ...CPU, '--json');
    expect(first.status).toBe(0);
    expect(JSON.parse(first.stdout)).toMatchObject({
      status: 'completed',
      engine: 'cpu',
      particles: 8,
      particlesLost: 0,
      steps: expect.any(Number),
      time: expect.closeTo(0.3, 9),
      solveSeconds: expect.any(Number),
      energy: { kinetic: expect.closeTo(2000, 6), internal: expect.closeTo(0, 6) },
      measures: { travel: expect.closeTo(0.6, 9) },
      project: join(folder, 'block.talus'),
    });

    // The block now flies out of a small grid.
    const settings = ['--set', 'grid.max=[2, 2, 2]', '--set', 'time.end=2 s'];
    const second = await talus(folder, 'run', 'block.talus', ...CPU, ...settings);
    expect(second.status).toBe(0);
    expect(second.stdout).toMatch(/Particles lost.*: 8\.[^]*Stored as run 2 in block\.talus/);
    expect(await readProject(join(folder, 'block.talus'), (project) => project.readModel())).toEqual(blockModel());

    const { stdout } = await talus(folder, 'export', 'block.talus', '--run', '1', '--out', '-');
    const [id, x, , , vx] = stdout.split('\n')[1].split(',').map(Number);
    expect([id, x, vx]).toEqual([1, expect.closeTo(0.85, 9), expect.closeTo(2, 9)]);
    expect(readdirSync(folder).sort()).toEqual(['block.json', 'block.talus']);
  });

  it('prints the Taylor measures beside the experiment', async () => {
    const folder = scratchFolder();
    const { stdout } = await talus(folder, 'run', 'example:taylor-bar', ...CPU, '--set', 'grid.cellSize=1.9mm');
    expect(stdout).toMatch(/Final length +[\d.]+ mm +16\.2 mm +[+-][\d.]+%\nFoot.*\nBulge.*\nMean error +[\d.]+%/);
    expect(readdirSync(folder)).toEqual(['taylor-bar.talus']);
  });

  it('exits 1 and keeps the frames of an unstable run, away from a read-only input', async () => {
    const [folder, readOnly] = [scratchFolder(), folderWith(blockModel(2))];
    chmodSync(readOnly, 0o555);
    onTestFinished(() => chmodSync(readOnly, 0o755));
    const unstable = ['bodies.block.velocity.x=sin(9*X)', 'solver.cfl=10', 'time.end=20'].flatMap((it) => [
      '--set',
      it,
    ]);
    const { status, stdout, stderr } = await talus(
      folder,
      'run',
      join(readOnly, 'block.json'),
      ...CPU,
      ...unstable,
      '--json',
    );
    const result = JSON.parse(stdout);
    expect([status, result.status, result.project]).toEqual([1, 'failed', join(folder, 'block.talus')]);
    expect(result.frames).toBeGreaterThan(0);
    expect(stderr).toContain(result.error);
  });

  it.each([
    ['SIGINT', 130, 'cancelled'],
    ['SIGKILL', null, 'interrupted'],
  ] as const)('leaves a whole project after %s to the launcher', async (signal, exit, status) => {
    const folder = folderWith(blockModel());
    const { child, shows, ended } = launch(folder, ['run', 'block.json', ...CPU, ...ENDLESS], { node: AS_NODE_20 });
    await shows('stderr', /step \d/);
    child.kill(signal);
    expect((await ended).status).toBe(exit);
    const latest = (): Promise<unknown> => readProject(join(folder, 'block.talus'), (project) => project.run(1));
    await expect.poll(latest, { timeout: 30_000 }).toMatchObject({ status, frameTimes: [0] });
  });
});

describe('bad input', () => {
  it.each([
    ['run block.json --set grid.cellSize=5kg', 'grid.cellSize: "kg" is not a unit of length'],
    ['run block.json --set grid.max=[0.5,1,1]', 'outside the grid at +x'],
    ['run block.json --out block.json', 'ends in .talus'],
    ['run block.json --threads 0', 'whole number from 1'],
    ['check missing.mpm', 'Cannot read "missing.mpm"'],
    ['check taylor-bar', 'Write example:taylor-bar'],
    ['export block.json', 'is not a Talus project'],
    ['rum', 'Did you mean run?'],
  ])('"%s" exits 2 with no stack trace and no file', async (line, message) => {
    const folder = folderWith(blockModel());
    const { status, stdout, stderr } = await talus(folder, ...line.split(' '));
    expect([status, stdout, readdirSync(folder)]).toEqual([2, '', ['block.json']]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it('is still one object with --json', async () => {
    const { stdout } = await talus(folderWith(blockModel()), 'check', 'block.json', '--set', 'time.ned=1', '--json');
    expect(JSON.parse(stdout)).toMatchObject({ status: 'invalid', issues: [{ path: ['time'] }] });
  });
});

it('prints an example as a model that checks', async () => {
  const folder = scratchFolder();
  expect((await talus(folder, 'examples')).stdout).toMatch(/^taylor-bar +A cylinder/m);
  writeFileSync(join(folder, 'bar.json'), (await talus(folder, 'examples', 'taylor-bar')).stdout);
  const { stdout } = await talus(folder, 'check', 'bar.json', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ status: 'valid', particles: 21172, warnings: [] });
});

it('names exports after --out', async () => {
  const folder = scratchFolder();
  await recorded(join(folder, 'a.talus'), blockModel());
  mkdirSync(join(folder, 'out'));
  for (const line of ['--out out/s.pvd', '--format history --out out', '--frame first --out out/f.vtu']) {
    expect((await talus(folder, 'export', 'a.talus', ...line.split(' '))).status).toBe(0);
  }
  const series = [0, 1, 2, 3].map((frame) => `s-000${frame}.vtu`);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(['a-run1-history.csv', 'f.vtu', ...series, 's.pvd']);
  expect(readFileSync(join(folder, 'out/f.vtu')).equals(readFileSync(join(folder, 'out', series[0])))).toBe(true);
});

it('describes a mesh', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'cube.STL'), cubeStl(3));
  const { stdout } = await talus(folder, 'info', 'cube.STL', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ kind: 'mesh', triangles: 12, closed: true, volume: 27 });
});

// The fixture is `blockModel()`, run on the CPU engine. It is never made again: later formats must still open it.
it('opens a project of format 1', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'old.talus');
  copyFileSync(join(ROOT, 'test/fixtures/format-1.talus'), path);
  expect(JSON.parse((await talus(folder, 'info', path, '--json')).stdout)).toMatchObject({
    kind: 'project',
    name: 'Block',
    materials: ['rubber'],
    runs: [{ status: 'completed', particles: 8, frames: 4, measures: { travel: expect.closeTo(0.6, 9) } }],
  });
  await readProject(path, async (project) => {
    const run = project.results(1);
    expect([...(await run.table()).mass]).toEqual(Array(8).fill(125));
    const travel = await run.particleHistory(0, { field: 'displacement', component: 'x' });
    expect(travel).toEqual(run.frames().map(({ time }) => expect.closeTo(2 * time, 6)));
    expect(run.history().rows.at(-1)?.[0]).toBeCloseTo(0.3, 9);
  });
});
