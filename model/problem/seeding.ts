/**
 * How many particles a body starts with. Material falls apart once its particles are more than a cell from one another.
 * So a gas that will expand starts with as many as it needs at the end, less those that splitting can give it.
 */
import { solidOf } from '../geometry/solid.ts';
import { isGas, type Material, startOf, waveSpeed } from '../materials/material.ts';
import { SIDES } from '../schema/loads.ts';
import { dimensionsOf, hoopAxesOf, type Model, type ModelInput, MOST_PER_CELL } from '../schema/model.ts';
import { splitBodies } from '../schema/presence.ts';
import { isSolidShape } from '../schema/shapes.ts';
import { type Bounds, vector } from '../vector.ts';
import { startIn } from './starts.ts';
import type { Seeding } from './types.ts';

/** A body of gas, or a region of one with a pressure or an energy of its own. */
interface Pocket {
  body: number;
  region?: number;
  bounds: Bounds;
  /** The greatest speed of sound in it, and the bulk modulus that goes with that. */
  speed: number;
  modulus: number;
}

/** How many particles a gas should still have in a cell, along each axis, once it has expanded. */
const FINAL_PER_CELL = 1.5;
const MOST_ADDED = 100_000;
/** With no other gas, solids and liquids hold it back about as a gas of this share of their stiffness would. */
const CONFINEMENT = 1e-3;
const GAMMA = 1.4;
const SAMPLES = 5;

const materialOf = (model: Model, index: number): Material | undefined =>
  model.materials.find(({ name }) => !model.bodies[index].rigid && name === model.bodies[index].material);

function pocketsOf(model: Model, index: number): Pocket[] {
  const [body, material, dimensions] = [model.bodies[index], materialOf(model, index), dimensionsOf(model)];
  if (!material || !isGas(material)) return [];
  return [body, ...(body.regions ?? [])].flatMap((part, i) => {
    const path = ['bodies', index, ...(i > 0 ? ['regions', i - 1] : [])];
    const start = startIn(model, material, part, path) ?? (i > 0 ? undefined : () => startOf(material));
    if (!start || !isSolidShape(part.shape)) return [];
    const { bounds, contains } = solidOf(part.shape, dimensions, [...path, 'shape']);
    let speed = 0;
    for (let k = 0; k < SAMPLES ** dimensions; k++) {
      const share = (axis: number): number => ((Math.floor(k / SAMPLES ** axis) % SAMPLES) + 0.5) / SAMPLES;
      const point = vector((axis) =>
        axis < dimensions ? bounds.min[axis] + share(axis) * (bounds.max[axis] - bounds.min[axis]) : 0,
      );
      if (contains(point)) speed = Math.max(speed, waveSpeed(material, start(point)));
    }
    return { body: index, region: i > 0 ? i - 1 : undefined, bounds, speed, modulus: material.density * speed ** 2 };
  });
}

/**
 * The particles per cell that a gas needs to expand as far as its surroundings, the walls and the end time allow,
 * within a budget of added particles.
 */
function perCellFor(model: Model, pocket: Pocket, others: Pocket[]): number {
  const dimensions = dimensionsOf(model);
  const stiff = model.bodies.flatMap((_, i) => materialOf(model, i) ?? []).filter((material) => !isGas(material));
  const moduli =
    others.length > 0
      ? others.map(({ modulus }) => modulus)
      : stiff.map((material) => CONFINEMENT * material.density * waveSpeed(material) ** 2);
  const free = moduli.length > 0 ? (pocket.modulus / Math.min(...moduli)) ** (1 / GAMMA / dimensions) : Infinity;
  const flight = 2 * pocket.speed * model.time.end;
  let [cells, room] = [1, 1];
  for (let axis = 0; axis < dimensions; axis++) {
    const [low, high] = [0, 1].map((end) => model.walls.find(({ side }) => side === SIDES[2 * axis + end])?.position);
    const across = (reach: number): number =>
      Math.min(pocket.bounds.max[axis] + reach, high ?? Infinity) -
      Math.max(pocket.bounds.min[axis] - reach, low ?? (axis === 0 && hoopAxesOf(model) > 0 ? 0 : -Infinity));
    cells *= across(0) / model.grid.cellSize;
    room *= across(flight) / across(0);
  }
  // The edge of a gas thins out about twice as much as the whole.
  const wanted = FINAL_PER_CELL * Math.min(free, 2 * room ** (1 / dimensions) - 1);
  const halvings = splitBodies(model)[pocket.body] ? Math.floor(model.solver.splitting!.mostSplits / dimensions) : 0;
  return (
    Math.min(Math.ceil(wanted / 2 ** halvings), Math.floor((MOST_ADDED / cells) ** (1 / dimensions)), MOST_PER_CELL) ||
    0
  );
}

export function seedingOf(model: Model, index: number): Seeding {
  const { particlesPerCell, regions = [] } = model.bodies[index];
  const all = pocketsOf(model, index).length > 0 ? model.bodies.flatMap((_, i) => pocketsOf(model, i)) : [];
  const needed = (region?: number): number => {
    const pocket = all.find((one) => one.body === index && one.region === region);
    return pocket
      ? perCellFor(
          model,
          pocket,
          all.filter((one) => one !== pocket),
        )
      : 0;
  };
  const body = particlesPerCell ?? Math.max(model.grid.particlesPerCell, needed());
  const multipleFor = (count: number): number | undefined =>
    count >= 2 * body ? body * Math.floor(count / body) : undefined;
  return { body, regions: regions.map((region, i) => region.particlesPerCell ?? multipleFor(needed(i))) };
}

/** The model with its automatic particles per cell written into it, so that a later end time does not change them. */
export function withSeedingPinned(input: ModelInput, model: Model): ModelInput {
  const bodies = input.bodies.map((body, index) => {
    if (pocketsOf(model, index).length === 0) return body;
    const seeding = seedingOf(model, index);
    const regions = body.regions?.map((region, i) => ({
      ...region,
      particlesPerCell: seeding.regions[i] ?? seeding.body,
    }));
    return { ...body, particlesPerCell: seeding.body, ...(regions && { regions }) };
  });
  return { ...input, bodies };
}
