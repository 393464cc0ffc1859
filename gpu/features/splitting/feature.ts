import { splitBodies } from '../../../model/schema/presence.ts';
import type { Feature } from '../../core/feature.ts';
import { map, SEGMENTS } from '../../core/passes.ts';

const TEARING =
  'Some particles could be split no further, and stretched to more than a cell, so material may have torn there. Raise solver.splitting.mostSplits.';

/** Particles that are cut in two once they have stretched too far. */
export const splitting: Feature = ({ problem: { model } }) => {
  const { splitting } = model.solver;
  if (!splitting) return undefined;
  const isPointLoad = model.loads.map(({ type }) => type === 'pointLoad');
  return {
    folder: 'features/splitting',
    needs: { births: true, absence: true, edges: true, deformation: true },
    constants: {
      BODY_SPLITS: `array(${splitBodies(model)})`,
      IS_POINT_LOAD: `array(${isPointLoad.length > 0 ? isPointLoad : false})`,
    },
    particle: {
      // The part of its seeded particle that it is, where that one spans −1 to 1 along each of its edges: the part's
      // centre and half widths, and its share of the mass.
      partCentre: { type: 'vec3f' },
      partExtent: { type: 'vec3f', start: () => () => 1 },
      partShare: { type: 'f32', split: 'share', start: () => () => 1 },
    },
    settings: {
      splitStretch: { type: 'f32', value: () => splitting.stretch },
      // In cells. A gas that is seeded more finely than this has no need of more particles until it has expanded.
      splitSpacing: { type: 'f32', value: () => 1 / model.grid.particlesPerCell },
      // A part that is this small a fraction of its seeded particle is not split again.
      leastPart: { type: 'f32', value: () => 2 ** -splitting.mostSplits },
    },
    history: {
      // The number of the last step before which particles were split, counted from 1.
      splitStep: { type: 'u32' },
      mayHaveTorn: { type: 'u32' },
    },
    buffers: {
      // One bit for each particle that is to split, and a last word that is set once material may have torn.
      splitMarks: { type: 'atomic<u32>', length: (_, particles) => Math.ceil(particles / 32) + 1 },
    },
    hooks: { attachments: ['placeAttachment'] },
    passes: { beforeStep: [map('mark', 'particles'), map('tally', SEGMENTS), map('place', 1), map('split', SEGMENTS)] },
    report: (row) => ({ warning: row('mayHaveTorn')[0] ? TEARING : undefined }),
  };
};
