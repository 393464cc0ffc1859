import { fail, type Path } from '../errors.ts';
import { type Facet, fillShape } from '../geometry/lattice.ts';
import type { Material } from '../materials/material.ts';
import { SIDES } from '../schema/loads.ts';
import { type Body, dimensionsOf, type Model } from '../schema/model.ts';
import type { ParticleList } from '../schema/shapes.ts';
import { isTerrainShape } from '../schema/terrain.ts';
import { checkAboveBed, fillColumns } from '../terrain/columns.ts';
import type { Ground } from '../terrain/ground.ts';
import { type Bounds, emptyBounds, extend, type Matrix, matrix, scale, unit, vectorAt } from '../vector.ts';
import { withRegions } from './regions.ts';

/** A body as particles. */
export interface FilledBody {
  body: Body;
  /** Absent for a rigid body. */
  material?: Material;
  /** Where its particles start in the problem's list, and how many there are. */
  first: number;
  count: number;
  /** Around the undeformed material. */
  bounds: Bounds;
  /** The edges of the box that the body's particle `index` stands for. */
  edges(index: number): Matrix;
  /** Absent for a particle list and for a shape that follows the terrain, which have no surface to load. */
  facets?(): Generator<Facet>;
}

export interface Filling extends Omit<FilledBody, 'first'> {
  positions: Float64Array;
  volume(index: number): number;
}

/** The space in front of the symmetry walls. Shapes are cut there, so half a model needs no half shapes. */
function inFrontOfMirrors(model: Model): Bounds {
  const { min, max } = emptyBounds();
  const keep = { min: max, max: min };
  for (const { side, type, position } of model.walls) {
    if (type === 'symmetry') keep[side.endsWith('Min') ? 'min' : 'max'][SIDES.indexOf(side) >> 1] = position;
  }
  return keep;
}

function fromList(list: ParticleList, density: number, dimensions: number, path: Path): Omit<Filling, 'body'> {
  const count = list.positions.length;
  for (const key of ['masses', 'velocities', 'ids'] as const) {
    const length = list[key]?.length ?? count;
    if (length !== count && !(key === 'masses' && length === 1)) {
      fail([...path, key], `It has ${length} entries for ${count} positions. Give one for each particle.`);
    }
  }
  const positions = Float64Array.from(list.positions.flat(), (value, i) => (i % 3 < dimensions ? value : 0));
  const volume = (index: number): number => (list.masses[index] ?? list.masses[0]) / density;
  const width = (index: number): number => volume(index) ** (1 / dimensions);
  const bounds = emptyBounds();
  for (let i = 0; i < count; i++) {
    const [[x, y, z], half] = [vectorAt(positions, i), width(i) / 2];
    extend(extend(bounds, [x - half, y - half, z - half]), [x + half, y + half, z + half]);
  }
  const edges = (index: number): Matrix => matrix((axis) => scale(unit(axis), axis < dimensions ? width(index) : 1));
  return { count, positions, volume, bounds, edges };
}

function fillShapeOf(model: Model, index: number, perCell: number, ground?: Ground): Filling {
  const body = model.bodies[index];
  const named = model.materials.find(({ name }) => name === body.material);
  const material = body.rigid ? undefined : named;
  const path = ['bodies', index, 'shape'];
  if (body.shape.type === 'particles') {
    return {
      body,
      material,
      ...fromList(body.shape, (named ?? model.materials[0]).density, dimensionsOf(model), path),
    };
  }
  const spacing = model.grid.cellSize / perCell;
  if (isTerrainShape(body.shape)) return { body, material, ...fillColumns(ground!, index, body.name, spacing) };
  const { volume, edges, ...lattice } = fillShape(
    body.shape,
    spacing,
    dimensionsOf(model),
    inFrontOfMirrors(model),
    path,
  );
  return { body, material, ...lattice, count: lattice.positions.length / 3, volume: () => volume, edges: () => edges };
}

export function fillBody(model: Model, index: number, ground?: Ground): Filling {
  const perCell = model.bodies[index].particlesPerCell ?? model.grid.particlesPerCell;
  const filling = withRegions(model, index, fillShapeOf(model, index, perCell, ground), perCell);
  const { name, shape, rigid } = filling.body;
  // A rigid body, such as a barrier, may be founded below the ground.
  if (ground && !rigid && !isTerrainShape(shape)) checkAboveBed(ground, index, name, filling.positions);
  return filling;
}
