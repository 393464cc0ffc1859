/** Values that live in the shared memory. */
import { layoutOf, partOf, type Type } from '../../../wgsl/types.ts';
import { CACHE_LINE, directoryEntry, SINK_BYTES } from '../heap.ts';
import { operate, select } from './arithmetic.ts';
import type { Builder, Fact } from './builder.ts';
import { isVarying, type Register, type RegisterKind, kindOf, type Term } from './code.ts';
import type { Lockstep } from './lockstep.ts';
import type { Place } from './places.ts';

interface Buffer {
  lockstep: Lockstep;
  bytes: Term;
  /** The entry point does not write to it, so what is loaded from it stays valid. */
  readOnly: boolean;
  /** How many stores to it have been written so far. */
  stores: number;
  /** What it is known to hold, by base address and then by offset. */
  facts: Map<Register, Map<number, Fact>>;
}

interface Location {
  type: Type;
  base: Register;
  offset: number;
}

/** In `a[i + c]`, a constant c that comes to at most this many bytes goes into the offset, so that the base is `a[i]`'s. */
const NEARBY = 64;

const addressOf = (builder: Builder, base: Register): Register =>
  builder.pure('address', base.varying ? 'int.addresses' : 'int.address', [base]);

function factAt({ facts }: Buffer, base: Register, offset: number): Fact {
  const atBase = facts.get(base) ?? new Map<number, Fact>();
  const fact = atBase.get(offset) ?? {};
  facts.set(base, atBase.set(offset, fact));
  return fact;
}

function load(buffer: Buffer, kind: RegisterKind, base: Register, offset: number): Term {
  const { builder } = buffer.lockstep;
  const operands = [addressOf(builder, base)];
  if (buffer.readOnly && !base.varying) return builder.pure(kind, `${kind}.broadcast`, operands, offset);
  const fact = factAt(buffer, base, offset);
  if (fact.known === undefined) {
    const op = `${kind}.${base.varying ? 'load' : 'broadcast'}`;
    const epoch = buffer.readOnly ? '' : `${buffer.stores} ${builder.loops}`;
    builder.know(fact, builder.compute(kind, { op, operands, detail: offset, epoch }));
  }
  return fact.known!;
}

/** Where each lane writes. Those that are not running write to the thread's sink, which saves a branch for each. */
function targetOf({ builder, mask }: Lockstep, { type, base, offset }: Location): [Register, number] {
  const near = offset + layoutOf(type, 8).size <= SINK_BYTES ? offset : 0;
  const own = operate(builder, '+', 'u32', [base, offset - near]);
  const target = select(builder, 'u32', builder.pure('int', 'sink', []), own, mask) as Register;
  return [builder.pure('address', 'int.addresses', [target]), near];
}

/** A write at `base` invalidates what is known at every other base, since that may be the same address at run time. */
function forgetOthers(buffer: Buffer, base?: Register): void {
  if (buffer.readOnly) throw new Error('This buffer was taken to be read only.');
  buffer.stores++;
  for (const [other, facts] of buffer.facts) {
    if (other === base) continue;
    for (const fact of facts.values()) if (fact.known !== undefined) buffer.lockstep.builder.know(fact, undefined);
  }
}

function store(buffer: Buffer, location: Location, terms: Term[]): void {
  const { builder } = buffer.lockstep;
  const { scalars, offsets } = layoutOf(location.type, 8);
  const eachLane = [location.base, ...terms].some(isVarying);
  const [address, start] = eachLane
    ? targetOf(buffer.lockstep, location)
    : [addressOf(builder, location.base), location.offset];
  forgetOthers(buffer, location.base);
  terms.forEach((term, i) => {
    const [fact, kind] = [factAt(buffer, location.base, location.offset + offsets[i]), kindOf(scalars[i])];
    if (fact.known === term) return;
    builder.emit(
      `${kind}.${eachLane ? 'store' : 'store_one'}`,
      [address, builder.hold(kind, term)],
      start + offsets[i],
    );
    builder.know(fact, term);
  });
}

/** An index is clamped to its array, as on a GPU. That of a lane which is not running may be anything. */
function elementAt(
  { lockstep, bytes }: Buffer,
  { base, offset }: Location,
  array: Type & { element: Type; length: number },
  index: Term,
): Location {
  const bits = (name: string, ...terms: Term[]): Term => operate(lockstep.builder, name, 'u32', terms);
  const { element: type, length } = array;
  const { stride } = layoutOf(type, 8);
  if (typeof index === 'number') return { type, base, offset: offset + index * stride };
  const last = bits('-', length * stride || bytes, stride);
  const [rest, constant] = index.addends ?? [index, 0];
  // Neighbours then share a base, and are loaded together. What is left of the index may be a little below zero.
  const shares = constant > 0 && constant * stride <= NEARBY;
  const slack = shares ? NEARBY : 0;
  const distance = bits('min', bits('+', bits('*', shares ? rest : index, stride), slack), bits('+', last, slack));
  const start = bits('+', bits('-', base, slack), distance) as Register;
  return { type, base: start, offset: offset + (shares ? constant * stride : 0) };
}

function placeAt(buffer: Buffer, location: Location): Place {
  const { type, base, offset } = location;
  return {
    type,
    load() {
      const { scalars, offsets } = layoutOf(type, 8);
      return { type, terms: scalars.map((scalar, i) => load(buffer, kindOf(scalar), base, offset + offsets[i])) };
    },
    store: (terms) => store(buffer, location, terms),
    change(op, terms) {
      const { builder } = buffer.lockstep;
      const [address, start] = targetOf(buffer.lockstep, location);
      const { scalars, offsets, size } = layoutOf(type, 8);
      forgetOthers(buffer);
      // Padding is changed too, by zeros.
      const words = Array.from({ length: Math.ceil(size / 8) }, (_, word) => terms[offsets.indexOf(8 * word)] ?? 0);
      builder.emit(op, [address, ...words.map((term) => builder.hold(kindOf(scalars[0]), term))], start);
    },
    prefetch() {
      const { builder } = buffer.lockstep;
      for (let within = 0; within < layoutOf(type, 8).size; within += CACHE_LINE)
        builder.emit('prefetch', [addressOf(builder, base)], offset + within);
    },
    part(index) {
      if (type.kind !== 'scalar' && type.kind !== 'struct')
        return placeAt(buffer, elementAt(buffer, location, type, index));
      const within = layoutOf(type, 8).parts[Number(index)];
      return placeAt(buffer, { type: partOf(type, Number(index)).type, base, offset: offset + within });
    },
  };
}

export function bufferAt(lockstep: Lockstep, binding: number, type: Type, readOnly: boolean): Place {
  const { builder } = lockstep;
  const entry = addressOf(builder, builder.hold('int', directoryEntry(binding)));
  const [base, length, bytes] = [0, 4, 8].map((field) => builder.pure('int', 'int.broadcast', [entry], field));
  return { ...placeAt({ lockstep, bytes, readOnly, stores: 0, facts: new Map() }, { type, base, offset: 0 }), length };
}
