/** The measurements that a calibration matches. */
import { fail, type Path, suggest } from '../../model/errors.ts';
import type { Written } from '../../model/schema/fields.ts';
import type { Model } from '../../model/schema/model.ts';
import { formatQuantity } from '../../model/units.ts';
import { calibrationTargets } from '../measures/measures.ts';
import { TAYLOR_LENGTHS } from '../measures/taylor.ts';
import type { Subject } from './method.ts';
import { findNumbers, type ModelNumber, readAmount, readSpread, readValue } from './numbers.ts';
import type { Variable } from './results.ts';
import type { DefinitionOf } from './schema.ts';

const UNCERTAINTY = 0.01;

export interface Target extends Variable {
  measured: number;
  uncertainty: number;
}

/** What was measured under one set of conditions. Each costs a run at every point of the search. */
export interface Experiment {
  /** Empty for the model as it is. */
  title: string;
  numbers: ModelNumber[];
  values: number[];
  targets: Target[];
}

function targetOf(
  model: Model,
  given: { measure: string; value: Written; uncertainty?: Written },
  place: Path,
): Target {
  const known = calibrationTargets(model);
  const measure = known.find(({ name }) => name === given.measure);
  if (!measure) {
    const way =
      known.length > 0
        ? suggest(
            given.measure,
            known.map(({ name }) => name),
          )
        : 'Add one to its measures.';
    fail([...place, 'measure'], `The model has no measure "${given.measure}" to match. ${way}`);
  }
  const measured = readAmount(given.value, measure.dimension, [...place, 'value']);
  if (given.uncertainty === undefined && measured === 0)
    fail([...place, 'uncertainty'], 'A measurement of zero needs it. Give it.');
  const uncertainty =
    given.uncertainty === undefined
      ? UNCERTAINTY * Math.abs(measured)
      : readSpread(given.uncertainty, measure.dimension, [...place, 'uncertainty']);
  return { ...measure, measured, uncertainty };
}

/** The Taylor dimensions that the model itself holds. */
const ownTargets = ({ measures }: Model): DefinitionOf<'calibration'>['targets'] =>
  measures.flatMap((measure) =>
    TAYLOR_LENGTHS.flatMap(({ name }) => {
      const value = measure.type === 'taylor' ? measure[name] : undefined;
      return value === undefined ? [] : { measure: name, value, conditions: [] };
    }),
  );

export function experimentsOf(
  subject: Subject,
  given: DefinitionOf<'calibration'>['targets'],
  fitted: ModelNumber[],
): Experiment[] {
  const experiments = new Map<string, Experiment>();
  for (const [index, target] of (given.length > 0 ? given : ownTargets(subject.model)).entries()) {
    const place = ['targets', index, 'conditions'];
    const numbers = findNumbers(subject, target.conditions, place);
    const values = numbers.map((number, i) => readValue(number, target.conditions[i].value, [...place, i, 'value']));
    const clash = numbers.findIndex(({ name }) => fitted.some((other) => other.name === name));
    if (clash >= 0) fail([...place, clash, 'path'], 'This number is being fitted. Remove it here or there.');
    const key = numbers
      .map(({ name }, i) => `${name}=${values[i]}`)
      .sort()
      .join();
    const title = numbers
      .map(({ title, dimension }, i) => `${title} ${formatQuantity(values[i], dimension)}`)
      .join(', ');
    if (!experiments.has(key)) experiments.set(key, { title, numbers, values, targets: [] });
    experiments.get(key)!.targets.push(targetOf(subject.model, target, ['targets', index]));
  }
  return [...experiments.values()];
}
