import { openEngine } from '../gpu/node/engines.ts';
import { runProblem } from '../gpu/run.ts';
import { withEngine as withOpenEngine } from '../main/solver/withEngine.ts';
import { discretise } from '../model/problem/problem.ts';
import { parseModel } from '../model/schema/parse.ts';
import { collect } from '../analysis/solution.ts';
import { vectorAt } from '../model/vector.ts';

/** Without a WebGPU adapter its tests are skipped, except in CI, where they then fail. */
export const noGpu = await openEngine({ engine: 'gpu' }).then(
  (engine) => engine.dispose().then(() => false),
  () => !process.env.CI,
);

/** For `describe.for`. `slack` is the error that round-off leaves after a few hundred steps. */
export const ENGINES = [
  { engine: 'cpu', slack: 1e-10, skip: false },
  { engine: 'gpu', slack: 1e-4, skip: noGpu },
];

export const withEngine = (engine, work, threads?) => withOpenEngine({ engine, threads }, work);

export function solve(input, engine = 'cpu', threads?) {
  const model = parseModel(input);
  return withEngine(engine, (opened) => collect(model, runProblem(discretise(model), opened)), threads);
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const box = (min, max) => ({ type: 'box', min, max });

/** Each particle of a frame, with its initial and current positions. */
export function particlesOf({ table, frame }, { fields } = frame) {
  return [...table.id.keys()].map((p) => ({
    body: table.body[p],
    mass: table.mass[p],
    start: vectorAt(table.position, p),
    moved: vectorAt(fields.displacement, p),
    at: vectorAt(table.position, p).map((value, axis) => value + fields.displacement[3 * p + axis]),
    velocity: vectorAt(fields.velocity, p),
    stress: [...fields.stress.subarray(6 * p, 6 * p + 6)],
  }));
}

/** Waves run through it at 100 m/s. */
export const RUBBER = {
  name: 'rubber',
  density: 1000,
  elasticity: { type: 'linear', youngsModulus: 1e7, poissonsRatio: 0 },
};

export const rubberModel = (body, rest) => ({
  materials: [RUBBER],
  bodies: [{ name: 'body', material: 'rubber', ...body }],
  ...rest,
});
