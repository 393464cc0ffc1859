import { randomLcg, randomLogNormal, randomNormal, randomUniform } from 'd3-random';
import { fail, type Path } from '../../model/errors.ts';
import type { Method, Subject } from './method.ts';
import {
  findNumbers,
  isAllowed,
  type ModelNumber,
  readSpread,
  readValue,
  rounded,
  variablesOf,
  withNumbers,
} from './numbers.ts';
import type { DefinitionOf } from './schema.ts';
import { spreadsOf } from './statistics.ts';

type Distribution = DefinitionOf<'ensemble'>['vary'][number];

const MOST_DRAWS = 10_000;

/**
 * Hashes a seed to a number from 0 to 1, by the last stage of MurmurHash3. Neighbouring seeds would otherwise draw
 * related values.
 */
function hashOf(seed: number): number {
  const first = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return ((second ^ (second >>> 16)) >>> 0) / 2 ** 32;
}

/** A value beyond the limits, or one that the model would refuse, is drawn again. */
function samplerOf(given: Distribution, number: ModelNumber, source: () => number, place: Path): () => number {
  const [min = -Infinity, max = Infinity] = (['min', 'max'] as const).map((end) =>
    given[end] === undefined ? undefined : readValue(number, given[end], [...place, end]),
  );
  if (min >= max) fail([...place, 'max'], 'It is not above the least value. Make it greater.');
  function unlimited(): () => number {
    // The ends of a range of whole numbers are as likely as the rest.
    const margin = number.whole ? 0.5 : 0;
    if (given.type === 'uniform') return randomUniform.source(source)(min - margin, max + margin);
    const mean = readValue({ ...number, whole: false }, given.mean, [...place, 'mean']);
    const deviation = readSpread(given.deviation, number.dimension, [...place, 'deviation']);
    if (given.type === 'normal') return randomNormal.source(source)(mean, deviation);
    if (mean <= 0)
      fail([...place, 'mean'], 'A log-normal number is above zero. Make its mean so, or use a normal one.');
    const variance = Math.log1p((deviation / mean) ** 2);
    return randomLogNormal.source(source)(Math.log(mean) - variance / 2, Math.sqrt(variance));
  }
  const draw = unlimited();
  return () => {
    for (let attempt = 0; attempt < MOST_DRAWS; attempt++) {
      const value = rounded(number, draw());
      if (value >= min && value <= max && isAllowed(number, value)) return value;
    }
    fail(place, 'Hardly any of its values lie within the limits. Move the mean, or widen the limits.');
  };
}

export function ensemble({ vary, members, seed }: DefinitionOf<'ensemble'>, subject: Subject): Method {
  const numbers = findNumbers(subject, vary, ['vary']);
  const source = randomLcg(hashOf(seed));
  const samplers = vary.map((given, index) => samplerOf(given, numbers[index], source, ['vary', index]));
  const trials = Array.from({ length: members }, () => {
    const values = samplers.map((draw) => draw());
    return { label: '', values, model: () => withNumbers(subject, numbers, values) };
  });
  return {
    inputs: variablesOf(numbers),
    *rounds() {
      return { type: 'ensemble', measures: spreadsOf(trials, yield trials) };
    },
  };
}
