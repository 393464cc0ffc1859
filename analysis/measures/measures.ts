/** Takes the measures of a model. A new type of measure is one file in this folder and one row of `KINDS`. */
import { gaugeColumn } from '../../model/gauges.ts';
import type { Measure } from '../../model/schema/measures.ts';
import type { Model } from '../../model/schema/model.ts';
import { curve } from './curve.ts';
import { displacement } from './displacement.ts';
import { existingIn } from './existing.ts';
import { fragments } from './fragments.ts';
import { gaugeMeasures } from './gauges.ts';
import { landslide } from './landslide.ts';
import { runout } from './runout.ts';
import { taylor } from './taylor.ts';
import type { Measurable, MeasuredQuantity, MeasuredValue, MeasureKind } from './types.ts';
import { velocity } from './velocity.ts';

const KINDS: { [Type in Measure['type']]: MeasureKind<Type> } = {
  taylor,
  displacement,
  velocity,
  runout,
  fragments,
  landslide,
  curve,
};

const kindOf = <Type extends Measure['type']>({ type }: { type: Type }): MeasureKind<Type> => KINDS[type];

/** The fields that a model's measures read of the first frame and of the one in question. With no `frame`, all. */
export function fieldsMeasured({ measures }: Model): { first: string[]; frame?: string[] } {
  const fields = measures.map((measure) => kindOf(measure).fields);
  const union = (which: 'first' | 'frame'): string[] => [...new Set(fields.flatMap((read) => read[which] ?? []))];
  return { first: union('first'), frame: fields.every(({ frame }) => frame) ? union('frame') : undefined };
}

/** The values of the model's measures and gauges. A body that is absent, or has wholly left the grid, has none. */
export function takeMeasures(whole: Measurable): MeasuredValue[] {
  const state = existingIn(whole);
  const { model, history } = state;
  const take = (fromHistory: boolean): MeasuredValue[] =>
    model.measures
      .filter((measure) => Boolean(kindOf(measure).readsHistory) === fromHistory)
      .flatMap((measure) => kindOf(measure).take(state, measure));
  const gauged = history
    ? model.gauges.flatMap((gauge) => gaugeMeasures(gauge, history('time'), history(gaugeColumn(gauge).name)))
    : [];
  return [...take(false), ...gauged, ...take(true)];
}

/** The values of a model that an experiment can give too. */
export function calibrationTargets({ measures, gauges }: Model): MeasuredQuantity[] {
  // Any record that rises yields each of a gauge's values.
  const gauged = gauges.flatMap((gauge) => gaugeMeasures(gauge, [0, 1], [0, 1]));
  return [
    ...measures.flatMap((measure) => kindOf(measure).targets(measure)),
    ...gauged.map(({ name, title, dimension }) => ({ name, title, dimension })),
  ];
}

/** The mean relative error of the values that have a reference (Eq. 99 of the staggered grid paper). */
export function meanError(values: readonly MeasuredValue[]): number | undefined {
  const errors = values.flatMap(({ value, reference }) => (reference ? Math.abs(value / reference - 1) : []));
  return errors.length > 0 ? errors.reduce((sum, error) => sum + error) / errors.length : undefined;
}
