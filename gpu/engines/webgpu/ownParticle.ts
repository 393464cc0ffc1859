/**
 * Most kernels reach only the particle that they are run for. Such a kernel works on a private copy of it: each member
 * is loaded and stored once, and the particle can lie in any window of the buffer.
 */
import type { AbstractElem, ComponentExpression, ExpressionElem } from 'wesl';
import { nameOf, type Program } from '../../wgsl/program.ts';
import { type Edit, type Functions, insertion, opening, writtenPlaces } from './syntax.ts';

/** Whether `index`, in the function `name`, holds nothing but what `loadOwnParticle` has returned. */
function isOwn(functions: Functions, name: string, index: ExpressionElem): boolean {
  const [{ elems = [], fn } = {}, variable] = [functions.get(name), nameOf(index)];
  const declarations = elems.filter(
    (elem) =>
      (elem.kind === 'param' || elem.kind === 'let' || elem.kind === 'var' || elem.kind === 'const') &&
      elem.name.decl.ident.originalName === variable,
  );
  if (declarations.length !== 1) return false;
  const [declared] = declarations;
  if (declared.kind === 'let')
    return declared.init?.kind === 'call-expression' && nameOf(declared.init.function) === 'loadOwnParticle';
  if (declared.kind !== 'param' || !fn) return false;
  const position = fn.params.indexOf(declared);
  return [...functions].every(([caller, { elems: inCaller }]) =>
    inCaller.every(
      (call) =>
        call.kind !== 'call-expression' ||
        nameOf(call.function) !== name ||
        isOwn(functions, caller, call.arguments[position]),
    ),
  );
}

const isParticle = (elem: AbstractElem): elem is ComponentExpression =>
  elem.kind === 'component-expression' && nameOf(elem.base) === 'particles';

const mentionsParticles = (elem: AbstractElem): boolean =>
  (elem.kind === 'ref' || elem.kind === 'decl') && elem.ident.originalName === 'particles';

/** The edits that give the program a private copy of its particle, or undefined if it may reach any other. */
export function ownParticleEdits(program: Program, functions: Functions): Edit[] | undefined {
  const [take, give] = [functions.get('loadOwnParticle')?.fn, functions.get('storeOwnParticle')?.fn];
  const buffer = program.bindings.find(({ name }) => name === 'particles')?.type;
  if (!take || !give || buffer?.kind !== 'array' || buffer.element.kind !== 'struct') return undefined;

  const uses = [...functions].flatMap(([name, { elems }]) =>
    elems.filter(isParticle).filter(({ access }) => isOwn(functions, name, access)),
  );
  // Every mention of the name must be one of these, so that no pointer reaches the buffer and no local name hides it.
  const mentions = [...functions.values()].flatMap(({ elems }) => elems.filter(mentionsParticles));
  if (mentions.length !== uses.length) return undefined;

  const written = writtenPlaces(functions)
    .filter(([root]) => nameOf(root) === 'particles')
    .map(([, , part]) => (part?.kind === 'component-member-expression' ? `.${part.access.name}` : ''));
  const stores = [...new Set(written)].map((part) => `particles[bound]${part} = ownParticle${part};`);
  return [
    ...uses.map(({ start, end }) => ({ start, end, text: 'ownParticle' })),
    opening(take, 'ownParticle = particles[bound];'),
    opening(give, stores.join(' ')),
    insertion(program.code.length, `\nvar<private> ownParticle: ${buffer.element.name};`),
  ];
}
