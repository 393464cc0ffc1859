/** The switches of the core and the steps. With them, a run pays only for what it uses. */
import { hoopAxesOf } from '../../model/schema/model.ts';
import { materialConditions, materialsOf } from '../generate/materials.ts';
import { KIND_OF } from './boundaries.ts';
import { type Context, type Declaration, type Option, OPTIONS } from './feature.ts';
import { kernelsOf, stencilOf } from './methods.ts';

type Switch =
  | 'musl'
  | 'usf'
  | 'usl'
  | 'staggered'
  | 'movingMesh'
  | 'domains'
  | 'stretching'
  | 'cornersListed'
  | 'affine'
  | 'hoops'
  | 'faceCorrection'
  | 'centreValues'
  | 'severalFields'
  | 'ghosts'
  | 'pressures'
  | 'damping'
  | 'settling'
  | 'dynamic'
  | 'implicitStage';

export type CoreSwitches = Record<Switch | Option, boolean>;

/** Every switch that shapes a particle or a node is the same in all stages. */
export function coreSwitches({ problem, stage, stepping }: Context, features: readonly Declaration[]): CoreSwitches {
  const { model, particles, stages, velocityFields } = problem;
  const { solver } = model;
  const method = kernelsOf(problem, stepping);
  const needed = (option: Option): [Option, boolean] => [option, features.some(({ needs }) => needs?.[option])];
  const options = Object.fromEntries(OPTIONS.map(needed)) as Record<Option, boolean>;
  const [movingMesh, stretching] = [method.movingMesh ?? false, method.domains === 'stretching'];
  const lawsNeedIt = materialConditions(materialsOf(...stages)).deformation;
  return {
    ...options,
    deformation: options.deformation || lawsNeedIt || movingMesh || stretching || particles.displacement !== undefined,
    musl: solver.scheme === 'musl',
    usf: solver.scheme === 'usf',
    usl: solver.scheme === 'usl',
    staggered: method.staggered ?? false,
    movingMesh,
    domains: method.domains !== undefined,
    stretching,
    cornersListed: stencilOf(problem).width === 2 && !stage.implicit,
    affine: solver.affine,
    hoops: hoopAxesOf(model) > 0,
    // See `withForceOnFace`. It would serve flat spaces too, but would change the results of their existing models.
    faceCorrection: hoopAxesOf(model) > 0 && options.pointMoments && ['sgmp', 'bspline'].includes(solver.method),
    // The basis function is interpolated between cell centres, as its slope is.
    centreValues: solver.method === 'sgmp',
    severalFields: velocityFields.length > 1,
    ghosts: method.ghostLayers > 0 && stage.boundaries.some((boundary) => KIND_OF[boundary] !== 'open'),
    pressures: particles.pressure !== undefined,
    damping: solver.localDamping > 0 || solver.viscousDamping > 0,
    settling: stage.settles,
    // The stage takes model time, and material has inertia in it.
    dynamic: !stage.settles && stage.implicit?.type !== 'quasiStatic',
    implicitStage: stage.implicit !== undefined,
  };
}
