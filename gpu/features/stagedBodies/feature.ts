import { PRESENCE } from '../../../model/presence.ts';
import { stagesChangeBodies } from '../../../model/schema/presence.ts';
import type { Feature } from '../../core/feature.ts';
import { valueOf } from '../../core/history.ts';
import { reduce } from '../../core/passes.ts';
import { overlapWarnings } from './overlap.ts';

/** Bodies that stages add and remove. Their particles are on the device throughout, and absent while the body is. */
export const stagedBodies: Feature = ({ problem, stage, frame }) => {
  const { model, stages } = problem;
  if (!stagesChangeBodies(model)) return undefined;
  const adds = stage.index !== undefined && model.stages[stage.index].add.length > 0;
  return {
    folder: 'features/stagedBodies',
    needs: { absence: true },
    constants: { BODY_IS_PRESENT: `array(${stage.present})` },
    starts: {
      lost: { start: () => ({ byBody: stages[0].present.map((is) => (is ? PRESENCE.inGrid : PRESENCE.absent)) }) },
    },
    // The energy that added bodies have brought, less that which removed ones have taken.
    history: { added: { type: 'f32', kind: 'total' } },
    passes: { beforeStage: [reduce('change', 'particles')] },
    columns: [
      {
        name: 'added',
        title: 'Added and removed bodies',
        dimension: 'energy',
        group: 'Energy',
        read: valueOf('added'),
      },
    ],
    ...(adds && { inspectBeforeStage: (table, state) => overlapWarnings(problem, stage, table, state) }),
    report: (row) => ({ energy: { added: row('added')[0] * frame.units('energy') } }),
  };
};
