import { attachmentList } from '../../core/attachments.ts';
import type { Feature } from '../../core/feature.ts';
import { isMechanical, loadsModule } from './formulas.ts';

/** Body forces, forces on surfaces and points, and grips. */
export const loads: Feature = (context) => {
  const { problem } = context;
  const { model } = problem;
  if (!model.loads.some(isMechanical)) return undefined;
  const own = problem.attachments.filter(({ load }) => isMechanical(model.loads[load]));
  const list = attachmentList(own, context);
  const [attachments, grips] = [own.length > 0, model.loads.some(({ type }) => type === 'velocity')];
  return {
    folder: 'features/loads',
    needs: {
      pointForces: true,
      pointMoments: attachments,
      deformation: attachments,
      prescribedVelocities: grips,
      constraints: grips,
    },
    switches: { attachments },
    modules: { loads: loadsModule(model) },
    particle: { firstAttachment: attachments && list.first, attachmentCount: attachments && list.count },
    buffers: { attachments: attachments && list.buffer },
    // For each component, the mass whose velocity is prescribed, and its momentum.
    mapped: { gripMass: grips && { type: 'vec3f' }, gripMomentum: grips && { type: 'vec3f', isVector: true } },
    hooks: { loads: ['addLoads'], grips: grips && ['mapToGrid', 'prescribeVelocity'] },
  };
};
