/** Values on a regular grid in plan, in metres. */

export type Point = [number, number];
export type Extent = [xMin: number, yMin: number, xMax: number, yMax: number];

export interface RasterLayout {
  /** The lower left corner of the first cell. Cells run along x first, and then up y. */
  corner: Point;
  cellSize: Point;
  columns: number;
  rows: number;
}

export interface Raster extends RasterLayout {
  /** At the centre of each cell; not a number where there is no data. */
  values: Float32Array | Float64Array;
}

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

export const extentOf = ({ corner: [x, y], cellSize, columns, rows }: RasterLayout): Extent => [
  x,
  y,
  x + columns * cellSize[0],
  y + rows * cellSize[1],
];

export function extentAround(points: Iterable<readonly number[]>): Extent {
  const extent: Extent = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 2; axis++) {
      extent[axis] = Math.min(extent[axis], point[axis]);
      extent[axis + 2] = Math.max(extent[axis + 2], point[axis]);
    }
  }
  return extent;
}

/** Empty, with a side of no length or less, where the two do not meet. */
export const commonExtent = (a: Extent, b: Extent): Extent =>
  a.map((value, i) => (i < 2 ? Math.max : Math.min)(value, b[i])) as Extent;

export const sidesOf = (extent: Extent): Point => [extent[2] - extent[0], extent[3] - extent[1]];
export const isEmpty = (extent: Extent): boolean => !sidesOf(extent).every((side) => side > 0);

/** Divides an extent into so many cells. */
export function layoutOver(extent: Extent, columns: number, rows: number): RasterLayout {
  const [width, height] = sidesOf(extent);
  return { corner: [extent[0], extent[1]], cellSize: [width / columns, height / rows], columns, rows };
}

/** The cells that cover an extent, of a lattice that has a corner at `anchor`. */
export function layoutCovering(extent: Extent, anchor: Point, cellSize: Point): RasterLayout {
  const ROUND_OFF = 1e-6;
  const [left, bottom, right, top] = extent.map((value, i) => {
    const cells = (value - anchor[i % 2]) / cellSize[i % 2];
    return i < 2 ? Math.floor(cells + ROUND_OFF) : Math.ceil(cells - ROUND_OFF);
  });
  const corner: Point = [anchor[0] + left * cellSize[0], anchor[1] + bottom * cellSize[1]];
  return { corner, cellSize, columns: Math.max(1, right - left), rows: Math.max(1, top - bottom) };
}

export const cellCentre = ({ corner, cellSize, columns }: RasterLayout, cell: number): Point => [
  corner[0] + ((cell % columns) + 0.5) * cellSize[0],
  corner[1] + (Math.floor(cell / columns) + 0.5) * cellSize[1],
];

export type PlanFunction = (x: number, y: number) => number;

/** The mean of `samples` × `samples` values, evenly spread over the cell with this centre. */
export function meanOverCell(value: PlanFunction, [x, y]: Point, cellSize: Point, samples: number): number {
  let sum = 0;
  for (let j = 0.5; j < samples; j++) {
    for (let i = 0.5; i < samples; i++) {
      sum += value(x + (i / samples - 0.5) * cellSize[0], y + (j / samples - 0.5) * cellSize[1]);
    }
  }
  return sum / samples ** 2;
}

export function rasterOf(layout: RasterLayout, value: PlanFunction, samples = 1): Raster & { values: Float64Array } {
  const { corner, cellSize, columns, rows } = layout;
  const values = new Float64Array(columns * rows);
  for (let cell = 0; cell < values.length; cell++) {
    values[cell] = meanOverCell(value, cellCentre(layout, cell), cellSize, samples);
  }
  return { corner, cellSize, columns, rows, values };
}

/** The value of the cell that holds a point; not a number beyond the raster. */
export function cellValue({ corner, cellSize, columns, rows, values }: Raster, x: number, y: number): number {
  const [i, j] = [Math.floor((x - corner[0]) / cellSize[0]), Math.floor((y - corner[1]) / cellSize[1])];
  return i >= 0 && i < columns && j >= 0 && j < rows ? values[i + j * columns] : NaN;
}

/** Bilinear. The slope carries on for one cell past the outermost centres, and beyond that it is level. */
export function interpolate({ corner, cellSize, columns, rows, values }: Raster, x: number, y: number): number {
  const u = clamp((x - corner[0]) / cellSize[0] - 0.5, -1, columns);
  const v = clamp((y - corner[1]) / cellSize[1] - 0.5, -1, rows);
  const i = Math.max(0, Math.min(Math.floor(u), columns - 2));
  const j = Math.max(0, Math.min(Math.floor(v), rows - 2));
  const first = i + j * columns;
  const right = columns > 1 ? 1 : 0;
  const above = first + (rows > 1 ? columns : 0);
  const near = values[first] + (values[first + right] - values[first]) * (u - i);
  const far = values[above] + (values[above + right] - values[above]) * (u - i);
  return near + (far - near) * (v - j);
}

/** Bilinear where the neighbours have data, and not a number in a cell without data or beyond the raster. */
export function valueAt(raster: Raster, x: number, y: number): number {
  const own = cellValue(raster, x, y);
  const smooth = Number.isNaN(own) ? own : interpolate(raster, x, y);
  return Number.isNaN(smooth) ? own : smooth;
}

export interface Statistics {
  min: number;
  max: number;
  mean: number;
  missing: number;
}

export function statisticsOf(values: Raster['values']): Statistics {
  let [min, max, sum, count] = [Infinity, -Infinity, 0, 0];
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (Number.isNaN(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    sum += value;
    count++;
  }
  return { min, max, mean: sum / count, missing: values.length - count };
}

/** Each block of `factor` × `factor` cells becomes one, with the mean of those that have data. */
export function coarsened({ corner, cellSize, ...fine }: Raster, factor: number): Raster {
  const [columns, rows] = [Math.ceil(fine.columns / factor), Math.ceil(fine.rows / factor)];
  const [sums, counts] = [new Float64Array(columns * rows), new Uint32Array(columns * rows)];
  for (let j = 0; j < fine.rows; j++) {
    for (let i = 0; i < fine.columns; i++) {
      const value = fine.values[i + j * fine.columns];
      if (Number.isNaN(value)) continue;
      const block = Math.floor(i / factor) + Math.floor(j / factor) * columns;
      sums[block] += value;
      counts[block]++;
    }
  }
  const values = sums.map((sum, block) => sum / counts[block]);
  return { corner, cellSize: [factor * cellSize[0], factor * cellSize[1]], columns, rows, values };
}

/** Turns rows that run down y, as in files and pictures, into rows that run up it, or back. */
export function flipRows<Values extends Raster['values']>(values: Values, columns: number): Values {
  const flipped = values.slice() as Values;
  for (let start = 0; start < values.length; start += columns) {
    flipped.set(values.subarray(start, start + columns), values.length - start - columns);
  }
  return flipped;
}

/** A place for a message, with enough digits for survey coordinates. */
export const formatPlace = (x: number, y: number): string =>
  `(${[x, y].map((value) => Number(value.toFixed(Math.abs(value) < 100 ? 4 : 1))).join(', ')})`;

export const formatExtent = ([xMin, yMin, xMax, yMax]: Extent): string =>
  `${formatPlace(xMin, yMin)} to ${formatPlace(xMax, yMax)}`;
