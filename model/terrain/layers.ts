/** The shapes that lie in the terrain, each as a thickness in plan. All thicknesses are vertical. */
import { fail, type Path } from '../errors.ts';
import type { Terrain, TerrainShape } from '../schema/terrain.ts';
import { add, cross, dot, norm, scale, type Vector } from '../vector.ts';
import { unpackRaster } from './packing.ts';
import {
  clamp,
  commonExtent,
  type Extent,
  extentOf,
  formatExtent,
  isEmpty,
  layoutOver,
  type PlanFunction,
  type Raster,
  rasterOf,
  sidesOf,
  valueAt,
} from './raster.ts';
import { regionOf } from './region.ts';
import { directionOf, elevationOf } from './surface.ts';

export interface Layer {
  extent: Extent;
  /** Not a number where the shape lacks the heights that it needs. */
  thickness: PlanFunction;
  /** How much of the thickness is cut out of the terrain. Absent for a layer that lies on it. */
  cut?: PlanFunction;
}

type ShapeOf<Type> = Extract<TerrainShape, { type: Type }>;

function outlined({ outline, depth, placement, taper }: ShapeOf<'layer'>): Layer {
  const { extent, contains, distanceToEdge } = regionOf(outline);
  const thickness: PlanFunction = (x, y) => {
    if (!contains(x, y)) return 0;
    return taper > 0 ? (depth * distanceToEdge(x, y, taper)) / taper : depth;
  };
  return { extent, thickness, cut: placement === 'cut' ? thickness : undefined };
}

function betweenSurfaces(shape: ShapeOf<'betweenSurfaces'>, terrain: Raster, path: Path): Layer {
  if (!shape.before && !shape.after) fail(path, 'It has no surface. Give "before", "after" or both.');
  const [before, after] = (['before', 'after'] as const).map((key) =>
    shape[key] ? unpackRaster(shape[key].raster!, [...path, key, 'raster']) : terrain,
  );
  const surveyed = commonExtent(extentOf(before), extentOf(after));
  if (isEmpty(surveyed)) {
    const [first, second] = [before, after].map((raster) => formatExtent(extentOf(raster)));
    fail(path, `The surfaces do not overlap: one covers ${first} and the other ${second}. Check their coordinates.`);
  }
  const region = shape.outline && regionOf(shape.outline);
  const thickness: PlanFunction = (x, y) => {
    if (region && !region.contains(x, y)) return 0;
    const change = valueAt(before, x, y) - valueAt(after, x, y);
    // Two surveys seldom cover the same ground, so a gap is a fault only inside an outline.
    if (Number.isNaN(change)) return region ? NaN : 0;
    return change > shape.leastDepth ? change : 0;
  };
  const cut: PlanFunction = (x, y) => clamp(valueAt(terrain, x, y) - valueAt(after, x, y), 0, thickness(x, y));
  return { extent: region?.extent ?? surveyed, thickness, cut: shape.after && cut };
}

/** The height and the upward normal of the plane that best fits the terrain on a ring around a point. */
function slopeAround(terrain: Raster, [x, y]: number[], radius: number): { height: number; normal: Vector } {
  const POINTS = 32;
  const height = valueAt(terrain, x, y);
  const normal: Vector = [0, 0, 1];
  for (let i = 0; i < POINTS; i++) {
    const [east, north] = directionOf((2 * Math.PI * i) / POINTS);
    const rise = valueAt(terrain, x + radius * east, y + radius * north) - height;
    normal[0] -= (2 * rise * east) / (POINTS * radius);
    normal[1] -= (2 * rise * north) / (POINTS * radius);
  }
  return { height, normal: scale(normal, 1 / norm(normal)) };
}

function ellipsoid(shape: ShapeOf<'ellipsoid'>, terrain: Raster, path: Path): Layer {
  const { height, normal } = slopeAround(terrain, shape.centre, Math.min(shape.length, shape.width) / 3);
  if (Number.isNaN(norm(normal))) {
    const covered = formatExtent(extentOf(terrain));
    fail([...path, 'centre'], `The terrain has no heights around it. Move it onto data, within ${covered}.`);
  }
  const [east, north] = directionOf(shape.bearing ?? Math.atan2(normal[0], normal[1]));
  const downhill: Vector = [east, north, -(normal[0] * east + normal[1] * north) / normal[2]];
  const along = scale(downhill, 1 / norm(downhill));
  const axes = [along, cross(normal, along), normal];
  // The radii are such that a plane slope cuts from the ellipsoid a scar of just the given size.
  const deepest = shape.depth + shape.lift;
  const share = Math.sqrt(1 - (shape.lift / deepest) ** 2);
  const radii = [shape.length / 2 / share, shape.width / 2 / share, deepest];
  const centre = add([...shape.centre, height], scale(normal, shape.lift));
  const scaled = axes.map((axis, i) => scale(axis, 1 / radii[i]));
  const up = scaled.map((axis) => axis[2]) as Vector;
  const thickness: PlanFunction = (x, y) => {
    // In units of the radii, the vertical through (x, y) is start + z up, and meets the unit sphere.
    const start = scaled.map((axis) => axis[0] * (x - centre[0]) + axis[1] * (y - centre[1])) as Vector;
    const discriminant = dot(start, up) ** 2 - dot(up, up) * (dot(start, start) - 1);
    if (discriminant <= 0) return 0;
    const slip = centre[2] - (dot(start, up) + Math.sqrt(discriminant)) / dot(up, up);
    return Math.max(0, valueAt(terrain, x, y) - slip);
  };
  const [reachX, reachY] = [0, 1].map((axis) => Math.hypot(...axes.map((vector, i) => vector[axis] * radii[i])));
  const extent: Extent = [centre[0] - reachX, centre[1] - reachY, centre[0] + reachX, centre[1] + reachY];
  return { extent, thickness, cut: thickness };
}

export function layerOf(shape: TerrainShape, terrain: Raster, path: Path): Layer {
  if (shape.type === 'layer') return outlined(shape);
  return shape.type === 'ellipsoid' ? ellipsoid(shape, terrain, path) : betweenSurfaces(shape, terrain, path);
}

export interface SourceSize {
  volume: number;
  /** In plan. */
  area: number;
  greatestDepth: number;
  /** Over the box around the shape; not a number where heights are missing. */
  thickness: Raster;
}

/** By the midpoint rule on the layer's own box, so that the answer does not depend on the grid. */
export function sizeOfLayer({ extent, thickness: thicknessAt }: Layer, spacing = Infinity): SourceSize {
  const [columns, rows] = sidesOf(extent).map((side) => clamp(Math.ceil((2 * side) / spacing), 400, 3000));
  const thickness = rasterOf(layoutOver(extent, columns, rows), thicknessAt);
  let [sum, cells, greatestDepth] = [0, 0, 0];
  for (const value of thickness.values) {
    if (value > 0) [sum, cells, greatestDepth] = [sum + value, cells + 1, Math.max(greatestDepth, value)];
  }
  const cellArea = thickness.cellSize[0] * thickness.cellSize[1];
  return { volume: sum * cellArea, area: cells * cellArea, greatestDepth, thickness };
}

/** The size of one shape by itself, without making particles. */
export const sourceSize = ({ surface }: Pick<Terrain, 'surface'>, shape: TerrainShape): SourceSize =>
  sizeOfLayer(layerOf(shape, elevationOf(surface), []));
