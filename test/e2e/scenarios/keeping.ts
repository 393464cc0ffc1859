import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ProjectFile, readProject } from '../../../main/store/project.ts';
import { launch } from '../../main/command.ts';
import { execute } from '../../main/contents.ts';
import { solve, writeModel } from '../application.ts';
import { smallBar } from '../models.ts';
import { eventually, type Rig } from '../rig.ts';

export function keepingScenarios(rig: Rig): void {
  it("watches a command's run, and resumes it once that is killed", async () => {
    const window = await rig.open();
    const project = join(rig.home(), 'killed.talus');
    const model = writeModel(rig.home(), 'killed', { ...smallBar(), time: { end: '1 s', frames: 2000 } });
    const command = launch(rig.home(), ['run', model, '--threads', '1']);
    await command.shows('stderr', /step \d/);
    await window.openFile(project);
    await window.sees(/Run 1 is going on in another Talus/);
    await eventually(() => readProject(project, (file) => file.run(1).checkpointTime)).toBeGreaterThan(0);
    command.child.kill('SIGKILL');
    await window.sees(/Run 1 was interrupted\. It has \d+ frames?, and can go on from \d/);
    expect(await window.accessibilityFaults()).toEqual([]);

    const { frameTimes } = await readProject(project, (file) => file.run(1));
    await window.press('Resume run 1');
    await eventually(() => readProject(project, (file) => file.run(1).frameTimes.length)).toBeGreaterThan(
      frameTimes.length,
    );
    await window.press('Cancel run');
    await window.role('button', /^Run 1 Cancelled at/).waitFor();
    await window.role('button', 'Resume').waitFor();
    const stopped = await readProject(project, (file) => file.run(1));
    expect(stopped.checkpointTime).toBe(stopped.progress?.time);
  });

  it('extends a finished run, and offers the CPU to one that outgrew the GPU', async () => {
    const window = await rig.open();
    const project = join(rig.home(), 'extended.talus');
    await solve(project, smallBar(), '--threads', '1');
    await window.openFile(project);
    await window.press('Extend…');
    await window.type('New end time', '50 µs');
    await window.sees('Give a time later than 80 µs.');
    await window.type('New end time', '0.1 ms');
    await window.press('Extend');
    await eventually(() => window.caption()).toMatch(/^Run 1, t = 100 µs/);
    await window.role('button', /^Run 1 Completed/).waitFor();
    expect((await window.plotted(/^Taylor profile/)).rows.length).toBeGreaterThan(3);

    execute(project, "UPDATE runs SET status = 'failed', outgrew_gpu = 1, error = 'The GPU has too little memory.'");
    await window.sees('The GPU has too little');
    await window.press('Run on the CPU engine');
    await window.role('button', /^Run 2 Completed/).waitFor();
    expect(await readProject(project, (file) => file.run(2))).toMatchObject({ endTime: 1e-4, engine: { kind: 'cpu' } });
  });

  it('imports a measured curve and a particle list with the units of their headers', async () => {
    const window = await rig.open();
    const [project, curve, list] = ['tables.talus', 'Meßwerte 1.csv', 'list.csv'].map((name) => join(rig.home(), name));
    writeFileSync(
      curve,
      Buffer.from('Schuß 3\r\nZeit [µs];Kraft [kN];Energie [kJ]\r\n0;1,5;0,2\r\n80;2;0\r\n', 'latin1'),
    );
    writeFileSync(list, 'id,x (mm),y (mm),z (mm),mass (g)\n1,0,0,1,0.5\n2,0,0,2,0.5');
    const model = smallBar();
    model.bodies[0].shape = { type: 'particles', positions: [[0, 0, 0.001]], volumes: [1e-9] };
    model.measures = [{ type: 'curve', name: 'record', history: 'kinetic', points: [[0, 0]] }];
    ProjectFile.openOrCreate(project, model).close();
    const stored = () => readProject(project, (file) => file.readModel());
    await window.openFile(project);

    await window.select('record');
    await window.importFile('Import table…', curve);
    await window.sees(/It has 2 channels/);
    await window.type('Column', 'Energie');
    await eventually(async () => (await stored()).measures![0]).toMatchObject({
      timeUnit: 'µs',
      unit: 'kJ',
      points: [
        [0, 0.2],
        [80, 0],
      ],
    });

    await window.select('bar');
    await window.importFile('Import table…', list);
    await eventually(async () => (await stored()).bodies[0].shape).toEqual({
      type: 'particles',
      file: 'list.csv',
      positions: [
        [0, 0, 0.001],
        [0, 0, 0.002],
      ],
      masses: [0.0005],
      ids: [1, 2],
    });
  });

  it("asks before it replaces another window's edits, and says that a project is read-only", async () => {
    const window = await rig.open();
    const project = join(rig.home(), 'shared.talus');
    ProjectFile.openOrCreate(project, smallBar()).close();
    const storedName = () => readProject(project, (file) => file.readModel().name);
    async function editBoth(theirs: string, mine: string): Promise<void> {
      await readProject(project, (file) => file.saveModel({ ...smallBar(), name: theirs }));
      await window.type('Name', mine);
      await window.sees('The model was changed elsewhere');
      expect(await storedName()).toBe(theirs);
    }
    await window.openFile(project);
    await editBoth('Theirs', 'Mine');
    await window.press('Load theirs');
    await eventually(() => window.valueOf('Name')).toBe('Theirs');
    await editBoth('Theirs again', 'Mine again');
    await window.press('Replace with mine');
    await eventually(storedName).toBe('Mine again');

    await window.menu('File', 'Close project');
    chmodSync(project, 0o444);
    await window.openFile(project);
    await window.sees('The project is read-only.');
  });
}
