import type { MeasuredValue } from '../../analysis/measures/types.ts';
import type { Model, ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { planStudy } from '../../analysis/studies/plan.ts';
import type { FindingsOf, Member, Outcome, Study } from '../../analysis/studies/results.ts';
import type { StudyInput } from '../../analysis/studies/schema.ts';

export type StandIn = (model: Model, input: ModelInput) => Outcome | Promise<Outcome>;

export const lengths = (values: Record<string, number>): Outcome => ({
  measures: Object.entries(values).map(([name, value]): MeasuredValue => ({
    name,
    title: name,
    dimension: 'length',
    value,
  })),
});

export const FAILED: Outcome = { error: 'It went unstable.', measures: [] };

/** A study to its end, in memory, with `run` in place of the queue. */
export async function play<Input extends StudyInput>(
  definition: Input,
  input: ModelInput,
  run: StandIn,
): Promise<Study & { findings: FindingsOf<Input['type']> }> {
  const plan = planStudy(definition, input);
  const [rounds, members] = [plan.rounds(), [] as Member[]];
  let round = rounds.next();
  while (!round.done) {
    const outcomes: Outcome[] = [];
    for (const { label, values, model } of round.value) {
      outcomes.push(await run(parseModel(model()), model()));
      members.push({ number: members.length + 1, label, values, outcome: outcomes.at(-1) });
    }
    round = rounds.next(outcomes);
  }
  const stored = {
    id: 1,
    status: 'completed',
    elsewhere: false,
    scheduler: 'local',
    createdAt: '',
    hasReach: false,
  } as const;
  return { ...stored, definition, inputs: plan.inputs, members, findings: round.value as FindingsOf<Input['type']> };
}
