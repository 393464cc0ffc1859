/** A checked program: every name is resolved, every expression has its type, and every constant is evaluated. */
import type { Type } from '../types.ts';

/** An abstract integer has 64 bits, and is a `bigint` once it may need them. */
export type Numbers = (number | bigint)[];

export interface Constant {
  kind: 'constant';
  type: Type;
  /** With `f32` in double precision, as the CPU engine has it. */
  double: Numbers;
  /** With `f32` in single precision. These decide whether a GPU's compiler finds an overflow or a division by zero. */
  single: Numbers;
  view?: undefined;
}

export type AddressSpace = 'function' | 'storage' | 'uniform';

/** What WGSL calls a memory view: a pointer, or else a reference, which is what the name of a `var` gives. */
export interface View {
  pointer: boolean;
  space: AddressSpace;
  writable: boolean;
  /** The variable, buffer or pointer parameter that it is a part of. */
  root: Name;
  /** It is one component of a vector, which has no address. */
  component?: boolean;
}

/** A `let`, a `var`, a parameter or a buffer. With a view, `type` is that of what is viewed. */
export interface Name {
  kind: 'name';
  name: string;
  type: Type;
  view?: View;
}

export interface Buffer extends Name {
  binding: number;
  space: AddressSpace;
}

export type Expression =
  | Constant
  | ({ type: Type; view?: View } & (
      | { kind: 'use'; name: Name }
      | { kind: 'load'; from: Expression }
      /** A member, element, column or component. */
      | { kind: 'part'; base: Expression; index: Expression }
      | { kind: 'swizzle'; base: Expression; indices: number[] }
      /** An operator, constructor or built-in function of builtins.ts. */
      | { kind: 'apply'; name: string; operands: Expression[] }
      | { kind: '&&' | '||'; left: Expression; right: Expression }
      | { kind: 'call'; callee: Func; operands: Expression[] }
      /** A function of memory.ts, which an engine carries out in its own way. */
      | { kind: 'primitive'; name: string; operands: Expression[] }
    ));

export interface Loop {
  kind: 'loop';
  init?: Statement;
  condition?: Expression;
  update?: Statement;
  body: Statement;
}

export interface Switch {
  kind: 'switch';
  selector: Expression;
  cases: { values: number[]; body: Statement }[];
  fallback: Statement;
}

export interface Assignment {
  kind: 'assign';
  target: Expression;
  /** That of a compound assignment, such as `+` for `+=`. */
  operator?: string;
  value: Expression;
  /** Evaluating the value may change the target. */
  interferes?: boolean;
}

export type Statement =
  | { kind: 'block'; body: Statement[] }
  | { kind: 'let' | 'var'; name: Name; value: Expression }
  | Assignment
  | { kind: 'evaluate'; value: Expression }
  | { kind: 'if'; condition: Expression; ways: Statement[] }
  | Switch
  | Loop
  | { kind: 'return'; value?: Expression }
  | { kind: 'break' | 'continue' };

/** The roots of the views that some code reads and writes, itself or through the functions that it calls. */
export interface Effects {
  reads: Set<Name>;
  writes: Set<Name>;
}

export interface Func extends Effects {
  kind: 'function';
  name: string;
  parameters: Name[];
  result: Type;
  mustUse: boolean;
  body: Statement;
}

/** What an identifier stands for. */
export type Meaning = Constant | Name | Func | { kind: 'type'; type: Type } | { kind: 'primitive'; name: string };
