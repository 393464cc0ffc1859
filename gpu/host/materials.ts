/** Joins the catalogue's laws to their WGSL files. */
import { lawsOf } from '../../model/materials/catalogue.ts';
import { type Material, stateVariables } from '../../model/materials/material.ts';
import type { Data } from '../wgsl/records.ts';
import type { Units } from './units.ts';

/** `materialOfBody` holds an index into `materials` for each body, or -1. State is kept for `all`. */
export function materialsModule(
  materials: readonly Material[],
  materialOfBody: readonly number[],
  all = materials,
): string {
  const members: string[] = [];
  const cases = materials.map((material, m) => {
    members.push(`@align(16) density${m}: f32,`);
    const updates = lawsOf(material).map(({ part, type }) => {
      const module = `package::materials::${part}::${type}`;
      members.push(`@align(16) ${part}${m}: ${module}::Parameters,`);
      return `result = ${module}::update(settings.materials.${part}${m}, result, increment);`;
    });
    const selector =
      m === 0 ? 'default' : `case ${materialOfBody.flatMap((used, body) => (used === m ? `${body}u` : [])).join(', ')}`;
    return {
      laws: `${selector}: { ${updates.join('\n')} }`,
      density: `${selector}: { return settings.materials.density${m}; }`,
    };
  });
  return `
    import package::materials::point::{Increment, Point};
    import package::state::settings::settings;
    struct State { ${
      stateVariables(all)
        .map(({ name }) => `${name}: f32,`)
        .join(' ') || 'none: f32'
    } }
    struct Materials { ${members.join('\n')} }
    fn initialDensityOf(body: u32) -> f32 {
      switch body { ${cases.map(({ density }) => density).join('\n')} }
    }
    fn applyLaws(body: u32, point: Point, increment: Increment) -> Point {
      var result = point;
      switch body { ${cases.map(({ laws }) => laws).join('\n')} }
      return result;
    }`;
}

/** The content of `Materials`. Parameters are data, so a change of them needs no new kernels. */
export function materialsData(materials: readonly Material[], units: Units): Data {
  const data: Record<string, Data> = {};
  materials.forEach((material, m) => {
    data[`density${m}`] = material.density / units('density');
    for (const { part, parameters } of lawsOf(material)) {
      data[`${part}${m}`] = Object.fromEntries(
        Object.entries(parameters).map(([name, { value, dimension }]) => [name, value / units(dimension)]),
      );
    }
  });
  return data;
}

/** The first value of each state variable that does not start at zero. */
export function initialState(material: Material, units: Units): Record<string, number> {
  const entries = lawsOf(material).flatMap(({ state = [], parameters }) =>
    state.flatMap(({ name, dimension, startsAt }) =>
      startsAt ? [[name, parameters[startsAt].value / units(dimension)]] : [],
    ),
  );
  return Object.fromEntries(entries);
}

export function materialConditions(materials: readonly Material[]): { state: boolean; deformation: boolean } {
  return {
    state: stateVariables(materials).length > 0,
    deformation: materials.flatMap(lawsOf).some((law) => law.deformation),
  };
}

/** The relative error at which an iteration may stop. */
export const precisionOf = (floatBytes: 4 | 8): string => (floatBytes === 4 ? '1e-6' : '1e-13');
