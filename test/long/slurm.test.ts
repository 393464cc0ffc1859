import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readProject } from '../../main/store/project.ts';
import { launch, talus } from '../main/command.ts';
import { contentsOf } from '../main/contents.ts';
import { blockModel, scratchFolder } from '../main/support.ts';
import { type Cluster, hasSlurm, startCluster } from '../studies/slurmCluster.ts';

describe.skipIf(!hasSlurm && !process.env.CI)('a study on Slurm', () => {
  let cluster: Cluster;
  beforeAll(async () => void (cluster = await startCluster()));
  afterAll(() => cluster?.stop());

  function prepare() {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'block.json'), JSON.stringify(blockModel()));
    const study = (...words: string[]) =>
      launch(folder, ['study', ...words, '--engine', 'cpu', '--json'], { env: cluster.env });
    return { folder, study, project: join(folder, 'block.talus') };
  }

  it('runs a job array, survives a member that fails, and merges the same bits as a local run gives', async () => {
    const { folder, study, project } = prepare();
    // The solver refuses the second speed.
    const { status, stdout, stderr } = await study(
      'block.json',
      '--vary',
      'velocity.x=2,1e15,4',
      '--scheduler',
      'slurm',
    ).ended;
    expect([status, stderr]).toEqual([0, expect.stringMatching(/Submitted members 1-3 as Slurm job \d+/)]);
    const travelled = (travel: number) => ({ status: 'completed', measures: { travel: expect.closeTo(travel, 9) } });
    const { members } = JSON.parse(stdout);
    expect(members).toMatchObject([
      travelled(0.6),
      { status: 'failed', error: expect.stringContaining('faster than light') },
      travelled(1.2),
    ]);
    expect(readdirSync(`${project}.study-1`).sort()).toEqual(['job.sh', 'member-2.log', 'member-2.talus']);

    await talus(
      folder,
      'run',
      'block.json',
      '--set',
      'time.frames=2',
      '--out',
      'local.talus',
      '--engine',
      'cpu',
      '--threads',
      '1',
    );
    expect(await contentsOf(project, members[0].run)).toEqual(await contentsOf(join(folder, 'local.talus'), 1));
  });

  it('finds its tasks again after it was killed, and submits only one that was cancelled meanwhile', async () => {
    const { study, project } = prepare();
    const first = study('block.json', '--vary', 'velocity.x=1,3', '--scheduler', 'slurm', '--sbatch=--hold');
    const job = await first.shows('stderr', /(?<=Slurm job )\d+(?=\.)/);
    first.child.kill('SIGKILL');
    await first.ended;
    await cluster.run('scancel', `${job}_2`);

    const second = study('block.talus', '--resume');
    await second.shows('stderr', /Submitted member 2 as/);
    await cluster.run('scontrol', 'release', job);
    const { status, stdout } = await second.ended;
    expect(status).toBe(0);
    expect(JSON.parse(stdout).members).toMatchObject(
      [0.3, 0.9].map((travel) => ({ measures: { travel: expect.closeTo(travel, 9) } })),
    );
    expect(await readProject(project, (file) => file.runs().length)).toBe(2);
    expect(existsSync(`${project}.study-1`)).toBe(false);
  });

  it("passes on Slurm's reason for refusing a job", async () => {
    const { status, stderr } = await prepare().study(
      'block.json',
      '--scheduler',
      'slurm',
      '--sbatch=--partition=absent',
    ).ended;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Slurm refused: .*invalid partition[^]*--resume 1/)]);
  });
});
