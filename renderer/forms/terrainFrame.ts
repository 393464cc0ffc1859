import type { TerrainFrame } from '../../main/api/contract.ts';
import { fieldsOf } from '../../analysis/display/values.ts';
import { InputError } from '../../model/errors.ts';
import { terrainSchema } from '../../model/schema/terrain.ts';
import { extentOf, type Point, type Raster, sidesOf } from '../../model/terrain/raster.ts';
import { elevationOf } from '../../model/terrain/surface.ts';
import { tryParse } from './tryParse.ts';

/** The heights of a surface as written, unless it has faults. */
export function elevationFrom(surface: unknown): Raster | undefined {
  const { value } = tryParse(terrainSchema.shape.surface, surface);
  return value && elevationOf(value);
}

export const middleOf = (raster: Raster): Point =>
  sidesOf(extentOf(raster)).map((side, axis) => raster.corner[axis] + side / 2) as Point;

/** What an imported file must line up with, from a terrain as written. */
export function frameOf(terrain: unknown): TerrainFrame {
  const { surface, coordinateSystem } = fieldsOf(terrain);
  const elevation = elevationFrom(surface);
  if (!elevation) throw new InputError('The file is placed on the terrain, which has no heights yet. Give them first.');
  return { extent: extentOf(elevation), ...(typeof coordinateSystem === 'string' && { coordinateSystem }) };
}
