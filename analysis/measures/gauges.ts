/** The peak, arrival time and impulse of a gauge's record, and the range of a temperature. */
import { extent } from 'd3-array';
import { type Gauge, GAUGE_QUANTITIES } from '../../model/schema/gauges.ts';
import type { MeasuredValue } from './types.ts';

/** With their headings, in the order of a table's columns. */
export const GAUGE_MEASURES = {
  least: 'Least',
  greatest: 'Greatest',
  final: 'Final',
  peak: 'Peak',
  arrival: 'Arrival',
  impulse: 'Impulse',
};
export type GaugeMeasure = keyof typeof GAUGE_MEASURES;

/**
 * The peak is the reading furthest from the first. The impulse, of a pressure or a stress, is the time integral of the
 * change from the first reading, at its greatest: for a blast wave, that of the positive phase.
 */
export function gaugeMeasures(gauge: Gauge, times: ArrayLike<number>, values: ArrayLike<number>): MeasuredValue[] {
  if (values.length === 0) return [];
  const changes = Array.from(values, (value) => value - values[0]);
  const peak = changes.reduce((most, change) => (Math.abs(change) > Math.abs(most) ? change : most));
  const { dimension } = GAUGE_QUANTITIES[gauge.quantity];
  const measure = (key: GaugeMeasure, value: number, of = dimension): MeasuredValue => ({
    name: `${gauge.name}.${key}`,
    title: `${gauge.name}, ${key}`,
    dimension: of,
    value,
  });
  const measures = [measure('peak', values[0] + peak)];
  if (peak !== 0) {
    const after = changes.findIndex((change) => change / peak >= gauge.trigger);
    const share = (gauge.trigger * peak - changes[after - 1]) / (changes[after] - changes[after - 1]);
    measures.push(measure('arrival', times[after - 1] + share * (times[after] - times[after - 1]), 'time'));
  }
  if (dimension === 'stress') {
    let [integral, greatest] = [0, 0];
    for (let i = 1; i < changes.length; i++) {
      integral += 0.5 * (changes[i] + changes[i - 1]) * (times[i] - times[i - 1]);
      if (integral / peak > greatest / peak) greatest = integral;
    }
    measures.push(measure('impulse', greatest, 'impulsePerArea'));
  }
  if (dimension === 'temperature') {
    const [least = NaN, greatest = NaN] = extent(Array.from(values));
    measures.push(measure('least', least), measure('greatest', greatest), measure('final', values[values.length - 1]));
  }
  return measures;
}
