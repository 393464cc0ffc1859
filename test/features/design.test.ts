import { globSync, readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import type { Feature } from '../../gpu/core/feature.ts';
import { FEATURES } from '../../gpu/features/index.ts';
import { runProblem } from '../../gpu/run.ts';
import { collect } from '../../analysis/solution.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { box, largest, rubberModel, solve, withEngine } from '../solve.ts';
import { bar, quasiStatic, STEEL } from './heat.ts';

vi.mock('../../gpu/features/index.ts', async (original) => ({
  FEATURES: [...(await original<{ FEATURES: Feature[] }>()).FEATURES],
}));
const [features, usual] = [FEATURES as Feature[], [...FEATURES]];
afterEach(() => void features.splice(0, Infinity, ...usual));

const read = (pattern: string) => globSync(pattern).map((file) => [file, readFileSync(file, 'utf8')]);

test('the core, the steps and the laws import no feature, and no feature imports another', () => {
  const files = read('gpu/{core,steps,materials,engines,host,features/*}/**/*.{ts,wgsl}');
  expect(files.length).toBeGreaterThan(100);
  for (const [file, text] of files) {
    const own = /features.(\w+)/.exec(file)?.[1];
    const named = [...text.matchAll(/features(?:::|\/)(\w+)|'\.\.\/(\w+)\/feature\.ts/g)].map(
      ([, a, b]) => a ?? (own && b),
    );
    expect(
      named.filter((name) => name && name !== own),
      file,
    ).toEqual([]);
  }
});

const block = rubberModel(
  { shape: box([0, 0, 0], [1, 0, 0]) },
  { space: '1d', grid: { cellSize: 0.1 }, time: { end: 1e-3 } },
);

test.for([
  [{ starts: { 'matter.mistake': { start: () => () => 1 } } }, /no member "matter.mistake"/],
  [{ particle: { mass: { type: 'f32' } } }, /Both core and features\/new declare "mass"/],
  [{ particle: { tint: { type: 'vec3f', start: () => new Float64Array(20) } } }, /"tint" takes 3 numbers/],
  [{ outputs: [{ name: 'tint', title: 'Tint', dimension: 'none', components: [] }] }, /no member "tint"/],
] as const)('a mistake in a declaration is an error: %j', async ([declaration, message]) => {
  features.push(() => ({ folder: 'features/new', ...declaration }) as ReturnType<Feature>);
  await expect(solve(block)).rejects.toThrow(message);
});

test('a declared field is uploaded in the units of the solver, and comes back in every frame', async () => {
  features.push(() => ({
    folder: 'features/new',
    particle: { depth: { type: 'f32', dimension: 'length', start: () => (p) => 0.5 * p } },
    outputs: [{ name: 'depth', title: 'Depth', dimension: 'length', components: [] }],
  }));
  const { fields } = (await solve(block)).frame;
  expect(fields.depth).toHaveLength(20);
  expect(largest([...fields.depth].map((depth, p) => depth - 0.5 * p))).toBeLessThan(1e-12);
});

test('a scalar unknown that is coupled to the displacement has the solution that it has by itself', async () => {
  const loads = [{ type: 'temperature', body: 'body', facing: 'xMin', temperature: 400 }];
  const rest = { loads, stages: quasiStatic({ steps: 4, tolerance: 1e-9 }), walls: [{ side: 'xMin', type: 'fixed' }] };
  const model = bar({ ...STEEL, thermalExpansion: 1e-5 }, {}, rest);
  const apart = await solve(model);
  features.splice(
    0,
    Infinity,
    ...usual.map((feature): Feature => (context) => {
      const declared = feature(context);
      return declared && { ...declared, unknowns: declared.unknowns?.map((scalar) => ({ ...scalar, coupled: true })) };
    }),
  );
  const together = await solve(model);
  expect(together.history('linearIterations')).not.toEqual(apart.history('linearIterations'));
  for (const field of ['temperature', 'displacement']) {
    const [a, b] = [apart, together].map(({ frame }) => [...frame.fields[field]]);
    expect(largest(a.map((value, i) => value - b[i])) / largest(a), field).toBeLessThan(1e-4);
  }
});

test.for(['conjugateGradients', 'direct'])(
  '%s solves velocity fields that share their nodes apart',
  async (linearSolver) => {
    const pressures = [1e4, -2e4];
    const model = parseModel({
      ...block,
      bodies: pressures.map((_, i) => ({ ...block.bodies[0], name: `bar ${i}` })),
      loads: pressures.map((pressure, i) => ({ type: 'pressure', body: `bar ${i}`, pressure })),
      walls: [{ side: 'xMin', type: 'fixed' }],
      stages: quasiStatic({ steps: 1, linearSolver }),
    });
    const problem = { ...discretise(model), velocityFields: [[0], [1]] };
    const { table, frame } = await withEngine('cpu', (engine) => collect(model, runProblem(problem, engine)));
    const inside = [...table.id.keys()].filter((p) => table.position[3 * p] < 0.6);
    expect(largest(inside.map((p) => frame.fields.stress[6 * p] / -pressures[table.body[p]] - 1))).toBeLessThan(0.01);
  },
);
