/** Measured curves beside the history of a run. */
import { fail, InputError, suggest } from '../../model/errors.ts';
import type { HistoryColumn } from '../../model/results.ts';
import type { CurveMeasure } from '../../model/schema/lists.ts';
import type { Model } from '../../model/schema/model.ts';
import { type Dimension, parseQuantity } from '../../model/units.ts';
import type { MeasuredQuantity, MeasureKind } from './types.ts';

/** In SI units and the run's own time. */
export interface MeasuredCurve {
  name: string;
  /** Its place among the columns of the history. */
  column: number;
  times: number[];
  values: number[];
}

function curveOf(measure: CurveMeasure, index: number, columns: readonly HistoryColumn[]): MeasuredCurve {
  const { name, history, points, start, factor } = measure;
  const names = columns.map((column) => column.name);
  const column = names.indexOf(history);
  if (column < 0) fail(['measures', index, 'history'], `The history has no "${history}". ${suggest(history, names)}`);
  function toSi(key: 'timeUnit' | 'unit', dimension: Dimension): (value: number) => number {
    try {
      const [zero, one] = [0, 1].map((value) => parseQuantity(`${value} ${measure[key] ?? ''}`, dimension));
      return (value) => zero + (one - zero) * value;
    } catch (error) {
      if (error instanceof InputError) fail(['measures', index, key], error.message);
      throw error;
    }
  }
  const back = points.findIndex(([time], i) => i > 0 && time < points[i - 1][0]);
  if (back >= 0) fail(['measures', index, 'points', back], 'The time goes back. Sort the points by time.');
  const [seconds, size] = [toSi('timeUnit', 'time'), toSi('unit', columns[column].dimension)];
  const times = points.map(([time]) => seconds(time) - start);
  return { name, column, times, values: points.map(([, value]) => factor * size(value)) };
}

/** It throws a `ModelError` for a curve that does not suit these columns, so it also serves as a check before a run. */
export function measuredCurves({ measures }: Model, columns: readonly HistoryColumn[]): MeasuredCurve[] {
  return (measures as { type: string }[]).flatMap((measure, index) =>
    measure.type === 'curve' ? curveOf(measure as CurveMeasure, index, columns) : [],
  );
}

/** The values of a curve at rising times within its span. */
function sampled(times: readonly number[], values: readonly number[], at: readonly number[]): number[] {
  let i = 1;
  return at.map((time) => {
    while (i < times.length - 1 && times[i] < time) i++;
    return values[i - 1] + (values[i] - values[i - 1]) * ((time - times[i - 1]) / (times[i] - times[i - 1]) || 0);
  });
}

const misfitOf = ({ name }: CurveMeasure): MeasuredQuantity => ({
  name: `${name}.misfit`,
  title: `${name}, misfit`,
  dimension: 'none',
});

/**
 * Over the time that a curve and the run share: the run's peak beside the measured one, both in the direction of the
 * measured one, and the root mean square of their difference as a share of the measured peak.
 */
export const curve: MeasureKind<'curve'> = {
  fields: { first: [], frame: [] },
  readsHistory: true,
  take({ model, history, columns }, measure) {
    if (!history || !columns) return [];
    const runTimes = Array.from(history('time'));
    if (runTimes.length < 2) return [];
    const { name, column, times, values } = curveOf(measure, model.measures.indexOf(measure), columns);
    const [from, to] = [Math.max(times[0], runTimes[0]), Math.min(times.at(-1)!, runTimes.at(-1)!)];
    if (!(to > from)) return [];
    const at = [...times, ...runTimes].filter((time) => time >= from && time <= to).sort((a, b) => a - b);
    const runValues = Array.from(history(measure.history));
    const [measured, computed] = [sampled(times, values, at), sampled(runTimes, runValues, at)];
    const reference = measured.reduce((peak, value) => (Math.abs(value) > Math.abs(peak) ? value : peak));
    const peak = computed.reduce((most, value) => ((value - most) * reference > 0 ? value : most));
    let integral = 0;
    for (let i = 1; i < at.length; i++) {
      const [a, b] = [computed[i - 1] - measured[i - 1], computed[i] - measured[i]];
      integral += ((a * a + a * b + b * b) / 3) * (at[i] - at[i - 1]);
    }
    return [
      { name: `${name}.peak`, title: `${name}, peak`, dimension: columns[column].dimension, value: peak, reference },
      { ...misfitOf(measure), value: Math.sqrt(integral / (to - from)) / Math.abs(reference) },
    ];
  },
  targets: (measure) => [misfitOf(measure)],
};
