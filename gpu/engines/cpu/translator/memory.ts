/** Values that live in the shared memory. */
import { layoutOf, scalarsOf, type Type } from '../../../wgsl/types.ts';
import { Unsupported } from './arithmetic.ts';
import { type Builder, codeOf, type Lone, type Term, wasmType } from './builder.ts';
import { lanesOf, packed, plainOf } from './lanes.ts';
import type { Lockstep } from './lockstep.ts';
import { partOf, type Place } from './places.ts';
import { areLone, conditionOf, isTwins, joined, operate, twinsOf } from './twins.ts';

interface Spot<Base = Term> {
  type: Type;
  base: Base;
  offset: number;
  /** It does not change during a call, so what is loaded from it can be kept. */
  fixed: boolean;
  /** By an index that is only known at run time. */
  picked: boolean;
}

/** For each number of a type, whether it and the next are floats of one vector, and so move as a SIMD pair. */
function pairStarts(type: Type): boolean[] {
  if (type.kind === 'scalar') return [false];
  if (type.kind === 'struct') {
    return type.members.flatMap((member, i) => {
      // The last float of a `vec3f` pairs with a float that follows it.
      const next = type.members[i + 1]?.type;
      const joins = member.type.kind === 'vector' && next?.kind === 'scalar';
      return joins && String([...scalarsOf(member.type), next.scalar]) === 'f32,f32,f32,f32'
        ? [true, false, true]
        : pairStarts(member.type);
    });
  }
  if (type.kind !== 'vector') return Array<boolean[]>(type.length).fill(pairStarts(type.element)).flat();
  return scalarsOf(type).map((scalar, i) => scalar === 'f32' && i % 2 === 0 && i + 1 < type.length);
}

function operandsOf({ type, base, offset }: Spot<Lone>): string[] {
  return layoutOf(type, 8).offsets.map((within) => `offset=${offset + within} ${codeOf(base)}`);
}

/** `wide` takes the next eight bytes along with a single float, which is quicker if they will be shuffled away. */
function load(builder: Builder, spot: Spot<Lone>, wide: boolean): Lone[] {
  const [scalars, pairs, at] = [scalarsOf(spot.type), pairStarts(spot.type), operandsOf(spot)];
  const terms: Lone[] = [];
  for (let i = 0; i < scalars.length; i = terms.length) {
    const kind = wasmType(scalars[i]);
    const splat = kind === 'v128' && !pairs[i] && !wide;
    const code = splat ? `(f64x2.splat (f64.load ${at[i]}))` : `(${kind}.load ${at[i]})`;
    // Loading a float again is no dearer than keeping it. An integer is worth keeping for the addresses that follow.
    const keep = spot.fixed && !(spot.picked && kind === 'v128');
    const loaded = keep ? builder.pure(kind, code, spot.picked) : builder.compute(kind, code);
    const parts = kind === 'i32' || splat ? [loaded] : lanesOf(loaded).slice(0, pairs[i] ? 2 : 1);
    terms.push(...parts.map((term, k) => ({ ...term, source: `${at[i + k]} ${builder.stores}` })));
  }
  return terms;
}

function store(builder: Builder, spot: Spot<Lone>, terms: Lone[]): void {
  const [scalars, pairs, at] = [scalarsOf(spot.type), pairStarts(spot.type), operandsOf(spot)];
  const changed = terms.map((term, i) => typeof term === 'number' || term.source !== `${at[i]} ${builder.stores}`);
  for (let i = 0; i < scalars.length; i++) {
    if (!changed[i]) continue;
    const term = terms[i];
    if (scalars[i] !== 'f32') builder.emit(`(i32.store ${at[i]} ${codeOf(term)})`);
    else if (pairs[i]) builder.emit(`(v128.store ${at[i]} ${packed(builder, term, terms[++i])})`);
    else builder.emit(`(f64.store ${at[i]} ${plainOf(term)})`);
  }
}

function placeAt(lockstep: Lockstep, spot: Spot): Place {
  const { builder } = lockstep;
  const { type, base, offset } = spot;
  const spots = twinsOf(base).map((own) => ({ ...spot, base: own }));
  return {
    type,
    address: isTwins(base) ? undefined : operandsOf(spots[0])[0],
    load() {
      // A wide load of what has just been stored in parts would have to wait for those stores.
      const wide = isTwins(base) && spot.fixed;
      const first = load(builder, spots[0], wide);
      const second = isTwins(base) ? load(builder, spots[1], wide) : first;
      return { type, terms: first.map((term, i) => joined([term, second[i]])) };
    },
    store(terms) {
      if (spot.fixed) throw new Unsupported('This buffer was taken to be read only.');
      if (areLone(terms) && !isTwins(base)) store(builder, spots[0], terms);
      else
        lockstep.forEachRunning((twin) =>
          store(
            builder,
            spots[twin],
            terms.map((term) => twinsOf(term)[twin]),
          ),
        );
      builder.stores++;
    },
    part(index) {
      if (type.kind === 'scalar' || type.kind === 'struct') {
        const within = layoutOf(type, 8).parts[Number(index)];
        return placeAt(lockstep, { ...spot, type: partOf(type, Number(index)).type, offset: offset + within });
      }
      const bits = (name: string, ...terms: Term[]): Term => operate(builder, name, 'u32', terms);
      let distance = bits('*', index, layoutOf(type.element, 8).stride);
      if (typeof distance === 'number')
        return placeAt(lockstep, { ...spot, type: type.element, offset: offset + distance });
      // The index of a twin that is not running may be anything, so it reads the first element.
      if (isTwins(distance) && typeof lockstep.mask !== 'number')
        distance = bits('&', distance, bits('-', 0, conditionOf(builder, lockstep.mask)));
      return placeAt(lockstep, { ...spot, type: type.element, base: bits('+', base, distance), picked: true });
    },
  };
}

export const buffer = (lockstep: Lockstep, type: Type, base: Term, fixed: boolean): Place =>
  placeAt(lockstep, { type, base, offset: 0, fixed, picked: false });
