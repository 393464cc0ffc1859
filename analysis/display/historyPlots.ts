import { measuredCurves } from '../measures/curve.ts';
import type { History, HistoryColumn } from '../../model/results.ts';
import { GAUGE_QUANTITIES } from '../../model/schema/gauges.ts';
import type { Model } from '../../model/schema/model.ts';
import { DIMENSIONS } from '../../model/units.ts';
import { magnitudeOf } from './displayUnits.ts';
import type { Axis, Curve, Plot } from './plot.ts';

export const TIME_AXIS: Axis = { title: 'Time', dimension: 'time' };

export interface RunHistory {
  data: { title: string; model: Model };
  history: History;
}

/** A plot with the names of its columns, whose order gives the colours. */
type NamedPlot = Plot & { names: string[] };

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const [GAUGES, BUDGET, CONVERGENCE, HEAT] = ['Gauges', 'Energy by body', 'Convergence', 'Heat'];
/** A measured curve with fewer readings than this is drawn as points. */
export const FEW_READINGS = 30;
const IMPLICIT_COLUMNS = ['newtonIterations', 'linearIterations', 'cuts', 'residual'];

function tabOf({ name, group }: HistoryColumn): string {
  if (name.startsWith('gauge.')) return GAUGES;
  return IMPLICIT_COLUMNS.includes(name) ? CONVERGENCE : capitalised(group);
}

/** The gauges come first, since the user asked for them. */
export function historyTabs(runs: RunHistory[]): string[] {
  const tabs = new Set(runs.flatMap(({ history }) => history.columns.slice(1).map(tabOf)));
  return [...new Set([GAUGES, 'Energy', BUDGET, CONVERGENCE, ...tabs])].filter((tab) => tabs.has(tab));
}

/** The axis that a column is plotted on. Only columns with the same unit share one. */
function axisOf({ name, dimension, group }: HistoryColumn, { gauges }: Model): Axis {
  if (name === 'residual') return { title: 'Residual', dimension, logarithmic: true };
  if (IMPLICIT_COLUMNS.includes(name)) return { title: 'Iterations in a step', dimension };
  if (group === HEAT) return { title: HEAT, dimension };
  const alike = gauges.filter(({ quantity }) => GAUGE_QUANTITIES[quantity].dimension === dimension);
  if (name.startsWith('gauge.') && new Set(alike.map(({ quantity }) => quantity)).size === 1) {
    return { title: GAUGE_QUANTITIES[alike[0].quantity].title, dimension };
  }
  return { title: capitalised(dimension === 'none' ? group : DIMENSIONS[dimension].title), dimension };
}

/**
 * Drops a count that only repeats Newton's, as a direct solver's does. An iterative solver's may be hundreds of times
 * greater, and then the axis is logarithmic.
 */
function withIterationAxis(plot: Plot): Plot {
  const [newton] = plot.curves;
  const curves = plot.curves.filter(
    (curve) => curve === newton || curve.x !== newton.x || curve.y.some((count, i) => count !== newton.y[i]),
  );
  const most = curves.map(({ y }) => magnitudeOf(y));
  return { ...plot, curves, y: { logarithmic: Math.max(...most) > 10 * most[0], ...plot.y } };
}

/** Stored heat equals its source where there is only one. To show both, it is shaded, and the sources' lines are broken. */
function styleOf(column: HistoryColumn, rows: number, compared: boolean): Curve['style'] {
  if (column.name === 'heat.stored') return 'filled';
  if (column.group === HEAT) return compared ? 'dotted' : 'dashed';
  return tabOf(column) === CONVERGENCE && rows < 200 ? 'joined' : undefined;
}

export const columnOf = ({ columns, rows }: History, name: string): number[] => {
  const column = columns.findIndex((candidate) => candidate.name === name);
  return column < 0 ? [] : rows.map((row) => row[column]);
};

/**
 * A plot for each axis of a tab. A column keeps its colour from run to run, and the second run is dashed. The first
 * run's measured curves stand beside their columns.
 */
export function historyPlots(runs: RunHistory[], tab: string): Plot[] {
  const plots = new Map<string, NamedPlot>();
  runs.forEach(({ data, history }, order) => {
    const x = history.rows.map(([time]) => time);
    const records = order === 0 ? measuredCurves(data.model, history.columns) : [];
    for (const column of history.columns.slice(1).filter((one) => tabOf(one) === tab)) {
      const [{ name, title }, y] = [column, axisOf(column, data.model)];
      const plot: NamedPlot = plots.get(y.title) ?? { title: tab, x: TIME_AXIS, y, curves: [], names: [] };
      plots.set(y.title, plot);
      if (!plot.names.includes(name)) plot.names.push(name);
      plot.curves.push({
        name: runs.length > 1 ? `${title}, ${data.title}` : title,
        x,
        y: columnOf(history, name),
        colour: plot.names.indexOf(name),
        style: order > 0 ? 'dashed' : styleOf(column, x.length, runs.length > 1),
      });
      for (const record of records.filter((one) => history.columns[one.column] === column)) {
        const [colour, style] = [
          plot.names.push(record.name) - 1,
          record.times.length < FEW_READINGS ? 'markers' : 'dotted',
        ] as const;
        plot.curves.push({ name: `${record.name} (measured)`, x: record.times, y: record.values, colour, style });
      }
    }
  });
  // What is zero throughout, such as the work of loads where there are none, would only crowd the legend.
  return [...plots.values()].map((plot) => {
    const telling = plot.curves.filter(({ y }) => y.some((value) => value !== 0));
    const told = telling.length > 0 && tab !== GAUGES ? { ...plot, curves: telling } : plot;
    return tab === CONVERGENCE ? withIterationAxis(told) : told;
  });
}
