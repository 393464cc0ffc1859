/** Which of the faces that thermal loads have chosen they act on. */
import type { Attachment, Particles } from '../problem/types.ts';
import type { Model } from '../schema/model.ts';
import { add, scale, vectorAt } from '../vector.ts';
import { isThermalLoad } from './loads.ts';
import { bondedBodyFinder } from './neighbours.ts';

/** A face against a bonded body is no surface. A load that chooses only such faces is taken to mean that interface. */
function exposed(model: Model, { position }: Particles, attachments: Attachment[]): Attachment[] {
  const own = model.bodies.findIndex(({ name }) => name === model.loads[attachments[0].load].body);
  const bodyAt = bondedBodyFinder(model, model.bodies[own]);
  // Convection stands for what a fluid without a conductivity does.
  const covers = model.bodies.map(({ material }, index) =>
    model.materials.some(
      ({ name, elasticity, conductivity }) => index !== own && name === material && (elasticity ?? conductivity),
    ),
  );
  const lasts = model.bodies.map(
    ({ name }) => !model.stages.some((stage) => [...stage.add, ...stage.remove].includes(name)),
  );
  const faces = attachments.flatMap((attachment): Attachment | [] => {
    const beyond = bodyAt(add(vectorAt(position, attachment.particle), scale(attachment.offset, 1.8)));
    if (beyond === undefined || !covers[beyond]) return attachment;
    return lasts[beyond] ? [] : { ...attachment, coveredBy: beyond };
  });
  return faces.length > 0 ? faces : attachments;
}

/** A face that is held at a temperature takes no other thermal load. Where two hold it, the later one does. */
export function withThermalFaces(model: Model, particles: Particles, attachments: Attachment[]): Attachment[] {
  if (!model.loads.some(isThermalLoad)) return attachments;
  const isThermal = ({ load }: Attachment): boolean => isThermalLoad(model.loads[load]);
  const byLoad = Map.groupBy(attachments.filter(isThermal), ({ load }) => load);
  const thermal = [...byLoad.values()].flatMap((ofLoad) => exposed(model, particles, ofLoad));
  const faceOf = ({ particle, offset }: Attachment): string => `${particle} ${offset}`;
  const held = thermal.filter(({ load }) => model.loads[load].type === 'temperature');
  const holders = new Map(held.map((attachment) => [faceOf(attachment), attachment]));
  return [
    ...attachments.filter((attachment) => !isThermal(attachment)),
    ...thermal.filter((attachment) => (holders.get(faceOf(attachment)) ?? attachment) === attachment),
  ];
}
