import { existingIn } from '../../analysis/measures/existing.ts';
import { fragmentsOf } from '../../analysis/measures/fragments.ts';
import type { Measurable } from '../../analysis/measures/types.ts';
import { norm } from '../../model/vector.ts';

export interface FragmentSizes {
  /** The heaviest comes first. */
  fragments: { size: number; mass: number; speed: number }[];
  /** The share of the body's mass that is in no fragment. */
  dust: number;
  /** The share of the mass in dust and in fragments up to each size, as a staircase. */
  passing: { size: number[]; share: number[] };
}

export function fragmentSizes(all: Measurable, body: string): FragmentSizes {
  const state = existingIn(all);
  const { model, table } = state;
  const index = model.bodies.findIndex(({ name }) => name === body);
  const whole = table.mass.reduce((sum, mass, row) => sum + (table.body[row] === index ? mass : 0), 0);
  const fragments = fragmentsOf(state, body).map(({ size, mass, velocity }) => ({ size, mass, speed: norm(velocity) }));
  const left = 1 - fragments.reduce((sum, { mass }) => sum + mass, 0) / whole;
  // What is less than this is round-off.
  const dust = left > 1e-9 ? left : 0;
  const passing = { size: [Math.min(model.grid.cellSize, fragments.at(-1)?.size ?? Infinity)], share: [dust] };
  for (const { size, mass } of fragments.toReversed()) {
    const before = passing.share[passing.share.length - 1];
    passing.size.push(size, size);
    passing.share.push(before, Math.min(1, before + mass / whole));
  }
  return { fragments, dust, passing };
}
