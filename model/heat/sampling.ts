/** Thermal loads that change in ways that the steps cannot follow. */
import type { Issue } from '../errors.ts';
import { definitionsFor, vectorField } from '../expressions/evaluate.ts';
import { type Expression, namesIn } from '../expressions/parse.ts';
import { median } from '../median.ts';
import { longestStep } from '../problem/implicit.ts';
import type { Problem } from '../problem/problem.ts';
import { formatQuantity } from '../units.ts';
import { add, vectorAt } from '../vector.ts';
import { formulasOf, isThermalLoad } from './loads.ts';

/** A prime, so that the samples keep time with no cycle. */
const SAMPLES = 5003;
const PLACES = 5;
/** Of a load's variation, the share that straight lines between its values at the ends of the steps may miss. */
const MOST_MISSED = 0.1;
const MOST_STEPS = 100_000;

type Signal = (time: number) => number;

const samplesOf = (start: number, end: number): number[] =>
  Array.from({ length: SAMPLES }, (_, i) => start + ((i + 0.5) / SAMPLES) * (end - start));

function missedShare(signal: Signal, start: number, end: number, steps: number): number {
  const [times, step] = [samplesOf(start, end), (end - start) / steps];
  const values = times.map(signal);
  const usual = median(values);
  let [missed, varied] = [0, 0];
  times.forEach((time, i) => {
    const whole = Math.floor((time - start) / step);
    // A load that jumps as the stage begins has done so within the first step.
    const [before, after] = [Math.max(whole, 1e-9), whole + 1 - 1e-9].map((count) => signal(start + count * step));
    missed += Math.abs(before + (after - before) * ((time - start) / step - whole) - values[i]);
    varied += Math.abs(values[i] - usual);
  });
  return missed > 1e-9 * SAMPLES * Math.abs(usual) ? missed / varied : 0;
}

/** A formula at a few of the faces that a load acts on. */
function signalsOf({ model, attachments, particles }: Problem, index: number, formula: Expression): Signal[] {
  const field = vectorField([formula], model.definitions);
  const faces = attachments.filter(({ load }) => load === index);
  return faces
    .filter((_, i) => i % Math.ceil(faces.length / PLACES) === 0)
    .map(({ particle, offset }) => add(vectorAt(particles.position, particle), offset))
    .map((point) => (time) => field(point, time)[0]);
}

function* missedChanges({ model, stages }: Problem, index: number, signals: Signal[]): Generator<Issue> {
  for (const [i, { implicit, settles, until, index: stage = 0 }] of stages.entries()) {
    if (!implicit || settles) continue;
    const start = stages[i - 1]?.until ?? 0;
    const misses = (steps: number, most: number): boolean =>
      signals.some((signal) => missedShare(signal, start, until, steps) > most);
    let steps = Math.ceil((until - start) / longestStep(implicit, start, until) - 1e-6);
    if (!misses(steps, MOST_MISSED)) continue;
    while (2 * steps <= MOST_STEPS && misses(steps, MOST_MISSED / 5)) steps *= 2;
    const [key, remedy] =
      implicit.type === 'quasiStatic'
        ? ['steps', `${steps} steps`]
        : ['timeStep', `steps of ${formatQuantity((until - start) / steps, 'time', undefined, 2)}`];
    const name = model.loads[index].name ? `"${model.loads[index].name}"` : `loads[${index}]`;
    const message = `The load ${name} changes too fast for these steps, which miss much of it. Use ${remedy}, or end a stage at each sudden change.`;
    yield { path: ['stages', stage, 'solver', key], message };
  }
}

export function* loadWarnings(problem: Problem): Generator<Issue> {
  const { loads, definitions, time } = problem.model;
  for (const [index, load] of loads.entries()) {
    if (!isThermalLoad(load)) continue;
    const changing: Signal[] = [];
    for (const [key, formula] of Object.entries(formulasOf(load))) {
      const parts = [formula, ...definitionsFor([formula], definitions).map(({ value }) => value)];
      const [changes, signals] = [parts.flatMap(namesIn).includes('t'), signalsOf(problem, index, formula)];
      if (changes) changing.push(...signals);
      const times = changes ? samplesOf(0, time.end) : [0];
      if (key === 'flux' || !signals.some((signal) => times.some((t) => signal(t) < 0))) continue;
      const message =
        key === 'coefficient'
          ? 'It falls below zero, where it is taken as zero. Check the formula.'
          : 'It falls below absolute zero. A formula is in kelvin: add 273.15 to one in °C.';
      yield { path: ['loads', index, key], message };
    }
    if (changing.length > 0) yield* missedChanges(problem, index, changing);
  }
}
