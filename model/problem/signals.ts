/** How fast things go at the start of a run. */
import type { Start } from '../materials/law.ts';
import { isGas, waveSpeed } from '../materials/material.ts';
import type { FilledBody, Particles } from './types.ts';

/** The greatest speed of `count` particles, from `first` on. */
export function greatestSpeed({ velocity: v }: Particles, first = 0, count = v.length / 3): number {
  let square = 0;
  for (let at = 3 * first; at < 3 * (first + count); at += 3)
    square = Math.max(square, v[at] * v[at] + v[at + 1] * v[at + 1] + v[at + 2] * v[at + 2]);
  return Math.sqrt(square);
}

/** The wave speed in the body's particles with the most pressure or energy. */
function waveSpeedIn({ material, first, count }: FilledBody, particles: Particles): number {
  if (!material) return 0;
  const most = (key: keyof Start): number =>
    particles[key]?.subarray(first, first + count).reduce((a, b) => Math.max(a, b)) ?? 0;
  return Math.max(
    waveSpeed(material, { pressure: most('pressure'), energy: 0 }),
    waveSpeed(material, { pressure: 0, energy: most('energy') }),
  );
}

/** The time that the fastest signal takes to cross a cell at the start. */
export function crossingTime({
  bodies,
  particles,
  grid,
}: {
  bodies: readonly FilledBody[];
  particles: Particles;
  grid: { cellSize: number };
}): number {
  let fastest = 0;
  for (const filled of bodies) {
    if (!filled.material) continue;
    fastest = Math.max(fastest, waveSpeedIn(filled, particles) + greatestSpeed(particles, filled.first, filled.count));
  }
  return grid.cellSize / fastest;
}

/** About how fast a gas would fly apart if nothing held it. */
export const expansionSpeed = (bodies: readonly FilledBody[], particles: Particles): number =>
  bodies.reduce(
    (most, filled) =>
      Math.max(most, filled.material && isGas(filled.material) ? 2 * waveSpeedIn(filled, particles) : 0),
    0,
  );
