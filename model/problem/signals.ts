import { waveSpeed } from '../materials/material.ts';
import { norm, vectorAt } from '../vector.ts';
import type { Problem } from './problem.ts';

/** The time that the fastest signal takes to cross a cell at the start. */
export function crossingTime({ bodies, particles, grid }: Problem): number {
  let fastest = 0;
  for (const { material, first, count } of bodies) {
    if (!material) continue;
    const wave = waveSpeed(material);
    for (let p = first; p < first + count; p++)
      fastest = Math.max(fastest, wave + norm(vectorAt(particles.velocity, p)));
  }
  return grid.cellSize / fastest;
}
