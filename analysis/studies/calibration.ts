/** Fits constants to measurements, and tells from the covariance of the fit which of them the measurements fix. */
import { fail, type Path } from '../../model/errors.ts';
import { type Fit, leastSquares } from './leastSquares.ts';
import { measureIn, type Method, type Rounds, type Subject } from './method.ts';
import { findNumbers, isAllowed, type ModelNumber, readValue, rounded, variablesOf, withNumbers } from './numbers.ts';
import { outlineLengths } from './outline.ts';
import type { FindingsOf, Outcome } from './results.ts';
import type { DefinitionOf } from './schema.ts';
import { type Experiment, experimentsOf } from './targets.ts';

const DEFAULT_SPAN = 4;
/** A constant is undetermined where one standard deviation is more than this share of it. */
const UNDETERMINED = 0.5;
const INSEPARABLE = 0.9;
/** The uncertainty of an observed outline, in cells. */
const OUTLINE_UNCERTAINTY = 0.5;

/** A constant in the scale of the search: its logarithm where it keeps its sign, or else its share of its range. */
interface Scale {
  start: number;
  min: number;
  max: number;
  toValue(scaled: number): number;
  /** The change of the value for a unit of the scale. */
  slopeAt(value: number): number;
}

function scaleOf(given: DefinitionOf<'calibration'>['fit'][number], number: ModelNumber, place: Path): Scale {
  const { value, range } = number;
  if (number.whole) fail([...place, 'path'], 'A whole number cannot be fitted. Sweep it.');
  const [min, max] = (['min', 'max'] as const).map((end) => {
    if (given[end] !== undefined) return readValue(number, given[end], [...place, end]);
    if (!value)
      fail(
        [...place, end],
        `The model's value is ${value === 0 ? 'zero' : 'not a plain number'}, so it needs limits. Give both.`,
      );
    const wanted = Math[end](value * DEFAULT_SPAN, value / DEFAULT_SPAN);
    const limit = end === 'min' ? (range.atLeast ?? range.above) : (range.atMost ?? range.below);
    return isAllowed(number, wanted) ? wanted : value + 0.99 * (limit! - value);
  });
  if (min >= max) fail([...place, 'max'], 'It is not above the least value. Make it greater.');
  const start = Math.min(Math.max(value ?? (min + max) / 2, min), max);
  const [keepsSign, sign] = [min * max > 0, Math.sign(max)];
  const toScale = (plain: number): number => (keepsSign ? sign * Math.log(sign * plain) : plain / (max - min));
  return {
    start: toScale(start),
    min: toScale(min),
    max: toScale(max),
    toValue: (scaled) => rounded(number, keepsSign ? sign * Math.exp(sign * scaled) : scaled * (max - min)),
    slopeAt: (plain) => (keepsSign ? Math.abs(plain) : max - min),
  };
}

/** Pairs of constants that are undetermined only because a change of one makes up for a change of the other. */
function inseparableIn({ covariance }: Fit): FindingsOf<'calibration'>['inseparable'] {
  return covariance.flatMap((row, first) =>
    row.flatMap((value, second) => {
      const errors = [first, second].map((k) => Math.sqrt(covariance[k][k]));
      const correlation = value / (errors[0] * errors[1]);
      const tied = first < second && Math.min(...errors) > UNDETERMINED && Math.abs(correlation) > INSEPARABLE;
      return tied ? { first, second, correlation } : [];
    }),
  );
}

/** Whether a calibration matches the terrain's observed outline. */
export const matchesOutline = (
  { outline, targets }: DefinitionOf<'calibration'>,
  { terrain }: Subject['model'],
): boolean => outline || (targets.length === 0 && terrain?.observed !== undefined);

export function calibration(definition: DefinitionOf<'calibration'>, subject: Subject): Method {
  const { model } = subject;
  const numbers = findNumbers(subject, definition.fit, ['fit']);
  const scales = numbers.map((number, index) => scaleOf(definition.fit[index], number, ['fit', index]));
  const inputs = variablesOf(numbers);
  const experiments = experimentsOf(subject, definition.targets, numbers);
  const observed = matchesOutline(definition, model)
    ? (outlineLengths(model.terrain?.observed?.polygons ?? []) ??
      fail(['outline'], "The model's terrain has no observed outline. Import one, or leave this off."))
    : undefined;
  if (observed && !experiments.some(({ title }) => !title))
    experiments.push({ title: '', numbers: [], values: [], targets: [] });
  if (experiments.length === 0) {
    fail(
      ['targets'],
      'There is nothing to match. Add a measurement, or give the model measured dimensions or an observed outline.',
    );
  }

  function missesOf({ title, targets }: Experiment, outcome: Outcome): number[] {
    const misses = targets.map(
      ({ name, measured, uncertainty }) => ((measureIn(outcome, name)?.value ?? NaN) - measured) / uncertainty,
    );
    const outline = title ? [] : (observed ?? []);
    const size = OUTLINE_UNCERTAINTY * model.grid.cellSize;
    return [...misses, ...outline.map((length, i) => ((outcome.outline?.[i] ?? NaN) - length) / size)];
  }
  const valuesAt = (at: number[]): number[] => at.map((scaled, k) => scales[k].toValue(scaled));

  function* rounds(): Rounds<FindingsOf<'calibration'>> {
    const seen = new Map<string, Outcome[]>();
    const fit = yield* leastSquares({
      start: scales.map(({ start }) => start),
      min: scales.map(({ min }) => min),
      max: scales.map(({ max }) => max),
      iterations: definition.iterations,
      names: inputs.map(({ title }) => title),
      *residuals(points) {
        const outcomes = yield points.flatMap(({ at, step }) =>
          experiments.map((experiment) => ({
            label: [step, experiment.title].filter(Boolean).join('; '),
            values: valuesAt(at),
            model: () =>
              withNumbers(subject, [...numbers, ...experiment.numbers], [...valuesAt(at), ...experiment.values]),
          })),
        );
        return points.map(({ at }, index) => {
          const own = outcomes.slice(index * experiments.length, (index + 1) * experiments.length);
          seen.set(String(at), own);
          const misses = experiments.flatMap((experiment, i) => missesOf(experiment, own[i]));
          return misses.every(Number.isFinite) ? misses : undefined;
        });
      },
    });

    const [best, values] = [seen.get(String(fit.at))!, valuesAt(fit.at)];
    const constants = scales.map(({ start, min, max, toValue, slopeAt }, k) => {
      const deviation = Math.sqrt(fit.covariance[k][k]);
      const error = deviation > UNDETERMINED ? undefined : deviation * slopeAt(values[k]);
      return { ...inputs[k], start: toValue(start), value: values[k], error, atLimit: [min, max].includes(fit.at[k]) };
    });
    const matches = experiments.flatMap(({ title, targets }, i) =>
      targets.map((target) => ({
        ...target,
        title: [target.title, title].filter(Boolean).join('; '),
        computed: measureIn(best[i], target.name)!.value,
      })),
    );
    const overlap = observed && measureIn(best[experiments.findIndex(({ title }) => !title)], 'overlap')?.value;
    const { converged, misfits } = fit;
    return { type: 'calibration', converged, constants, inseparable: inseparableIn(fit), matches, overlap, misfits };
  }
  return { inputs, rounds };
}
