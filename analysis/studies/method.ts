/**
 * A study is a generator that asks for rounds of runs, is given their outcomes, and returns its findings. It depends on
 * nothing else, so it is resumed by playing it again with the outcomes that are stored.
 */
import { InputError } from '../../model/errors.ts';
import type { MeasuredValue } from '../measures/types.ts';
import type { Model, ModelInput } from '../../model/schema/model.ts';
import type { Findings, Outcome, Variable } from './results.ts';

/** The model under study, as written and as checked. */
export interface Subject {
  input: ModelInput;
  model: Model;
}

/** A run that a study asks for. Its label and values tell it from the others. */
export interface Trial {
  label: string;
  values: number[];
  model(): ModelInput;
}

/** The trials of one round do not depend on one another. */
export type Rounds<Result> = Generator<Trial[], Result, Outcome[]>;

export interface Method {
  inputs: Variable[];
  rounds(): Rounds<Findings>;
}

/** The runs that succeeded are not enough for any finding. */
export class Inconclusive extends InputError {}

export const measureIn = ({ measures }: Outcome, name: string): MeasuredValue | undefined =>
  measures.find((measure) => measure.name === name);

/** Every measure that any of the outcomes has. */
export function measuresIn(outcomes: readonly Outcome[]): Variable[] {
  const all = outcomes.flatMap(({ measures }) => measures);
  return [...new Map(all.map(({ name, title, dimension }) => [name, { name, title, dimension }])).values()];
}
