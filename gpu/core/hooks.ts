/**
 * The places where the core and the steps call the features. For each hook, `generated::hooks` has a function that calls
 * the one of the same name in every feature that lists it, in the order of the features.
 */
import type { WgslType } from './fieldTypes.ts';

type Parameters = Record<string, WgslType | 'bool' | `ptr<function, ${WgslType}>`>;

export interface Hook {
  /** `any` is true if some feature says so. `chain` hands its first parameter from one to the next, and returns it. */
  kind: 'any' | 'chain' | 'each';
  parameters: Parameters;
}

const any = (parameters: Parameters): Hook => ({ kind: 'any', parameters });
const chain = (parameters: Parameters): Hook => ({ kind: 'chain', parameters });
const each = (parameters: Parameters): Hook => ({ kind: 'each', parameters });

const p = 'u32';
const sums = 'generated/mapping::NodeSums';
const balance = 'ptr<function, generated/structs::Balance>';
const strainStep = 'core/motion::StrainStep';
const update = 'steps/explicit/nodeUpdate::NodeUpdate';
const [response, trial] = ['steps/implicit/points::Response', 'steps/implicit/points::Trial'] as const;

export const HOOKS = {
  // What a particle is.
  /** The velocity field does not deform, and forces do not move it. */
  isRigid: any({ field: 'u32' }),
  /** The particle gives the grid nothing. */
  isDormant: any({ p }),
  /** The grid neither moves nor strains the particle; `moveParticle` is called instead. */
  movesItself: any({ p }),
  /** Loads on a surface no longer act on it. */
  hasLostSurface: any({ p }),

  // In every kind of step.
  /** Once, before the first stage. Returns true if it has set the particle's first stress itself. */
  prepareParticle: chain({ stressIsSet: 'bool', p }),
  beginStage: each({ p }),
  /** Adds the forces on a particle at `time`, where `motion` has taken it. It needs `pointForces`. */
  addLoads: chain({ load: 'core/forces::PointLoad', p, motion: 'core/motion::Motion', time: 'f32' }),
  /** Sets the feature's mapped fields, for a step of this length. */
  mapToGrid: chain({ source: 'generated/mapping::Source', p, step: 'f32' }),
  /** Sets the feature's node fields, from the sums of a node that has mass and of its ghosts. */
  receiveAtNode: chain({ node: 'generated/structs::Node', site: 'core/grid/blocks::Site', sums }),
  /** It needs `prescribedVelocities`. */
  prescribeVelocity: chain({ given: 'core/forces::Prescribed', sums }),
  /** Changes what the material laws are given. An implicit step calls it for every trial, so it must store nothing. */
  beforeStrain: chain({ given: strainStep, p, duration: 'f32' }),
  /** Once the particle holds its new state. */
  afterStrain: each({ p, before: strainStep, duration: 'f32' }),
  afterMove: each({ p }),
  /** The particle has been born, as this share of the one in `source`. That may be the same slot. */
  afterBirth: each({ p, source: 'u32', share: 'f32' }),
  /** Whoever reads a list of attachments passes each through this, since the parts of a split particle share one list. */
  placeAttachment: chain({ attachment: 'core/forces::Attachment', p }),
  /** Returns how far it moved, for a particle that moves itself. */
  moveParticle: chain({ moved: 'vec3f', p }),
  /** Adds the work that was done on the particle in this step, other than through the grid. */
  addWork: chain({ work: 'f32', p }),

  // In explicit steps.
  /** Before damping and prescribed velocities, for a surface that bears the node. */
  supportNode: chain({ update }),
  /** After them, for one that nothing may pass. */
  stopNode: chain({ update }),
  /** The updated velocity of a node, as particles take their strain from it. */
  limitVelocity: chain({ velocity: 'vec3f', node: 'u32' }),
  accountNode: each({ balance, node: 'u32', meanVelocity: 'vec3f' }),
  /** The step is the CFL number over the greatest of these speeds. */
  limitStep: chain({ signal: 'f32', p }),

  // In implicit steps.
  /** Gives the feature's scalar unknowns their freedom, storage, compliance and ties, from the node's sums without its ghosts'. */
  beginUnknown: chain({ unknown: 'steps/implicit/unknowns::Unknown', sums }),
  /** Adds what a particle gives the nodes at the trial values. */
  respond: chain({ response, p, trial }),
  /** Adds minus the slope of that response, times `change`. */
  resistChange: chain({ response, p, change: trial }),
  accountUnknown: each({ balance, node: 'u32' }),
} as const;

export type HookName = keyof typeof HOOKS;
