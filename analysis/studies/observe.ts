/** What a study takes from a run that has completed. */
import { existingIn } from '../measures/existing.ts';
import type { Measurable, MeasuredValue } from '../measures/types.ts';
import type { Progress } from '../../model/run.ts';
import { affectedOutline } from '../terrain/contours.ts';
import { norm, subtract, vectorAt } from '../../model/vector.ts';
import { matchesOutline } from './calibration.ts';
import { outlineLengths } from './outline.ts';
import type { Outcome } from './results.ts';
import type { Definition } from './schema.ts';

/** Movement is that of this share of the mass, so that a few particles rolling off the face do not count as failure. */
const MOVING_SHARE = 0.01;

/** How far a share of the mass has moved since the first frame. */
function movementOf({ table, first, frame }: Measurable): MeasuredValue {
  const moved = table.mass.map((_, p) =>
    norm(subtract(vectorAt(frame.fields.displacement, p), vectorAt(first.fields.displacement, p))),
  );
  let wanted = MOVING_SHARE * table.mass.reduce((sum, mass) => sum + mass);
  const particle = [...moved.keys()].sort((a, b) => moved[b] - moved[a]).find((p) => (wanted -= table.mass[p]) <= 0);
  return { name: 'movement', title: 'Movement', dimension: 'length', value: moved[particle ?? 0] };
}

const energiesOf = ({ energy }: Progress): MeasuredValue[] => [
  { name: 'kineticEnergy', title: 'Kinetic energy', dimension: 'energy', value: energy.kinetic },
  { name: 'internalEnergy', title: 'Internal energy', dimension: 'energy', value: energy.internal },
];

/** `state` reads the run's particles, which few studies need. */
export async function observe(
  definition: Definition,
  model: Measurable['model'],
  run: { measures: MeasuredValue[]; progress?: Progress },
  state: () => Promise<Measurable>,
): Promise<Outcome> {
  if (definition.type === 'safety') {
    const movement = movementOf(existingIn(await state()));
    return { measures: [movement, ...run.measures.filter(({ name }) => name !== movement.name)] };
  }
  const isBare = model.measures.length + model.gauges.length === 0;
  const measures =
    isBare && run.progress ? energiesOf(run.progress).filter(({ value }) => Number.isFinite(value)) : run.measures;
  if (definition.type !== 'calibration' || !matchesOutline(definition, model)) return { measures };
  const { maps } = (await state()).frame;
  const { observed, leastDepth } = model.measures.find((measure) => measure.type === 'landslide') ?? {};
  const polygons = maps ? affectedOutline(maps, observed === 'deposit' ? 'deposit' : 'peakDepth', leastDepth) : [];
  return { measures, outline: outlineLengths(polygons) };
}
