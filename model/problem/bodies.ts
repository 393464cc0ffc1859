import { type Facet, fillShape } from '../geometry/lattice.ts';
import { fillList } from '../geometry/list.ts';
import type { Material } from '../materials/material.ts';
import { fillMembrane, type Sheet } from '../membranes/sheet.ts';
import { SIDES } from '../schema/loads.ts';
import { type Body, dimensionsOf, type Model } from '../schema/model.ts';
import type { SolidShape } from '../schema/shapes.ts';
import { isTerrainShape } from '../schema/terrain.ts';
import { checkAboveBed, fillColumns } from '../terrain/columns.ts';
import type { Ground } from '../terrain/ground.ts';
import { type Bounds, emptyBounds, type Matrix } from '../vector.ts';
import { withRegions } from './regions.ts';
import { seedingOf } from './seeding.ts';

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
  /** Only for a membrane. */
  sheet?: Sheet;
}

export interface Filling extends Omit<FilledBody, 'first'> {
  positions: Float64Array;
  volume(index: number): number;
}

/** The space in front of the symmetry walls. Shapes are cut there, so half a model needs no half shapes. */
export function inFrontOfMirrors(model: Model): Bounds {
  const { min, max } = emptyBounds();
  const keep = { min: max, max: min };
  for (const { side, type, position } of model.walls) {
    if (type === 'symmetry') keep[side.endsWith('Min') ? 'min' : 'max'][SIDES.indexOf(side) >> 1] = position;
  }
  return keep;
}

function fillShapeOf(model: Model, index: number, perCell: number, ground?: Ground): Filling {
  const body = model.bodies[index];
  const named = model.materials.find(({ name }) => name === body.material);
  const material = body.rigid ? undefined : named;
  const path = ['bodies', index, 'shape'];
  const spacing = model.grid.cellSize / perCell;
  if (body.membrane) return { body, material, ...fillMembrane(model, index, inFrontOfMirrors(model)) };
  if (body.shape.type === 'particles') {
    const { density } = named ?? model.materials[0];
    return { body, material, ...fillList(body.shape, density, spacing, dimensionsOf(model), path) };
  }
  if (isTerrainShape(body.shape)) return { body, material, ...fillColumns(ground!, index, body.name, spacing) };
  const { volume, edges, ...lattice } = fillShape(
    body.shape as SolidShape,
    spacing,
    dimensionsOf(model),
    inFrontOfMirrors(model),
    path,
  );
  return { body, material, ...lattice, count: lattice.positions.length / 3, volume: () => volume, edges: () => edges };
}

export function fillBody(model: Model, index: number, ground?: Ground): Filling {
  const seeding = seedingOf(model, index);
  const filling = withRegions(model, index, fillShapeOf(model, index, seeding.body, ground), seeding);
  const { name, shape, rigid } = filling.body;
  // A rigid body, such as a barrier, may be founded below the ground.
  if (ground && !rigid && !isTerrainShape(shape)) checkAboveBed(ground, index, name, filling.positions);
  return filling;
}
