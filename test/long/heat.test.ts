import { describe, expect, test } from 'vitest';
import { erf } from '../../analysis/verification/theory/conduction.ts';
import { bar, errorOf, heatOf, JELLY, quasiStatic, STEEL } from '../features/heat.ts';
import { box, ENGINES, largest, mean, particlesOf, solve } from '../solve.ts';

const EXPANSION = 12e-6;
const STEP = { shape: box([-0.06, 0, 0], [0.06, 0, 0]), temperature: 'if(X < 0, 400, 300)' };
const spreadStep = (x) => 350 - 50 * erf(x / 0.02);
const mirrors = (...sides) => sides.map((side) => ({ side, type: 'symmetry' }));
const onEnd = (facing, load) => ({ body: 'body', facing, ...load });

test.for([
  { method: 'linear', scheme: 'usl' },
  { method: 'gimp', scheme: 'usf' },
  { method: 'bspline', affine: true },
  { method: 'cpdi' },
  { method: 'movingMesh' },
])('a step spreads as the error function with $method, shifted against the grid', async (solver) => {
  const grid = { cellSize: 0.001, min: [-0.0705, 0, 0], max: [0.0705, 0, 0] };
  expect(errorOf(await solve(bar(JELLY, STEP, { solver, grid })), spreadStep)).toBeLessThan(0.3);
});

test('a body that flies through the grid conducts as one at rest, and ends at one temperature', async () => {
  const stiffer = { ...JELLY, elasticity: { ...JELLY.elasticity, youngsModulus: 10 } };
  const body = { ...STEP, shape: box([-0.01, 0, 0], [0.01, 0.003, 0]), velocity: [0.01, 0.007, 0] };
  const after = (end) => solve(bar(stiffer, body, { space: 'planeStrain', time: { end, frames: 1 } }));
  expect(errorOf(await after(0.6), (x) => 350 - 50 * erf(x / (2 * Math.sqrt(6e-6))))).toBeLessThan(1);
  expect(errorOf(await after(40), () => 350)).toBeLessThan(0.02);
});

describe.for(ENGINES)('on the $engine engine', ({ engine, skip }) => {
  test.skipIf(skip).for([
    ['explicit', JELLY, []],
    ['Newmark', STEEL, [{ type: 'run', solver: { type: 'implicit' } }]],
    ['direct quasi-static', STEEL, quasiStatic({ linearSolver: 'direct' })],
  ] as const)('a flux crosses a wall to a fluid, in %s steps', async ([, material, stages]) => {
    const loads = [
      onEnd('xMin', { type: 'heatFlux', flux: '200 kW/m²' }),
      onEnd('xMax', { type: 'convection', temperature: 280, coefficient: 1e4 }),
    ];
    const model = bar(
      material,
      { shape: box([0, 0, 0], [0.01, 0, 0]) },
      { loads, stages, time: { end: 150, frames: 1 } },
    );
    const solution = await solve(model, engine);
    expect(errorOf(solution, (x) => 280 + 2e5 / 1e4 + (2e5 * (0.01 - x)) / 39)).toBeLessThan(0.01 * 71);
    expect(heatOf(solution, 'stored') / heatOf(solution, 'supplied')).toBeCloseTo(1, 2);
  });

  test.skipIf(skip)('a step of 1 K spreads although each explicit step changes it by a millionth', async () => {
    const body = { shape: box([-6e-6, 0, 0], [6e-6, 0, 0]), temperature: 'if(X < 0, 1001, 1000)' };
    const rest = { grid: { cellSize: 4e-7 }, solver: { cfl: 0.5 }, time: { end: 1e-7, frames: 1 } };
    expect(errorOf(await solve(bar(STEEL, body, rest), engine), (x) => 1000.5 - 0.5 * erf(x / 2e-6))).toBeLessThan(
      0.01,
    );
  });

  test.skipIf(skip)('a blow after a day of heating comes on time, or single precision is warned of', async () => {
    const loads = [{ type: 'pressure', body: 'body', pressure: 'if(t > 86400, 1e6, 0)' }];
    const stages = [{ ...quasiStatic()[0], until: 86400 }];
    const rest = { loads, stages, walls: [{ side: 'xMin', type: 'fixed' }], time: { end: 86400.000005, frames: 1 } };
    const solution = await solve(bar(STEEL, {}, rest), engine);
    if (engine === 'gpu') return expect(solution.warnings).toContainEqual(expect.stringMatching(/too brief/));
    // The wave has crossed half of the bar.
    const between = (from, to) => particlesOf(solution).filter(({ start }) => start[0] > from && start[0] < to);
    expect(largest(between(0, 0.02).map(({ stress }) => stress[0]))).toBeLessThan(1e4);
    expect(mean(between(0.04, 0.055).map(({ stress }) => stress[0])) / -1e6).toBeCloseTo(1, 1);
  });

  test.skipIf(skip)('a block that is heated through expands freely', async () => {
    const material = { ...STEEL, thermalExpansion: EXPANSION, strength: { type: 'vonMises', yieldStress: 3e9 } };
    const rest = {
      space: '3d',
      walls: mirrors('xMin', 'yMin', 'zMin'),
      loads: [{ type: 'temperature', body: 'body', temperature: 500 }],
      stages: quasiStatic(),
      time: { end: 20, frames: 1 },
    };
    const solution = await solve(bar(material, { shape: box([0, 0, 0], [0.004, 0.004, 0.004]) }, rest), engine);
    const [strain, particles] = [200 * EXPANSION, particlesOf(solution)];
    expect(largest(particles.map(({ start, moved }) => moved[0] - strain * start[0]))).toBeLessThan(
      1e-3 * strain * 0.004,
    );
    expect(largest(particles.flatMap(({ stress }) => stress))).toBeLessThan(1e-3 * 2e11 * strain);
    expect(mean([...solution.frame.fields.density]) * (1 + strain) ** 3).toBeCloseTo(7800, 0);
    expect(heatOf(solution, 'supplied') / (7800 * 0.004 ** 3 * 500 * 200)).toBeCloseTo(1, 3);
    expect(solution.warnings).toEqual([]);
  });
});

test.for(['linear', 'neoHookean'])('a %s bar between walls is squeezed by its own expansion', async (type) => {
  const elasticity = { ...STEEL.elasticity, type };
  const material = { ...STEEL, elasticity, thermalExpansion: EXPANSION, referenceTemperature: 300 };
  const rest = {
    space: 'planeStrain',
    walls: [...mirrors('xMin', 'yMin'), { side: 'xMax', position: 0.02, type: 'symmetry' }],
    stages: [{ type: 'settle', solver: { type: 'implicit' } }],
    time: { end: 1e-5, frames: 1 },
  };
  const solution = await solve(bar(material, { shape: box([0, 0, 0], [0.02, 0.005, 0]), temperature: 400 }, rest));
  const exact = (-2e11 * EXPANSION * 100) / 0.7;
  expect(largest(particlesOf(solution).map(({ stress }) => stress[0] / exact - 1))).toBeLessThan(0.005);
});

test("a slender bimetal strip bends as Timoshenko's does, although its first guess would buckle it", async () => {
  const elasticity = { ...STEEL.elasticity, poissonsRatio: 0 };
  const layers = [EXPANSION, 19e-6].map((thermalExpansion, i) => ({ name: `layer ${i}`, thermalExpansion, i }));
  const solution = await solve({
    space: 'planeStrain',
    materials: layers.map(({ name, thermalExpansion }) => ({
      ...STEEL,
      name,
      elasticity,
      thermalExpansion,
      referenceTemperature: 300,
    })),
    bodies: layers.map(({ name, i }) => ({
      name,
      material: name,
      shape: box([0, 0.001 * i, 0], [0.04, 0.001 * (i + 1), 0]),
      temperature: 400,
    })),
    walls: [{ side: 'xMin', type: 'fixed' }],
    stages: quasiStatic({ steps: 2 }),
    grid: { cellSize: 0.0005 },
    time: { end: 1, frames: 1 },
  });
  const curvature = (1.5 * (19e-6 - EXPANSION) * 100) / 0.002;
  const tip = particlesOf(solution).filter(({ start }) => start[0] > 0.0397);
  expect(mean(tip.map(({ moved }) => moved[1])) / (-0.5 * curvature * 0.04 ** 2)).toBeCloseTo(1, 1);
});

test('a stage that changes the specific heat keeps the heat that is stored', async () => {
  const [stage] = quasiStatic();
  const stages = [
    { ...stage, until: 5 },
    { ...stage, materials: [{ body: 'body', material: 'hot' }] },
  ];
  const model = bar(STEEL, {}, { stages, loads: [onEnd('xMin', { type: 'heatFlux', flux: 1e5 })] });
  const solution = await solve({ ...model, materials: [STEEL, { ...STEEL, name: 'hot', specificHeat: 900 }] });
  expect(heatOf(solution, 'stored') / 1e6).toBeCloseTo(1, 4);
});

test('the work of expansion is in the energy balance of a thermal shock', async () => {
  const material = { ...STEEL, conductivity: 39e3, thermalExpansion: EXPANSION };
  const loads = [onEnd('xMin', { type: 'temperature', temperature: 600 })];
  const { progress, warnings } = await solve(bar(material, {}, { loads, time: { end: 1e-3, frames: 1 } }));
  expect(progress.energy.work).toBeGreaterThan(0);
  expect(Math.abs(progress.energyError)).toBeLessThan(1e-3);
  expect(warnings).toEqual([]);
});

describe('plastic work', () => {
  const johnsonCook = { type: 'johnsonCook', yieldStress: 3e8, hardeningModulus: 0, hardeningExponent: 1 };
  const softening = { ...johnsonCook, softeningExponent: 1, roomTemperature: 300, meltingTemperature: 400 };
  const squeezed = (strength, rest = {}) =>
    solve(
      bar(
        { ...STEEL, conductivity: undefined, strength },
        { shape: box([0, 0, 0], [0.004, 0.008, 0]) },
        {
          space: 'planeStrain',
          walls: mirrors('xMin', 'yMin'),
          loads: [
            {
              type: 'velocity',
              body: 'body',
              velocity: [null, -4, null],
              region: { min: [0, 0.007, 0], max: [1, 1, 0] },
            },
          ],
          time: { end: 2e-4, frames: 1 },
          ...rest,
        },
      ),
    );
  /** Per unit of plastic strain, with no softening. */
  const RISE = (0.9 * 3e8) / (7800 * 500);

  test.for([
    ['von Mises', { type: 'vonMises', yieldStress: 3e8 }, [], (strain) => RISE * strain],
    ['von Mises in implicit steps', { type: 'vonMises', yieldStress: 3e8 }, quasiStatic(), (strain) => RISE * strain],
    [
      "Johnson-Cook, with the material's specific heat",
      softening,
      [],
      (strain) => 100 * -Math.expm1((-RISE * strain) / 100),
    ],
    [
      'Johnson-Cook, with its own',
      { ...softening, specificHeat: 500 },
      [],
      (strain) => 100 * -Math.expm1((-RISE * strain) / 100),
    ],
  ] as const)('heats %s', async ([, strength, stages, rise]) => {
    const solution = await squeezed(strength, { stages });
    const { temperature, plasticStrain } = solution.frame.fields;
    const exact = [...plasticStrain].map(rise);
    expect(largest(exact)).toBeGreaterThan(5);
    expect(largest(exact.map((value, p) => temperature[p] - 300 - value))).toBeLessThan(0.01 * largest(exact));
    expect(heatOf(solution, 'stored') / heatOf(solution, 'generated')).toBeCloseTo(1, 6);
  });
});

test('a quasi-static stage follows a concrete wall for a year', async () => {
  const elasticity = { type: 'linear', youngsModulus: 3e10, poissonsRatio: 0.2 };
  const concrete = { name: 'material', density: 2400, elasticity, conductivity: 2.4, specificHeat: 1000 };
  const year = 3.15e7;
  const rest = {
    loads: [onEnd('xMin', { type: 'temperature', temperature: 320 })],
    stages: quasiStatic(),
    grid: { cellSize: 0.25 },
    time: { end: year, frames: 4 },
  };
  const solution = await solve(bar(concrete, { shape: box([0, 0, 0], [40, 0, 0]) }, rest));
  expect(solution.history('time').at(-1) / year).toBeCloseTo(1, 9);
  expect(errorOf(solution, (x) => 320 - 20 * erf(x / (2 * Math.sqrt(1e-6 * year))))).toBeLessThan(0.05);
});
