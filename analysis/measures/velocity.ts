import { massAverage, membersOf } from './members.ts';
import type { MeasureKind } from './types.ts';

/** The velocity of a body's centre of mass. */
export const velocity: MeasureKind<'velocity'> = {
  fields: { first: [], frame: ['velocity', 'lost'] },
  take(state, { name, body, axis }) {
    const members = membersOf(state, body);
    if (members.length === 0) return [];
    const value = massAverage(state.table, members, state.frame.fields.velocity, axis);
    return [{ name, title: name, dimension: 'velocity', value }];
  },
  targets: ({ name }) => [{ name, title: name, dimension: 'velocity' }],
};
