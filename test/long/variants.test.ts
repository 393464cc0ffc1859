/**
 * Dawn validates the kernels of the examples, and of enough small models to have every pair of choices in a large sample.
 * A new file, switch or feature fails here until an example uses it, or variantModels.ts does.
 */
import { expect, test } from 'vitest';
import { frameOf } from '../../gpu/core/frame.ts';
import { FEATURES } from '../../gpu/features/index.ts';
import { declare } from '../../gpu/generate/specialise.ts';
import { driveMaterial } from '../../gpu/materialPoint.ts';
import { EXAMPLES } from '../../model/examples/index.ts';
import { lawsOf } from '../../model/materials/catalogue.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { METHODS } from '../../model/schema/solver.ts';
import { beginning, SOURCES, switchesIn, Validator } from '../engines/variants.ts';
import { orRefused } from '../properties/seeded.ts';
import { SCHEMES, smallModels, SPACES, SPLITTING_CONCRETE } from './variantModels.ts';

const pairsOf = (list) => list.flatMap((a, i) => list.slice(i + 1).map((b) => `${a} with ${b}`));

/** Each stage of a model, with what it covers: pairs of its main choices, and its switches, hooks and laws in its kind of step. */
function stagesOf(label, input) {
  const problem = orRefused(() => discretise(parseModel(input)));
  return (problem?.stages ?? []).map((stage) => {
    const { space, solver } = problem.model;
    const stepping = stage.implicit ? 'implicit' : 'explicit';
    const context = { problem, stage, frame: frameOf(problem), stepping, floatBytes: 4 };
    const features = FEATURES.filter((feature) => feature(context)).map(({ name }) => name);
    const main = [solver.method, solver.scheme, space, stepping, ...features];
    const { declarations } = declare(context);
    const switches = declarations.flatMap((declared) => Object.entries(declared.switches ?? {}));
    const hooks = declarations.flatMap(({ folder, hooks = {} }) =>
      Object.keys(hooks).flatMap((module) => (hooks[module] ? `${folder}/${module}` : [])),
    );
    const laws = stage.materials.flatMap((material) => (material ? lawsOf(material) : []));
    const details = [
      ...switches.map((entry) => entry.join('=')),
      ...laws.map(({ part, type }) => `${part} ${type}`),
      ...hooks,
      stage.implicit?.linearSolver,
    ];
    return {
      label,
      problem,
      stage,
      covers: [...main, ...pairsOf(main), ...details.map((one) => `${one} when ${stepping}`)],
    };
  });
}

/** Takes the one that adds the most, until none adds anything. */
function covering(candidates, covered) {
  const chosen = [];
  for (;;) {
    const gains = candidates.map(({ covers }) => covers.filter((one) => !covered.has(one)).length);
    if (Math.max(...gains) === 0) return chosen;
    chosen.push(candidates[gains.indexOf(Math.max(...gains))]);
    for (const one of chosen.at(-1).covers) covered.add(one);
  }
}

test('Dawn accepts every variant of every kernel', async () => {
  // The largest example has the kernels of the small landslide.
  const names = Object.keys(EXAMPLES).filter((name) => name !== 'xinmo-size');
  const examples = names.flatMap((name) => stagesOf(name, EXAMPLES[name]()));
  const covered = new Set(examples.flatMap(({ covers }) => covers));
  const small = (await smallModels(1200)).flatMap((input) => stagesOf(JSON.stringify(input), input));
  const validator = new Validator();
  const chosen = [...examples, ...stagesOf('Splitting concrete', SPLITTING_CONCRETE), ...covering(small, covered)];
  for (const [i, { label, problem, stage }] of chosen.entries())
    await validator.check(label, beginning(problem, stage), i % 4 === 0);
  for (const material of examples[0].problem.model.materials)
    await validator.check(material.name, (engine) => driveMaterial(engine, material, []));

  const wanted = [
    ...FEATURES.map(({ name }) => name),
    ...Object.keys(METHODS).flatMap((method) => [...SCHEMES, ...SPACES].map((other) => `${method} with ${other}`)),
    ...SPACES.flatMap((space) => [...SCHEMES.map((scheme) => `${scheme} with ${space}`), `${space} with implicit`]),
  ];
  expect
    .soft(
      wanted.filter((one) => !covered.has(one)),
      'choices that no model has',
    )
    .toEqual([]);
  // The benchmark's own kernels have no variants.
  const files = Object.keys(SOURCES).filter((file) => !file.startsWith('limits/'));
  expect
    .soft(
      files.filter((file) => !validator.files.has(file)),
      'files that no kernel uses',
    )
    .toEqual([]);
  const values = new Set(files.flatMap(switchesIn).flatMap((name) => [`${name}=true`, `${name}=false`]));
  expect
    .soft(
      [...values].filter((value) => !validator.switches.has(value)),
      'values that no kernel has',
    )
    .toEqual([]);
});
