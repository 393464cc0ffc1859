/** Strength reduction: the factor of safety is that by which c and tan φ must be divided for the slope to give way. */
import { fail } from '../../model/errors.ts';
import { lawsOf, lawsThat } from '../../model/materials/catalogue.ts';
import { makeParticles } from '../../model/problem/particles.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { norm, vectorAt } from '../../model/vector.ts';
import { Inconclusive, measureIn, type Method, type Rounds, type Subject } from './method.ts';
import { type ModelNumber, numbersOf, rounded, withNumbers } from './numbers.ts';
import type { DefinitionOf } from './schema.ts';

const BED_FRICTIONS = ['coefficient', 'slow', 'fast'];
/** The slope has failed once it has moved by this share of its height. */
const MOVEMENT = 0.01;
const [LEAST_FACTOR, MOST_FACTOR] = [0.1, 20];
const FIRST_STRIDE = 1.15;

/** The numbers to reduce: those that the materials' laws declare, and the friction of the bed. */
function strengthsOf(subject: Subject): ModelNumber[] {
  const { materials } = subject.model;
  const numbers = numbersOf(subject).filter(({ value }) => value);
  const reducible = numbers.flatMap((number) => {
    const [list, index, part, key] = number.path;
    if (list !== 'materials') return [];
    const reduction = lawsOf(materials[Number(index)]).find((law) => law.part === part)?.strengthReduction;
    return reduction?.constants.includes(String(key)) ? { number, ...reduction } : [];
  });
  const soils = reducible.filter(({ onlyWithoutSoil }) => !onlyWithoutSoil);
  const bed = numbers.filter(
    ({ path }) => path[0] === 'terrain' && path.at(-2) === 'friction' && BED_FRICTIONS.includes(String(path.at(-1))),
  );
  return [...(soils.length > 0 ? soils : reducible).map(({ number }) => number), ...bed];
}

function reduced(number: ModelNumber, factor: number): number {
  const { value = 0, dimension, range } = number;
  const weaker = dimension === 'angle' ? Math.atan(Math.tan(value) / factor) : value / factor;
  return Math.min(rounded(number, weaker), (range.atMost ?? Infinity) * (1 - 1e-9));
}

/** The height of all material, measured along gravity. */
function heightOf({ model }: Subject): number {
  const { count, position } = makeParticles(model).particles;
  let [least, most] = [Infinity, -Infinity];
  for (let p = 0; p < count; p++) {
    const level = vectorAt(position, p).reduce((sum, value, axis) => sum + value * model.gravity[axis], 0);
    [least, most] = [Math.min(least, level), Math.max(most, level)];
  }
  return (most - least) / norm(model.gravity) + model.grid.cellSize / model.grid.particlesPerCell;
}

export function safety(definition: DefinitionOf<'safety'>, subject: Subject): Method {
  const strengths = strengthsOf(subject);
  if (norm(subject.model.gravity) === 0)
    fail([], 'A factor of safety is against sliding under gravity, and the model has none. Give it gravity.');
  if (strengths.length === 0) {
    const laws = lawsThat('strength', 'strengthReduction').map(({ title }) => title);
    fail([], `The model has no strength to reduce. Give a material one of these strengths: ${laws.join(', ')}.`);
  }

  function weakened(factor: number): ModelInput {
    const input = withNumbers(
      subject,
      strengths,
      strengths.map((number) => reduced(number, factor)),
    );
    // Movement counts from the first frame, so the slope must have settled by then, and must not have yielded.
    const [first, ...rest] = input.stages ?? [];
    if (first?.type === 'settle') return { ...input, stages: [{ ...first, elastic: true }, ...rest] };
    return { ...input, stages: [{ type: 'settle' }, ...(input.stages ?? [])] };
  }

  /** Tries each factor in turn, until one has a run that does not fail. */
  function* examine(factors: number[], movement: number): Rounds<{ factor: number; stands: boolean }> {
    let reason: string | undefined;
    for (const factor of factors.map((exact) => Number(exact.toPrecision(5)))) {
      const [outcome] = yield [{ label: '', values: [factor], model: () => weakened(factor) }];
      const moved = measureIn(outcome, 'movement')?.value;
      if (moved !== undefined) return { factor, stands: moved < movement };
      reason = outcome.error;
    }
    throw new Inconclusive(`The runs failed at ${factors.length} factors in a row. The last: ${reason}`);
  }

  return {
    inputs: [{ name: 'factor', title: 'Reduction factor', dimension: 'none' }],
    *rounds() {
      const movement = definition.movement ?? MOVEMENT * heightOf(subject);
      let standsAt: number | undefined;
      let failsAt: number | undefined;
      for (let [factors, stride] = [[1, 0.97, 1.03], FIRST_STRIDE]; ; stride **= 1.5) {
        const { factor, stands } = yield* examine(factors, movement);
        if (stands) standsAt = factor;
        else failsAt = factor;
        if (standsAt && failsAt) {
          if (failsAt / standsAt <= 1 + 2 * definition.precision) {
            return { type: 'safety', factor: (standsAt + failsAt) / 2, standsAt, failsAt, movement };
          }
          const [low, high] = [standsAt, failsAt];
          factors = [1 / 2, 1 / 3, 2 / 3].map((share) => low * (high / low) ** share);
        } else {
          if (factor >= MOST_FACTOR || factor <= LEAST_FACTOR) return { type: 'safety', standsAt, failsAt, movement };
          const next = stands ? Math.min(factor * stride, MOST_FACTOR) : Math.max(factor / stride, LEAST_FACTOR);
          factors = [1, 2 / 3, 1 / 3].map((share) => factor * (next / factor) ** share);
        }
      }
    },
  };
}
