import { fail, type Path } from '../../model/errors.ts';
import type { Method, Subject } from './method.ts';
import { findNumbers, type ModelNumber, readValue, rounded, variablesOf, withNumbers } from './numbers.ts';
import { type DefinitionOf, MOST_MEMBERS } from './schema.ts';
import { spreadsOf } from './statistics.ts';

function valuesOf(steps: DefinitionOf<'sweep'>['vary'][number], number: ModelNumber, place: Path): number[] {
  if (steps.type === 'list') return steps.values.map((value, i) => readValue(number, value, [...place, 'values', i]));
  const [from, to] = (['from', 'to'] as const).map((end) => readValue(number, steps[end], [...place, end]));
  if (from === to) fail([...place, 'to'], 'It is the same as the first value. Make them differ.');
  if (steps.logarithmic && !(to / from > 0 && Number.isFinite(to / from))) {
    fail([...place, 'logarithmic'], 'Equal ratios cannot reach or cross zero. Move the ends, or use equal steps.');
  }
  return Array.from({ length: steps.count }, (_, index) => {
    const share = index / (steps.count - 1);
    return rounded(number, steps.logarithmic ? from * (to / from) ** share : from * (1 - share) + to * share);
  });
}

/** The last number changes fastest. */
export function sweep({ vary }: DefinitionOf<'sweep'>, subject: Subject): Method {
  const numbers = findNumbers(subject, vary, ['vary']);
  const axes = vary.map((steps, index) => [...new Set(valuesOf(steps, numbers[index], ['vary', index]))]);
  const count = axes.reduce((product, { length }) => product * length, 1);
  if (count > MOST_MEMBERS) {
    fail(
      ['vary'],
      `These make ${count} combinations, and the limit is ${MOST_MEMBERS}. Use fewer values, or an ensemble.`,
    );
  }
  const combinations = axes.reduce<number[][]>(
    (rows, axis) => rows.flatMap((row) => axis.map((value) => [...row, value])),
    [[]],
  );
  const trials = combinations.map((values) => ({
    label: '',
    values,
    model: () => withNumbers(subject, numbers, values),
  }));
  return {
    inputs: variablesOf(numbers),
    *rounds() {
      return { type: 'sweep', measures: spreadsOf(trials, yield trials) };
    },
  };
}
