import type { Plot as CasePlot } from '../verification/case.ts';
import type { Plot } from './plot.ts';

/** Up to this many points are separate runs, and each gets a marker. */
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
