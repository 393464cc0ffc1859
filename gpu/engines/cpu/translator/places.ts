/** Where values live: in WebAssembly locals, or in the shared memory. */
import { layoutOf, scalarsOf, type Type } from '../../../wgsl/types.ts';
import { operate, select, Unsupported } from './arithmetic.ts';
import { type Builder, type Cell, codeOf, type Term, wasmType } from './builder.ts';
import { holderOf, inLane, laneOf, lanesOf, pairOf } from './lanes.ts';
import type { Value } from './values.ts';

/** A WGSL reference. */
export interface Place {
  type: Type;
  load(): Value;
  store(terms: Term[]): void;
  /** A member, element, column or component. */
  part(index: Term): Place;
  /** For a place in memory, the operands that address it. */
  address?: string;
  /** For an array of unknown length. */
  length?: Term;
}

/** The type of a part, and where its numbers start among those of the whole. */
function partOf(type: Type, index: number): { type: Type; start: number; end: number } {
  if (type.kind === 'scalar') throw new Unsupported('A scalar has no parts.');
  const types =
    type.kind === 'struct' ? type.members.map((member) => member.type) : Array<Type>(type.length).fill(type.element);
  // An index out of range can only stand in code that is never reached.
  const chosen = Math.min(Math.max(index, 0), types.length - 1);
  const start = types.slice(0, chosen).reduce((count, part) => count + scalarsOf(part).length, 0);
  return { type: types[chosen], start, end: start + scalarsOf(types[chosen]).length };
}

interface Slot {
  read(): Term;
  write(term: Term): void;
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
      // Locals cannot be indexed at run time, so every element is tested in turn.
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

export function variable(builder: Builder, type: Type): Place {
  const slotFor = (cell: Cell): Slot => ({
    read: () => builder.read(cell),
    write: (term) => builder.write(cell, term, cell.scalar === 'f32' ? inLane(builder, term, 0) : codeOf(term)),
  });
  return slotPlace(
    builder,
    type,
    scalarsOf(type).map((scalar) => slotFor(builder.cell(scalar))),
  );
}

/** A value, so that its parts can be taken. */
export function constant(builder: Builder, { type, terms }: Value): Place {
  const write = (): never => {
    throw new Unsupported('Only a "var" can be assigned to.');
  };
  return slotPlace(
    builder,
    type,
    terms.map((term) => ({ read: () => term, write })),
  );
}

/** For each number of a type, whether it and the next are floats of one vector, and so move as a SIMD pair. */
function pairStarts(type: Type): boolean[] {
  if (type.kind === 'scalar') return [false];
  if (type.kind === 'struct') return type.members.flatMap((member) => pairStarts(member.type));
  if (type.kind !== 'vector') return Array<boolean[]>(type.length).fill(pairStarts(type.element)).flat();
  return scalarsOf(type).map((scalar, i) => scalar === 'f32' && i % 2 === 0 && i + 1 < type.length);
}

/** `fixed` memory does not change during a call, so what is loaded from it can be kept. `picked` is by a run-time index. */
export function memory(builder: Builder, type: Type, fixed: boolean, base: Term, offset = 0, picked = false): Place {
  const [scalars, pairs] = [scalarsOf(type), pairStarts(type)];
  const layout = layoutOf(type, 8);
  const at = (i: number): string => `offset=${offset + layout.offsets[i]} ${codeOf(base)}`;
  const source = (i: number): string => `${at(i)} ${builder.stores}`;
  return {
    type,
    address: at(0),
    load() {
      const terms: Term[] = [];
      for (let i = 0; i < scalars.length; i = terms.length) {
        const kind = wasmType(scalars[i]);
        const code = `(${kind}.${kind === 'v128' && !pairs[i] ? 'load64_splat' : 'load'} ${at(i)})`;
        // Loading a float again is no dearer than keeping it. An integer is worth keeping for the addresses that follow.
        const loaded =
          !fixed || (picked && kind === 'v128') ? builder.compute(kind, code) : builder.pure(kind, code, picked);
        terms.push(...(pairs[i] ? lanesOf(loaded) : [loaded]).map((term, k) => ({ ...term, source: source(i + k) })));
      }
      return { type, terms };
    },
    store(terms) {
      if (fixed) throw new Unsupported('This buffer was taken to be read only.');
      for (let i = 0; i < scalars.length; i++) {
        const term = terms[i];
        if (typeof term !== 'number' && term.source === source(i)) continue;
        const pair = pairs[i] && pairOf(builder, term, terms[i + 1]);
        if (pair) builder.emit(`(v128.store ${at(i++)} ${pair})`);
        else if (scalars[i] !== 'f32') builder.emit(`(i32.store ${at(i)} ${codeOf(term)})`);
        else
          builder.emit(
            `(v128.store64_lane ${at(i).replace(' ', ` ${laneOf(term) ?? 0} `)} ${holderOf(builder, term)})`,
          );
      }
      builder.stores++;
    },
    part(index) {
      if (type.kind === 'scalar' || type.kind === 'struct') {
        return memory(
          builder,
          partOf(type, Number(index)).type,
          fixed,
          base,
          offset + layout.parts[Number(index)],
          picked,
        );
      }
      const distance = operate(builder, '*', 'u32', [index, layoutOf(type.element, 8).stride]);
      if (typeof distance === 'number') return memory(builder, type.element, fixed, base, offset + distance, picked);
      return memory(builder, type.element, fixed, operate(builder, '+', 'u32', [base, distance]), offset, true);
    },
  };
}
