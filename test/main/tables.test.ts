import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadInput } from '../../main/formats/input.ts';
import { importOutline, readTerrain } from '../../main/formats/terrain/read.ts';
import { takeMeasures } from '../../analysis/measures/measures.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { readCurve } from '../../model/tables/curves.ts';
import { readParticleList } from '../../model/tables/particles.ts';
import { readNumberRows } from '../../model/tables/table.ts';
import { talus } from './command.ts';
import { blockModel, scratchFolder } from './support.ts';

const quiet = (warning: string): never => expect.unreachable(warning);

describe('numbers', () => {
  it.each([
    ['1,234;2\n5;6', 1.234],
    ['1,234 2\n5 6', 1.234],
    ['1,234\t2\n5\t0,5', 1.234],
    ['"1,234",2\n5,"6,000.5"', 1234],
    ['1.234;2\n5;6.000,5', 1234],
    ["1'234.5;2", 1234.5],
    ['1\u00a0234,5 2', 1234.5],
    ['−１.５,2', -1.5],
  ])('reads %j', (text, value) => expect(readNumberRows(text, 2)[0]).toEqual([value, 2]));

  it.each([
    'x (m),y,z\r\n1.5,2,-3\r\n',
    '1,5;2;-3',
    '1,5\t2\t-3\n\n',
    '1.5, 2, -3',
    '"1.5","2","-3e0"',
    'Test 3\n 1.5   2  -3',
  ])('reads the row %j', (text) => expect(readNumberRows(text, 3)).toEqual([[1.5, 2, -3]]));

  it.each([
    ['1,234\t2\n5\t6', 'Line 1: The comma in "1,234" may mark thousands or decimals'],
    ['0,5;2\n1.234;6', 'Line 2: The point in "1.234" may mark thousands or decimals'],
    ['1,2\n3,4,5\n6,7\n8,9', 'Line 2: It has 3 values, where other lines have 2'],
    ['#DIV/0!,2\n3,4\n5,6', 'Line 1: "#DIV/0!" is not a number for column 1'],
    ['1;\n3;4\n5;6', 'Line 1: There is no value for column 2'],
    ['1,2\n3 mm,4\n5,6', 'Line 2: "3 mm" is not a number for column 1. Move the unit to the header'],
    ['x (mm),y (mm)\n1,2', 'Its header gives x in mm, but these numbers are taken as they stand'],
    ['1 2\n3 x\n5 6', 'Line 2: "x" is not a number for column 2'],
  ])('refuses %j', (text, message) => expect(() => readNumberRows(text, 2)).toThrow(message));
});

describe('a measured curve', () => {
  const CURVE = {
    points: [
      [0, 1.5],
      [0.5, -2],
      [1, 4],
    ],
    timeUnit: 'ms',
    unit: 'kN',
  };

  it.each([
    'Time (ms),Force (kN)\n0,1.5\n0.5,-2\n1,4',
    'Shot 12, 3 March\nRate;2000\n\nKraft;Zeit\n[kN];[msec]\n1,5;0\n-2;0,5\n4;1',
    '# t/ms  F/kN\n0 1.5\n0.5 -2\n1 4',
    'NO\tTIME_MS\tFORCE_KN\tNOTE\n1\t0\t1.5\t"two\nlines"\n2\t0.5\t-2\n3\t1\t4',
    'time（ms）,load in kN\n0,1.5\n0.5,-2\ntime（ms）,load in kN\n1,4',
  ])('is read from %j', (text) => expect(readCurve(text, undefined, quiet)).toEqual(CURVE));

  it('is picked from several channels', () => {
    const text = 't (ms),Travel (mm),Force (kN)\n0,7,1.5\n0.5,8,-2\n1,9,4';
    for (const column of ['force', 'Force (kN)', '3']) expect(readCurve(text, column, quiet)).toEqual(CURVE);
    expect(() => readCurve(text, undefined, quiet)).toThrow('Give "column" as one of: Travel, Force.');
    expect(() => readCurve(text, 'Froce', quiet)).toThrow('Did you mean "Force"?');
    expect(() => readCurve(`${text}\n0,1,1`, 'Force', quiet)).toThrow('line 5: The time goes back');
  });

  it('gives the peak and the misfit over the time that it shares with the run', () => {
    const points = [
      [1, 0],
      [2, -8],
      [9, -8],
    ];
    const curve = {
      type: 'curve',
      name: 'c',
      history: 'f',
      points,
      timeUnit: 'ms',
      unit: 'kN',
      start: '1 ms',
      factor: -0.25,
    };
    const columns = [
      ['time', 'time'],
      ['f', 'force'],
    ].map(([name, dimension]) => ({ name, dimension }));
    const history = (name) => ({ time: [0, 0.002], f: [0, 2000] })[name];
    const [peak, misfit] = takeMeasures({
      model: parseModel({ ...blockModel(), measures: [curve] }),
      table: {},
      frame: { fields: {} },
      columns,
      history,
    });
    expect(peak).toMatchObject({ name: 'c.peak', value: 2000, reference: 2000 });
    // The difference is a triangle of half the peak.
    expect(misfit.value).toBeCloseTo(0.5 / Math.sqrt(3), 12);
  });

  it('is checked before a run, and compared after it', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'test.csv'), 'Time [ms];Energy [kJ]\r\n0;2,5\r\n300;2,5\r\n');
    const measures = [{ type: 'curve', name: 'shot', history: 'kinetic', file: 'test.csv' }];
    writeFileSync(join(folder, 'a.json'), JSON.stringify({ ...blockModel(), measures }));
    const misspelt = await talus(folder, 'check', 'a.json', '--set', 'measures.shot.history=kinetc');
    expect(misspelt.stderr).toContain('Did you mean "kinetic"?');
    // A tonne at 2 m/s keeps its 2 kJ.
    expect(JSON.parse((await talus(folder, 'run', 'a.json', '--json')).stdout).measures).toEqual({
      'shot.peak': expect.closeTo(2000, 6),
      'shot.misfit': expect.closeTo(0.2, 9),
    });
  });
});

describe('a particle list', () => {
  const problemWith = async (folder: string, shape: object) => {
    const model = blockModel();
    model.bodies[0] = { name: 'block', material: 'rubber', shape: { type: 'particles', ...shape } };
    writeFileSync(join(folder, 'b.json'), JSON.stringify(model));
    return discretise(parseModel((await loadInput(join(folder, 'b.json'))).model));
  };

  it('takes its columns by name, with their units', () => {
    const text = 'Mass [g];Velocity X (km/s);z (mm);y (mm);x (mm);ID\n2;1;3;2;1;7\n4;0;6;5;4;9';
    expect(readParticleList(text, 3, undefined, quiet)).toEqual({
      positions: [
        [0.001, 0.002, 0.003],
        [0.004, 0.005, 0.006],
      ],
      velocities: [
        [1000, 0, 0],
        [0, 0, 0],
      ],
      masses: [0.002, 0.004],
      ids: [7, 9],
    });
    expect(() => readParticleList('1 0 0 0 2\n2 1 0 0 2', 3, undefined, quiet)).toThrow('No header names x, y and z');
    expect(() => readParticleList('x,y,m\n0,0,1\n1,0,0', 2, undefined, quiet)).toThrow(
      'line 3: The mass is not above 0',
    );
  });

  it('is sized by its lattice, and found whatever the case and the accents of its path', async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'Données'.normalize('NFD')));
    const path = join(folder, 'Données'.normalize('NFD'), 'My Points.XYZ');
    writeFileSync(
      path,
      [0, 200].flatMap((x) => [0, 100].flatMap((y) => [0, 500].map((z) => `${x} ${y} ${z}\n`))).join(''),
    );
    const shape = { file: 'données\\my points.xyz', unit: '1 mm' };
    expect([...(await problemWith(folder, shape)).particles.mass]).toEqual(Array(8).fill(expect.closeTo(10, 9)));
    writeFileSync(path, '0 0 0\n13 72 31\n54 11 90\n97 46 17\n98 47 18');
    await expect(problemWith(folder, shape)).rejects.toThrow('lie on no lattice');
  });

  it('reads what Talus exports', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'a.json'), JSON.stringify(blockModel()));
    await talus(folder, 'run', 'a.json', '--out', 'a.talus');
    await talus(folder, 'export', 'a.talus', '--format', 'csv', '--frame', 'first', '--out', 'a.csv');
    const [again, first] = [await problemWith(folder, { file: 'a.csv' }), discretise(parseModel(blockModel()))];
    const velocity = again.particles.velocity.map(Math.fround);
    expect({ ...again.particles, velocity }).toEqual(first.particles);
  });
});

describe('terrain and outlines from tables', () => {
  const file = (text: string) => [{ name: 'a.csv', bytes: Buffer.from(text) }];

  it('takes millimetres from a row of units, and leaves out a total', async () => {
    const text = 'name,x,y,z\n,mm,mm,mm\na,0,0,10\nb,500,0,20\nc,0,500,30\nd,500,500,40\nTotal,1000,1000,100';
    const { raster, warnings } = await readTerrain(file(text));
    expect([raster.cellSize, [...raster.values]]).toEqual([
      [0.5, 0.5],
      [0.01, 0.02, 0.03, 0.04],
    ]);
    expect(warnings).toEqual(['a.csv: Line 7 sums up the table, so it is left out.']);
  });

  it('names decimal commas between commas', async () => {
    await expect(readTerrain(file('x,y,z\n0,5,0,5,1,5\n1,5,0,5,2,5'))).rejects.toThrow('decimal commas');
  });

  it('reads the corners of an outline', async () => {
    const { outline } = await importOutline(file('No;Northing;Easting\n1;500;400\n2;500;600\n3;700,5;400'), {
      extent: [0, 0, 1000, 1000],
    });
    expect(outline.polygons).toEqual([
      [
        [
          [400, 500],
          [600, 500],
          [400, 700.5],
        ],
      ],
    ]);
  });
});
