/** Lists where loads act on particles, for any feature that has loads of its own. */
import type { Attachment } from '../../model/problem/attachments.ts';
import type { Problem } from '../../model/problem/problem.ts';
import { scale } from '../../model/vector.ts';
import type { BufferDeclaration } from './feature.ts';
import type { ParticleField } from './fieldTypes.ts';
import type { Units } from './units.ts';

export interface AttachmentList {
  /** Holds them particle by particle. */
  buffer: BufferDeclaration;
  /** Where each particle's attachments start in the buffer, and how many it has. */
  first: ParticleField;
  count: ParticleField;
}

export function attachmentList(attachments: Attachment[], { model, particles }: Problem, units: Units): AttachmentList {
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
      fill: (records) =>
        attachments
          .toSorted((a, b) => a.particle - b.particle)
          .forEach(({ load, offset, vector }, i) => {
            const unit = model.loads[load].type === 'particleForces' ? units('force') : units('length') ** 2;
            records.write(i, { load, offset: scale(offset, 1 / units('length')), vector: scale(vector, 1 / unit) });
          }),
    },
    first: { type: 'u32', start: firsts },
    count: { type: 'u32', start: counts },
  };
}
