/** The temperatures that particles start at. */
import { fail, type Path } from '../errors.ts';
import { vectorField } from '../expressions/evaluate.ts';
import type { Expression } from '../expressions/parse.ts';
import { isThermal } from '../materials/material.ts';
import { regionSolids } from '../problem/regions.ts';
import type { FilledBody, Particles } from '../problem/types.ts';
import type { Body, Model } from '../schema/model.ts';
import { formatPoint, formatQuantity } from '../units.ts';
import { type Vector, vectorAt } from '../vector.ts';
import { usualTemperatureOf } from './thermal.ts';

export const givesTemperature = (body: Body): boolean =>
  [body, ...(body.regions ?? [])].some(({ temperature }) => temperature !== undefined);

function temperatureField(model: Model, formula: Expression, path: Path): (point: Vector) => number {
  const field = vectorField([formula], model.definitions);
  return (point) => {
    const [value] = field(point);
    if (Number.isFinite(value) && value >= 0) return value;
    const found = Number.isFinite(value) ? formatQuantity(value, 'temperature') : 'not finite';
    return fail(
      [...path, 'temperature'],
      `It is ${found} at ${formatPoint(point)}. A formula is in kelvin: make it at least 0, or add 273.15.`,
    );
  };
}

export function setTemperatures(model: Model, particles: Particles, filled: FilledBody, index: number): void {
  if (!model.materials.some(isThermal) && !model.bodies.some(givesTemperature)) return;
  const { body, material, first, count } = filled;
  const own = temperatureField(model, body.temperature ?? usualTemperatureOf(material), ['bodies', index]);
  const solids = regionSolids(model, index);
  const regions = (body.regions ?? []).map(({ temperature }, i) =>
    temperature === undefined ? undefined : temperatureField(model, temperature, ['bodies', index, 'regions', i]),
  );
  const temperatures = (particles.state.temperature ??= new Float64Array(particles.count));
  for (let p = first; p < first + count; p++) {
    const point = vectorAt(particles.position, p);
    temperatures[p] = (regions.findLast((field, i) => field && solids[i].contains(point)) ?? own)(point);
  }
}
