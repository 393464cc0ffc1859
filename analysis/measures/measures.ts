import { fragmentMeasures } from './fragments.ts';
import { gaugeColumn, gaugeMeasures } from '../../model/gauges.ts';
import { nearestParticle } from '../../model/problem/particles.ts';
import type { Frame, ParticleTable, Values } from '../../model/results.ts';
import { SIDES } from '../../model/schema/loads.ts';
import type { Measure } from '../../model/schema/measures.ts';
import { dimensionsOf, type Model } from '../../model/schema/model.ts';
import { landslideMeasures, runoutMeasures } from './runout.ts';
import type { Dimension } from '../../model/units.ts';
import { AXES, centreOf, vector } from '../../model/vector.ts';

export interface MeasuredValue {
  /** The key in results. */
  name: string;
  title: string;
  dimension: Dimension;
  value: number;
  /** From an experiment, where the model gives one. */
  reference?: number;
}

/** A state to measure: a run's particles, its first frame and the frame in question. */
export interface Measurable {
  model: Model;
  table: ParticleTable;
  first: Frame;
  frame: Frame;
  /** One column of the history. Without it, gauges are left out. */
  history?(name: string): ArrayLike<number>;
}

function membersOf({ model, table, frame }: Measurable, body: string): Uint32Array {
  const index = model.bodies.findIndex(({ name }) => name === body);
  const members = new Uint32Array(table.body.length);
  let count = 0;
  for (let p = 0; p < members.length; p++) if (table.body[p] === index && !frame.fields.lost[p]) members[count++] = p;
  return members.subarray(0, count);
}

/** The fields that a model's measures read of the first frame and of the one in question. Left out, they may read any. */
export function fieldsMeasured({ measures }: Model): { first?: string[]; frame?: string[] } {
  const types = measures.map(({ type }) => type).filter((type) => type !== 'curve');
  if (types.some((type) => type !== 'taylor' && type !== 'displacement')) return { first: ['velocity', 'density'] };
  return {
    first: types.includes('taylor') ? ['velocity', 'density'] : [],
    frame: types.length > 0 ? ['displacement', 'lost'] : [],
  };
}

/** Each particle of a bar by its height above the struck end and its distance from the axis, before and after. */
export interface TaylorProfile {
  initialLength: number;
  spacing: number;
  initial: { height: number; radius: number }[];
  current: { height: number; radius: number }[];
}

/** The same as arrays, which millions of particles fit in. */
type Bar = Pick<TaylorProfile, 'initialLength' | 'spacing'> & Record<'initial' | 'current', BarShape>;
type BarShape = Record<'heights' | 'radii', Float64Array>;

function sumOf(triples: Values, members: Uint32Array, axis: number): number {
  let sum = 0;
  for (let i = 0; i < members.length; i++) sum += triples[3 * members[i] + axis];
  return sum;
}

function coordinatesOf(
  position: Values,
  displacement: Values | undefined,
  members: Uint32Array,
  axis: number,
): Float64Array {
  const coordinates = new Float64Array(members.length);
  for (let i = 0; i < members.length; i++) {
    const at = 3 * members[i] + axis;
    coordinates[i] = position[at] + (displacement ? displacement[at] : 0);
  }
  return coordinates;
}

function leastOf(values: Float64Array): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) least = Math.min(least, values[i]);
  return least;
}

function greatestOf(values: Float64Array): number {
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) greatest = Math.max(greatest, values[i]);
  return greatest;
}

/** The bar's axis is the one that it first moves along, and its foot is the end that leads. */
function barOf(state: Measurable, body: string): Bar {
  const { model, table, first, frame } = state;
  const members = membersOf(state, body);
  const drift = vector((i) => sumOf(first.fields.velocity, members, i));
  const axis = drift.map(Math.abs).lastIndexOf(Math.max(...drift.slice(0, dimensionsOf(model)).map(Math.abs)));
  const up = drift[axis] > 0 ? -1 : 1;
  const volume = table.mass[members[0]] / first.fields.density[members[0]];
  const spacing = volume ** (1 / dimensionsOf(model));
  const locate = (displacement?: Values): BarShape => {
    const coordinates = AXES.map((_, i) => coordinatesOf(table.position, displacement, members, i));
    const bounds = { min: vector((i) => leastOf(coordinates[i])), max: vector((i) => greatestOf(coordinates[i])) };
    const mirror = (i: number): number | undefined =>
      model.walls.find(({ side, type, position }) => {
        const gap = Math.min(Math.abs(bounds.min[i] - position), Math.abs(bounds.max[i] - position));
        return type === 'symmetry' && SIDES.indexOf(side) >> 1 === i && gap < 2 * spacing;
      })?.position;
    const centre = vector((i) => mirror(i) ?? centreOf(bounds)[i]);
    const foot = (up > 0 ? bounds.min : bounds.max)[axis];
    const [u, v] = [0, 1, 2].filter((i) => i !== axis);
    // They take the place of the coordinates.
    const [heights, radii, across] = [coordinates[axis], coordinates[u], coordinates[v]];
    const shape = { heights, radii };
    for (let i = 0; i < members.length; i++) {
      heights[i] = up * (heights[i] - foot);
      radii[i] = Math.sqrt((radii[i] - centre[u]) ** 2 + (across[i] - centre[v]) ** 2);
    }
    return shape;
  };
  const [initial, current] = [locate(), locate(frame.fields.displacement)];

  // The struck face lies half a particle below the lowest centre, and a particle thins as the foot spreads.
  const spread = (widest(current, 0, spacing) / widest(initial, 0, spacing) || 1) ** (dimensionsOf(model) - 1);
  for (let i = 0; i < members.length; i++) {
    current.heights[i] += spacing / 2 / spread;
    initial.heights[i] += spacing / 2;
  }
  return { initialLength: highest(initial) + spacing / 2, spacing, initial, current };
}

export function taylorProfile(state: Measurable, body: string): TaylorProfile {
  const { initial, current, ...sizes } = barOf(state, body);
  const listed = ({ heights, radii }: BarShape): TaylorProfile['current'] =>
    Array.from(heights, (height, i) => ({ height, radius: radii[i] }));
  return { ...sizes, initial: listed(initial), current: listed(current) };
}

const highest = ({ heights }: BarShape): number => Math.max(0, greatestOf(heights));

function widest({ heights, radii }: BarShape, level: number, reach: number): number {
  let most = 0;
  for (let i = 0; i < radii.length; i++) if (Math.abs(heights[i] - level) <= reach) most = Math.max(most, radii[i]);
  return most;
}

/** From particle centres, as the published figures for this test are. */
function taylor(state: Measurable, measure: Extract<Measure, { type: 'taylor' }>): MeasuredValue[] {
  const { current, initialLength, spacing } = barOf(state, measure.body);
  const values = [
    ['finalLength', 'Final length', highest(current)],
    ['footDiameter', 'Foot diameter', 2 * widest(current, 0, spacing)],
    ['bulgeDiameter', 'Bulge diameter', 2 * widest(current, 0.2 * initialLength, spacing / 2)],
  ] as const;
  return values.map(([name, title, value]) => ({ name, title, dimension: 'length', value, reference: measure[name] }));
}

function displacement(state: Measurable, measure: Extract<Measure, { type: 'displacement' }>): MeasuredValue[] {
  const { model, table, frame } = state;
  const body = model.bodies.findIndex(({ name }) => name === measure.body);
  const members = measure.at
    ? [nearestParticle(table, body, measure.at, dimensionsOf(model))]
    : membersOf(state, measure.body);
  let [moment, mass] = [0, 0];
  for (const p of members) {
    // The particles of a rigid body have no mass, and count alike.
    const weight = table.mass[p] || 1;
    moment += weight * frame.fields.displacement[3 * p + AXES.indexOf(measure.axis)];
    mass += weight;
  }
  return [{ name: measure.name, title: measure.name, dimension: 'length', value: moment / mass }];
}

/** The model's measures. A body that has wholly left the grid has none. */
export function takeMeasures(state: Measurable): MeasuredValue[] {
  const { model, history } = state;
  const asked = model.measures.flatMap((measure) => {
    // It needs the history: see curves.ts.
    if (measure.type === 'curve') return [];
    if (measure.type === 'landslide') return landslideMeasures(state, measure);
    if (measure.type === 'runout') return runoutMeasures(state, measure);
    if (measure.type === 'fragments') return fragmentMeasures(state, measure.body);
    if (membersOf(state, measure.body).length === 0) return [];
    return measure.type === 'taylor' ? taylor(state, measure) : displacement(state, measure);
  });
  if (!history) return asked;
  const gauged = model.gauges.flatMap((gauge) =>
    gaugeMeasures(gauge, history('time'), history(gaugeColumn(gauge).name)),
  );
  return [...asked, ...gauged];
}

/** The mean relative error of the values that have a reference (Eq. 99 of the staggered grid paper). */
export function meanError(values: readonly MeasuredValue[]): number | undefined {
  const errors = values.flatMap(({ value, reference }) => (reference ? Math.abs(value / reference - 1) : []));
  return errors.length > 0 ? errors.reduce((sum, error) => sum + error) / errors.length : undefined;
}
