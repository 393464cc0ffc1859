/** The studies themselves, with formulas in place of runs. */
import { describe, expect, it } from 'vitest';
import { applySettings } from '../../main/formats/settings.ts';
import { example, EXAMPLES } from '../../model/examples/index.ts';
import { limitSlope } from '../../model/examples/soilTests.ts';
import { elastica } from '../../model/examples/statics.ts';
import { taylorBar } from '../../model/examples/taylorBar.ts';
import { fixedBar } from '../../model/examples/vibration.ts';
import type { Model, ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { findNumber, numbersOf, withNumbers } from '../../analysis/studies/numbers.ts';
import { outlineLengths } from '../../analysis/studies/outline.ts';
import { planStudy } from '../../analysis/studies/plan.ts';
import { present } from '../../analysis/studies/present.ts';
import { reachOf } from '../../analysis/studies/reach.ts';
import type { Study } from '../../analysis/studies/results.ts';
import { cellValue } from '../../model/terrain/raster.ts';
import { rectangle } from '../../model/terrain/region.ts';
import { FAILED, lengths, play, type StandIn } from './play.ts';

const subjectOf = (input: ModelInput) => ({ input, model: parseModel(input) });
const strengthOf = (model: Model) => model.materials[0].strength as unknown as Record<string, number>;
const said = (study: Study) =>
  present(study)
    .statements.map(({ text }) => text)
    .join('\n');
const near = (value: number, share: number) => expect.toSatisfy((found) => Math.abs(found / value - 1) < share);

describe('the numbers of a model', () => {
  it.each(Object.keys(EXAMPLES))('of %s can each be written back, and have names of their own', (name) => {
    const subject = subjectOf(example(name));
    const numbers = numbersOf(subject).filter(({ value }) => value !== undefined);
    const changed = withNumbers(
      subject,
      numbers,
      numbers.map(({ value }) => value!),
    );
    const again = new Map(numbersOf(subjectOf(changed)).map(({ name, value }) => [name, value!]));
    for (const { name, value } of numbers) expect(again.get(name), name).toEqual(value ? near(value, 1e-11) : 0);
    expect(new Set(numbers.map(({ name }) => name)).size).toBe(numbers.length);
  });

  it('go by the paths of --set, or by their ends', () => {
    const subject = subjectOf(taylorBar());
    for (const name of ['bodies[0].velocity[2]', 'bodies.bar.velocity.z', 'velocity.z']) {
      expect(findNumber(subject, name, [])).toMatchObject({ value: -190, dimension: 'velocity' });
    }
    const numbers = ['yieldStress', 'gravity.y'].map((name) => findNumber(subject, name, []));
    const set = example('taylor-bar');
    applySettings(
      set,
      numbers.map(({ name }) => `${name}=5`),
    );
    expect(parseModel(withNumbers(subject, numbers, [5, 5]))).toEqual(parseModel(set));
    expect(subject.input).toEqual(taylorBar());
  });
});

it.each([
  [
    { type: 'sweep', vary: [{ type: 'list', path: 'yeildStress', values: [1] }] },
    /vary\[0\].path: .*Did you mean .*yieldStress/,
  ],
  [{ type: 'sweep', vary: [{ type: 'list', path: 'particlesPerCell', values: [1] }] }, /fits several/],
  [{ type: 'sweep', vary: [{ type: 'list', path: 'grid.particlesPerCell', values: [1.5] }] }, /whole number/],
  [
    { type: 'sweep', vary: [{ type: 'list', path: 'density', values: [1, '2 m'] }] },
    /values\[1\]: "m" is not a unit of density/,
  ],
  [{ type: 'sweep', vary: [{ type: 'range', path: 'density', from: -1, to: 1 }] }, /from: .*Make it above 0/],
  [{ type: 'sweep', vary: [{ type: 'range', path: 'velocity.z', from: 0, to: 1, logarithmic: true }] }, /zero/],
  [
    { type: 'sweep', vary: ['density', 'slope'].map((path) => ({ type: 'range', path, from: 1, to: 2, count: 40 })) },
    /1600 comb/,
  ],
  [{ type: 'ensemble', vary: [{ type: 'normal', path: 'density', mean: 1, deviation: 1, min: 99 }] }, /Hardly any/],
  [{ type: 'calibration', fit: [{ path: 'density' }, { path: 'materials[0].density' }] }, /in the list already/],
  [{ type: 'calibration', fit: [{ path: 'rateSensitivity' }] }, /is zero, so it needs limits/],
  [
    { type: 'calibration', fit: [{ path: 'density' }], targets: [{ measure: 'finalLenght', value: 1 }] },
    /mean "finalLength"/,
  ],
  [{ type: 'calibration', fit: [{ path: 'density' }], outline: true }, /no observed outline/],
  [{ type: 'safety' }, /gravity/],
])('refuses %j', (study, message) => expect(() => planStudy(study, taylorBar())).toThrow(message));

describe('convergence', () => {
  const bar = fixedBar({ cells: 10, solver: { cfl: 1 } });
  /** The exact value is 1. The step follows the cell size. */
  const erring =
    (error: (h: number, step: number, perCell: number) => number): StandIn =>
    ({ grid, solver }) =>
      lengths({ u: 1 + error(grid.cellSize, solver.cfl! * grid.cellSize, grid.particlesPerCell) });

  it.each([
    ['cells', 2, erring((h) => 3 * h ** 2)],
    ['timeStep', 1, erring((_, step) => step)],
  ])('finds the order and the limit where the error is of %s', async (refine, order, run) => {
    const [found] = (await play({ type: 'convergence', ratio: 1.5 }, bar, run)).findings.measures;
    expect(found).toMatchObject({
      verdict: 'converged',
      refine,
      order: near(order, 1e-6),
      extrapolated: near(1, 1e-9),
    });
  });

  it('takes cell sizes that fit between the walls, or says that there are none', async () => {
    const { findings } = await play(
      { type: 'convergence' },
      fixedBar({ cells: 7, solver: { cfl: 1 } }),
      erring((h) => h ** 1.5),
    );
    expect(findings.cellSizes).toEqual([4, 7, 14].map((cells) => near(1 / cells, 1e-9)));
    expect(findings.measures).toMatchObject([{ order: near(1.5, 1e-6), extrapolated: near(1, 1e-9) }]);
    expect(() => planStudy({ type: 'convergence', ownSize: 'finest' }, fixedBar({ cells: 2 }))).toThrow(
      'fit between the walls',
    );
  });

  it('holds in its band an error of the particles, which finer cells do not shrink', async () => {
    const study = await play(
      { type: 'convergence' },
      bar,
      erring((h, _, perCell) => 0.5 * h ** 2 + 0.2 / perCell ** 2),
    );
    const [{ extrapolated, band, refine, errors }] = study.findings.measures;
    expect([extrapolated, errors.particles, refine]).toEqual([near(1.05, 1e-9), near(0.05, 1e-9), 'particles']);
    expect(band).toBeGreaterThan(0.05);
  });

  it.each([
    ['oscillates', erring((h) => (h === 0.1 ? 0.1 : 0))],
    ['diverges', erring((h) => 0.01 / h)],
  ])('gives no band for a measure that %s', async (verdict, run) => {
    const study = await play({ type: 'convergence' }, bar, run);
    expect([study.findings.measures[0].verdict, study.findings.measures[0].band]).toEqual([verdict, undefined]);
    expect(said(study)).toContain('Not converged: u.');
  });

  it('does without a probe that fails, but not without a grid', async () => {
    const failing =
      (test: (model: Model) => boolean): StandIn =>
      (model, input) =>
        test(model) ? FAILED : erring((h) => h)(model, input);
    const study = await play(
      { type: 'convergence' },
      bar,
      failing(({ solver }) => solver.cfl !== 1),
    );
    expect(study.findings.measures[0]).toMatchObject({ verdict: 'converged', errors: { time: undefined } });
    await expect(
      play(
        { type: 'convergence' },
        bar,
        failing(({ grid }) => grid.cellSize > 0.1),
      ),
    ).rejects.toThrow('coarse one failed');
  });

  it('refines fixed and implicit steps with the cells', () => {
    const modelsOf = (input: ModelInput) =>
      (planStudy({ type: 'convergence' }, input).rounds().next().value as { model(): ModelInput }[]).map((trial) =>
        parseModel(trial.model()),
      );
    expect(modelsOf(fixedBar({ cells: 8, solver: { timeStep: 4 } })).map(({ solver }) => solver.timeStep)).toEqual([
      8, 4, 2, 4, 2,
    ]);
    const stages: ModelInput['stages'] = [{ type: 'run', solver: { type: 'quasiStatic', steps: 10 } }];
    expect(modelsOf({ ...elastica(), stages }).map(({ stages }) => stages[0].solver)).toMatchObject(
      [5, 10, 20, 10, 20].map((steps) => ({ steps })),
    );
  });
});

it('sweeps every combination, with a curve for each value of the other number', async () => {
  const study = await play(
    {
      type: 'sweep',
      vary: [
        { type: 'range', path: 'yieldStress', from: '1 MPa', to: '100 MPa', count: 3, logarithmic: true },
        { type: 'list', path: 'velocity.z', values: ['-0.1 km/s', -200] },
      ],
    },
    taylorBar(),
    (model) => lengths({ depth: -Number(model.bodies[0].velocity[2]) / strengthOf(model).yieldStress }),
  );
  expect(study.members.map(({ values }) => values)).toEqual(
    [1e6, 1e7, 1e8].flatMap((a) => [-100, -200].map((v) => [a, v])),
  );
  expect(study.findings.measures).toMatchObject([{ min: 1e-6, max: 2e-4 }]);
  expect(present(study).plots[0].series[1]).toEqual({
    name: 'Initial velocity z -200 m/s',
    points: [1e6, 1e7, 1e8].map((a) => [a, 200 / a]),
  });
});

describe('an ensemble', () => {
  const vary = [
    { type: 'normal', path: 'roomTemperature', mean: '27 °C', deviation: '10 °C' },
    { type: 'lognormal', path: 'slope', mean: 2, deviation: 1 },
    { type: 'uniform', path: 'gamma', min: 1, max: 3 },
  ] as const;
  const draws = (seed: number, members: number, given = vary) =>
    (
      planStudy({ type: 'ensemble', vary: given, seed, members }, taylorBar()).rounds().next().value as {
        values: number[];
      }[]
    ).map(({ values }) => values);

  it('draws the distributions that were asked for', async () => {
    const { findings } = await play({ type: 'ensemble', vary: [...vary], members: 1000 }, taylorBar(), (model) => {
      const { slope, gamma } = model.materials[0].equationOfState as unknown as Record<string, number>;
      return lengths({ heat: strengthOf(model).roomTemperature, slope, falling: -gamma });
    });
    // Within about three standard errors.
    expect(findings.measures).toMatchObject([
      {
        mean: near(300.15, 0.004),
        deviation: near(10, 0.07),
        percentiles: [283.7, 300.15, 316.6].map((t) => near(t, 0.008)),
      },
      { mean: near(2, 0.05), deviation: near(1, 0.13) },
      {
        mean: near(-2, 0.03),
        deviation: near(Math.sqrt(1 / 3), 0.05),
        correlations: [expect.closeTo(0, 0.7), expect.closeTo(0, 0.7), -1],
      },
    ]);
  });

  it('depends on its seed alone, and not on how many members follow', () => {
    expect(draws(7, 9).slice(0, 4)).toEqual(draws(7, 4));
    const firsts = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => draws(seed, 2, [vary[2]] as never)[0][0]);
    expect(Math.max(...firsts) - Math.min(...firsts)).toBeGreaterThan(1);
  });

  it('draws again what the model would refuse, and leaves out and counts what fails', async () => {
    const study = await play(
      { type: 'ensemble', vary: [{ type: 'normal', path: 'density', mean: 100, deviation: 100 }], members: 50 },
      taylorBar(),
      ({ materials: [{ density }] }) => (density > 200 ? FAILED : lengths({ density })),
    );
    const [{ count, min, max }] = study.findings.measures;
    expect([min > 0, max <= 200, count < 50]).toEqual([true, true, true]);
    expect(said(study)).toContain(`${50 - count} of 50 members failed`);
  });

  it('maps the share of members that reached each place, also across cell sizes', () => {
    const strip = (x: number, size: number, values: number[]) =>
      ({
        corner: [x, 0],
        cellSize: [size, size],
        columns: values.length,
        rows: 1,
        values: new Float32Array(values),
      }) as Parameters<typeof cellValue>[0];
    const reach = reachOf([strip(0, 2, [1, 1]), strip(1, 1, [1, NaN, 1, 1])]);
    expect([-1, 0, 1, 2, 3, 4, 5].map((x) => cellValue(reach, x + 0.5, 0.5))).toEqual([0, 0.5, 1, 0.5, 1, 0.5, 0]);
  });
});

describe('a calibration', () => {
  const TRUTH = { yieldStress: 260e6, hardeningModulus: 280e6, hardeningExponent: 1 };
  /** Wilkins and Guinan's length, with the flow stress at a strain that grows with the speed. */
  function finalLength({ yieldStress, hardeningModulus, hardeningExponent }: Record<string, number>, speed: number) {
    const flow = yieldStress + hardeningModulus * ((speed / 250) ** 2) ** hardeningExponent;
    return 0.0254 * Math.exp((-8930 * speed ** 2) / (2 * flow));
  }
  const shot: StandIn = (model) =>
    lengths({ finalLength: finalLength(strengthOf(model), Number(model.bodies[0].velocity[2])) });
  const targets = (...speeds: number[]) =>
    speeds.map((speed) => ({
      measure: 'finalLength',
      value: finalLength(TRUTH, speed),
      uncertainty: '0.05 mm',
      conditions: [{ path: 'velocity.z', value: -speed }],
    }));
  const fit = [{ path: 'yieldStress' }, { path: 'hardeningModulus' }];

  it('recovers two constants from two speeds, though some runs fail and all are rough', async () => {
    let runs = 0;
    const study = await play(
      { type: 'calibration', fit, targets: targets(120, 260) },
      taylorBar(),
      async (model, input) => {
        const { measures } = await shot(model, input);
        return ++runs % 6 === 3 ? FAILED : lengths({ finalLength: measures[0].value + 1e-6 * Math.sin(runs ** 2) });
      },
    );
    const constants = [260e6, 280e6].map((value) => ({ value: near(value, 0.01), error: expect.any(Number) }));
    expect(study.findings).toMatchObject({ converged: true, constants, inseparable: [] });
  });

  it('says that one length cannot separate them, and that it says nothing of a third', async () => {
    const study = await play(
      { type: 'calibration', fit: [...fit, { path: 'gamma' }], targets: targets(190) },
      taylorBar(),
      shot,
    );
    expect(study.findings.misfits.at(-1)).toBeLessThan(0.5);
    expect(study.findings.inseparable).toEqual([{ first: 0, second: 1, correlation: expect.closeTo(-1, 2) }]);
    expect(said(study)).toMatch(/cannot separate Yield stress A and Hardening modulus B[^]*do not determine Grüneisen/);
  });

  it('gives the standard error of the closed form', async () => {
    const study = await play(
      { type: 'calibration', fit: [{ path: 'velocity.z', min: -300, max: 10 }] },
      taylorBar(),
      ({ bodies }) =>
        lengths({ finalLength: -1e-4 * Number(bodies[0].velocity[2]), footDiameter: 0.0135, bulgeDiameter: 0.0101 }),
    );
    expect(study.findings.constants).toMatchObject([{ start: -190, value: near(-162, 1e-4), error: near(1.62, 1e-3) }]);
  });

  it('stops at a limit, and says so', async () => {
    const study = await play(
      { type: 'calibration', fit: [{ path: 'yieldStress', max: '170 MPa' }], targets: targets(100) },
      taylorBar(),
      shot,
    );
    expect(study.findings.constants[0].value).toBe(170e6);
    expect(said(study)).toMatch(/cannot explain[^]*has reached a limit/);
  });

  it('reads an outline by its area and its reach, without holes or strays', () => {
    const holed = [...rectangle([0, 0, 10, 5]), ...rectangle([1, 1, 2, 2.01])];
    const [size, east, , , north, , , west] = outlineLengths([holed, rectangle([50, 0, 50.1, 0.1])])!;
    expect([size, east, north, west]).toEqual([7, 10, 5, 0].map((value) => expect.closeTo(value, 9)));
  });
});

describe('strength reduction', () => {
  /** An endless slope, which slides once its strength is less than the shear on it. */
  const sliding =
    (safety: number, fails?: (factor: number) => boolean): StandIn =>
    (model) => {
      const { cohesion, frictionAngle } = strengthOf(model);
      const left = (cohesion / 12_380 + Math.tan(frictionAngle) / Math.tan(Math.PI / 9)) / 2;
      return fails?.(1 / left) ? FAILED : lengths({ movement: safety * left < 1 ? 2 : 0.1 });
    };

  it.each([0.4, 1.02, 3.7])('brackets a factor of %d', async (factor) => {
    const { findings } = await play({ type: 'safety' }, limitSlope(1, 2), sliding(factor));
    expect(findings).toMatchObject({ factor: near(factor, 0.01), movement: near(0.14, 1e-9) });
    expect([findings.standsAt! <= factor, findings.failsAt! > factor]).toEqual([true, true]);
  });

  it('does not take a run that fails for a slope that does', async () => {
    const { findings } = await play(
      { type: 'safety' },
      limitSlope(1, 2),
      sliding(1.5, (factor) => Math.abs(factor - 1.15) < 0.01),
    );
    expect(findings.factor).toEqual(near(1.5, 0.01));
  });

  it('gives a bound for a slope that never fails, and settles a model that does not', async () => {
    const study = await play({ type: 'safety' }, { ...limitSlope(1, 2), stages: [] }, ({ stages }) =>
      lengths({ movement: stages[0]?.type === 'settle' ? 0 : 9 }),
    );
    expect(said(study)).toContain('above 20');
  });
});
