/**
 * WGSL to code for lanes (see code.ts), with `f32` widened to double precision. Every call is inlined, vectors and matrices
 * become their numbers, constants fold and short loops unroll, so each entry point becomes one flat routine.
 * The checker in gpu/wgsl/checker finds every fault of the program first.
 */
import type { Module } from '../../../wgsl/checker/module.ts';
import type { Func } from '../../../wgsl/checker/tree.ts';
import type { Program } from '../../../wgsl/program.ts';
import { typeName } from '../../../wgsl/types.ts';
import { Algebra } from '../../../wgsl/values.ts';
import { BINDINGS } from '../heap.ts';
import { convert, operate, select } from './arithmetic.ts';
import type { Builder } from './builder.ts';
import type { Register, Routine } from './code.ts';
import { elementary } from './elementary.ts';
import type { Context } from './expressions.ts';
import { Lockstep } from './lockstep.ts';
import { bufferAt } from './memory.ts';
import { pruned } from './pruning.ts';
import { inline } from './statements.ts';

const algebraOf = (builder: Builder): Algebra<Register> =>
  new Algebra<Register>({
    operate: (name, scalar, operands) =>
      elementary(builder, name, operands) ?? operate(builder, name, scalar, operands),
    select: (scalar, no, yes, condition) => select(builder, scalar, no, yes, condition),
    convert: (term, from, to) => convert(builder, term, from, to),
  });

function translateFunction(module: Module, entry: Func): Routine {
  const { name, parameters, writes } = entry;
  if (parameters.some(({ type, view }) => view || !['i32', 'u32'].includes(typeName(type))))
    module.refuse(module.declarations.get(name)!, 'An entry point takes integers only.');
  const lockstep = new Lockstep();
  const { builder } = lockstep;
  const context: Context = {
    builder,
    lockstep,
    algebra: algebraOf(builder),
    names: new Map(
      module.buffers.map((buffer) => [buffer, bufferAt(lockstep, buffer.binding, buffer.type, !writes.has(buffer))]),
    ),
    inline: (callee, operands) => inline(context, callee, operands),
  };
  const values = parameters.map(({ type }, i) => ({ type, terms: [builder.pure('int', 'parameter', [], i)] }));
  for (const term of context.inline(entry, values).terms) builder.emit('return', [builder.hold('int', term)]);
  return { name, parameters: parameters.length, code: pruned(builder.code) };
}

/** Those of `entryPoints` that the program has. */
export function translate({ module }: Program, entryPoints: readonly string[]): Routine[] {
  module.checkAll();
  for (const { name, binding } of module.buffers)
    if (binding >= BINDINGS)
      module.refuse(module.declarations.get(name)!, `Bindings from ${BINDINGS} up are not supported.`);
  return entryPoints.flatMap((name) => {
    const entry = module.find(name);
    return entry?.kind === 'function' ? translateFunction(module, entry) : [];
  });
}
