/** From points to a raster: as they are if they lie on a lattice, and otherwise by triangles. */
import Delaunator from 'delaunator';
import { InputError } from '../../../model/errors.ts';
import { latticeStep } from '../../../model/geometry/list.ts';
import { median } from '../../../model/median.ts';
import { extentAround, type Point, type Raster, type RasterLayout, sidesOf } from '../../../model/terrain/raster.ts';
import type { SurveyPoint } from './pointList.ts';
import { checkSize, type Warn } from './survey.ts';

/** Points that fill less than this share of their lattice are scattered ones with rounded coordinates. */
const LEAST_FILL = 0.1;
/** A triangle with a side this many times the usual longest spans a gap in the survey. */
const GAP = 6;

function layoutOf(points: SurveyPoint[], cellSize: Point): RasterLayout {
  const extent = extentAround(points);
  const [columns, rows] = sidesOf(extent).map((side, axis) => Math.round(side / cellSize[axis]) + 1);
  return { corner: [extent[0] - cellSize[0] / 2, extent[1] - cellSize[1] / 2], cellSize, columns, rows };
}

function onLattice(points: SurveyPoint[], warn: Warn): Raster | undefined {
  const [stepX, stepY] = [0, 1].map((axis) => latticeStep(points.map((point) => point[axis])));
  if (!stepX || !stepY) return undefined;
  const layout = layoutOf(points, [stepX, stepY]);
  const { corner, columns, rows } = layout;
  if (points.length < LEAST_FILL * columns * rows) return undefined;
  checkSize(columns, rows);
  const values = new Float64Array(columns * rows).fill(NaN);
  let repeats = 0;
  for (const [x, y, z] of points) {
    const cell = Math.floor((x - corner[0]) / stepX) + Math.floor((y - corner[1]) / stepY) * columns;
    if (Math.abs(values[cell] - z) > 0) repeats++;
    if (z > values[cell] || Number.isNaN(values[cell])) values[cell] = z;
  }
  if (repeats > 0) warn(`${repeats} points repeat a place with another height. The highest is kept.`);
  return { ...layout, values };
}

function byTriangles(points: SurveyPoint[], warn: Warn): Raster {
  const [left, bottom] = extentAround(points);
  const { triangles } = Delaunator.from(points.map(([x, y]) => [x - left, y - bottom]));
  if (triangles.length === 0)
    throw new InputError('Its points lie on one line, and make no surface. Check its columns.');
  const faces = Array.from({ length: triangles.length / 3 }, (_, face) => {
    const [a, b, c] = [0, 1, 2].map((corner) => points[triangles[3 * face + corner]]);
    const longest = Math.max(
      ...[
        [a, b],
        [b, c],
        [c, a],
      ].map(([p, q]) => Math.hypot(p[0] - q[0], p[1] - q[1])),
    );
    return { a, b, c, longest, doubleArea: (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]) };
  });
  const usual = median(faces.map(({ longest }) => longest));
  const kept = faces.filter(({ longest }) => longest <= GAP * usual);
  // There are two triangles to a point, so this gives about one cell to a point.
  const area = kept.reduce((sum, { doubleArea }) => sum + Math.abs(doubleArea), 0) / kept.length;
  const step = Number(Math.sqrt(area).toPrecision(2));
  const layout = layoutOf(points, [step, step]);
  checkSize(layout.columns, layout.rows);
  const values = new Float64Array(layout.columns * layout.rows).fill(NaN);
  for (const { a, b, c, doubleArea } of kept) {
    const [west, south, east, north] = extentAround([a, b, c]).map(
      (value, i) => (value - (i % 2 ? bottom : left)) / step,
    );
    for (let j = Math.ceil(south); j <= north; j++) {
      for (let i = Math.ceil(west); i <= east; i++) {
        const [x, y] = [left - a[0] + i * step, bottom - a[1] + j * step];
        const towardB = (x * (c[1] - a[1]) - y * (c[0] - a[0])) / doubleArea;
        const towardC = (y * (b[0] - a[0]) - x * (b[1] - a[1])) / doubleArea;
        if (!(Math.min(towardB, towardC, 1 - towardB - towardC) >= -1e-9)) continue;
        values[i + j * layout.columns] = a[2] + towardB * (b[2] - a[2]) + towardC * (c[2] - a[2]);
      }
    }
  }
  warn(`Its points are scattered, so they are interpolated to cells of ${step}, in its own unit.`);
  return { ...layout, values };
}

export function rasterFromPoints(points: SurveyPoint[], warn: Warn): Raster {
  const known = points.filter(([, , z]) => !Number.isNaN(z));
  if (known.length < 3) throw new InputError(`It has ${known.length} points with a height. Give at least 3.`);
  return onLattice(points, warn) ?? byTriangles(known, warn);
}
