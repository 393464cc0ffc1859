/** Errors against exact solutions, and how they fall. */
import { takeMeasures } from '../measures/measures.ts';
import type { Frame } from '../../model/results.ts';
import type { Solution } from '../solution.ts';
import { dot, subtract, type Vector, vectorAt } from '../../model/vector.ts';
import type { Plot, Series } from './case.ts';

/** A vector at an initial position and a time, or undefined where particles are to be left out. */
export type Exact = (position: Vector, time: number) => Vector | undefined;

/** The root mean square over the particles of a field's error. Not a number if the run failed. */
export function rmsError(
  solution: Solution,
  exact: Exact,
  field = 'displacement',
  frame: Frame = solution.frame,
): number {
  let [sum, count] = [0, 0];
  for (let p = 0; p < solution.table.id.length; p++) {
    const wanted = exact(vectorAt(solution.table.position, p), frame.time);
    if (!wanted) continue;
    const error = subtract(vectorAt(frame.fields[field], p), wanted);
    sum += dot(error, error);
    count++;
  }
  return solution.instability ? NaN : Math.sqrt(sum / count);
}

/** `from`, twice that, and so on up to `to`. */
export function doublings(from: number, to: number): number[] {
  return Array.from({ length: Math.round(Math.log2(to / from)) + 1 }, (_, i) => from * 2 ** i);
}

/** One point for each value, found one after another. */
export async function sweep(
  name: string,
  values: readonly number[],
  y: (value: number) => Promise<number>,
): Promise<Series> {
  const points: Series['points'] = [];
  for (const value of values) points.push([value, await y(value)]);
  return { name, points };
}

/** Error against cell size, for so many cells to the metre. */
export function refine(
  name: string,
  cellCounts: readonly number[],
  error: (cells: number) => Promise<number>,
): Promise<Series> {
  return sweep(
    name,
    cellCounts.map((cells) => 1 / cells),
    (size) => error(Math.round(1 / size)),
  );
}

/** The least-squares slope of log y against log x, over some of the points. */
export function orderOf({ points }: Series, first = 0, end = points.length): number {
  const logs = points.slice(first, end).map(([x, y]) => [Math.log(x), Math.log(y)]);
  const [meanX, meanY] = [0, 1].map((axis) => logs.reduce((sum, point) => sum + point[axis], 0) / logs.length);
  return (
    logs.reduce((sum, [x, y]) => sum + (x - meanX) * (y - meanY), 0) /
    logs.reduce((sum, [x]) => sum + (x - meanX) ** 2, 0)
  );
}

export const lastOf = ({ points }: Series): number => points[points.length - 1][1];

/** A guide line of a given order, through the first point of a series. */
export function slopeGuide({ points }: Series, order: number): Series {
  const [[x0, y0], [x1]] = [points[0], points[points.length - 1]];
  return {
    name: `Order ${order}`,
    style: 'reference',
    points: [
      [x0, y0],
      [x1, y0 * (x1 / x0) ** order],
    ],
  };
}

export function errorPlot(
  title: string,
  series: Series[],
  y: Plot['y'] = { title: 'RMS displacement error', dimension: 'length' },
): Plot {
  return {
    title,
    x: { title: 'Cell size', dimension: 'length', logarithmic: true },
    y: { ...y, logarithmic: true },
    series: series.map((one) => ({ ...one, points: one.points.filter(([, error]) => error > 0) })),
  };
}

const MOST_POINTS = 400;

/** Thinned evenly to a number that a plot can show. */
export function thinned(points: Series['points']): Series['points'] {
  const stride = Math.ceil(points.length / MOST_POINTS);
  return points.filter((_, i) => i % stride === 0 || i === points.length - 1);
}

/** One component of the displacement in a frame, against initial x, beside the exact one. */
export function displacementPlot(
  title: string,
  solution: Solution,
  exact: Exact,
  frame: Frame = solution.frame,
  axis = 0,
): Plot {
  const rows = [...solution.table.id.keys()].flatMap((p) => {
    const position = vectorAt(solution.table.position, p);
    const wanted = exact(position, frame.time);
    return wanted ? { x: position[0], found: frame.fields.displacement[3 * p + axis], wanted: wanted[axis] } : [];
  });
  rows.sort((a, b) => a.x - b.x);
  return {
    title,
    x: { title: 'Initial x', dimension: 'length' },
    y: { title: `Displacement ${'xyz'[axis]}`, dimension: 'length' },
    series: [
      { name: 'Talus', style: 'markers', points: thinned(rows.map(({ x, found }) => [x, found])) },
      { name: 'Exact', style: 'reference', points: thinned(rows.map(({ x, wanted }) => [x, wanted])) },
    ],
  };
}

/** A run's first measure in each frame. */
export function measureSeries(name: string, solution: Solution): Series {
  return { name, points: solution.frames.map((frame) => [frame.time, takeMeasures({ ...solution, frame })[0].value]) };
}

/** One of a run's measures at its end. Not a number if the run failed. */
export const measureOf = ({ instability, measures }: Solution, index = 0): number =>
  instability ? NaN : measures[index].value;

export function lengthPlot(title: string, quantity: string, series: Series[]): Plot {
  return { title, x: { title: 'Time', dimension: 'time' }, y: { title: quantity, dimension: 'length' }, series };
}

/** The total energy through a run, over its first value. */
export function energySeries(name: string, solution: Solution): Series {
  const total = solution.history('total');
  return { name, points: solution.history('time').map((time, i) => [time, total[i] / total[0]]) };
}

/** How far the total energy strays from its first value, as a share of it. */
export function energyDrift(solution: Solution): number {
  return solution.instability
    ? NaN
    : Math.max(...energySeries('', solution).points.map(([, share]) => Math.abs(share - 1)));
}

export function energyPlot(title: string, series: Series[]): Plot {
  const end = Math.max(...series.map(({ points }) => points[points.length - 1][0]));
  return {
    title,
    x: { title: 'Time', dimension: 'time' },
    y: { title: 'Total over initial energy', dimension: 'none' },
    series: [
      ...series.map((one) => ({ ...one, points: thinned(one.points) })),
      {
        name: 'Exact',
        style: 'reference',
        points: [
          [0, 1],
          [end, 1],
        ],
      },
    ],
  };
}
