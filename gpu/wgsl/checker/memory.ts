/** The functions that work on memory or on lanes, and the effects of calls. */
import { NOTHING, scalarsOf, scalarType, type Type } from '../types.ts';
import { concrete, converted, describe, isAtomic, isUnsized } from './conversions.ts';
import { refuse, type Scope } from './scope.ts';
import type { Expression, Func, Name } from './tree.ts';

/** The CPU engine's own, which engines/cpu/lanes.wgsl declares and describes. */
export const LANE_FUNCTIONS = ['lane', 'laneCount', 'ofLane', 'scatterAdd', 'commitAdds', 'prefetch'];
const ATOMIC_CHANGES = ['atomicAdd', 'atomicSub', 'atomicAnd', 'atomicOr', 'atomicXor'];
export const MEMORY_FUNCTIONS = ['arrayLength', 'atomicLoad', 'atomicStore', ...ATOMIC_CHANGES];

const U32 = scalarType('u32');

export function primitiveCall(scope: Scope, name: string, given: Expression[]): Expression {
  const [first, second] = given;
  const expect = (count: number, suits: () => boolean = () => true): void => {
    if (given.length !== count || !suits())
      refuse(`"${name}" cannot take ${given.map(describe).join(' and ') || 'no arguments'}.`);
  };
  const call = (type: Type, ...operands: Expression[]): Expression => ({ kind: 'primitive', name, operands, type });
  if (name === 'lane' || name === 'laneCount' || name === 'commitAdds')
    return (expect(0), call(name === 'commitAdds' ? NOTHING : U32));
  if (name === 'ofLane') return (expect(2), call(concrete(first).type, concrete(first), converted(second, U32)));

  const view = first?.view;
  if (view?.space !== 'storage') refuse(`"${name}" takes a pointer into a storage buffer.`);
  if (name === 'prefetch') return (expect(1), call(NOTHING, first));
  if (name === 'arrayLength') return (expect(1, () => isUnsized(first.type)), call(U32, first));
  const scalars = scalarsOf(first.type);
  if (name === 'atomicLoad') {
    expect(1, () => isAtomic(first.type));
    scope.effects.reads.add(view.root);
    return call(scalarType(scalars[0]), first);
  }
  scope.effects.writes.add(view.root);
  if (name === 'scatterAdd') {
    expect(2, () => view.writable && scalars.every((scalar) => scalar === 'f32'));
    return call(NOTHING, first, converted(second, first.type));
  }
  expect(2, () => isAtomic(first.type));
  const type = scalarType(scalars[0]);
  return call(name === 'atomicStore' ? NOTHING : type, first, converted(second, type));
}

/** Adds the callee's effects to the caller's. WGSL forbids it two ways to one variable if it writes through either. */
export function addEffects({ effects }: Scope, callee: Func, operands: Expression[]): void {
  const reached = new Set<Name>();
  const written = new Set<Name>();
  for (const own of new Set([...callee.reads, ...callee.writes])) {
    const root = operands[callee.parameters.indexOf(own)]?.view?.root ?? own;
    const writes = callee.writes.has(own);
    if ((writes ? reached : written).has(root))
      refuse(`"${callee.name}" reaches "${root.name}" in two ways, and writes through one of them.`);
    reached.add(root);
    if (writes) written.add(root);
    effects[writes ? 'writes' : 'reads'].add(root);
  }
}
