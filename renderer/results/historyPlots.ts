import type { History } from '../../main/api/contract.ts';
import { DIMENSIONS } from '../../model/units.ts';
import type { Axis, Plot } from '../charts/plot.ts';

export const TIME_AXIS: Axis = { title: 'Time', dimension: 'time' };

/** With the names of its columns, whose order gives the colours. */
type Gathered = Plot & { names: string[] };

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** One plot for each group of columns. A column keeps its colour from run to run, and the second run is dashed. */
export function historyPlots(runs: { title: string; history: History }[]): Plot[] {
  const plots = new Map<string, Gathered>();
  runs.forEach(({ title: run, history: { columns, rows } }, order) => {
    const x = rows.map(([time]) => time);
    columns.forEach(({ name, title, dimension, group }, column) => {
      if (column === 0) return;
      // One axis has one unit, so a group of mixed dimensions becomes several plots.
      const mixed = columns.slice(1).find((other) => other.group === group)?.dimension !== dimension;
      const heading = capitalised(mixed ? `${group}, ${title}` : group);
      const y = { title: dimension === 'none' ? heading : capitalised(DIMENSIONS[dimension].title), dimension };
      const plot: Gathered = plots.get(heading) ?? { title: heading, x: TIME_AXIS, y, curves: [], names: [] };
      plots.set(heading, plot);
      if (!plot.names.includes(name)) plot.names.push(name);
      plot.curves.push({
        name: runs.length > 1 ? `${title}, ${run}` : title,
        x,
        y: rows.map((row) => row[column]),
        colour: plot.names.indexOf(name),
        style: order > 0 ? 'dashed' : undefined,
      });
    });
  });
  // What is zero throughout, such as the work of loads where there are none, would only crowd the legend.
  return [...plots.values()].map((plot) => {
    const telling = plot.curves.filter(({ y }) => y.some((value) => value !== 0));
    return telling.length > 0 ? { ...plot, curves: telling } : plot;
  });
}
