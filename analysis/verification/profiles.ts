/** Results along a line or a radius. */
import type { Solution } from '../solution.ts';
import type { Dimension } from '../../model/units.ts';
import { add, norm, vectorAt } from '../../model/vector.ts';
import type { Plot, Series } from './case.ts';
import { thinned } from './convergence.ts';
import { mean } from './theory/numerics.ts';

export interface Sample {
  body: number;
  /** Now, and at the start. */
  x: number;
  start: number;
  radius: number;
  volume: number;
  density: number;
  pressure: number;
  /** Along x, and positive in compression. */
  push: number;
}

/** The particles of the last frame, in order of x. A run that failed has none. */
export function samplesOf({ table, frame: { fields }, instability }: Solution): Sample[] {
  const samples = [...table.id.keys()].map((p) => {
    const at = add(vectorAt(table.position, p), vectorAt(fields.displacement, p));
    const [xx, yy, zz] = fields.stress.subarray(6 * p, 6 * p + 3);
    const [density, start] = [fields.density[p], table.position[3 * p]];
    return {
      body: table.body[p],
      x: at[0],
      start,
      radius: norm(at),
      volume: table.mass[p] / density,
      density,
      pressure: -(xx + yy + zz) / 3,
      push: -xx,
    };
  });
  return instability ? [] : samples.sort((a, b) => a.x - b.x);
}

/** Means in strips of this width. */
export function stripMeans(points: Series['points'], width: number): Series['points'] {
  const strips = [...Map.groupBy(points, ([x]) => Math.floor(x / width)).values()];
  return strips
    .map((strip): [number, number] => [mean(strip.map(([x]) => x)), mean(strip.map(([, y]) => y))])
    .sort(([a], [b]) => a - b);
}

export function profilePlot(along: string, title: string, dimension: Dimension, series: Series[]): Plot {
  return {
    title,
    x: { title: along, dimension: along === 'Time' ? 'time' : 'length' },
    y: { title, dimension },
    series: series.map((one) => ({ ...one, points: thinned(one.points) })),
  };
}

export const gaugeSeries = (name: string, solution: Solution, gauge: string): Series => {
  const values = solution.history(`gauge.${gauge}`);
  return { name, points: solution.history('time').map((time, i) => [time, values[i]]) };
};

/** Not a number if the run failed, or has no such measure. */
export const measureNamed = ({ instability, measures }: Solution, name: string): number =>
  instability ? NaN : (measures.find((measure) => measure.name === name)?.value ?? NaN);

/** The mean period of a signal that swings about zero, from the times at which it changes sign. */
export function periodOf({ points }: Series): number {
  const crossings = points.slice(2).flatMap(([time, value], i) => {
    const [before, earlier] = points[i + 1];
    return earlier * value < 0 ? before + ((time - before) * earlier) / (earlier - value) : [];
  });
  return (2 * (crossings[crossings.length - 1] - crossings[0])) / (crossings.length - 1);
}
