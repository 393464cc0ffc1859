/** The state of an implicit step. It shares the particles, nodes and clock of the explicit ones. */
import { lawsOf } from '../../../model/materials/catalogue.ts';
import type { Column, Context, Declaration } from '../../core/feature.ts';
import type { CoreSwitches } from '../../core/switches.ts';
import { valueOf } from '../../core/history.ts';
import { enumerated } from '../../core/merge.ts';
import { materialsOf } from '../../generate/materials.ts';
import { qualified } from '../../generate/structs.ts';
import { ROLES } from './roles.ts';

export const IMPLICIT_FOLDER = 'steps/implicit';

/** The scalars of a block are one vector. */
const MOST_SCALARS = 4;

export type ImplicitSwitches = Record<'surfaces' | 'symmetric' | 'yields' | 'hyperelastic' | 'scalars', boolean>;

export function implicitSwitches({ stage }: Context, declarations: readonly Declaration[]): ImplicitSwitches {
  const laws = materialsOf(stage).flatMap(lawsOf);
  return {
    surfaces: declarations.some(({ surfaces }) => surfaces?.act),
    symmetric: ![...laws, ...declarations].some(({ unsymmetric }) => unsymmetric),
    yields: laws.some(({ part }) => part === 'strength'),
    hyperelastic: laws.some(({ deformation }) => deformation),
    scalars: declarations.some(({ unknowns }) => unknowns?.length),
  };
}

/** The types of a block's scalars, and the functions that hand each surface to the feature that owns it. */
function implicitModule(surfaces: { module: string; id: number }[], scalars: number): string {
  const forEach = (statement: (module: string, id: number) => string): string =>
    surfaces.map(({ module, id }, index) => `if surface == ${index} { ${statement(module, id)} }`).join('\n');
  const width = Math.max(scalars, 2);
  return qualified(`
    alias Scalars = vec${width}f;
    alias ScalarGradients = mat${width}x3f;
    fn findContact(p: u32, surface: i32, lastForce: vec3f) -> ${IMPLICIT_FOLDER}/surfaces::ContactPoint {
      ${forEach((module, id) => `return ${module}::contactPointOf(p, ${id}, lastForce);`)}
      return ${IMPLICIT_FOLDER}/surfaces::noContact();
    }
    fn accountSurface(balance: ptr<function, generated/structs::Balance>, surface: i32, impulse: vec3f) {
      ${forEach((module, id) => `${module}::accountContact(balance, ${id}, impulse);`)}
    }`);
}

export function implicitDeclaration(
  context: Context,
  features: readonly Declaration[],
  switches: CoreSwitches,
): Declaration {
  const surfaces = features.flatMap(
    ({ folder, surfaces }) => surfaces?.ids.map((id) => ({ module: `${folder}/${surfaces.module}`, id })) ?? [],
  );
  const scalars = features.flatMap(({ unknowns }) => unknowns ?? []);
  if (scalars.length > MOST_SCALARS) throw new Error(`A block has room for ${MOST_SCALARS} scalar unknowns.`);
  return {
    folder: IMPLICIT_FOLDER,
    switches: implicitSwitches(context, features),
    constants: {
      ...enumerated(ROLES),
      SURFACES: `${Math.max(1, surfaces.length)}`,
      SCALARS: `${scalars.length}`,
      ...Object.fromEntries(scalars.map(({ constant }, index) => [constant, `${index}`])),
    },
    modules: { implicit: implicitModule(surfaces, scalars.length) },
    mapped: {
      // Mass times acceleration.
      inertialForce: { type: 'vec3f', isVector: true },
      // Gravity and loads as they will be at the end of the step, and the sum of all forces now.
      applied: { type: 'vec3f', isVector: true },
      appliedMoment: { type: 'mat3x3f', by: 'gradient', into: 'applied' },
      unbalanced: { type: 'vec3f', isVector: true },
      unbalancedMoment: { type: 'mat3x3f', by: 'gradient', into: 'unbalanced' },
      unbalancedCurvature: switches.faceCorrection && { type: 'mat3x3f', by: 'curvature', into: 'unbalanced' },
      section: { type: 'f32' },
      // Volume times modulus, twice over.
      modulus: { type: 'f32' },
      stiffness: { type: 'f32', by: 'squaredGradient' },
    },
    hooks: { births: features.some(({ needs }) => needs?.births) && ['afterBirth'] },
    // system.ts makes them.
    buffers: {
      attempt: { type: 'steps/implicit/control::Attempt', access: 'uniform', single: true },
      norms: { type: 'steps/implicit/control::Norms', single: true },
      unknowns: { type: 'steps/implicit/unknowns::Unknown' },
      // The field that particles read: the trial values, or a direction of search.
      operand: { type: 'steps/implicit/block::Block' },
      // The matrix times the operand, for the direct solver.
      responses: { type: 'steps/implicit/block::Block' },
      points: { type: 'steps/implicit/points::Point' },
      tangents: { type: 'steps/implicit/tangents::Tangent' },
      carried: { type: 'steps/implicit/points::Carried' },
    },
  };
}

/** What implicit steps have taken since the last row, and the largest residual that they have left. */
export function iterationHistory({ problem }: Context): Declaration {
  if (!problem.stages.some(({ implicit }) => implicit)) return { folder: IMPLICIT_FOLDER };
  const column = (group: string, name: string, title: string): Column => ({
    name,
    title,
    dimension: 'none',
    group,
    read: valueOf(name),
  });
  return {
    folder: IMPLICIT_FOLDER,
    history: {
      newtonIterations: { type: 'u32', kind: 'counter' },
      linearIterations: { type: 'u32', kind: 'counter' },
      cuts: { type: 'u32', kind: 'counter' },
      residual: { type: 'f32', kind: 'counter' },
    },
    columns: [
      column('Newton iterations', 'newtonIterations', 'Newton iterations'),
      column('Newton iterations', 'cuts', 'Steps cut'),
      column('Linear iterations', 'linearIterations', 'Linear iterations'),
      column('Residual', 'residual', 'Unbalanced share of the forces'),
    ],
  };
}
