/** Fills a layer with columns of particles that stand on the bed. */
import { fail, type Path } from '../errors.ts';
import { MAX_PARTICLES } from '../geometry/lattice.ts';
import { formatNumber } from '../units.ts';
import { type Bounds, emptyBounds, extend, type Matrix } from '../vector.ts';
import { bedAt } from './bed.ts';
import { faultAt, type Ground, type StackedLayer, THICKNESS_SAMPLES } from './ground.ts';
import { sizeOfLayer } from './layers.ts';
import {
  cellCentre,
  commonExtent,
  extentOf,
  formatPlace,
  isEmpty,
  layoutCovering,
  meanOverCell,
  type Point,
  rasterOf,
} from './raster.ts';

export interface Columns {
  count: number;
  positions: Float64Array;
  bounds: Bounds;
  volume(index: number): number;
  edges(index: number): Matrix;
}

/**
 * The least thickness of a column, as a share of the spacing or of the mean thickness if that is less. A thinner one
 * would be a particle of almost no mass.
 */
const SLIVER = 0.1;

/** The layer's volume, once it is known to lie wholly on data. */
function checkedVolume(ground: Ground, layer: StackedLayer, spacing: number, refuse: (why: string) => never): number {
  const { volume, thickness } = sizeOfLayer(layer, spacing);
  thickness.values.forEach((value, cell) => {
    if (value === 0) return;
    const centre = cellCentre(thickness, cell);
    const fault = faultAt(ground, ...centre);
    if (fault) refuse(fault);
    if (Number.isNaN(value)) {
      refuse(`lacks heights of a surface at ${formatPlace(...centre)}. Draw its outline within both surveys.`);
    }
  });
  return volume;
}

export function fillColumns(ground: Ground, body: number, name: string, spacing: number): Columns {
  const path: Path = ['bodies', body, 'shape'];
  const refuse = (why: string): never => fail(path, `Body "${name}" ${why}`);
  const layer = ground.layers[body]!;
  const volume = isEmpty(layer.extent) ? 0 : checkedVolume(ground, layer, spacing, refuse);
  if (!(volume > 0)) {
    refuse('has no volume. Check its outline, that "before" lies above "after", and that no earlier body fills it.');
  }
  const cellSize: Point = [spacing, spacing];
  const extent = commonExtent(layer.extent, extentOf(ground.elevation));
  const layout = layoutCovering(extent, ground.elevation.corner, cellSize);
  const needed = Math.max(volume / spacing ** 3, layout.columns * layout.rows);
  if (needed > MAX_PARTICLES) {
    refuse(
      `needs about ${formatNumber(needed, 2)} particles; the limit is ${formatNumber(MAX_PARTICLES)}. Use larger cells, or check the units.`,
    );
  }

  const { values } = rasterOf(layout, (x, y) => layer.thickness(x, y) || 0, THICKNESS_SAMPLES);
  const sumOver = (cells: number[]): number => cells.reduce((sum, cell) => sum + values[cell], 0);
  const touched: number[] = [];
  values.forEach((value, cell) => value > 0 && touched.push(cell));
  if (touched.length === 0) refuse('is too narrow for any particle. Use smaller cells.');
  const thinnest = SLIVER * Math.min(spacing, sumOver(touched) / touched.length);
  const kept = touched.filter((cell) => values[cell] >= thinnest);
  // The columns that are kept share out the volume of the slivers, and the error of sampling.
  const stretch = volume / (sumOver(kept) * spacing ** 2);

  const positions: number[] = [];
  const heights: number[] = [];
  const bounds = emptyBounds();
  for (const cell of kept) {
    const [x, y] = cellCentre(layout, cell);
    const thickness = stretch * values[cell];
    const base = bedAt(ground.bed, x, y).height + meanOverCell(layer.under, [x, y], cellSize, THICKNESS_SAMPLES);
    // The nudge keeps round-off from deciding a tie, such as 5 m of depth at a spacing of 2 m.
    const count = Math.max(1, Math.round(thickness / spacing + 1e-6));
    for (let level = 0.5; level < count; level++) {
      positions.push(x, y, base + (level * thickness) / count);
      heights.push(thickness / count);
    }
    extend(bounds, [x - spacing / 2, y - spacing / 2, base]);
    extend(bounds, [x + spacing / 2, y + spacing / 2, base + thickness]);
  }
  return {
    count: heights.length,
    positions: Float64Array.from(positions),
    bounds,
    volume: (index) => heights[index] * spacing ** 2,
    edges: (index) => [
      [spacing, 0, 0],
      [0, spacing, 0],
      [0, 0, heights[index]],
    ],
  };
}

/** Refuses a body of any other shape that does not start on or above the bed. */
export function checkAboveBed(ground: Ground, body: number, name: string, positions: Float64Array): void {
  const path: Path = ['bodies', body, 'shape'];
  let deepest = { depth: 0, x: 0, y: 0 };
  for (let at = 0; at < positions.length; at += 3) {
    const [x, y, z] = positions.subarray(at, at + 3);
    const fault = faultAt(ground, x, y);
    if (fault) fail(path, `Body "${name}" ${fault}`);
    const depth = bedAt(ground.bed, x, y).height - z;
    if (depth > deepest.depth) deepest = { depth, x, y };
  }
  if (deepest.depth === 0) return;
  fail(
    path,
    `Body "${name}" starts ${formatNumber(deepest.depth, 3)} m under the bed at ${formatPlace(deepest.x, deepest.y)}. Raise it, or use a shape that follows the terrain.`,
  );
}
