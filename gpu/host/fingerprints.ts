/** What a checkpoint must share with the solver that goes on from it. */
import type { Problem } from '../../model/problem/problem.ts';
import type { SolverFrame } from '../core/frame.ts';

/** The 32-bit FNV-1a hash, taken a number at a time. It guards against accidents only. */
function hashOf(length: number, at: (index: number) => number): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < length; i++) hash = Math.imul(hash ^ at(i), 0x01000193);
  return hash >>> 0;
}

/** It changes with any kernel, and with the structs that are generated for the model. */
export function buildOf(sources: Readonly<Record<string, string>>, structs: string): string {
  const text = [
    structs,
    ...Object.keys(sources)
      .sort()
      .flatMap((name) => [name, sources[name]]),
  ].join('\n');
  return `${text.length}-${hashOf(text.length, (i) => text.charCodeAt(i)).toString(16)}`;
}

/** Numbers that change with the solver's units and origin, with the particles that are seeded, and with their order. */
export function frameSignatureOf({ particles }: Problem, { units, origin }: SolverFrame, order: Uint32Array): number[] {
  const length = units('length');
  let [mass, spread] = [0, 0];
  for (let p = 0; p < particles.count; p++) {
    mass += particles.mass[p];
    for (let axis = 0; axis < 3; axis++) spread += (particles.position[3 * p + axis] - origin[axis]) ** 2;
  }
  // The origin may be zero, so it is counted in cells from a point that no model has.
  const place = origin.map((value) => value / length + Math.PI);
  return [length, units('time'), units('mass'), ...place, mass, spread, hashOf(order.length, (i) => order[i])];
}

/** Round-off may differ between versions and processors. */
export const isSameFrame = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) <= 1e-11 * Math.abs(value));
