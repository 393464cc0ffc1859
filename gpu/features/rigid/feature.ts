import type { Feature } from '../../core/feature.ts';
import { assignment, formulaModule, selector } from '../../generate/formulas.ts';

/** Bodies that follow a path, whatever pushes on them. Each is a velocity field of its own. */
export const rigidBodies: Feature = ({ problem: { model, velocityFields } }) => {
  const fields = velocityFields.flatMap(([first], field) => (model.bodies[first].rigid ? field : []));
  if (fields.length === 0) return undefined;
  const paths = model.bodies.flatMap(({ rigid }, body): [number, string][] =>
    rigid?.type === 'path'
      ? [[body, assignment('value', rigid.path, model.definitions, ['bodies', body, 'rigid', 'path'])]]
      : [],
  );
  return {
    folder: 'features/rigid',
    modules: {
      rigid: formulaModule(
        selector('rigidPath', 'vec3f', paths),
        `fn isRigidField(field: u32) -> bool { return ${fields.map((field) => `field == ${field}u`).join(' || ')}; }`,
      ),
    },
    hooks: { rigid: ['isRigid', 'beginStage', 'movesItself', 'moveParticle'] },
  };
};
