import { fillShape } from '../geometry/lattice.ts';
import { fillList } from '../geometry/list.ts';
import { fillMembrane } from '../membranes/sheet.ts';
import { SIDES } from '../schema/loads.ts';
import { dimensionsOf, hoopAxesOf, type Model } from '../schema/model.ts';
import type { SolidShape } from '../schema/shapes.ts';
import { isTerrainShape } from '../schema/terrain.ts';
import { checkAboveBed, fillColumns } from '../terrain/columns.ts';
import type { Ground } from '../terrain/ground.ts';
import { type Bounds, emptyBounds } from '../vector.ts';
import { withRegions } from './regions.ts';
import { besideAxis, exactShare, sweptRound } from './rings.ts';
import { seedingOf } from './seeding.ts';
import type { Filling } from './types.ts';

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
    return { body, material, ...fillList(body.shape, density, spacing, model, path) };
  }
  if (isTerrainShape(body.shape)) return { body, material, ...fillColumns(ground!, index, body.name, spacing) };
  const shape = body.shape as SolidShape;
  const keep = besideAxis(model, shape, spacing, inFrontOfMirrors(model), path);
  const { volume: section, edges, ...lattice } = fillShape(shape, spacing, dimensionsOf(model), keep, path);
  const volume = section * exactShare(model, shape, inFrontOfMirrors(model), lattice.positions, section);
  return { body, material, ...lattice, count: lattice.positions.length / 3, volume: () => volume, edges: () => edges };
}

export function fillBody(model: Model, index: number, ground?: Ground): Filling {
  const seeding = seedingOf(model, index);
  const section = withRegions(model, index, fillShapeOf(model, index, seeding.body, ground), seeding);
  const filling = sweptRound(section, hoopAxesOf(model));
  const { name, shape, rigid } = filling.body;
  // A rigid body, such as a barrier, may be founded below the ground.
  if (ground && !rigid && !isTerrainShape(shape)) checkAboveBed(ground, index, name, filling.positions);
  return filling;
}
