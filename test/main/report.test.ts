import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { VERSION } from '../../main/package.ts';
import { makeReport } from '../../main/report/report.ts';
import { readProject } from '../../main/store/project.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { picturesIn, rowOf, sectionOf, warningsIn } from '../report/reading.ts';
import { talus } from './command.ts';
import { blockModel, recorded, scratchFolder, scriptedRun } from './support.ts';

const ODD = `</title></style><script>alert("x")</script><img src=x onerror='y'> {b|&amp;}`;

/** A block of 1 t that falls for 0.3 s at 10 m/s², as it flies at 2 m/s. Every name in it is `name`. */
function fallingBlock(name: string): ModelInput {
  const { materials, bodies, ...model } = blockModel(2);
  return {
    ...model,
    name,
    description: name,
    gravity: [0, 0, -10],
    materials: [{ ...materials[0], name, source: name }],
    bodies: [{ ...bodies[0], name, material: name, velocity: ['2 + 0 * X', 0, 0] }],
    gauges: [{ name: `${name} 2`, at: [0.5, 0.5, 0.5], body: name }],
    measures: [
      { type: 'displacement', name: 'travel', body: name, axis: 'x' },
      {
        type: 'curve',
        name,
        history: 'kinetic',
        points: [
          [0, 2000],
          [0.3, 5000],
        ],
      },
    ],
  };
}

describe('a report', () => {
  it('gives the numbers of a run, with names as text and nothing from outside', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'fall.json'), JSON.stringify(fallingBlock(ODD)));
    expect(await talus(folder, 'run', 'fall.json', '--engine', 'cpu', '--threads', '1')).toMatchObject({ status: 0 });
    const { stdout, status } = await talus(folder, 'report', 'fall.talus', '--json');
    const file = join(folder, 'fall-run1-report.html');
    expect([status, JSON.parse(stdout)]).toEqual([0, { run: 1, files: [file] }]);
    const html = readFileSync(file, 'utf8');

    expect(html).not.toMatch(/<(script|img|link|iframe)|https?:|url\([^#]|href="(?!#|data:image\/png;)/);
    expect(html).not.toContain(folder);
    expect(rowOf(html, 'Report made')![0]).toContain(`Talus ${VERSION}`);
    expect(rowOf(html, `Source: ${ODD}`)).toEqual([]);
    expect(
      ['Material', "Young's modulus", 'Initial velocity', 'Mass as modelled', 'Particles', 'travel'].map(
        (name) => rowOf(html, name)![0],
      ),
    ).toEqual([ODD, '1 MPa', '(2 + 0 * X, 0 m/s, 0 m/s)', '1 t', '64', '0.6 m']);
    // ½ m (2² + 3²) against the record's 5 kJ. Velocities are half a step behind, which is a fortieth of it at most.
    const [peak, measured, error] = rowOf(html, `${ODD}, peak`)!.map(parseFloat);
    expect(Math.abs(peak / 6.5 - 1)).toBeLessThan(1 / 40);
    expect([measured, error]).toEqual([5, expect.closeTo(100 * (peak / 5 - 1), 1)]);
    expect(sectionOf(html, 'energy-balance')).toContain('} (measured)</span>');
    const energies = (name: string): number[] => rowOf(sectionOf(html, 'energy-balance'), name)!.map(Number);
    expect(energies('Kinetic')).toEqual([2, peak, expect.closeTo(peak - 2, 2)]);
    expect(energies('Balance')[1]).toBeCloseTo(2, 1);
    expect(picturesIn(html)).toContainEqual(
      expect.stringMatching(/^t = 300 ms\. Speed from 0 m\/s to 3\.[56]\d+ m\/s$/),
    );

    const fields = [{ field: 'velocity', component: 'z' }];
    const other = await readProject(join(folder, 'fall.talus'), (project) =>
      makeReport(project, { units: 'customary', fields }),
    );
    expect(rowOf(other.html, 'travel')![0]).toBe('23.62 in');
    expect(picturesIn(other.html)).toContainEqual(
      expect.stringMatching(/^t = 300 ms, cut at y = 19.69 in. Velocity z from -9\.\d+ ft\/s/),
    );
  });

  it('says first that a run failed, even one with no frame', async () => {
    async function* failing(events: number): ReturnType<typeof scriptedRun> {
      for await (const event of scriptedRun(blockModel())) {
        if (events-- === 0) throw new Error('The device was lost.');
        yield event;
      }
    }
    const path = join(scratchFolder(), 'failed.talus');
    await recorded(path, blockModel(), failing(5));
    const project = await recorded(path, blockModel(), failing(0));
    const [latest, empty] = [await makeReport(project, {}), await makeReport(project, { run: 2 })];
    expect(warningsIn(latest.html)).toEqual([
      expect.stringMatching(/^Run 1 failed at 100 ms of 300 ms/),
      expect.stringContaining('The device was lost.'),
    ]);
    expect(warningsIn(empty.html)[0]).toMatch(/^Run 2 failed at 0 ms/);
    expect([picturesIn(empty.html), rowOf(empty.html, 'Density')]).toEqual([[], ['1000 kg/m³']]);
  });

  it('names what is wrong with a request', async () => {
    const folder = scratchFolder();
    const project = await recorded(join(folder, 'block.talus'), blockModel());
    await expect(makeReport(project, { fields: [{ field: 'presure' }] })).rejects.toThrow(
      /no field "presure". Did you mean "pressure"/,
    );
    await expect(makeReport(project, { fields: [{ field: 'stress' }] })).rejects.toThrow('Use one of: stress.xx,');
    await expect(makeReport(project, { run: 7 })).rejects.toThrow('has no run 7');
    expect(await talus(folder, 'report', 'block.talus', '--out', 'block.talus')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('may not replace a project'),
    });
    project.deleteRun(1);
    await expect(makeReport(project, {})).rejects.toThrow('has no results to report');
  });
});
