import type { Feature } from '../../core/feature.ts';

/** Bodies that lie still until a slide entrains them. */
export const erosion: Feature = ({ problem: { model } }) => {
  if (model.bodies.every(({ entrainmentSpeed }) => entrainmentSpeed === undefined)) return undefined;
  return {
    folder: 'features/erosion',
    particle: {
      // Above zero while it lies still, waiting for the flow around it to be this fast; below zero after that.
      entrainmentSpeed: {
        type: 'f32',
        dimension: 'velocity',
        start: () => ({ byBody: model.bodies.map(({ entrainmentSpeed }) => entrainmentSpeed ?? 0) }),
      },
    },
    // The mass of the bodies that are not erodible.
    mapped: { slidingMass: { type: 'f32' } },
    node: { slidingMass: { type: 'f32' } },
    hooks: { entrain: ['isDormant', 'movesItself', 'mapToGrid', 'receiveAtNode', 'moveParticle'] },
    outputs: [
      {
        name: 'waiting',
        title: 'Not yet entrained',
        dimension: 'none',
        components: [],
        member: 'entrainmentSpeed',
        convert: (speed) => Number(speed > 0),
      },
    ],
  };
};
