import { describe, expect, it } from 'vitest';
import { Simulation } from '../../gpu/simulation.ts';
import { example } from '../../model/examples/index.ts';
import { estimate } from '../../model/problem/estimate.ts';
import { elasticaDeflection } from '../../analysis/verification/cases/cantilever.ts';
import { modelFrom, SAMPLE } from '../../renderer/guided/landslideAnswers.ts';
import { ENGINES, largest, mean, particlesOf, solve, withEngine } from '../solve.ts';
import { blockOnFloor, problemOf, saggingBeam, total } from './models.ts';

describe('a check of an implicit stage', () => {
  const implicit = (name) => ({ ...example(name), stages: [{ type: 'run', solver: { type: 'implicit' } }] });

  it.for([
    [
      'taylor-bar',
      /stages\[0\]\.solver: .*"johnsonCook" strength .*\(materials\[0\]\.strength\).*make this stage explicit/,
    ],
    ['indenter', /stages\[0\]\.solver: .*rigid body "indenter" \(bodies\[1\]\.rigid\)/],
    ['dam-break', /the fluid "[^"]+" \(materials\[0\]\)/],
    ['taut-membrane', /the membrane "[^"]+" \(bodies\[0\]\.membrane\)/],
    ['shock-tube', /the fluid/],
    ['concrete-tension', /"concrete" strength .*Use one of "vonMises"/],
  ])('names what %s cannot have', ([name, message]) => {
    expect(() => problemOf(implicit(name))).toThrow(message);
  });

  it.for([
    [
      { equationOfState: { type: 'mieGruneisen', soundSpeed: 100, slope: 1.5, gamma: 2 } },
      /"mieGruneisen" equation of state/,
    ],
    [
      { strength: { type: 'vonMises', yieldStress: 1e5 }, failure: { type: 'plasticStrain', strain: 0.5 } },
      /\(materials\[0\]\.failure\)\. Remove it/,
    ],
  ])('refuses a solid with %j', ([laws, message]) => {
    const model = blockOnFloor([0, -10, 0]);
    expect(() => problemOf({ ...model, materials: [{ ...model.materials[0], ...laws }] })).toThrow(message);
  });

  it('counts its own steps', () => {
    expect(estimate(problemOf(saggingBeam({ steps: 7 }))).steps).toBe(7);
  });

  it('refuses contact, but not bodies that stick together', () => {
    const model = blockOnFloor([0, -10, 0]);
    model.bodies.push({ ...model.bodies[0], name: 'other', shape: { type: 'box', min: [2, 0, 0], max: [3, 1, 0] } });
    expect(problemOf(model).stages[0].implicit.type).toBe('implicit');
    expect(() => problemOf({ ...model, contact: {} })).toThrow(/contact between bodies \(contact\)/);
  });
});

it.for([
  ['explicit', [undefined, undefined]],
  ['implicitSettling', ['implicit', undefined]],
  ['implicit', ['implicit', 'implicit']],
])('the guided landslide gives its stages the solver "%s"', ([solver, types]) => {
  const { stages } = modelFrom({ ...SAMPLE, resolution: { ...SAMPLE.resolution, solver } });
  expect(stages.map((stage) => stage.solver?.type)).toEqual(types);
});

it("has the elastica of Mattiasson's table", () => {
  expect([1, 3, 10].map(elasticaDeflection)).toEqual([0.30172, 0.60325, 0.81061].map((w) => expect.closeTo(w, 4)));
});

it.for(['conjugateGradients', 'direct'])('Newton converges quadratically with %s', async (linearSolver) => {
  const residuals = await withEngine('cpu', async (engine) => {
    const simulation = await Simulation.create(problemOf(saggingBeam({ tolerance: 1e-11, linearSolver })), engine);
    while (simulation.progress.steps === 0) await simulation.advance(1, 1);
    return simulation.residuals;
  });
  expect(residuals.at(-1)).toBeLessThan(1e-11);
  // From one digit to eleven in four iterations, each of which gains more than the one before.
  const close = residuals.slice(residuals.findLastIndex((residual) => residual > 0.1) + 1);
  expect(close.length).toBeLessThanOrEqual(5);
  const orders = close.slice(1, -1).map((residual, i) => Math.log(residual) / Math.log(close[i]));
  expect(orders.at(-1)).toBeGreaterThan(1.7);
});

describe.for(ENGINES)('implicit steps on $engine', ({ engine, skip }) => {
  it.skipIf(skip)('slide a block against friction, at 20 times the explicit step', async () => {
    const solution = await solve(blockOnFloor([7, -10, 0], { numericalDamping: 0.2 }), engine);
    expect(solution.progress.steps).toBe(31);
    expect(mean(particlesOf(solution).map(({ moved }) => moved[0])) / (0.5 * 2 * 0.6 ** 2)).toBeCloseTo(1, 2);
    expect(largest(particlesOf(solution).map(({ moved }) => moved[1]))).toBeLessThan(2e-4);
    expect(mean(solution.history('wall.yMin.y').slice(5)) / 2000).toBeCloseTo(1, 2);
    expect(mean(solution.history('wall.yMin.x').slice(5)) / -1000).toBeCloseTo(1, 2);
    expect(Math.abs(solution.progress.energyError)).toBeLessThan(0.01);
    expect(total(solution.history('linearIterations'))).toBeGreaterThan(total(solution.history('newtonIterations')));
    expect(largest(solution.history('residual'))).toBeLessThanOrEqual(1e-3);
  });
});
