/** Each law at a single point, against its closed form. */
import { describe, expect } from 'vitest';
import { IDENTITY, matrix, rotation, subtract } from '../../model/vector.ts';
import { ENGINES } from '../solve.ts';
import { bench, legs, stretching } from './point.ts';

const [E, NU, DENSITY] = [200e9, 0.25, 8000];
const [G, LAME, K] = [80e9, 80e9, 400e9 / 3];
const elasticity = { type: 'linear', youngsModulus: E, poissonsRatio: NU };
const degrees = (angle) => (angle * Math.PI) / 180;

describe.for(ENGINES)('on the $engine engine', (engine) => {
  const { slack } = engine;
  const { it, near, drive, load } = bench(engine, { density: DENSITY, elasticity });

  it("linear elasticity is Hooke's law", async () => {
    near((await load({}, 'uniaxialStress', 1e-3)).stress.at(-1), E * 1e-3, 1e-8);
    const { stress, waveSpeed, energy } = (await drive({}, legs(10, stretching(1e-7)))).at(-1);
    near(stress[0], (LAME + 2 * G) * 1e-6, 1e-8);
    near(stress[1], LAME * 1e-6, 1e-8);
    near(waveSpeed, Math.sqrt((LAME + 2 * G) / DENSITY), 1e-5);
    near(energy, (0.5 * (LAME + 2 * G) * 1e-12) / DENSITY, 1e-5);
  });

  it('simple shear follows the Jaumann rate', async () => {
    near((await load({}, 'shear', 2, 1, 2000)).stress.at(-1), G * Math.sin(2), 2e-3);
  });

  it('a rigid turn carries the stress with it, in steps of any size', async () => {
    const turn = rotation([0, 0, degrees(30)]);
    const states = await drive({}, [
      ...legs(1, stretching(1e-3)),
      ...legs(
        3,
        matrix((axis) => subtract(turn[axis], IDENTITY[axis])),
      ),
    ]);
    const [before, after] = [states[1], states.at(-1)];
    near(after.stress[1], before.stress[0], 10 * slack);
    near(after.stress[0], before.stress[1], 10 * slack);
    near(after.volume, before.volume);
    expect(Math.abs(after.stress[3] / before.stress[0])).toBeLessThan(10 * slack);
  });

  it('neo-Hookean elasticity holds at a stretch of 2, and at a strain of 1e-8', async () => {
    const parts = { elasticity: { ...elasticity, type: 'neoHookean' } };
    const { stress } = (await drive(parts, legs(20, stretching(Math.LN2 / 20)))).at(-1);
    near(stress[0], (LAME * Math.LN2 + 3 * G) / 2);
    near(stress[1], (LAME * Math.LN2) / 2);
    near((await drive(parts, legs(1, stretching(1e-8)))).at(-1).stress[0], (LAME + 2 * G) * 1e-8, 1e-7);
  });

  it('von Mises plasticity hardens linearly', async () => {
    const { stress, state } = await load(
      { strength: { type: 'vonMises', yieldStress: 3e8, hardeningModulus: 2e9 } },
      'uniaxialStress',
      0.05,
    );
    const plastic = (0.05 - 3e8 / E) / (1 + 2e9 / E);
    near(state.plasticStrain.at(-1), plastic, 1e-6);
    near(stress.at(-1), 3e8 + 2e9 * plastic, 1e-6);
  });

  describe('Johnson-Cook', () => {
    const strength = {
      type: 'johnsonCook',
      yieldStress: 90e6,
      hardeningModulus: 292e6,
      hardeningExponent: 0.31,
      rateSensitivity: 0.025,
    };

    it.for([1e-3, 1e4])('hardens with strain, at a rate of %d per second', async (rate) => {
      const { vonMises, state } = await load({ strength }, 'uniaxialStress', -0.5, rate);
      near(
        vonMises.at(-1),
        (90e6 + 292e6 * state.plasticStrain.at(-1) ** 0.31) * (1 + 0.025 * Math.log(Math.max(rate, 1))),
        1e-4,
      );
      near(state.plasticStrain.at(-1), 0.5 - vonMises.at(-1) / E, 1e-4);
    });

    it('softens exponentially as its own work heats it', async () => {
      // With σ = A (1 - T*), dT* / dε = β σ / (ρ c ΔT), so σ = A exp(-β A ε / (ρ c ΔT)).
      const hot = {
        ...strength,
        yieldStress: 5e8,
        hardeningModulus: 0,
        rateSensitivity: 0,
        softeningExponent: 1,
        meltingTemperature: 793,
        specificHeat: 400,
      };
      const { vonMises, state } = await load({ strength: hot }, 'shear', 3, 1, 2000);
      const left = Math.exp((-0.9 * 5e8 * state.plasticStrain.at(-1)) / (DENSITY * 400 * 500));
      near(vonMises.at(-1), 5e8 * left, 1e-3);
      near(state.temperature.at(-1), 293 + 500 * (1 - left), 1e-3);
    });
  });

  describe('Mie-Grüneisen', () => {
    const parts = { equationOfState: { type: 'mieGruneisen', soundSpeed: 4000, slope: 1.5, gamma: 2 } };
    const squeeze = (volume) => stretching(...Array(3).fill(Math.log(volume) / 3));

    it('lands on the shock line after one jump, whose work is that of Rankine and Hugoniot', async () => {
      near(
        -(await drive(parts, legs(1, squeeze(0.8)))).at(-1).stress[0],
        (DENSITY * 4000 ** 2 * 0.2) / (1 - 1.5 * 0.2) ** 2,
      );
    });

    it('reports the wave speed of its own isentrope', async () => {
      const [a, b, c] = (await drive(parts, legs(100, squeeze(0.998)))).slice(-3);
      const bulk = (b.volume * (c.stress[0] - a.stress[0])) / (c.volume - a.volume);
      near(b.waveSpeed, Math.sqrt(((bulk + (4 / 3) * G) * b.volume) / DENSITY), 1e-3);
    });
  });

  it('artificial viscosity resists compression only', async () => {
    const parts = { artificialViscosity: { type: 'bulk', quadratic: 2, linear: 0.1 } };
    const [, pushed, pulled] = await drive(parts, [
      ...legs(1, stretching(-1e-5), 1e-10),
      ...legs(1, stretching(1e-5), 1e-10),
    ]);
    // The rate is 1e5 per second, and the cell 1 mm.
    near(pushed.viscousPressure, DENSITY * (2 * 100 ** 2 + 0.1 * Math.sqrt((K + (4 / 3) * G) / DENSITY) * 100), 1e-4);
    expect(pulled.viscousPressure).toBe(0);
  });

  describe('soils', () => {
    const [cohesion, sine] = [1e7, Math.sin(degrees(30))];
    const soil = (type, rest) => ({
      strength: { type, cohesion, frictionAngle: '30 deg', tensileStrength: 1e12, ...rest },
    });
    const [compressive, tensile] = [1 - sine, 1 + sine].map(
      (divisor) => (2 * cohesion * Math.cos(degrees(30))) / divisor,
    );

    it.for([
      ['mohrCoulomb', {}, -1, -compressive],
      ['mohrCoulomb', {}, 1, tensile],
      ['mohrCoulomb', { tensileStrength: 2e6 }, 1, 2e6],
      ['mohrCoulomb', { dilationAngle: '10 deg' }, -1, -compressive],
      ['druckerPrager', { fit: 'compression', dilationAngle: '10 deg' }, -1, -compressive],
      ['druckerPrager', { fit: 'extension' }, 1, tensile],
      ['mohrCoulomb', { residualCohesion: 4e6, residualFrictionAngle: 0, softeningStrain: 1e-3 }, -1, -8e6],
    ])('%s with %j has its uniaxial strength in direction %d', async ([type, rest, sign, strength]) => {
      near((await load(soil(type, rest), 'uniaxialStress', sign * 2e-3)).stress.at(-1), strength, 1e-6);
    });

    it.for(['0 deg', '12 deg', '30 deg'])(
      'the plane-strain cone matches Mohr-Coulomb with a dilation angle of %s',
      async (dilationAngle) => {
        const dilation = Math.sin(degrees(parseInt(dilationAngle)));
        // Strained along the direction of plastic flow, the stress comes to rest on the surface.
        const path = legs(2000, stretching(-1e-5, (1e-5 * (1 + dilation)) / (1 - dilation)));
        const { stress } = (await drive(soil('druckerPrager', { dilationAngle }), path)).at(-1);
        near(
          (stress[1] - stress[0]) / 2,
          cohesion * Math.cos(degrees(30)) - (sine * (stress[0] + stress[1])) / 2,
          1e-4,
        );
      },
    );

    it.for(['druckerPrager', 'mohrCoulomb'])(
      '%s returns to its apex, and closes what was pulled open',
      async (type) => {
        const { stress } = (await drive(soil(type), legs(5, stretching(1e-3, 1.1e-3, 0.9e-3)))).at(-1);
        for (const component of stress.slice(0, 3)) near(component, cohesion / Math.tan(degrees(30)));
        const path = [...legs(4, stretching(1e-3, 1e-3, 1e-3)), ...legs(5, stretching(-1e-3, -1e-3, -1e-3))];
        const states = await drive(soil(type, { cohesion: 0 }), path);
        expect(states[7].stress.map(Math.abs)).toEqual([0, 0, 0, 0, 0, 0]);
        near(states[9].stress[0], -3e-3 * K, 1e-6);
      },
    );

    it('Mohr-Coulomb is never outside any of its planes, on a path through all of its edges and corners', async () => {
      const path = Array.from({ length: 600 }, (_, i) => ({
        gradient: stretching(...[1, 2.3, 3.7].map((pace) => 4e-5 * Math.sin(0.11 * pace * i + pace))),
        duration: 1,
      }));
      const states = await drive(soil('mohrCoulomb', { dilationAngle: '5 deg', tensileStrength: 3e6 }), path);
      const margins = states.map(({ stress }) => {
        const [most, least] = [Math.max(...stress.slice(0, 3)), Math.min(...stress.slice(0, 3))];
        return [(3 * most - least) / compressive, most / 3e6];
      });
      for (const surface of [0, 1]) near(Math.max(...margins.map((margin) => margin[surface])), 1);
    });

    it('Mohr-Coulomb does not depend on the axes', async () => {
      const turn = rotation([0.3, 0.7, 1.1]);
      const strains = [-3e-5, 1e-5, 2.5e-5];
      const turned = matrix((j) =>
        [0, 1, 2].map((i) => strains.reduce((sum, strain, k) => sum + Math.expm1(strain) * turn[k][i] * turn[k][j], 0)),
      );
      const parts = soil('mohrCoulomb', { dilationAngle: '5 deg' });
      const [plain, skew] = [
        (await drive(parts, legs(50, stretching(...strains)))).at(-1),
        (await drive(parts, legs(50, turned))).at(-1),
      ];
      expect(plain.state.plasticStrain).toBeGreaterThan(1e-3);
      near(skew.state.plasticStrain, plain.state.plasticStrain, 1e-8);
      near(
        skew.stress[3],
        plain.stress.slice(0, 3).reduce((sum, value, k) => sum + value * turn[k][0] * turn[k][1], 0),
        1e-3,
      );
    });
  });
});
