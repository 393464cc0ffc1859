/** The pressure, energy and state that particles start with. */
import { fail, type Path } from '../errors.ts';
import { vectorField } from '../expressions/evaluate.ts';
import type { Start } from '../materials/law.ts';
import { isHeatedByPressure, type Material, startOf } from '../materials/material.ts';
import { type Body, dimensionsOf, type Model } from '../schema/model.ts';
import { formatPoint, formatQuantity } from '../units.ts';
import { norm, subtract, type Vector, vectorAt } from '../vector.ts';
import type { FilledBody, Particles } from './types.ts';
import { regionSolids } from './regions.ts';

type StartAt = (point: Vector) => Start;

export function startIn(
  model: Model,
  material: Material,
  given: Pick<Body, 'pressure' | 'energy'>,
  path: Path,
): StartAt | undefined {
  const key = (['pressure', 'energy'] as const).find((name) => given[name] !== undefined);
  if (!key) return undefined;
  const field = vectorField([given[key] ?? 0], model.definitions);
  const signed = key === 'pressure' && !isHeatedByPressure(material);
  return (point) => {
    const [value] = field(point);
    if (Number.isFinite(value) && (value >= 0 || signed)) return { pressure: 0, energy: 0, [key]: value };
    const found = Number.isFinite(value)
      ? formatQuantity(value, key === 'energy' ? 'specificEnergy' : 'stress')
      : 'not finite';
    return fail([...path, key], `It is ${found} at ${formatPoint(point)}. Make it at least 0, as with max(0, …).`);
  };
}

/** A pseudo-random number from -1 to 1, the same throughout a cell, which scatters the failure strain. */
function flawAt(point: Vector, cellSize: number): number {
  let hash = 0x9e3779b9;
  for (const value of point) {
    hash = Math.imul(hash ^ Math.floor(value / cellSize), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
    hash ^= hash >>> 13;
  }
  return hash / 2 ** 31;
}

function fuseAt(model: Model, { body, material }: FilledBody, point: Vector): number {
  return model.detonations.reduce((least, { at, time, body: lit = body.name }) => {
    const offset = subtract(point, at);
    for (let axis = dimensionsOf(model); axis < 3; axis++) offset[axis] = 0;
    const distance = norm(offset);
    return lit === body.name ? Math.min(least, time + distance / (material?.burn?.speed ?? 0)) : least;
  }, Infinity);
}

export function setStarts(model: Model, particles: Particles, filled: FilledBody, index: number): void {
  const { body, material, first, count } = filled;
  if (!material) return;
  if (body.membrane) {
    const { youngsModulus, poissonsRatio } = material.elasticity!;
    const energy = (body.membrane.prestress ** 2 * (1 - poissonsRatio)) / (youngsModulus * material.density);
    if (energy > 0) (particles.energy ??= new Float64Array(particles.count)).fill(energy, first, first + count);
  }
  const usual = startOf(material);
  const own = startIn(model, material, body, ['bodies', index]);
  const solids = regionSolids(model, index);
  const regions = (body.regions ?? []).map((region, i) =>
    startIn(model, material, region, ['bodies', index, 'regions', i]),
  );
  const scattered = model.materials.some(({ failure }) => failure && 'scatter' in failure && failure.scatter);
  if (!own && regions.length === 0 && !usual.pressure && !usual.energy && !material.burn && !scattered) return;

  const column = (): Float64Array => new Float64Array(particles.count);
  for (let p = first; p < first + count; p++) {
    const point = vectorAt(particles.position, p);
    const { pressure, energy } =
      (regions.findLast((start, i) => start && solids[i].contains(point)) ?? own)?.(point) ?? usual;
    if (pressure !== 0) (particles.pressure ??= column())[p] = pressure;
    if (energy !== 0) (particles.energy ??= column())[p] = energy;
    if (material.burn) (particles.state.fuse ??= column())[p] = fuseAt(model, filled, point);
    if (scattered) (particles.state.flaw ??= column())[p] = flawAt(point, model.grid.cellSize);
  }
}
