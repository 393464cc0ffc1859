/** What the run-out and landslide measures share: the particles of a flow, and which of them hold together. */
import { add, norm, type Vector, vectorAt } from '../../model/vector.ts';
import type { Measurable, MeasuredQuantity, MeasuredValue } from './types.ts';

/** A detached group with less than this share of the volume is stray material, and is not measured. */
const STRAY_SHARE = 0.01;

export interface FlowParticle {
  start: Vector;
  at: Vector;
  /** Before any deformation. */
  volume: number;
  velocity: Vector;
  moved: number;
  erodible: boolean;
  lost: boolean;
}

/** The particles of one body, or else of all that deform, without those that are not yet entrained. */
export function flowParticlesOf({ model, table, frame: { fields } }: Measurable, only?: string): FlowParticle[] {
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

export const volumeOf = (particles: FlowParticle[]): number => particles.reduce((sum, { volume }) => sum + volume, 0);
export const greatest = (particles: FlowParticle[], value: (particle: FlowParticle) => number): number =>
  particles.reduce((most, particle) => Math.max(most, value(particle)), -Infinity);
export const leading = (particles: FlowParticle[], value: (particle: FlowParticle) => number): FlowParticle =>
  particles.reduce((best, particle) => (value(particle) > value(best) ? particle : best));

type Moment = 'start' | 'at';

/** Cells are counted from a point just off the first particle, so that moving the model or round-off changes none. */
const cellOf = (point: Vector, [{ start }]: FlowParticle[], cellSize: number): number[] =>
  point.map((value, axis) => Math.floor((value - start[axis]) / cellSize + 0.251));

export const byCell = (particles: FlowParticle[], moment: Moment, cellSize: number): Map<string, FlowParticle[]> =>
  Map.groupBy(particles, (particle) => String(cellOf(particle[moment], particles, cellSize)));

/** Particles in cells that touch, even at a corner, are one group. The largest comes first. */
export function groupsOf(particles: FlowParticle[], moment: Moment, cellSize: number): FlowParticle[][] {
  const cells = byCell(particles, moment, cellSize);
  const groups: FlowParticle[][] = [];
  for (const [key, members] of cells) {
    const group = [members];
    cells.delete(key);
    for (const [first] of group) {
      const [i, j, k] = cellOf(first[moment], particles, cellSize);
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

export function withoutStrays(particles: FlowParticle[], cellSize: number): FlowParticle[] {
  const least = STRAY_SHARE * volumeOf(particles);
  return groupsOf(particles, 'at', cellSize)
    .filter((group, rank) => rank === 0 || volumeOf(group) >= least)
    .flat();
}

export const RUNOUT_LENGTHS: MeasuredQuantity[] = [
  { name: 'runout', title: 'Run-out', dimension: 'length' },
  { name: 'depositHeight', title: 'Deposit height', dimension: 'length' },
];

export const runoutValues = (runout: number, depositHeight: number): MeasuredValue[] => [
  { ...RUNOUT_LENGTHS[0], value: runout },
  { ...RUNOUT_LENGTHS[1], value: depositHeight },
];
