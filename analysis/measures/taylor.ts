/** The shape of a bar that has struck a wall end on. */
import type { Values } from '../../model/results.ts';
import { SIDES } from '../../model/schema/loads.ts';
import { dimensionsOf, hoopAxesOf } from '../../model/schema/model.ts';
import { AXES, centreOf, vector } from '../../model/vector.ts';
import { existingIn } from './existing.ts';
import { membersOf, sectionOf } from './members.ts';
import type { Measurable, MeasureKind } from './types.ts';

/** Each particle of a bar by its height above the struck end and its distance from the axis, before and after. */
export interface TaylorProfile {
  initialLength: number;
  spacing: number;
  initial: { height: number; radius: number }[];
  current: { height: number; radius: number }[];
}

/** A `TaylorProfile` in typed arrays, which have room for millions of particles. */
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

/**
 * Moves the outermost ring of each layer to the bar's surface. In three dimensions some centres lie all but on it, as
 * a square lattice meets a circle; the centres of rings all lie half a particle inside.
 */
function reachSurface(initial: BarShape, current: BarShape, spacing: number): void {
  const layers = Map.groupBy(initial.radii.keys(), (i) => Math.round((4 * initial.heights[i]) / spacing));
  for (const layer of layers.values()) {
    const [outer, inner] = layer.sort((a, b) => initial.radii[b] - initial.radii[a]);
    const hasNeighbour = initial.radii[outer] - initial.radii[inner] < 2 * spacing;
    for (const { radii } of [initial, current]) {
      radii[outer] += (hasNeighbour ? Math.abs(radii[outer] - radii[inner]) : spacing) / 2;
    }
  }
}

/** The bar's axis is the one that it first moves along, and its foot is the end that leads. */
function barOf(state: Measurable, body: string): Bar {
  const { model, table, first, frame } = state;
  const members = membersOf(state, body);
  const drift = vector((i) => sumOf(first.fields.velocity, members, i));
  const isRound = hoopAxesOf(model) === 1;
  const axis = isRound
    ? 1
    : drift.map(Math.abs).lastIndexOf(Math.max(...drift.slice(0, dimensionsOf(model)).map(Math.abs)));
  const up = drift[axis] > 0 ? -1 : 1;
  const spacing = sectionOf(state, members[0]) ** (1 / dimensionsOf(model));
  const locate = (displacement?: Values): BarShape => {
    const coordinates = AXES.map((_, i) => coordinatesOf(table.position, displacement, members, i));
    const bounds = { min: vector((i) => leastOf(coordinates[i])), max: vector((i) => greatestOf(coordinates[i])) };
    const mirror = (i: number): number | undefined =>
      model.walls.find(({ side, type, position }) => {
        const gap = Math.min(Math.abs(bounds.min[i] - position), Math.abs(bounds.max[i] - position));
        return type === 'symmetry' && SIDES.indexOf(side) >> 1 === i && gap < 2 * spacing;
      })?.position;
    const centre = vector((i) => (isRound ? 0 : (mirror(i) ?? centreOf(bounds)[i])));
    const foot = (up > 0 ? bounds.min : bounds.max)[axis];
    const [u, v] = [0, 1, 2].filter((i) => i !== axis);
    // Heights and radii overwrite the coordinates, to save memory.
    const [heights, radii, across] = [coordinates[axis], coordinates[u], coordinates[v]];
    const shape = { heights, radii };
    for (let i = 0; i < members.length; i++) {
      heights[i] = up * (heights[i] - foot);
      radii[i] = Math.sqrt((radii[i] - centre[u]) ** 2 + (across[i] - centre[v]) ** 2);
    }
    return shape;
  };
  const [initial, current] = [locate(), locate(frame.fields.displacement)];
  if (isRound) reachSurface(initial, current, spacing);

  // The struck face lies half a particle below the lowest centre, and a particle thins as the foot spreads.
  const spread =
    (widest(current, 0, spacing) / widest(initial, 0, spacing) || 1) ** (dimensionsOf(model) + hoopAxesOf(model) - 1);
  for (let i = 0; i < members.length; i++) {
    current.heights[i] += spacing / 2 / spread;
    initial.heights[i] += spacing / 2;
  }
  return { initialLength: highest(initial) + spacing / 2, spacing, initial, current };
}

export function taylorProfile(state: Measurable, body: string): TaylorProfile {
  const { initial, current, ...sizes } = barOf(existingIn(state), body);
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

export const TAYLOR_LENGTHS = [
  { name: 'finalLength', title: 'Final length', dimension: 'length' },
  { name: 'footDiameter', title: 'Foot diameter', dimension: 'length' },
  { name: 'bulgeDiameter', title: 'Bulge diameter', dimension: 'length' },
] as const;

/** The lengths reach to particle centres, as the published figures for this test do, but for `reachSurface`. */
export const taylor: MeasureKind<'taylor'> = {
  fields: { first: ['velocity', 'density'], frame: ['displacement', 'lost'] },
  take(state, measure) {
    if (membersOf(state, measure.body).length === 0) return [];
    const { current, initialLength, spacing } = barOf(state, measure.body);
    const values = {
      finalLength: highest(current),
      footDiameter: 2 * widest(current, 0, spacing),
      bulgeDiameter: 2 * widest(current, 0.2 * initialLength, spacing / 2),
    };
    return TAYLOR_LENGTHS.map((length) => ({ ...length, value: values[length.name], reference: measure[length.name] }));
  },
  targets: () => [...TAYLOR_LENGTHS],
};
