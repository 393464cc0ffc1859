/** Exact solutions of gas dynamics. */
import { integrate, root } from './numerics.ts';

interface GasState {
  density: number;
  pressure: number;
}

export interface Riemann {
  /** Of the contact and of the shock. */
  speeds: [number, number];
  shocked: GasState;
  /** At x / t from the diaphragm. */
  at(speed: number): GasState;
}

/** Two gases at rest, with the higher pressure on the left. */
export function riemann(gamma: number, left: GasState, right: GasState): Riemann {
  const sound = Math.sqrt((gamma * left.pressure) / left.density);
  const ratio = (gamma - 1) / (gamma + 1);
  const released = (p: number): number =>
    ((2 * sound) / (gamma - 1)) * (1 - (p / left.pressure) ** ((gamma - 1) / (2 * gamma)));
  const driven = (p: number): number =>
    (p - right.pressure) * Math.sqrt(2 / ((gamma + 1) * right.density * (p + ratio * right.pressure)));
  const pressure = root((p) => driven(p) - released(p), right.pressure, left.pressure);
  const contact = driven(pressure);
  const density = (right.density * (pressure + ratio * right.pressure)) / (ratio * pressure + right.pressure);
  const shock = (contact * density) / (density - right.density);
  return {
    speeds: [contact, shock],
    shocked: { density, pressure },
    at(speed) {
      if (speed > contact) return speed > shock ? right : { density, pressure };
      const velocity = Math.min(contact, Math.max(0, (2 * (sound + speed)) / (gamma + 1)));
      const thinned = (1 - ((gamma - 1) * velocity) / (2 * sound)) ** (2 / (gamma - 1));
      return { density: left.density * thinned, pressure: left.pressure * thinned ** gamma };
    },
  };
}

/**
 * Sedov's blast, cylindrical (n = 2) or spherical (n = 3): the shock's radius is (E t² / (α ρ))^(1 / (n + 2)), for an
 * energy E that is per length where n = 2. `profile` has pairs of the radius over the shock's and the density over the
 * ambient one.
 */
export function sedovBlast(gamma: number, n: 2 | 3): { alpha: number; profile: [number, number][] } {
  // Velocity, density and pressure in units of the shock's speed and the ambient density, and the energy outside ξ.
  const rows = integrate(
    (xi, [u, g, p]) => {
      const lag = u - xi;
      const [hoop, slowing] = [((n - 1) * u) / xi, (n / 2) * u];
      const du = ((p / g) * (gamma * hoop - n) + slowing * lag) / (lag ** 2 - (gamma * p) / g);
      const energy = (0.5 * g * u ** 2 + p / (gamma - 1)) * xi ** (n - 1);
      return [du, (-g * (du + hoop)) / lag, g * (slowing - lag * du), -energy];
    },
    [2 / (gamma + 1), (gamma + 1) / (gamma - 1), 2 / (gamma + 1), 0],
    [1, n === 2 ? 0.15 : 0.3],
  );
  // Nearer the middle the gas has no weight, and the pressure is even.
  const [xi, , , pressure, outside] = rows[rows.length - 1];
  const energy = outside + (pressure * xi ** n) / (n * (gamma - 1));
  return {
    alpha: 2 * (n - 1) * Math.PI * (2 / (n + 2)) ** 2 * energy,
    profile: rows.map(([at, , density]) => [at, density]),
  };
}

/** The radius of a cylinder of gas of uniform density, whose pressure falls in a parabola to nothing at its edge. */
export function cloudRadius(
  { gamma, density, pressure, radius }: GasState & { gamma: number; radius: number },
  time: number,
): number {
  const pull = (_: number, [r, v]: number[]): number[] => [
    v,
    ((2 * pressure) / (density * r)) * (radius / r) ** (2 * gamma - 2),
  ];
  return integrate(pull, [radius, 0], [0, time]).at(-1)![1];
}
