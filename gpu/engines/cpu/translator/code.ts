/**
 * What WGSL is translated to, and what each target prints: a flat list of instructions on SIMD registers. Each lane of a
 * register belongs to one item, such as a particle. Nothing here depends on the number of lanes, and no instruction
 * leaves its rounding to the target, so every target gives the same bits.
 */
import type { Scalar } from '../../../wgsl/types.ts';

/** A `mask` holds a truth value for each lane. An `address` holds integers where loads and stores can use them. */
export type RegisterKind = 'float' | 'int' | 'mask' | 'address';

export const kindOf = (scalar: Scalar): RegisterKind =>
  scalar === 'f32' ? 'float' : scalar === 'bool' ? 'mask' : 'int';

export interface Register {
  id: number;
  kind: RegisterKind;
  /** False where all lanes are known to hold the same. */
  varying: boolean;
  /** For a product of floats, so that adding it takes one fused instruction. */
  factors?: [Term, Term];
  /** For a float that is minus another, so that the sign can go into the instruction that uses it. */
  opposite?: Register;
  /** For an integer plus a constant, so that an address can take the constant as an offset. */
  addends?: [Register, number];
}

/** One number of a WGSL value. Constants stay constants, so that loops unroll and dead branches vanish. */
export type Term = number | Register;

export const isVarying = (term: Term): boolean => typeof term !== 'number' && term.varying;

export interface Instruction {
  /** Arithmetic is named by the kind of its first operand, as `float.add`. The targets list all of the names. */
  op: string;
  results: Register[];
  operands: Register[];
  /** A constant, a label, or the offset from an address. */
  detail?: number;
  /** For a load: those with the same address and epoch have no store between them. */
  epoch?: string;
}

/** An entry point. Its parameters, and its result if it has one, are integers. */
export interface Routine {
  name: string;
  parameters: number;
  code: Instruction[];
}

/** These begin a construct, which `end` closes. A `guard` is an `if` that only saves time: its body masks itself. */
export const OPENERS = ['if', 'guard', 'block', 'loop'];
export const isControl = ({ op }: Instruction): boolean => [...OPENERS, 'else', 'end', 'jump'].includes(op);
