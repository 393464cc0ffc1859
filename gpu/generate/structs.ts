/** Writes the structs that declarations add their fields to, and the functions that treat every field alike. */
import type { Declaration } from '../core/feature.ts';
import type { Field, HistoryField, NodeField, ParticleField } from '../core/fieldTypes.ts';
import { merged } from '../core/merge.ts';

/** Turns `core/tensor::Symmetric` into the full path that WGSL modules use. */
export const qualified = (text: string): string =>
  text.replace(/[\w/]+(?=::)/g, (module) => `package::${module.replaceAll('/', '::')}`);

type Members = readonly (readonly [string, Field])[];

const isScalar = ({ type, count }: Field): boolean => /^[fiu]32$/.test(type) && count === undefined;
const isTriple = ({ type, count }: Field): boolean => type.startsWith('vec3') && count === undefined;

/** On a GPU a vector of three takes the room of four, so a scalar goes after each. Structs and arrays come last. */
function packed(members: Members): Members {
  const scalars = members.filter(([, field]) => isScalar(field));
  const [floats, whole] = [true, false].map((is) => scalars.filter(([, { type }]) => (type === 'f32') === is));
  const small = members
    .filter(([, field]) => isTriple(field))
    .flatMap((triple) => [triple, ...(floats.length > 0 ? floats : whole).splice(0, 1)]);
  return [...small, ...whole, ...floats, ...members.filter(([, field]) => !isScalar(field) && !isTriple(field))];
}

/** `aligned` picks the members that start at a multiple of 16 bytes. */
export function structOf(name: string, members: Members, aligned?: (field: Field, index: number) => boolean): string {
  const lines = packed(members).map(([member, field], index) => {
    const type = field.count === undefined ? field.type : `array<${field.type}, ${field.count}>`;
    return `  ${aligned?.(field, index) ? '@align(16) ' : ''}${member}: ${qualified(type)},`;
  });
  return `struct ${name} {\n${lines.join('\n')}\n}`;
}

const GHOST_VALUES: Record<NonNullable<NodeField['ghost']>, (name: string) => string> = {
  vector: (name) => `ghost.${name} + real.${name} * (weight * signs)`,
  scalar: (name) => `ghost.${name} + real.${name} * weight`,
  sum: (name) => `ghost.${name} + real.${name}`,
  greatest: (name) => `max(ghost.${name}, real.${name})`,
};

function ghostFunction(fields: [string, NodeField][]): string {
  const lines = fields.flatMap(([name, { ghost }]) => (ghost ? `result.${name} = ${GHOST_VALUES[ghost](name)};` : []));
  return `
    fn addToGhost(ghost: Node, real: Node, weight: f32, signs: vec3f) -> Node {
      var result = ghost;
      ${lines.join('\n')}
      return result;
    }`;
}

function shareFunction(fields: [string, ParticleField][]): string {
  const lines = fields.flatMap(([name, { split }]) => (split === 'share' ? `part.${name} *= share;` : []));
  return `
    fn shareOfParticle(whole: Particle, share: f32) -> Particle {
      var part = whole;
      ${lines.join('\n')}
      return part;
    }`;
}

function historyFunctions(fields: [string, HistoryField][]): string {
  /** A statement for each field of these kinds, and for each element of an array. */
  const forEach = (kinds: HistoryField['kind'][], statement: (place: string, type: string) => string): string =>
    fields
      .filter(([, { kind }]) => kinds.includes(kind))
      .map(([name, { type, count }]) =>
        count === undefined
          ? statement(name, type)
          : `for (var i = 0; i < ${count}; i++) { ${statement(`${name}[i]`, type)} }`,
      )
      .join('\n');
  const clear = (kind: HistoryField['kind']): string =>
    forEach([kind], (place, type) => `clock.row.${place} = ${qualified(type)}();`);
  const summed: HistoryField['kind'][] = ['total', 'impulse'];
  return `
    ${structOf(
      'Balance',
      fields.filter(([, { kind }]) => summed.includes(kind)),
    )}
    fn addBalances(a: Balance, b: Balance) -> Balance {
      var sum = a;
      ${forEach(summed, (place) => `sum.${place} += b.${place};`)}
      return sum;
    }
    fn recordBalance(balance: Balance) { ${forEach(summed, (place) => `clock.row.${place} += balance.${place};`)} }
    fn clearTotals() { ${clear('total')} }
    fn clearImpulses() { ${clear('impulse')} }
    fn clearCounters() { ${clear('counter')} }`;
}

/** The structs of the buffers that all stages share. */
export const sharedStructs = (declarations: readonly Declaration[]): string =>
  [
    structOf('Particle', merged(declarations, 'particle')),
    structOf('Node', merged(declarations, 'node')),
    structOf('HistoryRow', merged(declarations, 'history')),
  ].join('\n');

export const structsModule = (declarations: readonly Declaration[]): string =>
  [
    'import package::generated::buffers::clock;',
    sharedStructs(declarations),
    // A uniform buffer needs its structs aligned.
    structOf('Settings', merged(declarations, 'settings'), ({ type }) => type.includes('::')),
    ghostFunction(merged(declarations, 'node')),
    shareFunction(merged(declarations, 'particle')),
    historyFunctions(merged(declarations, 'history')),
  ].join('\n');
