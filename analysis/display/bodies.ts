/** Which bodies of a run are drawn, which take the colours of a field, and how large their particles are. */
import { sectionsOf } from '../../model/geometry/list.ts';
import { sectionOfVolume } from '../../model/geometry/rings.ts';
import { isGas, type Material, stateVariables } from '../../model/materials/material.ts';
import { ancestorRows } from '../../model/presence.ts';
import { seedingOf } from '../../model/problem/seeding.ts';
import type { FieldChoice, ParticleTable, ValueRange } from '../../model/results.ts';
import { type Body, dimensionsOf, hoopAxesOf, type Model } from '../../model/schema/model.ts';
import { splitBodies } from '../../model/schema/presence.ts';
import { norm, subtract, vectorAt } from '../../model/vector.ts';
import { paled, type Palette, seriesColour } from './palette.ts';
import { isSurroundings, OVERLAP, type Scene } from './scene.ts';

/** A rigid body has no material. */
export const materialOf = ({ materials }: Model, { material, rigid }: Body): Material | undefined =>
  materials.find(({ name }) => !rigid && name === material);

export function isFluid(model: Model, body: Body): boolean {
  const material = materialOf(model, body);
  return material !== undefined && !material.elasticity;
}

export const gasBodies = (model: Model): boolean[] =>
  model.bodies.map((body) => {
    const material = materialOf(model, body);
    return material !== undefined && isGas(material);
  });

/** Until the user says otherwise, the surroundings of a three-dimensional model are hidden. */
export const shownBodies = (model: Model, choices: ReadonlyMap<string, boolean>): boolean[] =>
  model.bodies.map(({ name }, index) => choices.get(name) ?? !(model.space === '3d' && isSurroundings(model, index)));

/**
 * For each body, whether its material has the field. Air has no damage, and would otherwise look like sound concrete.
 */
export function bodiesWith(model: Model, { field }: FieldChoice): boolean[] {
  const keeps = (materials: Material[]): boolean => stateVariables(materials).some(({ name }) => name === field);
  return model.bodies.map((body) => {
    const material = materialOf(model, body);
    if (!material) return false;
    if (field === 'thickness') return body.membrane !== undefined;
    if (field === 'vonMises') return Boolean(material.elasticity ?? material.viscosity);
    return keeps([material]) || !keeps(model.materials);
  });
}

/** A body that is seen through is drawn at this share of its particles' diameter. */
const MIST = 0.15;

/** A body without the field is grey beside those that have it, and a fluid is paler still. A spacing of 0 hides one. */
export function bodyStyles(model: Model, spacings: number[], palette: Palette, field?: string): Scene['bodies'] {
  const coloured = field === undefined ? undefined : bodiesWith(model, { field });
  const gas = gasBodies(model);
  return spacings.map((spacing, index) => {
    const plain = coloured?.[index] === false;
    const fluid = isFluid(model, model.bodies[index]);
    const own = plain && !fluid ? palette.grid : seriesColour(palette, index);
    const mist = plain && gas[index] && model.space === '3d';
    const colour = (plain && fluid && !mist) || isSurroundings(model, index) ? paled(palette, own) : own;
    return { colour, plain, mist, diameter: spacing * OVERLAP * (mist ? MIST : 1) };
  });
}

/** Gas that has blown away would shrink a structure to a dot, so it is left out of what a picture frames. */
export function framedSpacings(model: Model, spacings: number[]): number[] {
  const gas = gasBodies(model);
  const hasStructure = dimensionsOf(model) > 1 && model.bodies.some(({ rigid }, index) => !rigid && !gas[index]);
  return spacings.map((spacing, index) => (hasStructure && gas[index] ? 0 : spacing));
}

/** The range of the values, over the particles of the bodies that count. */
export function rangeOver(
  { body }: ParticleTable,
  counts: boolean[],
  values: Float32Array,
  lost?: Float32Array,
): ValueRange | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < body.length; row++) {
    if (!counts[body[row]] || lost?.[row] || !Number.isFinite(values[row])) continue;
    min = Math.min(min, values[row]);
    max = Math.max(max, values[row]);
  }
  return min <= max ? { min, max } : undefined;
}

const MOST_SAMPLES = 20_000;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The range without the highest and the lowest 1% of values, since a few outliers would take up the colour scale. */
export function trimmedRange(
  { body }: ParticleTable,
  counts: boolean[],
  values: Float32Array,
  lost?: Float32Array,
): ValueRange | undefined {
  const counted = values.filter((value, row) => counts[body[row]] && !lost?.[row] && Number.isFinite(value));
  const { length } = counted;
  const sample =
    length <= MOST_SAMPLES
      ? counted
      : new Float32Array(MOST_SAMPLES).map((_, i) => counted[Math.floor(((i * GOLDEN_RATIO) % 1) * length)]);
  const cut = Math.floor(sample.sort().length / 100);
  return length > 0 ? { min: sample[cut], max: sample[sample.length - 1 - cut] } : undefined;
}

/** The mean of the shortest edges of a membrane's triangles. */
function shortEdgeOf({ body, position, triangles = new Uint32Array() }: ParticleTable, index: number): number {
  let [total, count] = [0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    if (body[triangles[at]] !== index) continue;
    const corners = [0, 1, 2].map((k) => vectorAt(position, triangles[at + k]));
    total += Math.min(...corners.map((corner, k) => norm(subtract(corner, corners[(k + 1) % 3]))));
    count++;
  }
  return total / count;
}

/** The initial particle spacing of each body, outside its regions. */
export function spacingsOf(model: Model, table: ParticleTable): number[] {
  return model.bodies.map(({ shape, material, membrane }, index) => {
    if (membrane) return shortEdgeOf(table, index);
    const spacing = model.grid.cellSize / seedingOf(model, index).body;
    if (shape.type !== 'particles') return spacing;
    const { density } = model.materials.find(({ name }) => name === material) ?? model.materials[0];
    const sections = sectionsOf(shape, density, spacing, model);
    return (sections.reduce((sum, one) => sum + one) / sections.length) ** (1 / dimensionsOf(model));
  });
}

/** A gas swells, and the halves of a split particle are drawn as large as the space that they have come to fill. */
function swellingBodies(model: Model): boolean[] {
  const splits = splitBodies(model);
  return gasBodies(model).map((gas, index) => gas || splits[index]);
}

/** For each body, whether its particles differ in size: they swell, or a region may have finer ones. */
export const unevenBodies = (model: Model): boolean[] =>
  swellingBodies(model).map((swells, index) => swells || Boolean(model.bodies[index].regions?.length));

/**
 * Each particle's size, from its volume, as a multiple of its body's spacing. It is at most a cell, and zero in a body
 * whose particles are all alike. Compression does not reduce it, since a shock squeezes a particle along one axis only.
 */
export function sizesOf(
  model: Model,
  table: ParticleTable,
  spacings: number[],
  density: Float32Array,
  displacement?: Float32Array,
): Float32Array {
  const { body, mass, position } = table;
  const seeds = table.parent && ancestorRows(table);
  const [uneven, swells, power] = [unevenBodies(model), swellingBodies(model), 1 / dimensionsOf(model)];
  const initial = model.bodies.map((one) => materialOf(model, one)?.density ?? 0);
  const hoopAxes = hoopAxesOf(model);
  return density.map((now, row) => {
    if (!uneven[body[row]]) return 0;
    // A half is about as long, along the stretch, as its seeded particle was.
    const seed = seeds?.[row] ?? row;
    const first = sectionOfVolume(mass[seed] / initial[body[row]], position[3 * seed], hoopAxes);
    const radius = position[3 * row] + (displacement?.[3 * row] ?? 0);
    const size = Math.max(first, swells[body[row]] ? sectionOfVolume(mass[row] / now, radius, hoopAxes) : 0) ** power;
    return Math.min(size, model.grid.cellSize) / spacings[body[row]] || 0;
  });
}
