/** A flow over terrain: how far it ran, how thick it lies, and where its volume went. */
import { hazardMap, overlapOf } from '../terrain/maps.ts';
import { add, norm, scale, type Vector } from '../../model/vector.ts';
import {
  byCell,
  type FlowParticle,
  flowParticlesOf,
  groupsOf,
  leading,
  RUNOUT_LENGTHS,
  runoutValues,
  volumeOf,
  withoutStrays,
} from './flow.ts';
import type { Measurable, MeasuredQuantity, MeasuredValue, MeasureKind, MeasureOf } from './types.ts';

/** Material is at rest below this Froude number, v / √(g × cell size): 0.5 m/s with cells of 10 m. */
const RESTING = 0.05;
const TRAVEL_ANGLE: MeasuredQuantity = { name: 'travelAngle', title: 'Travel angle', dimension: 'angle' };

function volumeBalance({ model }: Measurable, particles: FlowParticle[]): MeasuredValue[] {
  const resting = RESTING * Math.sqrt(norm(model.gravity) * model.grid.cellSize);
  // Particles at rest keep velocities that cancel on the grid, so motion is judged by the mean of each cell.
  const momentumOf = (cell: FlowParticle[]): Vector =>
    cell.reduce<Vector>((sum, { velocity, volume }) => add(sum, scale(velocity, volume)), [0, 0, 0]);
  const cells = [...byCell(particles, 'at', model.grid.cellSize).values()];
  const moving = new Set(cells.filter((cell) => norm(momentumOf(cell)) > resting * volumeOf(cell)).flat());
  const parts: [string, string, (particle: FlowParticle) => boolean][] = [
    ['sourceVolume', 'Source volume', ({ erodible }) => !erodible],
    ['entrainedVolume', 'Entrained', ({ erodible }) => erodible],
    ['depositedVolume', 'Deposited', (particle) => !particle.lost && !moving.has(particle)],
    ['movingVolume', 'Still moving', (particle) => !particle.lost && moving.has(particle)],
    ['lostVolume', 'Left the grid', ({ lost }) => lost],
  ];
  return parts.map(([name, title, test]) => ({
    name,
    title,
    dimension: 'volume',
    value: volumeOf(particles.filter(test)),
  }));
}

function landslideMeasures(state: Measurable, measure: MeasureOf<'landslide'>): MeasuredValue[] {
  const { model, frame } = state;
  const particles = flowParticlesOf(state);
  const source = particles.filter(({ erodible }) => !erodible);
  const values: MeasuredValue[] = [];
  if (source.length > 0) {
    // Separate sources each have a crown. What is entrained counts from that of the largest.
    const parts = groupsOf(source, 'start', model.grid.cellSize);
    const tops = parts.map((part) => leading(part, ({ start }) => start[2]).start);
    const crowns = new Map(parts.flatMap((part, index) => part.map((particle) => [particle, tops[index]] as const)));
    const crownOf = (particle: FlowParticle): Vector => crowns.get(particle) ?? tops[0];
    const reach = (particle: FlowParticle): number =>
      Math.hypot(particle.at[0] - crownOf(particle)[0], particle.at[1] - crownOf(particle)[1]);
    // A particle that has left the grid stays where it left, so the run-out is then a lower bound.
    const toe = leading(withoutStrays(particles, model.grid.cellSize), reach);
    const thickest = frame.maps?.depth.reduce((most, depth) => Math.max(most, depth), 0) ?? NaN;
    const angle = Math.atan2(crownOf(toe)[2] - toe.at[2], reach(toe));
    values.push(...runoutValues(reach(toe), thickest));
    values.push({ ...TRAVEL_ANGLE, value: angle });
  }
  values.push(...volumeBalance(state, particles));
  if (frame.maps && model.terrain?.observed) {
    const map = hazardMap(frame.maps, measure.observed === 'deposit' ? 'deposit' : 'peakDepth', measure.leastDepth);
    const { score } = overlapOf(map, model.terrain.observed);
    values.push({ name: 'overlap', title: 'Overlap with the observed area', dimension: 'none', value: score });
  }
  return values;
}

export const landslide: MeasureKind<'landslide'> = {
  fields: { first: [] },
  take: landslideMeasures,
  targets: () => [...RUNOUT_LENGTHS, TRAVEL_ANGLE],
};
