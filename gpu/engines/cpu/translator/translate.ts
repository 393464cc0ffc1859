/**
 * WGSL to WebAssembly, with `f32` widened to `f64`. Every call is inlined, vectors and matrices become their numbers,
 * constants fold and short loops unroll, so each entry point becomes one flat function, which V8 then optimises.
 */
import loadAssembler from 'wabt';
import type { FnElem } from 'wesl';
import type { Program } from '../../../wgsl/program.ts';
import { scalarsOf } from '../../../wgsl/types.ts';
import { directoryEntry, MOST_PAGES } from '../heap.ts';
import { IMPORTED } from './arithmetic.ts';
import { codeOf, wasmType } from './builder.ts';
import { type Context, type Meaning } from './expressions.ts';
import { Lockstep } from './lockstep.ts';
import { buffer } from './memory.ts';
import { inline } from './statements.ts';
import { twinsOf } from './twins.ts';

const assembler = await loadAssembler();
const FEATURES = { threads: true, simd: true, relaxed_simd: true, sat_float_to_int: true };

/** The names that `entry`, or anything that it calls, assigns to or takes the address of. */
function writtenBy(program: Program, entry: string): Set<string> {
  const [reached, written] = [new Set([entry]), new Set<string>()];
  for (const name of reached) {
    const fn = program.declarations.get(name);
    if (fn?.kind !== 'fn') continue;
    const text = program.code.slice(fn.start, fn.end).replace(/\/\/.*/g, '');
    for (const [, callee] of text.matchAll(/(\w+)\s*\(/g)) reached.add(callee);
    for (const [, target] of text.matchAll(
      /(?<=[;{}]\s*)(?!(?:let|var|if|for|while|return)\b)(\w+)[^;{}]*?(?:=|\+\+|--)/g,
    ))
      written.add(target);
    for (const [, target] of text.matchAll(/(?<!arrayLength\(|&)&(\w+)/g)) written.add(target);
  }
  return written;
}

function translateFunction(program: Program, name: string, fn: FnElem): string {
  const lockstep = new Lockstep();
  const { builder } = lockstep;
  const written = writtenBy(program, name);
  const buffers = new Map<string, Meaning>();
  for (const { name: bound, binding, type } of program.bindings) {
    const [base, length] = [0, 4].map((field) =>
      builder.pure('i32', `(i32.load (i32.const ${directoryEntry(binding) + field}))`),
    );
    buffers.set(bound, { ...buffer(lockstep, type, base, !written.has(bound)), length });
  }
  const context: Context = {
    program,
    builder,
    lockstep,
    scopes: [buffers],
    inline: (callee, values) => inline(context, callee, values),
  };
  const types = fn.params.map(({ name: { typeRef } }) =>
    program.typeOf(typeRef ?? program.fail(fn, 'A parameter has no type.')),
  );
  if (types.some((type) => type.kind !== 'scalar' || type.scalar === 'f32'))
    program.fail(fn, 'An entry point takes integers only.');
  const result = context.inline(
    fn,
    types.map((type, i) => ({ type, terms: [{ code: `(local.get $p${i})` }] })),
  );
  const scalars = scalarsOf(result.type);
  result.terms.forEach((term) => builder.emit(codeOf(twinsOf(term)[0])));
  const signature = [
    ...types.map((type, i) => `(param $p${i} ${wasmType(scalarsOf(type)[0])})`),
    ...scalars.map((scalar) => `(result ${wasmType(scalar)})`),
  ];
  return `(func (export "${name}") ${signature.join(' ')}\n${builder.finish()})`;
}

/** A module that exports those of `entryPoints` that the program has, and imports `env.memory` and parts of `Math`. */
export function translate(program: Program, entryPoints: readonly string[]): Uint8Array<ArrayBuffer> {
  const functions = entryPoints.flatMap((name) => {
    const fn = program.declarations.get(name);
    return fn?.kind === 'fn' ? translateFunction(program, name, fn) : [];
  });
  const imports = IMPORTED.map(
    (name) => `(import "Math" "${name}" (func $${name} ${'(param f64) '.repeat(Math[name].length)}(result f64)))`,
  );
  const text = `(module (import "env" "memory" (memory 1 ${MOST_PAGES} shared))\n${[...imports, ...functions].join('\n')})`;
  const module = assembler.parseWat(program.locate(0), text, FEATURES);
  try {
    return new Uint8Array(module.toBinary({}).buffer);
  } finally {
    module.destroy();
  }
}
