/** What a model cannot do with heat. */
import type { Issue } from '../errors.ts';
import { isGas, isThermal, type Material, stateVariables } from '../materials/material.ts';
import type { Model } from '../schema/model.ts';
import { isThermalLoad } from './loads.ts';
import { givesTemperature } from './temperatures.ts';
import { thermalOf } from './thermal.ts';

const THERMAL_KEYS = ['conductivity', 'specificHeat', 'thermalExpansion'] as const;

function* materialFaults(material: Material): Generator<[keyof Material, string]> {
  const { strength, equationOfState, conductivity, thermalExpansion, referenceTemperature } = material;
  const given = THERMAL_KEYS.find((key) => material[key] !== undefined);
  if (given && (isGas(material) || material.burn)) {
    const cause =
      'The pressure of a gas or an explosive follows its internal energy, and Talus keeps no temperature for it';
    return yield [given, `${cause}. Remove the thermal constants.`];
  }
  const { specificHeat, heatFraction } = thermalOf(material);
  if (conductivity && !specificHeat) yield ['specificHeat', 'It is missing. Conduction needs it.'];
  const own = strength && 'specificHeat' in strength ? strength.specificHeat : undefined;
  if (own !== undefined && Math.abs(specificHeat / own - 1) > 1e-9) {
    yield ['specificHeat', "It differs from the strength's specific heat. Remove one of the two."];
  }
  if (
    material.heatFraction !== undefined &&
    (strength?.type === 'johnsonCook' || heatFraction !== material.heatFraction)
  ) {
    const message =
      'It is for a von Mises strength with a specific heat; a Johnson-Cook strength has its own. Remove it.';
    yield ['heatFraction', message];
  }
  if (thermalExpansion && equationOfState && equationOfState.type !== 'weaklyCompressible') {
    const cause = 'This equation of state already expands with internal energy, so heat would count twice';
    yield ['thermalExpansion', `${cause}. Remove one of the two.`];
  }
  if (referenceTemperature !== undefined && thermalExpansion === undefined) {
    yield ['referenceTemperature', 'It acts only through a "thermalExpansion". Add that, or remove it.'];
  }
}

export function* heatFaults(model: Model): Generator<Issue> {
  for (const [i, material] of model.materials.entries()) {
    for (const [key, message] of materialFaults(material)) yield { path: ['materials', i, key], message };
  }
  /** In any stage. */
  const materialsOf = (name: string): Material[] => {
    const changes = model.stages.flatMap(({ materials }) => materials.filter(({ body }) => body === name));
    const names = [...model.bodies.filter((body) => body.name === name), ...changes].map(({ material }) => material);
    return model.materials.filter((material) => names.includes(material.name));
  };
  for (const [i, body] of model.bodies.entries()) {
    const materials = body.rigid ? [] : materialsOf(body.name);
    if (body.membrane && materials.some(isThermal)) {
      const message =
        'A membrane neither conducts heat nor expands. Use a material without thermal constants, or a solid.';
      yield { path: ['bodies', i, 'material'], message };
    }
    if (!givesTemperature(body) || stateVariables(materials).some(({ name }) => name === 'temperature')) continue;
    yield {
      path: ['bodies', i, body.temperature === undefined ? 'regions' : 'temperature'],
      message: body.rigid
        ? 'A rigid body has no temperature. Remove it, and give the other body a temperature load.'
        : 'Its material makes no use of a temperature. Give that a "conductivity" and a "specificHeat", or remove it.',
    };
  }
  for (const [i, load] of model.loads.entries()) {
    const materials = materialsOf(load.body);
    if (!isThermalLoad(load) || materials.length === 0 || materials.some(({ conductivity }) => conductivity)) continue;
    const message = `"${load.body}" does not conduct heat. Give its material a "conductivity" and a "specificHeat".`;
    yield { path: ['loads', i, 'body'], message };
  }
}
