/** The functions that work on memory or on lanes. The checker's memory.ts has their types. */
import type { Builder } from './builder.ts';
import type { Term } from './code.ts';
import type { Place, Value } from './places.ts';

/** None of these gives its result. */
const CHANGES: Record<string, string> = {
  atomicAdd: 'atomic.add',
  atomicSub: 'atomic.sub',
  atomicAnd: 'atomic.and',
  atomicOr: 'atomic.or',
  atomicXor: 'atomic.xor',
  scatterAdd: 'scatter_add',
};

/** Returns the numbers of the result. */
export function callPrimitive(builder: Builder, name: string, operands: (Place | Value)[]): Term[] {
  const [place, value] = operands as [Place, Value];
  switch (name) {
    case 'lane':
    case 'laneCount':
      return [builder.pure('int', name, [], undefined, name === 'lane')];
    case 'ofLane': {
      const lane = builder.hold('int', value.terms[0]);
      return (operands[0] as Value).terms.map((term) =>
        typeof term === 'number' || !term.varying
          ? term
          : builder.pure(term.kind, `${term.kind}.of_lane`, [term, lane], undefined, false),
      );
    }
    case 'arrayLength':
      return [place.length!];
    case 'atomicLoad':
      return place.load().terms;
    case 'atomicStore':
      return (place.store(value.terms), []);
    case 'commitAdds':
      return (builder.emit('commit_adds'), []);
    case 'prefetch':
      return (place.prefetch!(), []);
    default:
      return (place.change!(CHANGES[name], value.terms), []);
  }
}
