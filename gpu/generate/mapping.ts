/** Writes the sums that take mapped fields from particles to cell centres and to nodes, and fold ghosts onto nodes. */
import type { MappedField } from '../core/fieldTypes.ts';
import { structOf } from './structs.ts';

type Fields = [string, MappedField][];

/** What a node receives of a field: a gradient or an arm takes one rank off a tensor. */
function receivedType({ type, by }: MappedField): MappedField['type'] {
  if (by !== 'gradient' && by !== 'curvature' && by !== 'arm') return type;
  return type === 'vec3f' ? 'f32' : 'vec3f';
}

const along = (name: string, { type }: MappedField, vector: string): string =>
  type === 'vec3f' ? `dot(given.${name}, ${vector})` : `(given.${name} * ${vector})`;

/** SGMP paper, Eqs. 9 to 12 from a particle, and Eqs. 17 to 20 from a cell centre. */
function toNode([name, field]: Fields[number]): string {
  const given = field.type.endsWith('Symmetric') ? `unpack(given.${name})` : `given.${name}`;
  const share = {
    value: `weight.value * ${given}`,
    gradient: field.type === 'vec3f' ? along(name, field, 'weight.gradient') : `divergenceOf(${given}, weight)`,
    squaredGradient: `${given} * dot(weight.gradient, weight.gradient)`,
    curvature: along(name, field, 'weight.curvature'),
    arm: `weight.value * ${along(name, field, 'arm')}`,
  }[field.by ?? 'value'];
  return `result.${field.into ?? name} += ${share};`;
}

/** A cell centre holds every field as a particle does, and passes it on. */
function toCentre([name, field]: Fields[number]): string {
  const parts = field.type.endsWith('Symmetric') ? [`${name}.normal`, `${name}.shear`] : [name];
  const slope = field.by === 'arm' ? [`result.${field.into} += weight * ${along(name, field, 'arm')};`] : [];
  return [...slope, ...parts.map((part) => `result.${part} += weight * given.${part};`)].join('\n');
}

/** `source` names what a particle gives, and `sums` what a node receives. */
function mappingOf(fields: Fields, source: string, sums: string): string {
  const received = [...Map.groupBy(fields, ([name, { into }]) => into ?? name)].map(([name, group]) => ({
    name,
    type: receivedType(group[0][1]),
    isVector: group.some(([, field]) => field.isVector),
    // A stiffness must stay positive, although a ghost's weight can be negative.
    isStiffness: group.some(([, field]) => field.by === 'squaredGradient'),
  }));
  const folds = received.map(({ name, isVector, isStiffness }) => {
    const factor = isStiffness ? 'abs(weight)' : isVector ? '(weight * signs)' : 'weight';
    return `result.${name} += ${factor} * given.${name};`;
  });
  const adding = (name: string, into: string, parameters: string, lines: string[]): string =>
    `fn ${name}(sums: ${into}, ${parameters}) -> ${into} {\nvar result = sums;\n${lines.join('\n')}\nreturn result;\n}`;
  return [
    structOf(source, fields),
    // It fills whole vectors, which are the quickest to add to.
    structOf(
      sums,
      received.map((field) => [field.name, field]),
      (_, index) => index === 0,
    ),
    adding(`add${source}ToCentre`, source, `given: ${source}, weight: f32, arm: vec3f`, fields.map(toCentre)),
    adding(`add${source}ToNode`, sums, `given: ${source}, weight: Weight, arm: vec3f`, fields.map(toNode)),
    adding(`add${sums}`, sums, `given: ${sums}, weight: f32, signs: vec3f`, folds),
  ].join('\n');
}

/** `momentum` lists what MUSL and USF map a second time. */
export const mappingModule = (all: Fields, momentum: Fields): string =>
  [
    'import package::core::{geometry::{Weight, divergenceOf}, tensor::unpack};',
    mappingOf(all, 'Source', 'NodeSums'),
    mappingOf(momentum, 'Momentum', 'NodeMomentum'),
  ].join('\n');
