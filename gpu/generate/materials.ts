/** Joins the catalogue's laws to their WGSL files. */
import { type Law, lawsOf } from '../../model/materials/catalogue.ts';
import { isHeatedByPressure, type Material, stateVariables } from '../../model/materials/material.ts';
import type { Stage } from '../../model/problem/stages.ts';
import type { Data } from '../wgsl/records.ts';
import type { Units } from '../core/units.ts';

/** The materials that some body deforms with in these stages. */
export const materialsOf = (...stages: Stage[]): Material[] => [
  ...new Set(stages.flatMap(({ materials }) => materials.flatMap((material) => material ?? []))),
];

/** A fluid has no stress of its own to carry on, and its artificial viscosity needs a speed of sound first. */
function updatesOf(material: Material, m: number): string[] {
  const call = ({ part, type }: Law): string =>
    `result = package::materials::${part}::${type}::update(settings.materials.${part}${m}, result, increment);`;
  const laws = lawsOf(material);
  if (material.elasticity) return laws.map(call);
  const pressure = laws.filter(({ part }) => part === 'equationOfState');
  const ordered = laws.flatMap((law) => (law.part === 'artificialViscosity' ? [...pressure, law] : law));
  return ['result.deviator = mat3x3f();', ...ordered.map(call)];
}

/** `materialOfBody` holds an index into `materials` for each body, or -1. State is kept for `all`. */
export function materialsModule(
  materials: readonly Material[],
  materialOfBody: readonly number[],
  all = materials,
): string {
  const members = materials.flatMap((material, m) => [
    `@align(16) density${m}: f32,`,
    ...lawsOf(material).map(
      ({ part, type }) => `@align(16) ${part}${m}: package::materials::${part}::${type}::Parameters,`,
    ),
  ]);
  const state = stateVariables(all).map(({ name, vector }) => `${name}: ${vector ? 'vec3f' : 'f32'},`);
  const selectorOf = (m: number): string =>
    m === 0 ? 'default' : `case ${materialOfBody.flatMap((used, body) => (used === m ? `${body}u` : [])).join(', ')}`;
  const byBody = (code: (material: Material, m: number) => string): string =>
    `switch body { ${materials.map((material, m) => `${selectorOf(m)}: { ${code(material, m)} }`).join('\n')} }`;
  return `
    import package::materials::point::{Increment, Point};
    import package::generated::buffers::settings;
    struct State { ${state.join(' ') || 'none: f32'} }
    struct Materials { ${members.join('\n')} }
    fn initialDensityOf(body: u32) -> f32 {
      ${byBody((_, m) => `return settings.materials.density${m};`)}
    }
    fn isHeatedByPressure(body: u32) -> bool {
      ${byBody((material) => `return ${isHeatedByPressure(material)};`)}
    }
    fn poissonsRatioOf(body: u32) -> f32 {
      ${byBody(({ elasticity }, m) => `return ${elasticity ? `settings.materials.elasticity${m}.poissonsRatio` : '0.0'};`)}
    }
    fn applyLaws(body: u32, point: Point, increment: Increment) -> Point {
      var result = point;
      ${byBody((material, m) => updatesOf(material, m).join('\n'))}
      return result;
    }`;
}

/** These set the state that particles start in, and no kernel reads them. */
const STARTING_CONSTANTS = ['pressure', 'initialEnergy'];

/** The content of `Materials`. Parameters are data, so a change of them needs no new kernels. */
export function materialsData(materials: readonly Material[], units: Units): Data {
  const data: Record<string, Data> = {};
  materials.forEach((material, m) => {
    data[`density${m}`] = material.density / units('density');
    for (const { part, parameters } of lawsOf(material)) {
      data[`${part}${m}`] = Object.fromEntries(
        Object.entries(parameters)
          .filter(([name]) => !STARTING_CONSTANTS.includes(name))
          .map(([name, { value, dimension }]) => [name, value / units(dimension)]),
      );
    }
  });
  return data;
}

/** The first value of each state variable that does not start at zero, in SI units. */
export function initialState(material: Material): Record<string, number> {
  const entries = lawsOf(material).flatMap(({ state = [], parameters }) =>
    state.flatMap(({ name, startsAt }) => (startsAt ? [[name, parameters[startsAt].value]] : [])),
  );
  return Object.fromEntries(entries);
}

/** Each state variable is a switch too. */
export function materialConditions(materials: readonly Material[]): Record<string, boolean> {
  return {
    ...Object.fromEntries(stateVariables(materials).map(({ name }) => [name, true])),
    state: stateVariables(materials).length > 0,
    deformation: materials.flatMap(lawsOf).some((law) => law.deformation),
    burn: materials.some(({ burn }) => burn),
  };
}

/** The relative error at which an iteration may stop. */
export const precisionOf = (floatBytes: 4 | 8): string => (floatBytes === 4 ? '1e-6' : '1e-13');
