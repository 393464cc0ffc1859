import { ancestorRows, particlesIn, pickFields } from '../../model/presence.ts';
import type { Measurable } from './types.ts';

/**
 * A state with only the particles that exist in its frame, so that no measure counts a removed particle, or one that has
 * split beside its halves. In the first frame, a particle that was born later has the values of the one it comes from.
 */
export function existingIn(state: Measurable): Measurable {
  const { table, frame, rows } = particlesIn(state.table, state.frame);
  if (!rows) return { ...state, table };
  const ancestors = ancestorRows(state.table);
  const sources = rows.map((row) => ancestors[row]);
  const first = { ...state.first, fields: pickFields(state.first.fields, state.table.id.length, sources) };
  return { ...state, table, first, frame };
}
