/** The application's plots, as SVG. */
import { LineChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { chartOption } from '../../analysis/display/chartOption.ts';
import { type DisplayUnit, magnitudeOf } from '../../analysis/display/displayUnits.ts';
import { LIGHT, seriesColour } from '../../analysis/display/palette.ts';
import type { Curve, Plot } from '../../analysis/display/plot.ts';
import { messageOf } from '../files.ts';
import { figure, inPairs, key, type KeyEntry, warning } from './blocks.ts';
import { type Content, markup, Markup } from './markup.ts';
import { FULL_WIDTH, HALF_WIDTH } from './style.ts';
import type { Units } from './units.ts';

use([LineChart, GridComponent, SVGRenderer]);

export interface CaptionedPlot {
  plot: Plot;
  caption: string;
  /** The caption names its only curve. */
  keyless?: boolean;
}

const entryOf = ({ name, colour, style }: Curve): KeyEntry => ({
  name,
  colour: seriesColour(LIGHT, colour),
  shape: style === 'markers' ? 'marker' : style === 'dashed' || style === 'dotted' ? style : 'line',
});

function svgOf(plot: Plot, units: Units, width: number, height: number): Markup {
  const unitOf = (axis: 'x' | 'y'): DisplayUnit => {
    const axes = plot.equalAxes ? (['x', 'y'] as const) : [axis];
    const sizes = plot.curves.flatMap((curve) => axes.map((one) => magnitudeOf(curve[one])));
    return units(plot[axis].dimension, magnitudeOf(sizes));
  };
  const setting = { units: { x: unitOf('x'), y: unitOf('y') }, palette: LIGHT, width, height };
  const { textStyle, grid, xAxis, yAxis, series } = chartOption(plot, setting);
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    chart.setOption({ animation: false, textStyle, grid, xAxis, yAxis, series });
    // The SVG's style sheet only serves hovering, so it is removed.
    const drawing = chart.renderToSVGString().replace(/^<svg[^>]*>|<style[^]*<\/style>|<\/svg>$/g, '');
    return markup`<svg role="img" aria-label="${plot.title}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${new Markup(drawing)}</svg>`;
  } finally {
    chart.dispose();
  }
}

export function plotFigure(
  { plot, caption, keyless }: CaptionedPlot,
  units: Units,
  width = FULL_WIDTH,
  height = 220,
): Markup {
  try {
    return figure([svgOf(plot, units, width, height), !keyless && key(plot.curves.map(entryOf))], caption);
  } catch (error) {
    // The rest of the report is worth having without it.
    const cause = messageOf(error) && ` (${messageOf(error)})`;
    return figure(warning(`This plot could not be drawn${cause}. Export its numbers to plot them elsewhere.`), caption);
  }
}

/** Two to a row, and an odd one across the page. */
export function plotFigures(plots: CaptionedPlot[], units: Units): Content {
  const wide = plots.slice(0, plots.length % 2);
  return [
    wide.map((plot) => plotFigure(plot, units)),
    inPairs(plots.slice(wide.length).map((plot) => plotFigure(plot, units, HALF_WIDTH, 200))),
  ];
}
