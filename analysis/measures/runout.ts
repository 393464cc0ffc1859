/** How far the front of a column or a slope has come, and how high its deposit stands. */
import { sectionOfVolume } from '../../model/geometry/rings.ts';
import { dimensionsOf, hoopAxesOf } from '../../model/schema/model.ts';
import { AXES } from '../../model/vector.ts';
import { type FlowParticle, flowParticlesOf, greatest, RUNOUT_LENGTHS, runoutValues, withoutStrays } from './flow.ts';
import type { Measurable, MeasuredValue, MeasureKind, MeasureOf } from './types.ts';

/** Both reach to the faces of the particles, so that a column that has not moved gives its own width and height. */
function runoutMeasures(state: Measurable, measure: MeasureOf<'runout'>): MeasuredValue[] {
  const { model } = state;
  const all = flowParticlesOf(state, measure.body);
  const present = all.filter(({ lost }) => !lost);
  if (present.length === 0) return [];
  const [axis, up, sign] = [AXES.indexOf(measure.axis), dimensionsOf(model) - 1, measure.backward ? -1 : 1];
  const half = ({ volume, start }: FlowParticle): number =>
    sectionOfVolume(volume, start[0], hoopAxesOf(model)) ** (1 / dimensionsOf(model)) / 2;
  const origin =
    measure.origin === undefined
      ? -greatest(all, (particle) => half(particle) - sign * particle.start[axis])
      : sign * measure.origin;
  const base = measure.base ?? -greatest(all, (particle) => half(particle) - particle.start[up]);
  const reach = (particle: FlowParticle): number => sign * particle.at[axis] + half(particle) - origin;
  const deposit = withoutStrays(present, model.grid.cellSize).filter(
    (particle) => particle.moved >= measure.leastMovement && reach(particle) > 0,
  );
  if (deposit.length === 0) return runoutValues(0, 0);
  return runoutValues(
    greatest(deposit, reach),
    greatest(deposit, (particle) => particle.at[up] + half(particle)) - base,
  );
}

export const runout: MeasureKind<'runout'> = {
  fields: { first: [] },
  take: runoutMeasures,
  targets: () => RUNOUT_LENGTHS,
};
