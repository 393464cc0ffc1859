/** The kinds of field that the core and the features declare. Structs, sums and uploads are derived from them. */
import type { Dimension } from '../../model/units.ts';
import type { Data } from '../wgsl/records.ts';

type Scalar = 'f32' | 'u32' | 'i32';
type Numbers = Scalar | 'vec2f' | 'vec3f' | 'vec4f' | 'vec3i' | 'vec3u' | 'mat3x3f';

/** A built-in type, or a struct by its module and name, as in `core/tensor::Symmetric`. */
export type WgslType = Numbers | `${string}::${string}`;

export interface Field {
  type: WgslType;
  /** Makes it an array. */
  count?: number;
}

/** In SI units: the same for all particles of a body; a list with all components of each particle; or a function. */
export type StartingValues = { byBody: number[] } | Float64Array | ((particle: number, component: number) => number);

/** What a member of a particle starts as. Particles are counted as the problem has them. Without values, it is zero. */
export interface Start {
  dimension?: Dimension;
  /** It is a point in the model's coordinates, and so is measured from the solver's origin. */
  isPosition?: boolean;
  start?(): StartingValues | undefined;
}

export interface ParticleField extends Field, Start {
  /** What the parts of a particle that splits get. An amount, such as a mass, is `share`d as the mass is. Left out, a copy. */
  split?: 'share';
}

export interface NodeField extends Field {
  /**
   * What a ghost node gets from the real nodes that it follows from: their image as a vector or as a scalar, their sum,
   * or the greatest. Left out, it stays zero there.
   */
  ghost?: 'vector' | 'scalar' | 'sum' | 'greatest';
}

/** Something that particles give the grid. It is a member of `Source`, and adds to a member of `NodeSums`. */
export interface MappedField {
  type: 'f32' | 'vec3f' | 'vec4f' | 'mat3x3f' | 'core/tensor::Symmetric';
  /**
   * What it is multiplied by on its way to a node: the basis function, which is the default; its gradient, as a stress or
   * a flux is; the square of that gradient, for a stiffness; its curvature along each axis; or the basis function times the arm to the node, for a slope.
   */
  by?: 'value' | 'gradient' | 'squaredGradient' | 'curvature' | 'arm';
  /** The member of `NodeSums`, where that has another name. */
  into?: string;
  /** It arrives as a vector, whose components change sign in a mirror. */
  isVector?: boolean;
}

export interface HistoryField extends Field {
  /**
   * A `total` adds up from time zero, and an `impulse` from the last row; both are members of `Balance` too. A `counter`
   * is cleared after each row. Anything else is set by its owner.
   */
  kind?: 'total' | 'impulse' | 'counter';
}

/** A member of `settings`, which does not change during a stage. Its value is in the solver's units. */
export interface Setting extends Field {
  value(): Data;
}
