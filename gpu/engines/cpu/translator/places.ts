/** WGSL's references, and variables, which live in registers. memory.ts has those that live in buffers. */
import { partOf, scalarsOf, type Type } from '../../../wgsl/types.ts';
import type { Value as ValueOf } from '../../../wgsl/values.ts';
import { operate, select } from './arithmetic.ts';
import type { Builder } from './builder.ts';
import type { Register, Term } from './code.ts';
import type { Lockstep, Slot } from './lockstep.ts';

export type Value = ValueOf<Register>;

/** A WGSL reference. */
export interface Place {
  type: Type;
  load(): Value;
  store(terms: Term[]): void;
  /** A member, element, column or component. */
  part(index: Term): Place;
  /** For a place in memory: an instruction that changes it, for each running lane in turn. */
  change?(op: string, terms: Term[]): void;
  prefetch?(): void;
  /** For an array of unknown length. */
  length?: Term;
}

function slotPlace(builder: Builder, type: Type, slots: Slot[]): Place {
  const slice = (index: number): Slot[] => {
    const { start, end } = partOf(type, index);
    return slots.slice(start, end);
  };
  return {
    type,
    load: () => ({ type, terms: slots.map((slot) => slot.read()) }),
    store: (terms) => slots.forEach((slot, i) => slot.write(terms[i])),
    part(index) {
      if (typeof index === 'number') return slotPlace(builder, partOf(type, index).type, slice(index));
      // Registers cannot be indexed at run time, so every element is tested in turn.
      const element = partOf(type, 0).type;
      const scalars = scalarsOf(element);
      const options = Array.from({ length: slots.length / scalars.length }, (_, k) => ({
        slots: slice(k),
        chosen: operate(builder, '==', 'i32', [index, k]),
      }));
      const chosenSlots = scalars.map((scalar, i): Slot => ({
        read: () =>
          options.reduce(
            (term: Term, option) => select(builder, scalar, term, option.slots[i].read(), option.chosen),
            0,
          ),
        write: (term) =>
          options.forEach((option) =>
            option.slots[i].write(select(builder, scalar, option.slots[i].read(), term, option.chosen)),
          ),
      }));
      return slotPlace(builder, element, chosenSlots);
    },
  };
}

export const variable = (lockstep: Lockstep, type: Type): Place =>
  slotPlace(
    lockstep.builder,
    type,
    scalarsOf(type).map((scalar) => lockstep.slot(scalar)),
  );

/** A value as a place that cannot be written, so that its parts can be taken. */
export function constant(builder: Builder, { type, terms }: Value): Place {
  const write = (): never => {
    throw new Error('Only a "var" can be assigned to.');
  };
  return slotPlace(
    builder,
    type,
    terms.map((term) => ({ read: () => term, write })),
  );
}
