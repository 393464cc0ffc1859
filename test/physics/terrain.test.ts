/** The bed, entrainment and the maps. */
import { describe, expect, test } from 'vitest';
import { rectangle } from '../../model/terrain/region.ts';
import { ENGINES, largest, mean, particlesOf, solve } from '../solve.ts';

const ROCK = { name: 'rock', density: 2000, elasticity: { type: 'linear', youngsModulus: 2e7, poissonsRatio: 0.3 } };
const RUBBLE = { ...ROCK, name: 'rubble', strength: { type: 'druckerPrager', frictionAngle: '30 deg' } };
const coulomb = (coefficient) => ({ type: 'coulomb', coefficient });
const relative = (value, expected) => Math.abs(value / expected - 1);

/** A plane that dips along +x from `offset`, with a block or a heap 1 m deep on it. */
function slopeModel({ angle = 30, offset = 0, material = 'rock', end = 2, ...terrain }) {
  const outline = (x0, y0, x1, y1) => ({ polygons: [rectangle([x0, y0, x1, y1].map((value) => value + offset))] });
  const layer = (...corners) => ({ type: 'layer', placement: 'onTop', depth: 1, outline: outline(...corners) });
  const surface = {
    type: 'plane',
    angle: `${angle} deg`,
    through: [offset, offset, 0],
    min: [offset - 5, offset - 8],
    max: [offset + 30, offset + 8],
  };
  const model = {
    gravity: [0, 0, -10],
    materials: [ROCK, RUBBLE],
    bodies: [{ name: 'source', material, shape: layer(0, -1, 3, 1) }],
    terrain: { surface, ...terrain },
    stages: [{ type: 'settle' }],
    grid: { cellSize: 1 },
    time: { end, frames: 1 },
  };
  return { model, layer, outline };
}

const [SINE, COSINE] = [0.5, Math.sqrt(3) / 2];
const travelOf = (solution) => mean(particlesOf(solution).map(({ moved }) => moved[0])) / COSINE;

describe.for(ENGINES)('on the $engine engine', ({ engine, skip }) => {
  const it = test.skipIf(skip);

  it('a block slides without sinking or floating, and the maps record its passing', async () => {
    const solution = await solve(slopeModel({ friction: coulomb(0.2) }).model, engine);
    const acceleration = 10 * (SINE - 0.2 * COSINE);
    expect(relative(travelOf(solution), 2 * acceleration)).toBeLessThan(0.01);
    expect(largest(particlesOf(solution).map(({ moved }) => moved[0] * SINE + moved[2] * COSINE))).toBeLessThan(0.02);

    const { corner, columns, depth, peakDepth, peakSpeed, arrivalTime } = solution.frame.maps;
    expect(depth.reduce((sum, value) => sum + value)).toBeCloseTo(6, 4);
    const cell = Math.floor(4.5 - corner[0]) + columns * Math.floor(0.5 - corner[1]);
    // Shared out between cells, the front is felt from 1 m short of this one's centre; the back has passed 1 m beyond it.
    const timeAt = (x) => Math.sqrt((2 * x) / COSINE / acceleration);
    expect(arrivalTime[cell]).toBeGreaterThan(timeAt(0.5));
    expect(arrivalTime[cell]).toBeLessThan(timeAt(1.5));
    expect(peakSpeed[cell]).toBeGreaterThan(acceleration * timeAt(4.5));
    expect(peakSpeed[cell]).toBeLessThan(acceleration * timeAt(5.5));
    expect(relative(peakDepth[cell], 0.875)).toBeLessThan(0.03);
  });

  it('velocity weakening follows its own equation of motion', async () => {
    const solution = await solve(
      slopeModel({ friction: { type: 'velocityWeakening', slow: 0.45, fast: 0.1, speed: 1 } }).model,
      engine,
    );
    let [speed, distance] = [0, 0];
    for (let step = 0; step < 2e4; step++) {
      speed += 1e-4 * 10 * (SINE - (0.1 + 0.35 / (1 + speed)) * COSINE);
      distance += 1e-4 * speed;
    }
    expect(relative(travelOf(solution), distance)).toBeLessThan(0.03);
  });

  it('a rough zone stops a block where the work of friction says', async () => {
    const { model, outline } = slopeModel({ angle: 0, friction: coulomb(0), end: 3 });
    model.terrain.zones = [{ outline: outline(5, -8, 30, 8), friction: coulomb(0.25) }];
    model.bodies[0].velocity = [5, 0, 0];
    // Its centre has 3.5 m to go to the zone's edge, and v² / 2 μ g = 5 m beyond.
    expect(relative(travelOf(await solve(model, engine)) * COSINE, 8.5)).toBeLessThan(0.04);
  });

  function erodingSlide(offset) {
    const { model, layer } = slopeModel({ offset, material: 'rubble', friction: coulomb(0.3), end: 3 });
    model.bodies.push({ name: 'path', material: 'rubble', shape: layer(6, -1, 8, 1), entrainmentSpeed: 0.5 });
    model.bodies.push({ name: 'aside', material: 'rubble', shape: layer(0, 6, 2, 7), entrainmentSpeed: 0.5 });
    return solve({ ...model, measures: [{ type: 'landslide' }] }, engine);
  }

  it('a slide takes up the layer in its path and no other, and 5,000 km away does just the same', async () => {
    const [near, far] = [await erodingSlide(0), await erodingSlide(5e6)];
    const of = (body) => particlesOf(near).filter((particle) => particle.body === body);
    expect(largest(of(2).flatMap(({ moved }) => moved))).toBe(0);
    expect(Math.min(...of(1).map(({ moved }) => moved[0]))).toBeGreaterThan(0.5);
    expect(near.measures.find(({ name }) => name === 'entrainedVolume').value).toBeCloseTo(4, 9);

    expect(
      largest(near.frame.fields.displacement.map((value, i) => value - far.frame.fields.displacement[i])),
    ).toBeLessThan(1e-3);
    expect(far.frame.maps.corner.map((value) => value - 5e6)).toEqual(near.frame.maps.corner);
    expect(largest(near.frame.maps.peakDepth.map((value, i) => value - far.frame.maps.peakDepth[i]))).toBeLessThan(
      1e-3,
    );
  });
});
