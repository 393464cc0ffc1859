/** Conservation, rigid motion and waves. */
import { describe, expect, test } from 'vitest';
import { METHODS } from '../../model/schema/solver.ts';
import { box, ENGINES, largest, mean, particlesOf, RUBBER, rubberModel, solve } from '../solve.ts';

const square = box([0, 0, 0], [1, 1, 1]);
/** ρ c, the stress of a wave for each m/s. */
const IMPEDANCE = 1e5;

describe.for(ENGINES)('on the $engine engine', ({ engine, slack, skip }) => {
  const it = test.skipIf(skip);
  const methods = engine === 'cpu' ? Object.keys(METHODS) : ['sgmp', 'linear'];

  it.for(methods)('%s moves particles on cell faces and centres without stress', async (method) => {
    const positions = Array.from({ length: 25 }, (_, i) => [0.125 * (i % 5), 0.125 * Math.floor(i / 5), 0]);
    const body = { shape: { type: 'particles', positions, masses: [15.625] }, velocity: [20, -10, 0] };
    const grid = { cellSize: 0.25, min: [-1, -4, 0], max: [6, 2, 0] };
    const solution = await solve(
      rubberModel(body, {
        space: 'planeStrain',
        grid,
        solver: { method, timeStep: 1 / 1280 },
        time: { end: 0.2, frames: 1 },
      }),
      engine,
    );
    expect(largest(solution.frame.fields.stress) / (20 * IMPEDANCE)).toBeLessThan(slack);
    expect(largest(particlesOf(solution).flatMap(({ moved }) => [moved[0] - 4, moved[1] + 2]))).toBeLessThan(slack);
  });

  it.for(
    [
      ['sgmp', 'musl'],
      ['sgmp', 'usf'],
      ['sgmp', 'usl'],
      ['linear', 'musl'],
      ['linear', 'usf'],
      ['linear', 'usl'],
    ].slice(0, engine === 'cpu' ? 6 : 3),
  )('%s with %s keeps mass and momentum in an oblique collision', async ([method, scheme]) => {
    const bodies = [
      { name: 'a', material: 'rubber', shape: { type: 'sphere', diameter: 1 }, velocity: [6, 1, 0] },
      { name: 'b', material: 'rubber', shape: box([0.7, -0.2, 0], [1.2, 0.9, 0]), velocity: [-3, 0, 0] },
    ];
    const solution = await solve(
      {
        space: 'planeStrain',
        materials: [RUBBER],
        bodies,
        grid: { cellSize: 0.1 },
        solver: { method, scheme },
        time: { end: 0.06, frames: 1 },
      },
      engine,
    );
    const particles = particlesOf(solution);
    const ball = 250 * Math.PI;
    expect(largest(solution.frame.fields.stress)).toBeGreaterThan(IMPEDANCE / 10);
    expect(mean(solution.table.mass) * particles.length).toBeCloseTo(ball + 550, 8);
    [6 * ball - 3 * 550, ball].forEach((momentum, axis) => {
      expect(
        Math.abs(particles.reduce((sum, { mass, velocity }) => sum + mass * velocity[axis], 0) - momentum) / (6 * ball),
      ).toBeLessThan(slack);
      expect(Math.abs(solution.history(`momentum.${'xy'[axis]}`).at(-1) - momentum) / (6 * ball)).toBeLessThan(slack);
    });
  });

  const spinning = (solver, end) =>
    solve(
      rubberModel(
        { shape: box([-1, -1, 0], [1, 1, 0]), velocity: ['-0.1 * Y', '0.1 * X', 0] },
        { space: 'planeStrain', grid: { cellSize: 0.25 }, solver, time: { end, frames: 1 } },
      ),
      engine,
    );

  it('a step of rigid rotation leaves no stress inside a body', async () => {
    const inside = particlesOf(await spinning({ timeStep: 1e-3 }, 1e-3)).filter(({ start }) => largest(start) < 0.3);
    // Taken for strain, the turn of 1e-4 would give 1,000 Pa. Moving along tangents gives half its square.
    expect(largest(inside.flatMap(({ stress }) => stress))).toBeLessThan(0.06);
  });

  it('with the affine transfer, a quarter turn leaves no more than the centrifugal stress', async () => {
    const solution = await spinning({ affine: true }, (engine === 'cpu' ? 1 : 0.1) * 5 * Math.PI);
    const angle = 0.1 * solution.frame.time;
    const miss = particlesOf(solution).map(({ start: [x, y], at }) =>
      Math.hypot(at[0] - x * Math.cos(angle) + y * Math.sin(angle), at[1] - x * Math.sin(angle) - y * Math.cos(angle)),
    );
    expect(largest(miss)).toBeLessThan(0.01);
    // ρ ω² r² is 20 Pa at a corner; ρ c ω h, which the plain transfer leaves at a surface, is 2,500 Pa.
    expect(largest(solution.frame.fields.stress)).toBeLessThan(100);
  });

  it('a wave of uniaxial strain runs at √((λ + 2μ) / ρ), in three dimensions', async () => {
    const walls = ['yMin', 'yMax', 'zMin', 'zMax'].map((side) => ({
      side,
      type: 'symmetry',
      position: side.endsWith('Max') ? 0.02 : 0,
    }));
    const model = rubberModel(
      { shape: box([0, 0, 0], [4, 0.02, 0.02]), velocity: ['0.01 * exp(-((X - 1.5) / 0.2)^2)', 0, 0] },
      { walls, grid: { cellSize: 0.02 }, time: { end: 0.01, frames: 1 } },
    );
    model.materials = [{ ...RUBBER, elasticity: { ...RUBBER.elasticity, poissonsRatio: 0.25 } }];
    const ahead = particlesOf(await solve(model, engine)).filter(({ start }) => start[0] > 1.5);
    const centre =
      mean(ahead.map(({ start, stress }) => start[0] * stress[0])) / mean(ahead.map(({ stress }) => stress[0]));
    expect((centre - 1.5) / 0.01 / Math.sqrt(1.2e4)).toBeCloseTo(1, 2);
  });

  it('a body falls as ½ g t², at survey coordinates and at 5 µm cells alike', async () => {
    for (const [offset, size] of [
      [5e6, 10],
      [0, 2e-5],
    ]) {
      const end = size / 10;
      const body = { shape: box([offset, offset, 0], [offset + size, offset + size, size]) };
      const solution = await solve(
        rubberModel(body, { gravity: [0, 0, -10], grid: { cellSize: size / 4 }, time: { end, frames: 1 } }),
        engine,
      );
      expect(largest(particlesOf(solution).map(({ moved }) => moved[2] / (-5 * end ** 2) - 1))).toBeLessThan(
        Math.max(slack, 1e-6),
      );
    }
  });

  it('a periodic axis of any length passes material round', async () => {
    const grid = { cellSize: 0.1, min: [0, 0, 0], max: [1.7, 0.3, 0], periodic: ['x', 'y'] };
    const body = { shape: box([0, 0, 0], [1.7, 0.3, 0]), velocity: ['-17 + 0.01 * sin(2 * pi * X / 1.7)', 6, 0] };
    const solution = await solve(
      rubberModel(body, { space: 'planeStrain', grid, time: { end: 0.2, frames: 1 } }),
      engine,
    );
    expect(solution.progress.particlesLost).toBe(0);
    expect(largest(particlesOf(solution).flatMap(({ moved }) => [moved[0] + 3.4, moved[1] - 1.2]))).toBeLessThan(2e-4);
    // The standing wave keeps its amplitude of ρ c v at most, which a seam would far exceed.
    expect(largest(solution.frame.fields.stress)).toBeLessThan(1.1 * 0.01 * IMPEDANCE);
  });

  it('particles that leave through an open face are counted, and the run goes on', async () => {
    const grid = { cellSize: 0.25, min: [-1, -1, -1], max: [2, 2, 2] };
    const solution = await solve(
      rubberModel({ shape: square, velocity: [10, 0, 0] }, { grid, time: { end: 0.15, frames: 1 } }),
      engine,
    );
    expect(solution.progress).toMatchObject({ particlesLost: 256, time: 0.15 });
    expect(solution.progress.energy.lost / 25_000).toBeCloseTo(1, 4);
    expect(solution.warnings).toEqual([expect.stringMatching(/^256 of 512 particles left the grid/)]);
    const gone = await solve(
      rubberModel({ shape: square, velocity: [10, 0, 0] }, { grid, time: { end: 1e3, frames: 3 } }),
      engine,
    );
    expect(gone.progress).toMatchObject({ particlesLost: 512, time: 1e3 });
  });

  it('an unstable run stops, says when and where and what to do, and keeps its frames', async () => {
    const body = { shape: square, velocity: ['sin(9 * X)', 0, 0] };
    const solution = await solve(
      rubberModel(body, { grid: { cellSize: 0.25 }, solver: { cfl: 6 }, time: { end: 10, frames: 1000 } }),
      engine,
    );
    expect(solution.instability.message).toMatch(
      /unstable at [\d.]+ m?s \(step \d+\), near \(.+, .+, .+\) in body "body".*Try a lower solver.cfl/,
    );
    expect(solution.progress.time).toBeLessThan(1);
    expect(solution.frames.length).toBeGreaterThan(1);
    expect(solution.frames.every(({ fields }) => fields.stress.every(Number.isFinite))).toBe(true);
  });
});
