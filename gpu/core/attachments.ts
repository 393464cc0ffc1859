/** Lists where loads act on particles, for any feature that has loads of its own. */
import type { Attachment } from '../../model/problem/types.ts';
import { scale } from '../../model/vector.ts';
import type { BufferDeclaration, Context } from './feature.ts';
import type { ParticleField } from './fieldTypes.ts';

export interface AttachmentList {
  /** Holds them particle by particle. */
  buffer: BufferDeclaration;
  /** Where each particle's attachments start in the buffer, and how many it has. */
  first: ParticleField;
  count: ParticleField;
}

export function attachmentList(attachments: Attachment[], { problem, stage, frame }: Context): AttachmentList {
  const [{ model, particles }, { units }] = [problem, frame];
  const counts = (): Float64Array => {
    const found = new Float64Array(particles.count);
    for (const { particle } of attachments) found[particle]++;
    return found;
  };
  const firsts = (): Float64Array => {
    let total = 0;
    return counts().map((count) => (total += count) - count);
  };
  return {
    buffer: {
      type: 'core/forces::Attachment',
      access: 'read',
      length: () => attachments.length,
      eachStage: attachments.some(({ coveredBy }) => coveredBy !== undefined),
      fill: (records) =>
        attachments
          .toSorted((a, b) => a.particle - b.particle)
          .forEach(({ load, offset, vector, coveredBy }, i) => {
            const unit = model.loads[load].type === 'particleForces' ? units('force') : units('length') ** 2;
            const acts = coveredBy === undefined || !stage.present[coveredBy];
            records.write(i, {
              load,
              offset: scale(offset, 1 / units('length')),
              vector: scale(vector, Number(acts) / unit),
            });
          }),
    },
    first: { type: 'u32', start: firsts },
    count: { type: 'u32', start: counts },
  };
}
