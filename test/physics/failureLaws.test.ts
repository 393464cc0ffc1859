import { describe, expect } from 'vitest';
import { CONCRETE } from '../../model/materials/presets.ts';
import { determinant, dot, IDENTITY, matrix, multiply, rotation, transpose } from '../../model/vector.ts';
import { ENGINES } from '../solve.ts';
import { bench, legs, stretching } from './point.ts';

const scaled = (tensor, factor) => tensor.map((column) => column.map((value) => value * factor));

/** The damage law of the concrete preset at its least strain rate, as a function of total strain. */
function concreteStress(strain) {
  const volume = strain[0][0] + strain[1][1] + strain[2][2];
  const density = ((2.5 * 5e26 * 1e12) / (2320 * 25e9)) * (volume / 3) ** 6;
  const ratio = 0.15 * (1 - (16 * density) / 9);
  const bulk = ((1 - (16 * (1 - ratio ** 2) * density) / (9 * (1 - 2 * ratio))) * 25e9) / 2.1;
  const shear = (1.5 * bulk * (1 - 2 * ratio)) / (1 + ratio);
  return strain.map((column, j) =>
    column.map((value, i) => 2 * shear * value + IDENTITY[j][i] * (bulk - shear / 1.5) * volume),
  );
}

/** The least determinant of the acoustic tensor over all normals, with the tangent from differences. */
function weakestNormal(strain) {
  let weakest = { least: Infinity, normal: [0, 0, 0] };
  for (let k = 0; k < 1500; k++) {
    const [z, angle] = [k / 1500, k * 2.39996323];
    const normal = [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
    const tractionAt = (axis, size) =>
      concreteStress(
        strain.map((column, j) =>
          column.map((value, i) => value + size * (IDENTITY[axis][i] * normal[j] + IDENTITY[axis][j] * normal[i])),
        ),
      ).map((column) => dot(column, normal));
    const least = determinant(
      matrix((axis) => tractionAt(axis, 1e-10).map((value, i) => value - tractionAt(axis, -1e-10)[i])),
    );
    if (least < weakest.least) weakest = { least, normal };
  }
  return weakest;
}

describe.for(ENGINES)('on the $engine engine', (engine) => {
  const elasticity = { type: 'linear', youngsModulus: 200e9, poissonsRatio: 0.25 };
  const { it, near, drive, load } = bench(engine, { density: 8000, elasticity });
  const strength = { type: 'vonMises', yieldStress: 400e6 };
  const strainAtFailure = ({ state }) => state.plasticStrain[state.damage.findIndex((damage) => damage >= 1)];

  it('a metal fails at its plastic strain, and then carries only compression', async () => {
    const parts = { strength, failure: { type: 'plasticStrain', strain: 0.1 } };
    const sheared = await load(parts, 'shear', 0.3);
    near(strainAtFailure(sheared), 0.1, 0.01);
    expect(sheared.vonMises.at(-1)).toBeCloseTo(0);
    const states = await drive(parts, [...legs(100, stretching(2e-3, -1e-3, -1e-3)), ...legs(10, stretching(-1e-3))]);
    near(states.at(-1).stress[1], (-400e9 / 3) * 0.01, 0.02);
  });

  it('Johnson-Cook damage depends on triaxiality and rate', async () => {
    const parts = { strength, failure: { type: 'johnsonCook', d1: 0.05, d2: 0.4, d3: -2, d4: 0.1 } };
    near(strainAtFailure(await load(parts, 'shear', 1, 0.1, 400)), 0.45, 0.01);
    const expected = (0.05 + 0.4 * Math.exp(-2 / 3)) * (1 + 0.1 * Math.log(1000));
    near(strainAtFailure(await load(parts, 'uniaxialStress', 0.5, 1000, 400)), expected, 0.01);
  });

  it('strain-based damage softens, unloads towards the origin, and ruptures', async () => {
    const parts = { failure: { type: 'strainDamage', limitStrain: 1e-3, c0: 0.6, c1: 0.5 } };
    const path = [...legs(30, stretching(1e-4)), ...legs(20, stretching(-1e-4)), ...legs(40, stretching(1e-4))];
    const states = await drive(parts, path);
    const modulus = 240e9 * (1 + 1.2 * (Math.exp(-1) - 1));
    near(states[10].stress[0], 240e6, 1e-6);
    near(states[30].stress[0], modulus * 3e-3, 1e-6);
    near(states[50].stress[0], modulus * 1e-3, 1e-6);
    expect([states.at(-1).state.damage, Math.abs(states.at(-1).stress[0])]).toEqual([1, 0]);
  });

  it('concrete cracks when, and across the normal where, a search finds the acoustic tensor singular', async () => {
    const turn = rotation([0.3, 0.7, -0.4]);
    const step = multiply(turn, multiply(stretching(1e-6, 4e-7, -2e-7), transpose(turn)));
    const states = await drive(CONCRETE, legs(200, step));
    const cracked = states.findIndex(({ state }) => state.crackStrength > 0);
    expect(weakestNormal(scaled(step, cracked - 1.05)).least).toBeGreaterThan(0);
    const { least, normal } = weakestNormal(scaled(step, cracked + 0.05));
    expect(least).toBeLessThan(0);
    const found = ['x', 'y', 'z'].map((axis) => states[cracked].state[`crackNormal.${axis}`]);
    expect(Math.abs(dot(found, normal))).toBeGreaterThan(0.998);
  });

  it('a crack takes half of its strength times its opening, at any cell size', async () => {
    for (const cellSize of [0.01, 0.05]) {
      const path = [...legs(200, stretching(1e-6)), ...legs(400, stretching(7e-4 / cellSize / 400))];
      const { energy, state, stress } = (await drive(CONCRETE, path, cellSize)).at(-1);
      // The band grows as it opens, which adds a third of its strain.
      near(energy * 2320 * cellSize, state.crackStrength * 3e-4, 0.03);
      expect(Math.abs(stress[0])).toBeLessThan(1e-3 * state.crackStrength);
    }
  });

  it('concrete has its compressive strength', async () => {
    near((await load(CONCRETE, 'uniaxialStress', -4e-3, 1e-3)).stress.at(-1), -30e6, 1e-3);
  });
});
