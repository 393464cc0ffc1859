import { describe, expect } from 'vitest';
import { TNT } from '../../model/materials/presets.ts';
import { ENGINES } from '../solve.ts';
import { bench, legs, stretching } from './point.ts';

describe.for(ENGINES)('on the $engine engine', (engine) => {
  const { it, near, drive } = bench(engine, { density: 1000 });
  const atVolume = async (parts, volume, steps = 400) =>
    (await drive(parts, legs(steps, stretching(Math.log(volume) / steps)))).at(-1);
  const pressureOf = ({ stress }) => -stress[0];

  it('an ideal gas follows its isentrope, and one great step lands on its Hugoniot', async () => {
    const parts = { equationOfState: { type: 'idealGas', gamma: 1.4, pressure: 1e5 } };
    const thin = await atVolume(parts, 100);
    near(pressureOf(thin), 1e5 * 100 ** -1.4, 1e-3);
    near(thin.waveSpeed, Math.sqrt((1.4 * pressureOf(thin)) / 10), 1e-6);
    near(pressureOf(await atVolume(parts, 0.25, 1)), (1e5 * (2.4 - 0.4 * 0.25)) / (2.4 * 0.25 - 0.4));
  });

  it('a stiffened gas follows its isentrope, keeps a small pressure, and cavitates', async () => {
    const parts = { equationOfState: { type: 'stiffenedGas', gamma: 7, stiffening: 3e8 } };
    near(pressureOf(await atVolume(parts, 0.8)), 3e8 * (0.8 ** -7 - 1), 1e-4);
    near(pressureOf(await atVolume(parts, Math.exp(-1e-8), 1)), 21, 1e-6);
    expect(pressureOf(await atVolume(parts, 1.1))).toBeCloseTo(0);
  });

  it('burnt TNT expands along the JWL isentrope', async () => {
    const cold = (volume) => 373.8e9 * Math.exp(-4.15 * volume) + 3.747e9 * Math.exp(-0.9 * volume);
    const c = 0.35 * (6e9 - (373.8e9 / 4.15) * Math.exp(-4.15) - (3.747e9 / 0.9) * Math.exp(-0.9));
    near(pressureOf(await atVolume(TNT, 7)), cold(7) + c * 7 ** -1.35, 1e-3);
  });

  it('a polynomial has its terms, and with c4 = c5 is an ideal gas', async () => {
    const equationOfState = { type: 'polynomial', c1: 2e9, c2: 9e9, c3: 8e9 };
    near(pressureOf(await atVolume({ equationOfState }, 0.8, 1)), 2e9 / 4 + 9e9 / 16 + 8e9 / 64);
    near(pressureOf(await atVolume({ equationOfState }, 1.25, 1)), -2e9 / 5 - 8e9 / 125);
    const gas = { type: 'polynomial', c4: 0.4, c5: 0.4, initialEnergy: 2.5e5 };
    near(pressureOf(await atVolume({ equationOfState: gas }, 0.5)), 1e5 * 2 ** 1.4, 1e-4);
  });

  it('a weakly compressible liquid has c² Δρ, and a Newtonian one μ times the rate of shear', async () => {
    const parts = {
      equationOfState: { type: 'weaklyCompressible', soundSpeed: 50 },
      viscosity: { type: 'newtonian', shear: 2, bulk: 3 },
    };
    const squeezed = (await drive(parts, legs(1, stretching(-1e-3, -1e-3, -1e-3), 0.5))).at(-1);
    near(pressureOf(squeezed), 2500 * 1000 * Math.expm1(3e-3));
    near(squeezed.viscousPressure, 3 * 6e-3, 1e-6);
    const shear = [
      [0, 0, 0],
      [1e-3, 0, 0],
      [0, 0, 0],
    ];
    near((await drive(parts, legs(5, shear, 1e-4))).at(-1).stress[3], 20, 1e-6);
  });
});
