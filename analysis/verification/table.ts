/** A case's result in words, for the terminal, the manual and the application. */
import { bestUnit, type Dimension, formatQuantity } from '../../model/units.ts';
import type { CaseResult, Check } from './case.ts';

export interface ResultRow {
  quantity: string;
  value: string;
  /** What a check demands, or what a figure stands beside. */
  reference: string;
  /** Absent for a figure, which is not judged. */
  passed?: boolean;
}

function formatter(dimension: Dimension, magnitude: number): (value: number | null) => string {
  return (value) =>
    value === null ? 'unstable' : formatQuantity(value, dimension, bestUnit(magnitude || value, dimension), 4);
}

function demandOf({ comparison, reference, tolerance, dimension }: Check): string {
  const show = formatter(dimension, reference);
  if (comparison === 'within') return `${show(reference)} ± ${show(tolerance)}`;
  return comparison === 'atLeast'
    ? `at least ${show(reference - tolerance)}`
    : `at most ${show(reference + tolerance)}`;
}

export function rowsOf({ checks, figures }: CaseResult): ResultRow[] {
  return [
    ...checks.map((check) => ({
      quantity: check.quantity,
      value: formatter(check.dimension, check.reference)(check.value),
      reference: demandOf(check),
      passed: check.passed,
    })),
    ...figures.map(({ quantity, dimension, value, reference }) => {
      const show = formatter(dimension, reference ?? 0);
      return { quantity, value: show(value), reference: reference === undefined ? '' : show(reference) };
    }),
  ];
}
