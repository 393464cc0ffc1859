/** What a material law declares about itself, beside its constants: what it needs, and what it can do. */
import type { z } from 'zod';
import type { Dimension } from '../units.ts';

/** A number or a vector that a law keeps on each particle. It is stored in every frame as a field. */
export interface StateVariable {
  name: string;
  title: string;
  dimension: Dimension;
  vector?: boolean;
  /** The parameter that gives its first value, where that is not zero. */
  startsAt?: string;
}

/** In SI. An optional parameter that is not given is zero. */
export type Parameters = Record<string, { value: number; dimension: Dimension }>;
export type Constants = Record<string, number>;

/** The state that a particle starts in. The energy is per unit mass. Where the pressure is not zero, it decides. */
export interface Start {
  pressure: number;
  energy: number;
}

/** The material that a law is part of. */
export interface Context {
  density: number;
  /** Of every law, by part. */
  constants: Record<string, Constants | undefined>;
}

export interface StrengthReduction {
  /** The constants that are divided by the factor. Of an angle, the tangent is divided. */
  constants: readonly string[];
  /** The law may be an undrained clay or a structure. It counts as clay only where the model has no other soil. */
  onlyWithoutSoil?: boolean;
}

export interface LawNeeds {
  state?: StateVariable[];
  /** The law reads the deformation gradient, so particles must carry it. */
  deformation?: boolean;
  /** The law updates the stress that it is given, so it cannot follow a law that sets the stress afresh. */
  incremental?: boolean;
  /** Implicit steps can use the law: its stress is a continuous function of the step's strain, and so has a tangent. */
  implicit?: boolean;
  /** Its tangent is not symmetric in general, as where friction makes the plastic flow non-associated. */
  unsymmetric?: boolean;
  /** The law has no form for plane stress, so a membrane cannot have it. */
  bulkOnly?: boolean;
  /** Its plastic work is the von Mises stress times the plastic strain, and most of that becomes heat. */
  heatsByPlasticWork?: boolean;
  /** How a factor-of-safety study weakens the law. Left out, the study leaves it as it is. */
  strengthReduction?: StrengthReduction;
  /** The kernel's parameters by member path, where they are not simply the entry's own. */
  derive?: (given: Record<string, unknown>, material: Context) => Parameters;
  /** Where the material does not start free of pressure and energy. */
  start?: (constants: Constants, density: number) => Partial<Start>;
  /** Replaces the elastic one in estimates before a run. The solver finds its own. */
  bulkModulus?: (constants: Constants, density: number, start: Start) => number;
}

const needs = new Map<z.ZodType, LawNeeds>();

export function law<Schema extends z.ZodType>(schema: Schema, lawNeeds: LawNeeds = {}): Schema {
  needs.set(schema, lawNeeds);
  return schema;
}

export const needsOf = (schema: z.ZodType): LawNeeds => needs.get(schema) ?? {};

export const plain = (value: number): Parameters[string] => ({ value, dimension: 'none' });

export const plasticStrain: StateVariable = { name: 'plasticStrain', title: 'Plastic strain', dimension: 'none' };
export const temperature: StateVariable = { name: 'temperature', title: 'Temperature', dimension: 'temperature' };
export const damage: StateVariable = { name: 'damage', title: 'Damage', dimension: 'none' };
export const opening: StateVariable = { name: 'opening', title: 'Opening strain', dimension: 'none' };
