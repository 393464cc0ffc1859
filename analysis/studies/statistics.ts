/** How the measures of many runs are spread. */
import { Inconclusive, measureIn, measuresIn, type Trial } from './method.ts';
import type { Outcome, Spread } from './results.ts';

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
/** Summed as offsets from the first value, so that equal values have exactly no deviation. */
const meanOf = (values: readonly number[]): number =>
  values[0] + sum(values.map((value) => value - values[0])) / values.length;

/** Interpolates between the two nearest of the sorted values. */
function quantile(sorted: readonly number[], share: number): number {
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (place % 1) * (above - below);
}

/** The ranks, less their mean. Equal values share a rank. */
function ranksOf(values: readonly number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  return values.map((value) => (sorted.indexOf(value) + sorted.lastIndexOf(value) - (values.length - 1)) / 2);
}

/** Zero where either does not vary. */
function rankCorrelation(first: readonly number[], second: readonly number[]): number {
  const [a, b] = [ranksOf(first), ranksOf(second)];
  const dot = (x: number[], y: number[]): number => sum(x.map((value, i) => value * y[i]));
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0;
}

/** The statistics of each measure, over the members that have it. */
export function spreadsOf(trials: readonly Trial[], outcomes: readonly Outcome[]): Spread[] {
  if (outcomes.every(({ error }) => error))
    throw new Inconclusive(`Every member failed. The first: ${outcomes[0].error}`);
  return measuresIn(outcomes).map((measure) => {
    const members = outcomes.flatMap((outcome, index) => {
      const found = measureIn(outcome, measure.name);
      return found ? { value: found.value, inputs: trials[index].values } : [];
    });
    const values = members.map(({ value }) => value);
    const [sorted, mean, count] = [values.toSorted((a, b) => a - b), meanOf(values), values.length];
    return {
      ...measure,
      count,
      mean,
      deviation: Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / Math.max(1, count - 1)),
      min: sorted[0],
      max: sorted[count - 1],
      percentiles: [0.05, 0.5, 0.95].map((share) => quantile(sorted, share)),
      correlations: trials[0].values.map((_, input) =>
        rankCorrelation(
          members.map(({ inputs }) => inputs[input]),
          values,
        ),
      ),
    };
  });
}
