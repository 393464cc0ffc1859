/** Bodies as particles. */
import type { Facet } from '../geometry/lattice.ts';
import type { Material } from '../materials/material.ts';
import type { ParticleTable } from '../results.ts';
import type { Body } from '../schema/model.ts';
import type { Bounds, Matrix, Vector } from '../vector.ts';

/** A body as particles. */
export interface FilledBody {
  body: Body;
  /** Absent for a rigid body. */
  material?: Material;
  /** Where its particles start in the problem's list, and how many there are. */
  first: number;
  count: number;
  /** Around the undeformed material. */
  bounds: Bounds;
  /** The edges of the box that the body's particle `index` stands for. */
  edges(index: number): Matrix;
  /** Absent for a particle list and for a shape that follows the terrain, which have no surface to load. */
  facets?(): Generator<Facet>;
  /** Only for a membrane. */
  sheet?: Sheet;
}

/** A body's particles before they join the problem's list. Positions are packed triples. */
export interface Filling extends Omit<FilledBody, 'first'> {
  positions: Float64Array;
  volume(index: number): number;
}

/** The mesh of a membrane. Its vertices are the body's particles, numbered from 0. */
export interface Sheet {
  triangles: Vector[];
  normals: Vector[];
  /** For each vertex on a clamped edge, the length of that edge that it stands for. */
  clamped: Map<number, number>;
  longestEdge: number;
}

/** Every particle at the start, in SI units, body after body. */
export interface Particles extends ParticleTable {
  count: number;
  volume: Float64Array;
  velocity: Float64Array;
  /** Only where some body starts displaced; the gradient has nine entries a particle, column by column. */
  displacement?: Float64Array;
  displacementGradient?: Float64Array;
  /** With respect to undeformed positions; only where the transfer is affine. */
  velocityGradient?: Float64Array;
  /** Only where some particle has one. The energy is per unit mass. */
  pressure?: Float64Array;
  energy?: Float64Array;
  /** The state variables whose first value differs from particle to particle. */
  state: Record<string, Float64Array>;
}

/** Particles per cell along each axis, for a body and for each of its regions. */
export interface Seeding {
  body: number;
  regions: (number | undefined)[];
}

/** Where and how a load acts on one particle. */
export interface Attachment {
  particle: number;
  /** Index into the model's loads. */
  load: number;
  /** From the undeformed particle's centre to where the load acts. */
  offset: Vector;
  /** For a surface load, the undeformed area times its normal; for a listed force, the force. */
  vector: Vector;
  /** The load does not act while this body, which stages add or remove, is present. */
  coveredBy?: number;
}
