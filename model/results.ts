/** What a run produces, in SI units. Particles are always in order of `id`. */
import { stateVariables } from './materials/material.ts';
import type { Model } from './schema/model.ts';
import type { Dimension } from './units.ts';
import { AXES } from './vector.ts';

export interface FieldInfo {
  name: string;
  title: string;
  dimension: Dimension;
  /** Names of the components, which are interleaved. A scalar has none. */
  components: readonly string[];
}

export type Values = Float32Array | Float64Array;

export interface Frame {
  step: number;
  time: number;
  /** The stored fields by name. A particle is at its initial position plus its `displacement`. */
  fields: Record<string, Values>;
  /** The maps up to this frame, where the model has terrain. */
  maps?: FlowMaps;
  /**
   * From a solver: every particle that has been born up to this frame. In `fields`, their rows follow those of the table
   * that the run started with.
   */
  born?: Required<Omit<ParticleTable, 'triangles'>>;
}

/** What stays the same through a run, for every particle that ever exists in it. See presence.ts. */
export interface ParticleTable {
  id: Uint32Array;
  /** Index into the model's bodies. */
  body: Uint32Array;
  /** The undeformed position, as packed triples. */
  position: Float64Array;
  mass: Float64Array;
  /** Only where particles can be born: the id of the particle that it is a part of, or 0 for one that was seeded. */
  parent?: Uint32Array;
  /** Three particles for each triangle of every membrane. */
  triangles?: Uint32Array;
}

/**
 * What passed over the terrain, gathered on the device as the run goes. The maps have the solver's cell size, and
 * cover the cells that material has reached. Cells run along x first, and then up y.
 */
export interface FlowMaps {
  /** The lower left corner of the first cell. */
  corner: [number, number];
  cellSize: number;
  columns: number;
  rows: number;
  /** Vertical, at the initial density, without material that waits to be entrained; now, and the greatest so far. */
  depth: Float32Array;
  peakDepth: Float32Array;
  /** Averaged over the depth. Zero where the depth never reached `leastDepth`. */
  peakSpeed: Float32Array;
  /** When the depth first reached `leastDepth`; not a number where it never did. */
  arrivalTime: Float32Array;
  leastDepth: number;
}

/** The members of `FlowMaps` that have a value for each cell. */
export const FLOW_ARRAYS = ['depth', 'peakDepth', 'peakSpeed', 'arrivalTime'] as const;

export interface HistoryColumn {
  name: string;
  title: string;
  dimension: Dimension;
  /** Columns of one group belong in one plot. */
  group: string;
}

export interface History {
  /** The first is `time`. */
  columns: HistoryColumn[];
  rows: number[][];
}

export interface FieldChoice {
  /** Stored or derived. */
  field: string;
  /** One of the field's components, or `magnitude` for a vector. Left out, all of them, interleaved. */
  component?: string;
}

/** The range of the finite values of particles that deform and are still in the grid; 0 and 0 where there is none. */
export interface ValueRange {
  min: number;
  max: number;
}

export const TENSOR_COMPONENTS = ['xx', 'yy', 'zz', 'xy', 'yz', 'zx'] as const;

export const widthOf = (field: FieldInfo): number => Math.max(1, field.components.length);

/** The fields that the solver's core writes for this model. A feature such as a membrane may add one of its own. */
export function storedFields(model: Model): FieldInfo[] {
  return [
    { name: 'displacement', title: 'Displacement', dimension: 'length', components: AXES },
    { name: 'velocity', title: 'Velocity', dimension: 'velocity', components: AXES },
    { name: 'stress', title: 'Stress', dimension: 'stress', components: TENSOR_COMPONENTS },
    { name: 'density', title: 'Density', dimension: 'density', components: [] },
    { name: 'internalEnergy', title: 'Internal energy', dimension: 'specificEnergy', components: [] },
    ...stateVariables(model.materials).map(({ name, title, dimension, vector }) => ({
      name,
      title,
      dimension,
      components: vector ? AXES : [],
    })),
    { name: 'lost', title: 'Left the grid', dimension: 'none', components: [] },
  ];
}

/** A scalar field that is computed from one stored field. */
export interface DerivedField extends FieldInfo {
  from: string;
  /** The value for the particle whose stored components start at `values[at]`. */
  compute(values: ArrayLike<number>, at: number): number;
  /** The values for all particles. Each field has a loop of its own, so that the formula is compiled into it. */
  fill(values: ArrayLike<number>, into: Values): void;
}

const pressure = (s: ArrayLike<number>, at: number): number => 0 - (s[at] + s[at + 1] + s[at + 2]) / 3;

const square = (value: number): number => value * value;

const vonMises = (s: ArrayLike<number>, at: number): number =>
  Math.sqrt(
    0.5 * (square(s[at] - s[at + 1]) + square(s[at + 1] - s[at + 2]) + square(s[at + 2] - s[at])) +
      3 * (square(s[at + 3]) + square(s[at + 4]) + square(s[at + 5])),
  );

export const DERIVED_FIELDS: readonly DerivedField[] = [
  {
    name: 'pressure',
    title: 'Pressure',
    dimension: 'stress',
    components: [],
    from: 'stress',
    compute: pressure,
    fill(stress, into) {
      for (let p = 0; p < into.length; p++) into[p] = pressure(stress, 6 * p);
    },
  },
  {
    name: 'vonMises',
    title: 'Von Mises stress',
    dimension: 'stress',
    components: [],
    from: 'stress',
    compute: vonMises,
    fill(stress, into) {
      for (let p = 0; p < into.length; p++) into[p] = vonMises(stress, 6 * p);
    },
  },
];
