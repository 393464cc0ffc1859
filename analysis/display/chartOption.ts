import { extent } from 'd3-array';
import type { EChartsOption, LineSeriesOption } from 'echarts';
import { formatNumber } from '../../model/units.ts';
import { magnitudeOf } from './displayUnits.ts';
import { FONT_FAMILY, type Palette, seriesColour } from './palette.ts';
import type { Curve, Plot, PlotUnits } from './plot.ts';

export const PLOT_MARGINS = { left: 66, right: 20, top: 10, bottom: 40 };

export interface ChartSetting {
  units: PlotUnits;
  palette: Palette;
  width: number;
  height: number;
  /** On a page that scrolls, the wheel does not zoom. */
  still?: boolean;
}

/** The chart library reads `{style|text}` as markup. A word joiner after the brace leaves it as text. */
const literal = (text: string): string => text.replaceAll('{', '{\u2060');

/**
 * The chart library rounds its ticks to 20 decimals, and fails where they all come to zero. So very small values, such as
 * a force that is only round-off, are drawn this many times larger, and labelled as they are.
 */
function magnificationOf({ equalAxes, y, curves }: Plot, units: PlotUnits): number {
  if (equalAxes || y.logarithmic || y.limits) return 1;
  const size = Math.abs(units.y.fromSi(magnitudeOf(curves.map((curve) => magnitudeOf(curve.y)))));
  return size > 0 && size < 1e-4 ? 10 ** Math.min(308, -Math.floor(Math.log10(size))) : 1;
}

function seriesOf(
  { name, x, y, colour, style }: Curve,
  plot: Plot,
  { units, palette }: ChartSetting,
  magnification: number,
): LineSeriesOption {
  const shown = (axis: 'x' | 'y', value: number): number =>
    Number.isFinite(value) && (value > 0 || !plot[axis].logarithmic) ? units[axis].fromSi(value) : NaN;
  return {
    type: 'line',
    name: literal(name),
    color: seriesColour(palette, colour),
    data: x.map((value, i) => [shown('x', value), magnification * shown('y', y[i])]),
    sampling: x.length > 4000 ? 'minmax' : undefined,
    showSymbol: style === 'markers' || style === 'joined' || x.length === 1,
    symbol: style === 'markers' ? 'diamond' : 'circle',
    symbolSize: style === 'markers' && x.length < 30 ? 10 : 5,
    // A reference lies on top, so that dense markers do not hide it.
    z: style === 'dashed' ? 3 : 2,
    lineStyle: {
      width: style === 'markers' ? 0 : 1.6,
      type: style === 'dashed' || style === 'dotted' ? style : 'solid',
    },
    areaStyle: style === 'filled' ? { opacity: 0.14 } : undefined,
    emphasis: { disabled: true },
  };
}

/** Limits that hold every curve, at one scale on both axes. */
function equalLimits({ curves }: Plot, { units, width, height }: ChartSetting): { min: number; max: number }[] {
  const { left, right, top, bottom } = PLOT_MARGINS;
  const pixels = [width - left - right, height - top - bottom];
  const spans = (['x', 'y'] as const).map((axis) => {
    const [min = 0, max = 1] = extent(curves.flatMap((curve) => curve[axis].map(units[axis].fromSi)));
    return { middle: (min + max) / 2, length: max - min };
  });
  const perPixel = 1.1 * Math.max(...spans.map(({ length }, i) => length / pixels[i]));
  return spans.map(({ middle }, i) => ({
    min: middle - (perPixel * pixels[i]) / 2,
    max: middle + (perPixel * pixels[i]) / 2,
  }));
}

export function chartOption(plot: Plot, setting: ChartSetting): EChartsOption {
  const { units, palette, height } = setting;
  const magnification = magnificationOf(plot, units);
  const given = (name: 'x' | 'y'): { min?: number; max?: number } => {
    const [min, max] = plot[name].limits?.map(units[name].fromSi) ?? [];
    return { min, max };
  };
  const limits = plot.equalAxes ? equalLimits(plot, setting) : [given('x'), given('y')];
  const axis = (name: 'x' | 'y', nameGap: number) =>
    ({
      // A scale with an offset, such as °C, has no logarithm.
      type: plot[name].logarithmic && units[name].fromSi(0) === 0 ? 'log' : 'value',
      name: literal(units[name].label(plot[name].title)),
      nameLocation: 'middle',
      nameGap,
      nameMoveOverlap: false,
      nameTextStyle: { color: palette.text, fontSize: 11 },
      scale: true,
      axisLine: { show: true, onZero: false, lineStyle: { color: palette.grid } },
      axisTick: { show: false },
      splitLine: { lineStyle: { color: palette.rule } },
      minorSplitLine: { show: plot[name].logarithmic ?? false, lineStyle: { color: palette.rule, opacity: 0.5 } },
      minorTick: { splitNumber: 9 },
      axisLabel: {
        color: palette.muted,
        fontSize: 11,
        hideOverlap: true,
        formatter: (value: number) => formatNumber(name === 'y' ? value / magnification : value, 6),
        ...(plot.equalAxes && { showMinLabel: false, showMaxLabel: false }),
      },
    }) as const;
  return {
    animation: false,
    textStyle: { fontFamily: FONT_FAMILY },
    grid: { ...PLOT_MARGINS, outerBoundsMode: 'none' },
    xAxis: { ...axis('x', 24), min: limits[0].min, max: limits[0].max },
    yAxis: {
      ...axis('y', 50),
      min: limits[1].min,
      max: limits[1].max,
      interval: plot.y.limits && ((limits[1].max ?? 0) - (limits[1].min ?? 0)) / 4,
      // Quarters of a range from 0 to 1 would be rounded to steps of 0.3.
      splitNumber: height < 190 ? Math.max(2, Math.round(height / 55)) : Math.max(5, Math.round(height / 55)),
    },
    dataZoom: plot.equalAxes || setting.still ? [] : [{ type: 'inside', filterMode: 'none' }],
    legend: { show: false, top: 0, textStyle: { color: palette.text } },
    // Drawn on the canvas, where a name cannot become HTML.
    tooltip: {
      show: !plot.equalAxes,
      trigger: 'axis',
      renderMode: 'richText',
      confine: true,
      backgroundColor: palette.background,
      borderColor: palette.grid,
      textStyle: { color: palette.text, fontSize: 11, lineHeight: 15 },
      formatter(found) {
        const points = [found].flat().map(({ seriesName, value }) => ({ seriesName, point: value as number[] }));
        const lines = points.map(
          ({ seriesName, point }) => `${seriesName}: ${formatNumber(point[1] / magnification, 5)} ${units.y.symbol}`,
        );
        return [`${formatNumber(points[0].point[0], 5)} ${units.x.symbol}`, ...lines].join('\n');
      },
    },
    series: plot.curves.map((curve) => seriesOf(curve, plot, setting, magnification)),
  };
}
