import { nearestParticle } from '../../model/problem/particles.ts';
import { dimensionsOf } from '../../model/schema/model.ts';
import { massAverage, membersOf } from './members.ts';
import type { MeasureKind } from './types.ts';

/** How far a body's centre of mass, or one of its particles, has moved. */
export const displacement: MeasureKind<'displacement'> = {
  fields: { first: [], frame: ['displacement', 'lost'] },
  take(state, { name, body, axis, at }) {
    const { model, table, frame } = state;
    const members = membersOf(state, body);
    if (members.length === 0) return [];
    const index = model.bodies.findIndex((candidate) => candidate.name === body);
    const followed = at ? [nearestParticle(table, index, at, dimensionsOf(model))] : members;
    return [
      { name, title: name, dimension: 'length', value: massAverage(table, followed, frame.fields.displacement, axis) },
    ];
  },
  targets: ({ name }) => [{ name, title: name, dimension: 'length' }],
};
