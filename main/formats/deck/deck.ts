/** What has been read of a deck so far, in SI units. */
import type { MaterialInput } from '../../../model/materials/material.ts';
import type { Method, Scheme } from '../../../model/schema/solver.ts';
import type { Dimension } from '../../../model/units.ts';
import type { Vector } from '../../../model/vector.ts';
import type { ToSi } from './units.ts';
import type { Words } from './words.ts';

export interface DeckParticle {
  /** The number in its row; a generated particle has its place in the deck. */
  id: number;
  material: number;
  mass: number;
  position: Vector;
  velocity?: Vector;
  force?: Vector;
}

/** One `particle` section. */
export interface DeckBody {
  line: number;
  component: number;
  particles: DeckParticle[];
  gravity?: Vector;
}

export interface DeckMaterial {
  line: number;
  laws: Omit<MaterialInput, 'name'>;
  /** Whether the type takes its pressure from `seos`. */
  usesEquationOfState: boolean;
  /** The speed of sound that the bulk modulus of a `null` material gives. */
  fluidSoundSpeed?: number;
}

export type DeckEquationOfState = NonNullable<MaterialInput['equationOfState']>;

/** A request for the history of one particle: by its number, or the one that starts nearest to a point. */
export interface DeckCurve {
  output: string;
  of: number | Vector;
  line: number;
}

export interface Deck {
  words: Words;
  toSi: ToSi;
  title?: string;
  /** The counts that the deck declares, by keyword. */
  declared: Partial<Record<'nbmp' | 'nbbo' | 'nbco' | 'nmat', { count: number; line: number }>>;
  spans: ([number, number] | undefined)[];
  cellSize?: number;
  /** In the order of `SIDES`: 0 free, 1 fixed, 2 symmetry. */
  faces: number[];
  endTime?: number;
  frameInterval?: number;
  cfl: number;
  schemes: Partial<Record<Scheme, boolean>>;
  /** The shape functions. */
  basis: Extract<Method, 'linear' | 'sgmp' | 'gimp' | 'bspline'>;
  /** The line of `TLmp`. */
  totalLagrangian?: number;
  viscosity?: { quadratic: number; linear: number };
  rampTime?: number;
  damping?: number;
  friction?: number;
  materials: Map<number, DeckMaterial>;
  equationsOfState: Map<number, { line: number; law: DeckEquationOfState }>;
  bodies: DeckBody[];
  /** Work that needs every particle, in the deck's order. A later value replaces an earlier one. */
  assignments: ((particleNumbered: (id: number, line: number) => DeckParticle) => void)[];
  curves: DeckCurve[];
  detonations: { at: Vector; line: number }[];
  /** Dynamic relaxation. */
  relaxes?: boolean;
}

/** Reads what follows a keyword. */
export type Reader<Result = void> = (deck: Deck) => Result;

export const readQuantity = ({ words, toSi }: Deck, what: string, dimension: Dimension): number =>
  toSi(words.number(what), dimension);

export const readPositive = ({ words, toSi }: Deck, what: string, dimension: Dimension): number =>
  toSi(words.positive(what), dimension);

export const readVector = ({ words, toSi }: Deck, what: string, dimension: Dimension): Vector =>
  words.vector(what).map((value) => toSi(value, dimension)) as Vector;
