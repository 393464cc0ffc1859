import type { HistoryColumn } from './results.ts';
import { type Gauge, GAUGE_QUANTITIES } from './schema/gauges.ts';
import { DIMENSIONS } from './units.ts';

/** The column of the history that a gauge records. */
export function gaugeColumn({ name, quantity }: Gauge): HistoryColumn {
  const { title, dimension } = GAUGE_QUANTITIES[quantity];
  return {
    name: `gauge.${name}`,
    title: `${name}, ${title.toLowerCase()}`,
    dimension,
    group: `Gauges: ${DIMENSIONS[dimension].title}`,
  };
}
