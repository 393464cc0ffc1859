/** The Chapman-Jouguet state of JWL products, and the Taylor wave behind it. */
import { integrate, root } from './numerics.ts';

export type Jwl = Record<'a' | 'b' | 'r1' | 'r2' | 'omega' | 'initialEnergy', number>;

export interface Detonation {
  speed: number;
  pressure: number;
  /** Where the products have come to rest against a fixed end. */
  plateau: number;
  /** Pairs of x / t and the pressure, from the front to the plateau. */
  wave: [number, number][];
}

export function detonationOf({ a, b, r1, r2, omega, initialEnergy }: Jwl, density: number): Detonation {
  const cold = (v: number): number =>
    a * (1 - omega / (r1 * v)) * Math.exp(-r1 * v) + b * (1 - omega / (r2 * v)) * Math.exp(-r2 * v);
  const hugoniot = (v: number): number => (cold(v) + (omega * initialEnergy) / v) / (1 - (omega * (1 - v)) / (2 * v));
  // The slowest front: the Rayleigh line touches the Hugoniot.
  const rayleigh = (v: number): number => hugoniot(v) / (1 - v);
  const volume = root((v) => rayleigh(v + 1e-6) - rayleigh(v - 1e-6), 0.5, 0.95);
  const [pressure, speed] = [hugoniot(volume), Math.sqrt(rayleigh(volume) / density)];

  const terms = (v: number): number[] => [a * Math.exp(-r1 * v), b * Math.exp(-r2 * v)];
  const thermal = (v: number): number => (pressure - terms(volume)[0] - terms(volume)[1]) * (volume / v) ** (omega + 1);
  const isentrope = (v: number): number => terms(v)[0] + terms(v)[1] + thermal(v);
  const sound = (v: number): number =>
    v * Math.sqrt((r1 * terms(v)[0] + r2 * terms(v)[1] + ((omega + 1) * thermal(v)) / v) / density);
  const moving = integrate((v) => [-sound(v) / v], [speed * (1 - volume)], [volume, 2], 10_000).filter(
    ([, u]) => u >= 0,
  );
  const wave = moving.map(([v, u]): [number, number] => [u + sound(v), isentrope(v)]);
  return { speed, pressure, plateau: wave[wave.length - 1][1], wave };
}
