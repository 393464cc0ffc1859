import type { Frame } from '../../model/results.ts';

/** The triangles that have no ruptured or lost corner. */
export function wholeTriangles(triangles: Uint32Array, { damage, lost }: Partial<Frame['fields']>): Uint32Array {
  const isWhole = (p: number): boolean => !lost?.[p] && (damage?.[p] ?? 0) < 1;
  return triangles.filter((_, i) => [0, 1, 2].every((k) => isWhole(triangles[i - (i % 3) + k])));
}
