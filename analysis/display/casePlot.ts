import type { Plot as CasePlot } from '../verification/case.ts';
import type { Plot } from './plot.ts';

/** A series of up to this many points is taken for separate runs, and each point gets a marker. */
const FEW_POINTS = 12;

export function casePlot({ series, ...axes }: CasePlot): Plot {
  return {
    ...axes,
    curves: series.map(({ name, points, style }, colour) => ({
      name,
      colour,
      x: points.map(([x]) => x),
      y: points.map(([, y]) => y),
      style: style === 'reference' ? 'dashed' : (style ?? (points.length <= FEW_POINTS ? 'joined' : undefined)),
    })),
  };
}
