/** From a model's terrain and the bodies that lie in it, to the bed. */
import { fail } from '../errors.ts';
import type { Model } from '../schema/model.ts';
import { isTerrainShape, type Terrain } from '../schema/terrain.ts';
import type { Bed, BedFriction } from './bed.ts';
import { withHolesFilled } from './holes.ts';
import { type Layer, layerOf } from './layers.ts';
import {
  cellCentre,
  cellValue,
  commonExtent,
  type Extent,
  extentOf,
  formatExtent,
  formatPlace,
  interpolate,
  isEmpty,
  layoutCovering,
  meanOverCell,
  type PlanFunction,
  type Point,
  type Raster,
  type RasterLayout,
  rasterOf,
  sidesOf,
} from './raster.ts';
import { regionOf } from './region.ts';
import { elevationOf } from './surface.ts';

export const MAX_BED_POINTS = 4_000_000;
/** Samples along each side of a cell, to find the mean thickness of a layer in it. */
export const THICKNESS_SAMPLES = 4;

/** A layer among the others. Where two are cut out of the same ground, the earlier body has it. */
export interface StackedLayer extends Layer {
  /** The thickness of the other layers between this one and the bed. */
  under: PlanFunction;
}

export interface Ground {
  elevation: Raster;
  /** The part of the terrain that the grid covers. */
  extent: Extent;
  /** For each body that lies in the terrain. */
  layers: (StackedLayer | undefined)[];
  bed: Bed;
}

const deepestCut =
  (layers: Layer[]): PlanFunction =>
  (x, y) =>
    layers.reduce((deepest, { cut }) => Math.max(deepest, cut?.(x, y) || 0), 0);

function stacked(layers: (Layer | undefined)[]): Ground['layers'] {
  const trimmed = layers.map((layer, index): Layer | undefined => {
    const earlier = layers.slice(0, index).filter((other) => other?.cut !== undefined) as Layer[];
    if (!layer?.cut || earlier.length === 0) return layer;
    const { thickness, cut } = layer;
    const taken = deepestCut(earlier);
    return { ...layer, thickness: (x, y) => thickness(x, y) - Math.min(cut(x, y) || 0, taken(x, y)) };
  });
  const present = trimmed.filter((layer) => layer !== undefined);
  const upward = [...present.filter(({ cut }) => cut).reverse(), ...present.filter(({ cut }) => !cut)];
  return trimmed.map((layer) => {
    if (!layer) return undefined;
    const below = upward.slice(0, upward.indexOf(layer));
    return { ...layer, under: (x, y) => below.reduce((sum, { thickness }) => sum + (thickness(x, y) || 0), 0) };
  });
}

const frictionOf = (friction: Terrain['friction']): BedFriction =>
  friction.type === 'coulomb'
    ? { slow: friction.coefficient, fast: friction.coefficient, speed: 1 }
    : { slow: friction.slow, fast: friction.fast, speed: friction.speed };

/**
 * A point under each column of particles: finer relief would act as friction that nobody chose. A coarser terrain
 * keeps its own points, unless it has scars or zones to resolve.
 */
function bedLayout(elevation: Raster, extent: Extent, spacing: number, detailed: boolean): RasterLayout {
  const [width, height] = sidesOf(extent);
  const finest = spacing * Math.ceil(Math.sqrt((width * height) / MAX_BED_POINTS) / spacing);
  const step = elevation.cellSize.map((size) => (detailed ? finest : Math.max(size, finest))) as Point;
  // One more ring of points carries the slope on to the very edge.
  const ringed = extent.map((value, i) => value + (i < 2 ? -1 : 1) * step[i % 2]) as Extent;
  return layoutCovering(ringed, elevation.corner, step);
}

function* cellsNear(layout: RasterLayout, extent: Extent): Generator<[number, Point]> {
  const shared = commonExtent(extent, extentOf(layout));
  if (isEmpty(shared)) return;
  const part = layoutCovering(shared, layout.corner, layout.cellSize);
  const [left, bottom] = [0, 1].map((axis) =>
    Math.round((part.corner[axis] - layout.corner[axis]) / layout.cellSize[axis]),
  );
  for (let j = bottom; j < bottom + part.rows; j++) {
    for (let cell = left + j * layout.columns, i = 0; i < part.columns; i++, cell++) {
      yield [cell, cellCentre(layout, cell)];
    }
  }
}

function bedOf(terrain: Terrain, elevation: Raster, extent: Extent, scars: Layer[], spacing: number): Bed {
  const layout = bedLayout(elevation, extent, spacing, scars.length + terrain.zones.length > 0);
  const { cellSize, columns, rows } = layout;
  const filled = withHolesFilled(elevation);
  const samples = Math.ceil(Math.max(...cellSize.map((size, axis) => size / elevation.cellSize[axis])) - 1e-6);
  const { values } = rasterOf(layout, (x, y) => interpolate(filled, x, y), samples);
  const [cutAt, isCut] = [deepestCut(scars), new Uint8Array(values.length)];
  for (const scar of scars) {
    for (const [cell, centre] of cellsNear(layout, scar.extent)) {
      if (!isCut[cell]) values[cell] -= meanOverCell(cutAt, centre, cellSize, THICKNESS_SAMPLES);
      isCut[cell] = 1;
    }
  }
  const zone = new Uint8Array(values.length);
  terrain.zones.forEach(({ outline }, index) => {
    const region = regionOf(outline);
    for (const [cell, centre] of cellsNear(layout, region.extent)) {
      if (region.contains(...centre)) zone[cell] = index + 1;
    }
  });
  const frictions = [terrain, ...terrain.zones].map(({ friction }) => frictionOf(friction));
  return { origin: cellCentre(layout, 0), spacing: cellSize, columns, rows, elevation: values, zone, frictions };
}

/** The bed and the layers in it, or undefined for a model without terrain. */
export function groundOf({ terrain, bodies, grid }: Model): Ground | undefined {
  if (!terrain) return undefined;
  const elevation = elevationOf(terrain.surface);
  const [min, max] = [grid.min ?? [-Infinity, -Infinity], grid.max ?? [Infinity, Infinity]];
  const extent = commonExtent(extentOf(elevation), [min[0], min[1], max[0], max[1]]);
  if (isEmpty(extent)) {
    const covered = formatExtent(extentOf(elevation));
    fail(['grid'], `The grid lies off the terrain, which covers ${covered}. Move its corners, or leave them out.`);
  }
  const layers = bodies.map(({ shape }, index) =>
    isTerrainShape(shape) ? layerOf(shape, elevation, ['bodies', index, 'shape']) : undefined,
  );
  const scars = layers.filter((layer) => layer?.cut !== undefined) as Layer[];
  const bed = bedOf(terrain, elevation, extent, scars, grid.cellSize / grid.particlesPerCell);
  return { elevation, extent, layers: stacked(layers), bed };
}

/** Why material cannot start at a place, and what to do about it; undefined if it can. */
export function faultAt({ elevation }: Ground, x: number, y: number): string | undefined {
  if (!Number.isNaN(cellValue(elevation, x, y))) return undefined;
  const extent = extentOf(elevation);
  return x < extent[0] || y < extent[1] || x >= extent[2] || y >= extent[3]
    ? `lies off the terrain at ${formatPlace(x, y)}; the terrain covers ${formatExtent(extent)}. Move it, or check that both use one coordinate system.`
    : `lies on cells without data at ${formatPlace(x, y)}. Move it, or fill the gap in the terrain file.`;
}
