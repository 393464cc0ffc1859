import { describe, expect, test } from 'vitest';
import { burstingDisc, elastic, turningSheet } from '../../model/examples/membranes.ts';
import { wholeTriangles } from '../../analysis/display/triangles.ts';
import { ENGINES, largest, mean, particlesOf, solve } from '../solve.ts';

const FILM = elastic('film', 1000, 1e6, 0.3);
const square = { type: 'rectangle', min: [0, 0, 0], max: [1, 1, 0] };
const sheet = (body, rest = {}) => ({
  materials: [FILM],
  bodies: [{ name: 'sheet', material: 'film', shape: square, membrane: { thickness: 0.01 }, ...body }],
  grid: { cellSize: 0.25 },
  time: { end: 1e-9, frames: 1 },
  ...rest,
});

describe.for(ENGINES)('on the $engine engine', ({ engine, skip }) => {
  const it = test.skipIf(skip);

  it('a stretch gives plane stress, which turns with the sheet', async () => {
    // Stretched along x, and then turned about y, which takes x to −z.
    const { first } = await solve(sheet({ displacement: ['-X', 0, '-1.001 * X'] }), engine);
    const [xx, yy, zz] = first.fields.stress;
    expect(zz / (1e3 / 0.91)).toBeCloseTo(1, 2);
    expect(yy / zz).toBeCloseTo(0.3, 3);
    expect(xx / zz).toBeCloseTo(0, 3);
    expect((first.fields.thickness[0] / 0.01 - 1) / -1e-3).toBeCloseTo(0.3 / 0.7, 2);
  });

  it('round-off builds up no shear across a sheet that turns', async () => {
    const stresses = particlesOf(await solve(turningSheet(Math.PI / 4), engine)).map(({ stress }) => stress);
    // With its normal along (−1, 0, 1), that shear is half the difference of these two.
    const shears = stresses.map(([xx, , zz]) => (xx - zz) / 2);
    expect(largest(shears) / largest(stresses.flat())).toBeLessThan(0.02);
  });

  it('a plastic sheet yields in plane stress', async () => {
    const materials = [{ ...FILM, strength: { type: 'vonMises', yieldStress: 1e3 } }];
    const { frame } = await solve(sheet({ displacement: ['0.01 * X', '0.01 * Y', 0] }, { materials }), engine);
    expect([...frame.fields.stress.subarray(0, 3)].map((stress) => Math.abs(Math.round(stress / 10)))).toEqual([
      100, 100, 0,
    ]);
  });

  it('a pre-stressed disc at any angle stays at rest, and sags under pressure by p R² / 4T', async () => {
    const body = {
      shape: { type: 'disc', diameter: 2, rotation: [0.5, 0.3, 0] },
      membrane: { thickness: 0.01, prestress: 1e5, clamped: ['all'] },
    };
    const still = await solve(sheet(body, { time: { end: 0.1, frames: 1 } }), engine);
    expect(largest([...still.frame.fields.displacement])).toBeLessThan(1e-5);
    const loads = [{ type: 'pressure', body: 'sheet', pressure: 20 }];
    const loaded = await solve(
      sheet(body, { loads, solver: { viscousDamping: 45 }, time: { end: 0.6, frames: 1 } }),
      engine,
    );
    const sag = largest(particlesOf(loaded).map(({ moved }) => Math.hypot(...moved)));
    expect(sag / (20 / 4000)).toBeCloseTo(1, 1);
  });

  it('a disc under rising pressure ruptures, and loses those triangles', async () => {
    const { frame, table, instability } = await solve(burstingDisc(0.01), engine);
    expect(instability).toBeUndefined();
    const torn = [...table.id.keys()].filter((p) => frame.fields.damage[p] >= 1);
    expect(torn.length).toBeGreaterThan(0);
    expect(largest(torn.map((p) => frame.fields.stress[6 * p]))).toBe(0);
    expect(wholeTriangles(table.triangles, frame.fields).filter((p) => torn.includes(p))).toHaveLength(0);
  });
});

test('a neo-Hookean sheet has its closed form at a stretch of 1.5', async () => {
  const materials = [{ ...FILM, elasticity: { type: 'neoHookean', youngsModulus: 1e6, poissonsRatio: 0 } }];
  const { frame } = await solve(sheet({ displacement: ['0.5 * X', 0, 0] }, { materials }));
  expect(frame.fields.stress[0] / ((5e5 * 1.25) / 1.5)).toBeCloseTo(1, 3);
});

test('a ball in contact bounces off a membrane, and the threads do not change a bit', async () => {
  const model = sheet(
    { membrane: { thickness: 0.01, prestress: 1e5, clamped: ['all'] } },
    {
      contact: {},
      grid: { cellSize: 0.1 },
      time: { end: 0.5, frames: 1 },
    },
  );
  model.bodies.push({
    name: 'ball',
    material: 'film',
    shape: { type: 'sphere', centre: [0.5, 0.5, 0.16], diameter: 0.3 },
    velocity: [0, 0, -1],
  });
  const [one, two] = [await solve(model, 'cpu', 1), await solve(model, 'cpu', 2)];
  expect(mean(particlesOf(one).flatMap(({ body, velocity }) => (body === 1 ? velocity[2] : [])))).toBeGreaterThan(0.6);
  expect(two.frame.fields).toEqual(one.frame.fields);
});
