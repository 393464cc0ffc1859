import { describe, expect, it } from 'vitest';
import { periodOf } from '../../analysis/verification/profiles.ts';
import { lame } from '../../analysis/verification/theory/lame.ts';
import { root } from '../../analysis/verification/theory/numerics.ts';
import { pointBlast, THICK_WALL, thickWall } from '../../model/examples/round.ts';
import { TAYLOR_TEST, taylorBar } from '../../model/examples/taylorBar.ts';
import { METHODS } from '../../model/schema/solver.ts';
import { box, largest, mean, particlesOf, solve } from '../solve.ts';

const SPACES = ['axisymmetric', 'spherical'];
const EVERY_METHOD = SPACES.flatMap((space) => Object.keys(METHODS).map((method) => [space, method]));
const SOLID = { name: 'm', density: 1000, elasticity: { type: 'linear', youngsModulus: 1e7, poissonsRatio: 0.3 } };
const [SHEAR, LAME] = [1e7 / 2.6, (1e7 * 0.3) / (1.3 * 0.4)];
const AIR = {
  name: 'm',
  density: 1.2,
  equationOfState: { type: 'idealGas', gamma: 1.4, pressure: 1e5 },
  artificialViscosity: { type: 'bulk' },
};

/** A slice between two mirrors, or a sphere. */
const slice = (space, material, [from, to], body, { walls = [], ...rest }) => ({
  space,
  materials: [material],
  bodies: [{ name: 'body', material: 'm', shape: box([from, 0, 0], [to, 0.1, 0]), ...body }],
  walls: [
    ...walls,
    ...(space === 'spherical'
      ? []
      : [0, 0.1].map((position) => ({ side: position ? 'yMax' : 'yMin', position, type: 'symmetry' }))),
  ],
  grid: { cellSize: 0.05 },
  ...rest,
});
const pressureOf = ({ stress }) => -mean(stress.slice(0, 3));

describe('a uniform state', () => {
  it.for(EVERY_METHOD)('keeps a gas at rest in a closed %s vessel, with %s', async ([space, method]) => {
    for (const particlesPerCell of [1, 2, 3, 4]) {
      const walls = [{ side: 'xMax', position: 1, type: 'symmetry' }];
      const gauges = [{ name: 'centre', at: [0, 0.05, 0] }];
      const time = { end: 0.004, frames: 1 };
      const run = await solve(
        slice(space, AIR, [0, 1], { particlesPerCell }, { walls, gauges, solver: { method }, time }),
      );
      expect(largest(particlesOf(run).map((one) => pressureOf(one) / 1e5 - 1))).toBeLessThan(1e-4);
      expect(largest(run.history('gauge.centre').map((value) => value / 1e5 - 1))).toBeLessThan(1e-4);
    }
  });

  it.for(EVERY_METHOD)('reaches the middle of a solid %s body under pressure, with %s', async ([space, method]) => {
    const loads = [{ type: 'pressure', body: 'body', pressure: 1e3 }];
    const stages = [{ type: 'run', solver: { type: 'quasiStatic', steps: 1 } }];
    const run = await solve(
      slice(space, SOLID, [0, 1], {}, { loads, stages, solver: { method }, time: { end: 1, frames: 1 } }),
    );
    const inner = particlesOf(run).filter(({ start }) => start[0] < 0.8);
    expect(largest(inner.flatMap(({ stress }) => [stress[0] / 1e3 + 1, stress[2] / 1e3 + 1]))).toBeLessThan(0.005);
  });
});

describe('a solid sphere', () => {
  const modulus = LAME + 2 * SHEAR;
  const k = root((x) => modulus * x * x * Math.sin(x) - 4 * SHEAR * (Math.sin(x) - x * Math.cos(x)), 1.5, 3.14);
  const period = (2 * Math.PI) / (k * Math.sqrt(modulus / 1000));
  const newmark = { stages: [{ type: 'run', solver: { type: 'implicit', timeStep: period / 60 } }] };

  it.for([
    ...['musl', 'usf', 'usl'].map((scheme) => [scheme, { solver: { scheme } }]),
    ['SGMP', { solver: { method: 'sgmp' } }],
    ["Newmark's steps", newmark],
  ])("breathes at Lamb's period, with %s", async ([, steps]) => {
    const velocity = [`0.01 * (sin(${k} * X) - ${k} * X * cos(${k} * X)) / (${k} * X)^2`, 0, 0];
    const gauges = [{ name: 'g', at: [0.7, 0, 0], quantity: 'displacementX', body: 'body' }];
    const run = await solve(
      slice('spherical', SOLID, [0, 1], { velocity }, { ...steps, gauges, time: { end: 5.25 * period, frames: 1 } }),
    );
    const [readings, total] = [run.history('gauge.g'), run.history('total')];
    expect(periodOf({ points: run.history('time').map((at, i) => [at, readings[i]]) }) / period).toBeCloseTo(1, 2);
    expect(Math.abs(total.at(-1) / total[0] - 1)).toBeLessThan(0.02);
  });
});

describe('walls', () => {
  it.for(SPACES)('bear a %s wall that is pressed onto a mandrel', async (space) => {
    const hoops = space === 'spherical' ? 2 : 1;
    const walls = [{ side: 'xMin', position: 1, type: 'fixed' }];
    const loads = [{ type: 'pressure', body: 'body', pressure: 1e3, facing: 'xMax', rampTime: 0.05 }];
    const run = await solve(
      slice(
        space,
        SOLID,
        [1, 2],
        {},
        { walls, loads, solver: { viscousDamping: 350 }, time: { end: 0.15, frames: 1 } },
      ),
    );
    // The displacement is in proportion to r − 1 / r^hoops.
    const stressAt = (radius) => (hoops + 1) * LAME + 2 * SHEAR * (1 + hoops / radius ** (hoops + 1));
    const force = ((1e3 * stressAt(1)) / stressAt(2)) * (hoops === 2 ? 4 * Math.PI : 0.2 * Math.PI);
    expect(run.history('wall.xMin.x').at(-1) / force).toBeCloseTo(1, 2);
  });

  it('slow a wide ring that spreads over a rough floor by μ g', async () => {
    const run = await solve({
      space: 'axisymmetric',
      gravity: [0, -10, 0],
      materials: [{ ...SOLID, elasticity: { type: 'linear', youngsModulus: 1e6, poissonsRatio: 0 } }],
      bodies: [{ name: 'ring', material: 'm', shape: box([100, 0, 0], [100.8, 0.2, 0]), velocity: [1, 0, 0] }],
      walls: [{ side: 'yMin', type: 'frictional', friction: 0.3 }],
      grid: { cellSize: 0.05 },
      time: { end: 0.2, frames: 1 },
    });
    expect(Math.abs(mean(particlesOf(run).map(({ velocity }) => velocity[0])) - 0.4)).toBeLessThan(0.01);
  });
});

it('presses a ball into a block with the force that three dimensions give', async () => {
  const forceIn = async (space, mirrors) => {
    const block = { type: 'cylinder', axis: 'y', base: [0, -0.6, 0], diameter: 1.6, length: 0.6 };
    const rigid = { type: 'path', path: [0, '-0.06 * min(1, t / 0.05)', 0] };
    const run = await solve({
      space,
      materials: [SOLID],
      bodies: [
        { name: 'block', material: 'm', shape: block },
        { name: 'ball', shape: { type: 'sphere', centre: [0, 0.4, 0], diameter: 0.8 }, particlesPerCell: 4, rigid },
      ],
      walls: [{ side: 'yMin', position: -0.6, type: 'fixed' }, ...mirrors.map((side) => ({ side, type: 'symmetry' }))],
      grid: { cellSize: 0.05 },
      solver: { viscousDamping: 200 },
      time: { end: 0.09, frames: 1 },
    });
    return 2 ** mirrors.length * mean(run.history('contact.block.y').slice(-20));
  };
  expect(Math.abs((await forceIn('axisymmetric', [])) / (await forceIn('3d', ['xMin', 'zMin'])) - 1)).toBeLessThan(
    0.05,
  );
});

it("leaves the Taylor bar's pressure no rougher beside the axis than further out", async () => {
  const run = await solve(taylorBar({ ...TAYLOR_TEST, space: 'axisymmetric' }));
  const particles = particlesOf(run, run.frames[10]);
  const roughness = (from, to) => {
    const bends = particles.flatMap(({ start }, i) => {
      const cells = start[0] / run.model.grid.cellSize;
      if (cells < from || cells > to) return [];
      const [a, b, c] = particles.slice(i, i + 3).map(pressureOf);
      return (a - 2 * b + c) ** 2;
    });
    return Math.sqrt(mean(bends));
  };
  expect(roughness(0, 1)).toBeLessThan(1.5 * roughness(2, 4));
});

it.for(SPACES)("gives Lamé's hoop stress in a %s wall whose faces lie off the grid's lines", async (space) => {
  const model = thickWall(space, 20, { type: 'quasiStatic', steps: 1 });
  const wall = { ...THICK_WALL, inner: 0.05075, outer: 0.10075 };
  [model.bodies[0].shape.min[0], model.bodies[0].shape.max[0]] = [wall.inner, wall.outer];
  const exactAt = (radius) => lame(wall, space === 'spherical' ? 2 : 1, radius).hoopStress;
  const errors = particlesOf(await solve(model)).map(({ start, stress }) => stress[2] / exactAt(start[0]) - 1);
  expect(largest(errors)).toBeLessThan(0.01);
});

describe('a strong shock', () => {
  // By Sedov's solution for γ = 1.4, the middle has 0.365 of the pressure at the shock.
  it('leaves an even pressure in the middle of a spherical blast', async () => {
    const run = await solve(pointBlast('spherical'));
    const radius = ((1e6 * run.frame.time ** 2) / 0.851) ** 0.2;
    const atShock = (2 / 2.4) * ((0.4 * radius) / run.frame.time) ** 2;
    const middle = particlesOf(run).filter(({ at }) => at[0] < 0.5);
    expect(largest(middle.map((one) => pressureOf(one) / (0.365 * atShock) - 1))).toBeLessThan(0.05);
    expect(run.warnings).toEqual([]);
  });

  it('warns where a fixed grid has lost that pressure', async () => {
    const run = await solve(pointBlast('axisymmetric', 0.04));
    expect(run.warnings).toEqual([expect.stringMatching(/would fill .* times the room/)]);
  });

  it.for(SPACES)("comes back from the middle of Noh's %s implosion, and keeps its energy", async (space) => {
    const gas = { ...AIR, density: 1, equationOfState: { type: 'idealGas', gamma: 5 / 3, pressure: 1e-6 } };
    const rest = { grid: { cellSize: 0.005 }, time: { end: 0.6, frames: 1 } };
    const run = await solve(slice(space, gas, [0, 1], { velocity: [-1, 0, 0], particlesPerCell: 2 }, rest));
    const behind = (space === 'spherical' ? 64 : 16) / 3;
    const front = largest(particlesOf(run).flatMap((one) => (pressureOf(one) > behind / 2 ? one.at[0] : [])));
    expect(Math.abs(front / 0.2 - 1)).toBeLessThan(0.1);
    expect(Math.abs(run.progress.energyError)).toBeLessThan(0.01);
  });
});

it.for([undefined, 'cpgimp'])(
  "a bubble in a ball of water rings at Minnaert's period, with the method %s",
  async (method) => {
    const [bore, outside] = [0.01, 0.1];
    const water = {
      name: 'water',
      density: 1000,
      equationOfState: { type: 'stiffenedGas', gamma: 7, stiffening: 3e8, pressure: 1e5 },
    };
    const solution = await solve({
      space: 'spherical',
      materials: [AIR, water],
      bodies: [
        { name: 'bubble', material: 'm', shape: box([0, 0, 0], [bore, 0, 0]), pressure: 1.01e5 },
        { name: 'water', material: 'water', shape: box([bore, 0, 0], [outside, 0, 0]) },
      ],
      loads: [{ type: 'pressure', body: 'water', pressure: 1e5, facing: 'xMax' }],
      solver: { method },
      grid: { cellSize: 0.001 },
      time: { end: 0.008, frames: 1 },
      gauges: [{ name: 'gas', at: [0.004, 0, 0] }],
    });
    const pressures = solution.history('gauge.gas');
    const points = solution.history('time').map((time, i): [number, number] => [time, pressures[i] - 1e5]);
    const period = 2 * Math.PI * bore * Math.sqrt((1000 * (1 - bore / outside)) / (3 * 1.4 * 1e5));
    expect(
      Math.abs(periodOf({ name: 'gas', points: points.filter((_, i) => i % 200 === 0) }) / period - 1),
    ).toBeLessThan(0.03);
  },
);
