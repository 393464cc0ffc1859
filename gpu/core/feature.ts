/** What a feature declares. The core and the two kinds of step declare their own state in the same way. */
import type { Problem } from '../../model/problem/problem.ts';
import type { Stage } from '../../model/problem/stages.ts';
import type { FieldInfo, Frame, HistoryColumn, ParticleTable } from '../../model/results.ts';
import type { Progress } from '../../model/run.ts';
import type { Pass } from '../engines/engine.ts';
import type { Device } from '../host/device.ts';
import type { Records } from '../wgsl/records.ts';
import type { HistoryField, MappedField, NodeField, ParticleField, Setting, Start, WgslType } from './fieldTypes.ts';
import type { SolverFrame } from './frame.ts';
import type { HookName } from './hooks.ts';

/** What kernels are made for. */
export interface Context {
  problem: Problem;
  stage: Stage;
  frame: SolverFrame;
  /** An implicit stage has explicit kernels too, to begin with and to map particles to the grid for output. */
  stepping: 'explicit' | 'implicit';
  floatBytes: 4 | 8;
}

/** Parts of the core that are left out unless a feature needs them. Each is a switch. */
export const OPTIONS = [
  /** Particles carry their `radius`. */
  'radii',
  /** Particles carry their deformation gradient. */
  'deformation',
  /** Nodes carry a `constraint`. */
  'constraints',
  /** The hook `addLoads` gives forces; and moments too. */
  'pointForces',
  'pointMoments',
  /** The hook `prescribeVelocity` is called. */
  'prescribedVelocities',
  /** Implicit steps begin with an elastic solution, since a strain that the material does not yet follow makes a false stress. */
  'elasticGuess',
  /** Particles are eased towards the grid's velocity. */
  'velocityBlend',
  /** Some particles move with the remapped velocity. */
  'remappedMoves',
  /** Particles carry their `halfEdges`. */
  'edges',
  /** Particles can be absent: on the device, but no part of the model. */
  'absence',
  /** Particles can be born (see births.wgsl). It needs `absence` and `deformation` too. */
  'births',
] as const;
export type Option = (typeof OPTIONS)[number];

/**
 * The places in a step where a feature's own passes run. Implicit stages lack `afterMapping`, `afterNodes`, `afterRemap`
 * and `beforeParticles`.
 */
export type Slot =
  /** Once, before the first stage. */
  | 'prepare'
  /** As each stage begins, before its first step is chosen. */
  | 'beforeStage'
  /** Before any regrid. It runs again if the step has to wait for more room. */
  | 'beforeStep'
  /** The scatter's sums can be read. */
  | 'afterMapping'
  /** The same, for output alone. An implicit stage runs it only when the grid's blocks are found afresh. */
  | 'observeGrid'
  /** Nodes have their new velocities, and ghosts do not yet. */
  | 'afterNodes'
  /** The same for the remapped velocities. */
  | 'afterRemap'
  /** The grid is complete, and particles have not yet moved. */
  | 'beforeParticles'
  /** In an implicit step alone: the scatter's sums can be read, and the iteration has not begun. */
  | 'beforeIteration'
  /** The clock has advanced, and may have added a row to the history. */
  | 'record';

export interface BufferDeclaration {
  type: WgslType | 'atomic<u32>';
  /** Left out, kernels can write it. */
  access?: 'read' | 'uniform';
  /** It holds one value, and not an array. */
  single?: boolean;
  /** How many elements it has, given the room for blocks and for particles. Left out, the host code that owns it decides. */
  length?(blockCapacity: number, particleCapacity: number): number;
  /** Writes its first content. `order` holds the problem's index of each particle on the device. */
  fill?(records: Records, order: Uint32Array): void;
  /** It is filled again as each stage begins. */
  eachStage?: boolean;
  /** It carries the run from one step to the next, so a checkpoint holds it. */
  lasting?: boolean;
}

/** A field of every frame. */
export interface Output extends FieldInfo {
  /** The member of the particle, where that has another name. With null, the field is all zeros. */
  member?: string | null;
  /** From the member's value, in SI units. */
  convert?(value: number): number;
}

/** Gives the numbers of a member of one row of the device's history. */
export type RowReader = (member: string) => number[];

export interface Column extends HistoryColumn {
  /** In the solver's units. */
  read(row: RowReader): number;
}

/**
 * A scalar whose change implicit steps solve for at each node. Kernels find it in a block at the index `constant`.
 * Walls do not constrain it, so a ghost node has a value of its own.
 */
export interface ScalarUnknown {
  constant: string;
  /** It is solved together with the displacement. Otherwise it is solved first, by itself. */
  coupled?: boolean;
}

/** Rigid surfaces that bear particles in implicit steps. `module` defines `contactPointOf` and `accountContact`. */
export interface Surfaces {
  module: string;
  /** One for each surface; the module's functions are given it. */
  ids: number[];
  /** Some of them act in this stage. */
  act: boolean;
  /** They are not planes, so a step must be short. */
  curved?: boolean;
}

/** Particle, node and history fields must be the same in every stage, since the stages share those buffers. */
export interface Declaration {
  /** From `gpu/`. The modules that `hooks`, `passes` and `surfaces` name are in it. */
  folder: string;
  needs?: Partial<Record<Option, boolean>>;
  /** For the `@if`s in its own folder. */
  switches?: Record<string, boolean>;
  /** WGSL values, for `generated::model`. */
  constants?: Record<string, string>;
  /** WGSL that is written for this model, by the name of its module in `generated`. */
  modules?: Record<string, string | false>;

  particle?: Record<string, ParticleField | false>;
  /** Starting values for members of the particle that are declared elsewhere, by path. */
  starts?: Record<string, Start | false>;
  node?: Record<string, NodeField | false>;
  mapped?: Record<string, MappedField | false>;
  history?: Record<string, HistoryField | false>;
  settings?: Record<string, Setting | false>;
  buffers?: Record<string, BufferDeclaration | false>;

  /** The hooks that each of its modules defines. */
  hooks?: Record<string, HookName[] | false>;
  passes?: Partial<Record<Slot, Pass[]>>;

  unknowns?: ScalarUnknown[];
  surfaces?: Surfaces;
  /** It makes the matrix of an implicit step unsymmetric. */
  unsymmetric?: boolean;

  outputs?: Output[];
  columns?: Column[];
  /** From the row of history that is being filled: more energies for the run's progress, in SI units, and any warning. */
  report?(row: RowReader): { energy?: Partial<Progress['energy']>; warning?: string };
  /** Gives warnings about the state that the stage before has left. It is not called for the first stage. */
  inspectBeforeStage?(table: ParticleTable, state: Frame): string[];
  /** Adds to a frame what does not belong to any one particle. */
  completeFrame?(frame: Frame & { fields: Record<string, Float64Array> }, device: Device): Promise<Partial<Frame>>;
}

/** Gives nothing for a model that does not use it. */
export type Feature = (context: Context) => Declaration | undefined;
