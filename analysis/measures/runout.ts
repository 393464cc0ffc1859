/** The measures of a flow: how far it ran, how thick it lies, and where its volume went. */
import type { Measurable, MeasuredValue } from './measures.ts';
import type { Measure } from '../../model/schema/measures.ts';
import { dimensionsOf } from '../../model/schema/model.ts';
import { add, AXES, norm, scale, type Vector, vectorAt } from '../../model/vector.ts';
import { hazardMap, overlapOf } from '../../model/terrain/maps.ts';

/** A detached group with less than this share of the volume is strays. */
const STRAY_SHARE = 0.01;
/** Material is at rest below this Froude number, v / √(g × cell size): 0.5 m/s with cells of 10 m. */
const RESTING = 0.05;

interface Grain {
  start: Vector;
  at: Vector;
  /** Before any deformation. */
  volume: number;
  velocity: Vector;
  moved: number;
  erodible: boolean;
  lost: boolean;
}

/** The particles of one body, or else of all that deform, but for those that still wait to be entrained. */
function grainsOf({ model, table, frame: { fields } }: Measurable, only?: string): Grain[] {
  const densities = model.bodies.map(({ name, material, rigid }) =>
    rigid || (only ?? name) !== name ? undefined : model.materials.find(({ name }) => name === material)?.density,
  );
  return [...table.body].flatMap((body, p) => {
    const density = densities[body];
    if (density === undefined || fields.waiting?.[p]) return [];
    const [start, displacement] = [vectorAt(table.position, p), vectorAt(fields.displacement, p)];
    return {
      start,
      at: add(start, displacement),
      volume: table.mass[p] / density,
      velocity: vectorAt(fields.velocity, p),
      moved: norm(displacement),
      erodible: model.bodies[body].entrainmentSpeed !== undefined,
      lost: fields.lost[p] > 0,
    };
  });
}

const volumeOf = (grains: Grain[]): number => grains.reduce((sum, { volume }) => sum + volume, 0);
const greatest = (grains: Grain[], value: (grain: Grain) => number): number =>
  grains.reduce((most, grain) => Math.max(most, value(grain)), -Infinity);
const leading = (grains: Grain[], value: (grain: Grain) => number): Grain =>
  grains.reduce((best, grain) => (value(grain) > value(best) ? grain : best));

type Moment = 'start' | 'at';

/** Counted from a particle and off its lattice, so that neither a shift of the model nor round-off changes the cell. */
const cellOf = (point: Vector, [{ start }]: Grain[], cellSize: number): number[] =>
  point.map((value, axis) => Math.floor((value - start[axis]) / cellSize + 0.251));

const byCell = (grains: Grain[], moment: Moment, cellSize: number): Map<string, Grain[]> =>
  Map.groupBy(grains, (grain) => String(cellOf(grain[moment], grains, cellSize)));

/** Particles in cells that touch, even at a corner, are one group. The largest comes first. */
function groupsOf(grains: Grain[], moment: Moment, cellSize: number): Grain[][] {
  const cells = byCell(grains, moment, cellSize);
  const groups: Grain[][] = [];
  for (const [key, members] of cells) {
    const group = [members];
    cells.delete(key);
    for (const [first] of group) {
      const [i, j, k] = cellOf(first[moment], grains, cellSize);
      for (let near = 0; near < 27; near++) {
        const next = `${i + (near % 3) - 1},${j + (Math.floor(near / 3) % 3) - 1},${k + Math.floor(near / 9) - 1}`;
        if (cells.has(next)) group.push(cells.get(next)!);
        cells.delete(next);
      }
    }
    groups.push(group.flat());
  }
  const volumes = new Map(groups.map((group) => [group, volumeOf(group)]));
  return groups.sort((a, b) => volumes.get(b)! - volumes.get(a)!);
}

function withoutStrays(grains: Grain[], cellSize: number): Grain[] {
  const least = STRAY_SHARE * volumeOf(grains);
  return groupsOf(grains, 'at', cellSize)
    .filter((group, rank) => rank === 0 || volumeOf(group) >= least)
    .flat();
}

const lengths = (runout: number, depositHeight: number): MeasuredValue[] => [
  { name: 'runout', title: 'Run-out', dimension: 'length', value: runout },
  { name: 'depositHeight', title: 'Deposit height', dimension: 'length', value: depositHeight },
];

/** To the faces of the particles, so that a column that has not moved gives its own width and height. */
export function runoutMeasures(state: Measurable, measure: Extract<Measure, { type: 'runout' }>): MeasuredValue[] {
  const { model } = state;
  const all = grainsOf(state, measure.body);
  const present = all.filter(({ lost }) => !lost);
  if (present.length === 0) return [];
  const [axis, up, sign] = [AXES.indexOf(measure.axis), dimensionsOf(model) - 1, measure.backward ? -1 : 1];
  const half = ({ volume }: Grain): number => volume ** (1 / dimensionsOf(model)) / 2;
  const origin =
    measure.origin === undefined
      ? -greatest(all, (grain) => half(grain) - sign * grain.start[axis])
      : sign * measure.origin;
  const base = measure.base ?? -greatest(all, (grain) => half(grain) - grain.start[up]);
  const reach = (grain: Grain): number => sign * grain.at[axis] + half(grain) - origin;
  const deposit = withoutStrays(present, model.grid.cellSize).filter(
    (grain) => grain.moved >= measure.leastMovement && reach(grain) > 0,
  );
  if (deposit.length === 0) return lengths(0, 0);
  return lengths(greatest(deposit, reach), greatest(deposit, (grain) => grain.at[up] + half(grain)) - base);
}

function volumeBalance({ model }: Measurable, grains: Grain[]): MeasuredValue[] {
  const resting = RESTING * Math.sqrt(norm(model.gravity) * model.grid.cellSize);
  // Particles at rest keep velocities that cancel on the grid, so it is the mean of a cell that tells.
  const momentumOf = (cell: Grain[]): Vector =>
    cell.reduce<Vector>((sum, { velocity, volume }) => add(sum, scale(velocity, volume)), [0, 0, 0]);
  const cells = [...byCell(grains, 'at', model.grid.cellSize).values()];
  const moving = new Set(cells.filter((cell) => norm(momentumOf(cell)) > resting * volumeOf(cell)).flat());
  const parts: [string, string, (grain: Grain) => boolean][] = [
    ['sourceVolume', 'Source volume', ({ erodible }) => !erodible],
    ['entrainedVolume', 'Entrained', ({ erodible }) => erodible],
    ['depositedVolume', 'Deposited', (grain) => !grain.lost && !moving.has(grain)],
    ['movingVolume', 'Still moving', (grain) => !grain.lost && moving.has(grain)],
    ['lostVolume', 'Left the grid', ({ lost }) => lost],
  ];
  return parts.map(([name, title, test]) => ({
    name,
    title,
    dimension: 'volume',
    value: volumeOf(grains.filter(test)),
  }));
}

export function landslideMeasures(
  state: Measurable,
  measure: Extract<Measure, { type: 'landslide' }>,
): MeasuredValue[] {
  const { model, frame } = state;
  const grains = grainsOf(state);
  const source = grains.filter(({ erodible }) => !erodible);
  const values: MeasuredValue[] = [];
  if (source.length > 0) {
    // Separate sources each have a crown. What is entrained counts from that of the largest.
    const parts = groupsOf(source, 'start', model.grid.cellSize);
    const tops = parts.map((part) => leading(part, ({ start }) => start[2]).start);
    const crowns = new Map(parts.flatMap((part, index) => part.map((grain) => [grain, tops[index]] as const)));
    const crownOf = (grain: Grain): Vector => crowns.get(grain) ?? tops[0];
    const reach = (grain: Grain): number =>
      Math.hypot(grain.at[0] - crownOf(grain)[0], grain.at[1] - crownOf(grain)[1]);
    // A particle that has left the grid stays where it left, so the run-out is then a lower bound.
    const toe = leading(withoutStrays(grains, model.grid.cellSize), reach);
    const thickest = frame.maps?.depth.reduce((most, depth) => Math.max(most, depth), 0) ?? NaN;
    const angle = Math.atan2(crownOf(toe)[2] - toe.at[2], reach(toe));
    values.push(...lengths(reach(toe), thickest));
    values.push({ name: 'travelAngle', title: 'Travel angle', dimension: 'angle', value: angle });
  }
  values.push(...volumeBalance(state, grains));
  if (frame.maps && model.terrain?.observed) {
    const map = hazardMap(frame.maps, measure.observed === 'deposit' ? 'deposit' : 'peakDepth', measure.leastDepth);
    const { score } = overlapOf(map, model.terrain.observed);
    values.push({ name: 'overlap', title: 'Overlap with the observed area', dimension: 'none', value: score });
  }
  return values;
}
