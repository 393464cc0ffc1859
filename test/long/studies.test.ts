/** Studies of small models, with the real solver. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { applySettings } from '../../main/formats/settings.ts';
import { readProject } from '../../main/store/project.ts';
import { blockOnIncline, limitSlope } from '../../model/examples/soilTests.ts';
import { TAYLOR_TEST, taylorBar } from '../../model/examples/taylorBar.ts';
import { fixedBar } from '../../model/examples/vibration.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { affectedOutline } from '../../analysis/terrain/contours.ts';
import { cellValue } from '../../model/terrain/raster.ts';
import { launch, talus } from '../main/command.ts';
import { heap } from '../main/models.ts';
import { blockModel, scratchFolder } from '../main/support.ts';
import { solve } from '../solve.ts';
import { solved } from '../studies/solved.ts';

const within5 = (value: number) => expect.toSatisfy((found) => Math.abs(found / value - 1) < 0.05);

function changed(model: ModelInput, ...settings: string[]): ModelInput {
  const copy = structuredClone(model);
  applySettings(copy, settings);
  return copy;
}

it.each([
  ['sgmp', 16, 0.2],
  ['sgmp', 64, 0.3536],
  ['bspline', 16, 0.2],
] as const)('holds the exact answer of the fixed bar in its band, with %s and %i cells', async (method, cells, end) => {
  const omega = Math.PI * Math.SQRT2;
  const middle = (0.1 / omega) * Math.sin(omega * end);
  const { findings } = await solved(
    { type: 'convergence' },
    { ...fixedBar({ cells, large: true, solver: { method } }), time: { end } },
  );
  for (const [index, exact] of [(2 / Math.PI) * middle, middle].entries()) {
    const { extrapolated = NaN, band = NaN } = findings.measures[index];
    expect(Math.abs(extrapolated - exact)).toBeLessThan(band);
    expect(band).toBeLessThan(0.02 * exact);
  }
  expect(findings.measures[1].order).toBeGreaterThan(1.7);
});

it('blames the particles where linear MPM diverges on the fixed bar', async () => {
  const { findings } = await solved(
    { type: 'convergence' },
    fixedBar({ cells: 64, large: true, solver: { method: 'linear' } }),
  );
  expect(findings.measures[0]).toMatchObject({ verdict: 'diverges', refine: 'particles' });
});

it("finds Chen's slope at its limit", async () => {
  expect((await solved({ type: 'safety' }, limitSlope(1, 1))).findings.factor).toEqual(within5(1));
});

it('finds μ / tan θ for a block on a bed', async () => {
  const block = { ...blockOnIncline({ angle: 25, bearing: 90, cellSize: 1 }), time: { end: 1.5 } };
  const { findings } = await solved({ type: 'safety', precision: 0.02 }, block);
  expect(findings.factor).toEqual(within5(0.6 / Math.tan((25 * Math.PI) / 180)));
});

it('recovers Johnson-Cook constants from the dimensions of a Taylor bar', async () => {
  const bar = taylorBar({ ...TAYLOR_TEST, cellsAcross: 4 });
  const truth = changed(
    bar,
    'materials[0].strength.yieldStress=200MPa',
    'materials[0].strength.hardeningModulus=330MPa',
  );
  const targets = (await solve(truth, 'cpu', 1)).measures.map(({ name, value }) => ({ measure: name, value }));
  const fit = [{ path: 'yieldStress' }, { path: 'hardeningModulus' }];
  const { findings } = await solved({ type: 'calibration', fit, targets }, bar);
  expect(findings).toMatchObject({
    constants: [{ value: within5(200e6) }, { value: within5(330e6) }],
    inseparable: [],
  });
  const fromLength = await solved({ type: 'calibration', fit, targets: targets.slice(0, 1) }, bar);
  expect(fromLength.findings.inseparable).toMatchObject([{ first: 0, second: 1 }]);
});

const slide: ModelInput = { ...heap, time: { end: 3 }, measures: [{ type: 'landslide' }] };

it('recovers bed friction from a run-out, and from an outline', async () => {
  const { measures, frame } = await solve(changed(slide, 'terrain.friction.coefficient=0.33'), 'cpu', 1);
  const [fit, constants] = [[{ path: 'friction.coefficient' }], [{ value: within5(0.33) }]];
  const targets = [{ measure: 'runout', value: measures[0].value }];
  expect((await solved({ type: 'calibration', fit, targets }, slide)).findings).toMatchObject({ constants });

  const observed = { polygons: affectedOutline(frame.maps!) };
  const { findings } = await solved(
    { type: 'calibration', fit },
    { ...slide, terrain: { ...slide.terrain!, observed } },
  );
  expect(findings).toMatchObject({ constants });
  expect(findings.overlap).toBeGreaterThan(0.9);
});

it("maps the probability of being reached, as GDAL reads it, from the members' own maps", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'heap.json'), JSON.stringify(slide));
  const words = [
    '--vary',
    'friction.coefficient=uniform(0.1,0.45)',
    '--members',
    '3',
    '--engine',
    'cpu',
    '--threads',
    '1',
  ];
  expect((await talus(folder, 'study', 'heap.json', ...words)).status).toBe(0);
  expect((await talus(folder, 'export', 'heap.talus', '--study', '1', '--out', 'reach.tif')).status).toBe(0);

  const places = Array.from({ length: 30 }, (_, x) => [x + 0.4, 0.4] as const);
  const [reach, maps] = await readProject(
    join(folder, 'heap.talus'),
    async (file) =>
      [
        file.studies.reach(1)!,
        await Promise.all([1, 2, 3].map(async (run) => (await file.results(run).maps(2))!)),
      ] as const,
  );
  const counts = places.map(
    (place) =>
      maps.filter((map) => cellValue({ ...map, cellSize: [1, 1], values: map.peakDepth }, ...place) >= map.leastDepth)
        .length,
  );
  expect(new Set(counts)).toEqual(new Set([3, 2, 1, 0]));
  expect(places.map((place) => Math.round(3 * cellValue(reach, ...place)) || 0)).toEqual(counts);
  const place = places[counts.indexOf(2)].map(String);
  const read = execFileSync('gdallocationinfo', ['-valonly', '-geoloc', join(folder, 'reach.tif'), ...place], {
    encoding: 'utf8',
  });
  expect(Number(read)).toBeCloseTo(2 / 3, 6);
});

it('is resumed from the command line after it was killed', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'block.json'), JSON.stringify(blockModel()));
  const first = launch(folder, [
    'study',
    'block.json',
    '--vary',
    'velocity.x=1..3m/s:2',
    '--engine',
    'cpu',
    '--threads',
    '1',
  ]);
  await first.shows('stderr', /Member 1 of 2 .* completed/);
  first.child.kill('SIGKILL');
  await first.ended;
  expect(await readProject(join(folder, 'block.talus'), (file) => file.studies.read(1).status)).toBe('interrupted');

  const { status, stdout, stderr } = await talus(
    folder,
    'study',
    'block.talus',
    '--resume',
    '--threads',
    '1',
    '--json',
  );
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('Member 1')]);
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'completed',
    kind: 'sweep',
    members: [1, 3].map((speed) => ({
      inputs: { 'bodies.block.velocity.x': speed },
      measures: { travel: expect.closeTo(0.3 * speed, 9) },
    })),
  });
});
