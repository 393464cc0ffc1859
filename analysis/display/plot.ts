import type { Dimension } from '../../model/units.ts';
import type { DisplayUnit } from './displayUnits.ts';

export interface Axis {
  title: string;
  dimension: Dimension;
  logarithmic?: boolean;
  /** In SI, in place of limits that fit the curves. */
  limits?: [number, number];
}

/** In SI. A value that is not finite breaks the line. */
export interface Curve {
  name: string;
  x: readonly number[];
  y: readonly number[];
  /** Index into the palette. */
  colour: number;
  /** `markers` stand alone, and `joined` ones lie on a line. */
  style?: 'dashed' | 'dotted' | 'markers' | 'joined' | 'filled';
}

export interface Plot {
  title: string;
  x: Axis;
  y: Axis;
  curves: Curve[];
  /** For a shape: one scale for both axes. */
  equalAxes?: boolean;
}

export interface PlotUnits {
  x: DisplayUnit;
  y: DisplayUnit;
}

/** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe. */
const textCell = (text: string): string => `"${text.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"`;

/** Curves that share their x values share a column. The byte-order mark tells Excel that "µs" is UTF-8. */
export function plotAsCsv({ x, curves }: Plot, units: PlotUnits): string {
  const columns = curves.flatMap((curve, index) => [
    ...(curve.x === curves[index - 1]?.x ? [] : [{ title: x.title, values: curve.x, unit: units.x }]),
    { title: curve.name, values: curve.y, unit: units.y },
  ]);
  const length = Math.max(0, ...columns.map(({ values }) => values.length));
  const rows = Array.from({ length }, (_, row) =>
    columns.map(({ values, unit }) =>
      Number.isFinite(values[row]) ? Number(unit.fromSi(values[row]).toPrecision(12)) : '',
    ),
  );
  const header = columns.map(({ title, unit }) => textCell(unit.label(title)));
  return `\uFEFF${[header, ...rows].map((cells) => cells.join(',')).join('\r\n')}\r\n`;
}
