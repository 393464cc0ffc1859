import type { Problem } from '../../../model/problem/problem.ts';
import { AXES } from '../../../model/vector.ts';
import type { Column, Feature } from '../../core/feature.ts';
import { forceFrom } from '../../core/history.ts';
import { map } from '../../core/passes.ts';

/** Contact forces are recorded for this many velocity fields; each costs time in a reduction. */
const MOST_TRACKED_FIELDS = 16;

/** The friction coefficient of every pair of velocity fields. */
function frictionsOf({ model, velocityFields }: Problem): number[] {
  const holds = (field: number[], body: string): boolean => field.some((index) => model.bodies[index].name === body);
  return velocityFields.flatMap((a) =>
    velocityFields.map((b) => {
      const joins = ({ first, second }: { first: string; second: string }): boolean =>
        (holds(a, first) && holds(b, second)) || (holds(a, second) && holds(b, first));
      return (model.contact?.pairs.findLast(joins) ?? model.contact)?.friction ?? 0;
    }),
  );
}

/** Lets velocity fields slide on one another, and part. */
export const contact: Feature = ({ problem }) => {
  const { model, velocityFields, dimensions } = problem;
  if (velocityFields.length < 2) return undefined;
  const tracked = velocityFields.slice(0, MOST_TRACKED_FIELDS);
  return {
    folder: 'features/contact',
    needs: { radii: true, constraints: true },
    constants: { TRACKED_FIELDS: `${tracked.length}` },
    mapped: { volume: { type: 'f32' } },
    node: {
      volume: { type: 'f32' },
      // The gradient of `volume`.
      slope: { type: 'vec3f' },
      // Outward, where several velocity fields meet. It has length 1 on a flat surface, and less on a curved one.
      normal: { type: 'vec3f' },
      contactImpulse: { type: 'vec3f' },
      // The constraint on the motion relative to another deformable field, which is `partner` - 1.
      pairConstraint: { type: 'core/tensor::Symmetric' },
      partner: { type: 'u32' },
    },
    history: { contactImpulses: { type: 'vec3f', count: tracked.length, kind: 'impulse' } },
    buffers: {
      friction: {
        type: 'f32',
        access: 'read',
        length: () => velocityFields.length ** 2,
        fill: (records) => frictionsOf(problem).forEach((friction, pair) => records.write(pair, friction)),
      },
    },
    hooks: { fields: ['mapToGrid', 'receiveAtNode', 'accountNode'] },
    passes: {
      afterNodes: [
        map('slopes', 'nodes'),
        map('normals', 'nodes'),
        { kind: 'scatter', kernel: 'outermost', into: 'outermost' },
        map('resolve', 'nodes'),
      ],
      afterRemap: [map('remap', 'nodes')],
    },
    columns: tracked.flatMap((members, field) => {
      const name = members.map((body) => model.bodies[body].name).join('+');
      return AXES.slice(0, dimensions).map((axis, i): Column => ({
        name: `contact.${name}.${axis}`,
        title: `On ${name}, ${axis}`,
        dimension: 'force',
        group: 'Contact force',
        read: forceFrom('contactImpulses', 3 * field + i),
      }));
    }),
  };
};
