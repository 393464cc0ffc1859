/** Walls, loads, damping and contact, against closed forms. */
import { describe, expect, test } from 'vitest';
import { box, ENGINES, largest, mean, particlesOf, RUBBER, rubberModel, solve } from '../solve.ts';

const rod = box([0, 0, 0], [1, 0, 0]);
const line = { space: '1d', grid: { cellSize: 0.02 } };
const plane = { space: 'planeStrain', grid: { cellSize: 0.1 } };
const relative = (value, expected) => Math.abs(value / expected - 1);

/** The mean of a history column between two times. */
const between = (solution, column, from, to) =>
  mean(
    solution.history(column).filter((_, i) => solution.history('time')[i] > from && solution.history('time')[i] <= to),
  );
const bodyMean = (solution, body, pick) =>
  mean(
    particlesOf(solution)
      .filter((particle) => particle.body === body)
      .map(pick),
  );

describe.for(ENGINES)('on the $engine engine', ({ engine, slack, skip }) => {
  const it = test.skipIf(skip);

  it('a frictionless wall waits for a rod, pushes with ρ c v for 2 L / c, and lets it go', async () => {
    const walls = [{ side: 'xMin', position: -0.04, type: 'frictionless' }];
    const solution = await solve(
      rubberModel(
        { shape: rod, velocity: [-1, 0, 0] },
        { ...line, grid: { cellSize: 0.01 }, walls, time: { end: 0.08, frames: 1 } },
      ),
      engine,
    );
    expect(Math.abs(between(solution, 'wall.xMin.x', 0, 0.039))).toBeLessThan(1);
    expect(relative(between(solution, 'wall.xMin.x', 0.043, 0.057), 1e5)).toBeLessThan(0.02);
    expect(Math.abs(between(solution, 'wall.xMin.x', 0.065, 0.08))).toBeLessThan(1);
    expect(relative(solution.history('momentum.x').at(-1), 1000)).toBeLessThan(0.04);
  });

  it('a symmetry wall gives the result of the whole model', async () => {
    const body = { shape: box([-0.5, 0, 0], [0.5, 0.4, 0]), velocity: ['-20 * X', '5 * cos(4 * X)', 0] };
    const rest = { ...plane, solver: { timeStep: 5e-4 }, time: { end: 0.02, frames: 1 } };
    const whole = particlesOf(await solve(rubberModel(body, rest), engine)).filter(({ start }) => start[0] > 0);
    const half = particlesOf(
      await solve(rubberModel(body, { ...rest, walls: [{ side: 'xMin', type: 'symmetry' }] }), engine),
    );
    expect(
      largest(half.flatMap(({ moved }, p) => moved.map((value, axis) => value - whole[p].moved[axis]))),
    ).toBeLessThan(slack);
  });

  it('a column settles to ρ g depth on a fixed wall, which bears its weight', async () => {
    const rest = {
      ...line,
      gravity: [-10, 0, 0],
      walls: [{ side: 'xMin', type: 'fixed' }],
      stages: [{ type: 'settle' }],
      time: { end: 0.02, frames: 1 },
    };
    const solution = await solve(rubberModel({ shape: rod }, rest), engine);
    expect(solution.first.time).toBe(0);
    expect(
      largest(particlesOf(solution, solution.first).map(({ start, stress }) => stress[0] + 1e4 * (1 - start[0]))),
    ).toBeLessThan(100);
    expect(relative(between(solution, 'wall.xMin.x', 0, 1), 1e4)).toBeLessThan(0.01);
    expect(solution.warnings).toEqual([]);
  });

  it('a frictional wall stops a block that is launched after settling, at v² / 2 μ g', async () => {
    const rest = {
      ...plane,
      gravity: [0, -10, 0],
      walls: [{ side: 'yMin', type: 'frictional', friction: 0.4 }],
      stages: [{ type: 'settle' }],
      time: { end: 0.6, frames: 1 },
    };
    const solution = await solve(
      rubberModel({ shape: box([0, 0, 0], [1, 0.2, 0]), velocity: [2, 0, 0] }, rest),
      engine,
    );
    expect(
      relative(
        bodyMean(solution, 0, ({ moved }) => moved[0]),
        0.5,
      ),
    ).toBeLessThan(0.02);
    expect(relative(between(solution, 'wall.yMin.x', 0.1, 0.4), -800)).toBeLessThan(0.02);
  });

  it('stages remove a wall and change a material at their time', async () => {
    const weak = { ...RUBBER, name: 'weak', strength: { type: 'vonMises', yieldStress: 0 } };
    const stages = [
      { type: 'settle' },
      { type: 'run', until: 0.05 },
      { type: 'run', walls: [{ side: 'xMin', type: 'removed' }], materials: [{ body: 'body', material: 'weak' }] },
    ];
    const rest = {
      ...line,
      materials: [RUBBER, weak],
      gravity: [-10, 0, 0],
      walls: [{ side: 'xMin', type: 'fixed' }],
      stages,
      time: { end: 0.15, frames: 3 },
    };
    const solution = await solve(rubberModel({ shape: rod }, rest), engine);
    expect(solution.frames.map(({ time }) => time.toFixed(2))).toEqual(['0.00', '0.05', '0.10', '0.15']);
    expect(relative(solution.history('momentum.x').at(-1), -1000 * 10 * 0.1)).toBeLessThan(0.01);
    expect(largest(solution.frames[1].fields.plasticStrain)).toBe(0);
    expect(largest(particlesOf(solution).map(({ stress }) => stress[0] - stress[1]))).toBeLessThan(1);
  });

  const floor = { name: 'floor', shape: box([-1, -0.3, 0], [2, 0, 0]) };
  it.for(
    [
      ['a frictional wall', [], { walls: [{ side: 'yMin', type: 'frictional', friction: 0.4 }] }],
      [
        'a grip',
        [],
        {
          loads: [
            { type: 'velocity', body: 'body', region: { min: [0, 0, 0], max: [1, 0.1, 0] }, velocity: [0, 0, null] },
          ],
        },
      ],
      ['a rigid body', [{ ...floor, rigid: { type: 'fixed' } }], { solver: { scheme: 'usf' } }],
      [
        'a deformable body',
        [{ ...floor, material: 'rubber' }],
        { contact: { friction: 0.4 }, walls: [{ side: 'yMin', type: 'fixed', position: -0.3 }] },
      ],
    ].slice(0, engine === 'cpu' ? 4 : 1),
  )('an undamped block stays quiet on %s', async ([, others, rest]) => {
    const model = rubberModel(
      { shape: box([0, 0, 0], [1, 0.4, 0]) },
      { ...plane, ...rest, gravity: [0, -10, 0], time: { end: 1, frames: 1 } },
    );
    const solution = await solve({ ...model, bodies: [...model.bodies, ...others] }, engine);
    expect(solution.instability).toBeUndefined();
    expect(largest(solution.history('total').slice(-100))).toBeLessThan(
      largest(solution.history('total').slice(0, 100)),
    );
  });

  it('a model that cannot settle says so, and goes on', async () => {
    const solution = await solve(
      rubberModel(
        { shape: rod },
        { ...line, gravity: [-10, 0, 0], stages: [{ type: 'settle' }], time: { end: 0.01, frames: 1 } },
      ),
      engine,
    );
    expect(solution.warnings).toContainEqual(expect.stringMatching(/stages\[0\]: The model did not come to rest/));
  });

  it('a ramped pressure leaves a disc in uniform compression, with viscous damping', async () => {
    const loads = [{ type: 'pressure', body: 'body', pressure: '10 kPa', rampTime: 0.05 }];
    const solution = await solve(
      rubberModel(
        { shape: { type: 'sphere', diameter: 1 } },
        { ...plane, loads, solver: { viscousDamping: 400 }, time: { end: 0.15, frames: 1 } },
      ),
      engine,
    );
    expect(
      relative(
        bodyMean(solution, 0, ({ stress }) => stress[0]),
        -1e4,
      ),
    ).toBeLessThan(0.01);
    const core = particlesOf(solution).filter(({ start }) => Math.hypot(...start) < 0.3);
    expect(relative(mean(core.map(({ stress }) => stress[1])), -1e4)).toBeLessThan(0.02);
    expect(Math.abs(solution.progress.energyError)).toBeLessThan(0.01);
  });

  it('a point load and a body force give their impulse, by formulas of time and position', async () => {
    const loads = [
      { type: 'pointLoad', body: 'body', at: [1, 0.2, 0], force: ['if(t < 0.05, 2 kN, 0)', 0, 0] },
      { type: 'bodyForce', body: 'body', acceleration: [0, '-6 * (X - 1)^3 * t', 0] },
    ];
    const solution = await solve(
      rubberModel(
        { shape: box([0, 0, 0], [1, 0.4, 0]) },
        { ...plane, loads, solver: { timeStep: 2e-4 }, time: { end: 0.1, frames: 1 } },
      ),
      engine,
    );
    expect(relative(solution.history('momentum.x').at(-1), 100)).toBeLessThan(0.005);
    expect(relative(solution.history('momentum.y').at(-1), 400 * 1.5 * 0.005)).toBeLessThan(0.01);
  });

  it('a grip sends a wave of ρ c v down a rod', async () => {
    const loads = [
      {
        type: 'velocity',
        body: 'body',
        region: { min: [0, 0, 0], max: [0.1, 0, 0] },
        velocity: [-0.1, null, null],
        rampTime: 0.002,
      },
    ];
    const solution = await solve(
      rubberModel({ shape: rod }, { ...line, loads, time: { end: 0.008, frames: 1 } }),
      engine,
    );
    const behind = particlesOf(solution).filter(({ start }) => start[0] > 0.2 && start[0] < 0.5);
    expect(relative(mean(behind.map(({ stress }) => stress[0])), 1e4)).toBeLessThan(0.02);
    expect(relative(particlesOf(solution)[0].moved[0], -0.1 * 0.007)).toBeLessThan(0.02);
  });

  it('local damping takes its share of the force from a falling body', async () => {
    const solution = await solve(
      rubberModel(
        { shape: rod, velocity: [-1, 0, 0] },
        { ...line, gravity: [-10, 0, 0], solver: { localDamping: 0.3 }, time: { end: 0.01, frames: 1 } },
      ),
      engine,
    );
    expect(
      relative(
        bodyMean(solution, 0, ({ moved }) => moved[0]),
        -0.01 - 3.5e-4,
      ),
    ).toBeLessThan(1e-4);
  });

  it('contact passes a blow along three rods, which touch only when they meet and then part', async () => {
    const bodies = [0, 1, 2].map((i) => ({
      name: `rod ${i}`,
      material: 'rubber',
      shape: box([1.02 * i, 0, 0], [1.02 * i + 1, 0, 0]),
      velocity: [i === 0 ? 1 : 0, 0, 0],
    }));
    const solution = await solve(
      { ...line, materials: [RUBBER], bodies, contact: {}, time: { end: 0.1, frames: 1 } },
      engine,
    );
    expect(Math.abs(between(solution, 'contact.rod 1.x', 0, 0.019))).toBeLessThan(1);
    expect(relative(between(solution, 'contact.rod 0.x', 0.023, 0.037), -5e4)).toBeLessThan(0.03);
    const speeds = [0, 1, 2].map((body) => bodyMean(solution, body, ({ velocity }) => velocity[0]));
    expect(largest([speeds[0], speeds[1], speeds[2] - 1])).toBeLessThan(0.05);
    expect(speeds[0] + speeds[1] + speeds[2]).toBeCloseTo(1, 4);
  });

  it('a rigid belt drags a block at μ g, with the friction of their pair', async () => {
    const bodies = [
      { name: 'block', material: 'rubber', shape: box([0, 0, 0], [0.8, 0.3, 0]) },
      { name: 'belt', rigid: { type: 'path', path: ['3 * t', 0, 0] }, shape: box([-2, -0.3, 0], [1.5, 0, 0]) },
    ];
    const contact = { friction: 0.9, pairs: [{ first: 'belt', second: 'block', friction: 0.2 }] };
    const solution = await solve(
      { ...plane, materials: [RUBBER], bodies, gravity: [0, -10, 0], contact, time: { end: 0.4, frames: 1 } },
      engine,
    );
    expect(
      relative(
        bodyMean(solution, 0, ({ moved }) => moved[0]),
        0.16,
      ),
    ).toBeLessThan(0.03);
    expect(Math.abs(bodyMean(solution, 0, ({ moved }) => moved[1]))).toBeLessThan(0.005);
    expect(bodyMean(solution, 1, ({ moved }) => moved[0])).toBeCloseTo(1.2, 5);
    expect(relative(between(solution, 'contact.belt.y', 0.05, 0.4), -2400)).toBeLessThan(0.03);
  });
});
