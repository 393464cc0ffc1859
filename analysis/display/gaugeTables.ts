/** The measures of gauges as tables, for the application and the report. */
import type { Gauge } from '../../model/schema/gauges.ts';
import { GAUGE_MEASURES, type GaugeMeasure } from '../measures/gauges.ts';
import type { MeasuredValue } from '../measures/types.ts';

export interface GaugeRow {
  gauge: Gauge;
  /** The cells that name the row. */
  titles: string[];
  /** They may include those of other gauges. */
  measures: readonly MeasuredValue[];
}

const KEYS = Object.keys(GAUGE_MEASURES) as GaugeMeasure[];

export const measureNamesOf = ({ name }: Gauge): string[] => KEYS.map((key) => `${name}.${key}`);

/** A peak only repeats the least or the greatest value, and "peak" would mislead where a gauge cools. */
function valuesOf({ gauge, measures }: GaugeRow): Partial<Record<GaugeMeasure, MeasuredValue>> {
  const values = Object.fromEntries(
    KEYS.map((key) => [key, measures.find(({ name }) => name === `${gauge.name}.${key}`)]),
  );
  return values.least ? { ...values, peak: undefined } : values;
}

/** Temperatures have a table of their own. A table has only the columns that some gauge in it fills. */
export function gaugeTables(
  headings: string[],
  rows: GaugeRow[],
  format: (measure: MeasuredValue) => string,
): { headings: string[]; rows: string[][] }[] {
  return [...Map.groupBy(rows, ({ gauge }) => gauge.quantity === 'temperature').values()].map((some) => {
    const values = some.map(valuesOf);
    const keys = KEYS.filter((key) => values.some((row) => row[key]));
    return {
      headings: [...headings, ...keys.map((key) => GAUGE_MEASURES[key])],
      rows: values.map((row, i) => [...some[i].titles, ...keys.map((key) => (row[key] ? format(row[key]) : '–'))]),
    };
  });
}

const NOTES = {
  [GAUGE_MEASURES.peak]: 'The peak is the reading furthest from the first.',
  [GAUGE_MEASURES.arrival]: "Arrival is when the change from the first reading reaches the gauge's trigger.",
  [GAUGE_MEASURES.impulse]: 'The impulse is the greatest time integral of that change.',
};

/** Explains those columns of the tables that need it. */
export const gaugeNote = (tables: { headings: string[] }[]): string =>
  Object.entries(NOTES)
    .flatMap(([heading, note]) => (tables.some(({ headings }) => headings.includes(heading)) ? note : []))
    .join(' ');
