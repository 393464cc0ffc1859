import type { Problem } from '../../model/problem/problem.ts';
import type { Stage } from '../../model/problem/stages.ts';
import { scale, vector } from '../../model/vector.ts';
import type { Data } from '../wgsl/records.ts';
import type { SolverFrame } from './frame.ts';
import { mostRowsOf } from './history.ts';
import { materialsData } from './materials.ts';
import { materialsOf } from './specialise.ts';
import { bedSettings } from './terrain.ts';

/** The energy of straining all of the material by about 1e-5, in units where the wave speed is about 1. */
const ENERGY_FLOOR_PER_MASS = 1e-10;

export const energyFloor = ({ particles }: Problem, { units }: SolverFrame): number =>
  (ENERGY_FLOOR_PER_MASS * particles.mass.reduce((sum, mass) => sum + mass)) / units('mass');

/** The content of `Settings` in state/settings.wgsl, but for the block capacity. */
export function settingsData(problem: Problem, stage: Stage, frame: SolverFrame): Record<string, Data> {
  const { model, particles, grid, bed } = problem;
  const { solver } = model;
  const { units, origin, firstNode, tableSize } = frame;
  const [low, high] = (['min', 'max'] as const).map((end, i) =>
    frame.nodeAt(vector((axis) => (stage.boundaries[2 * axis + i] === 'open' ? grid.opened : grid)[end][axis])),
  );
  const formulaUnits = (['length', 'time', 'velocity', 'acceleration', 'stress', 'force'] as const).map((dimension) => [
    dimension,
    units(dimension),
  ]);
  return {
    low,
    high,
    firstNode,
    tableSize,
    particleCount: particles.count,
    cfl: problem.cfl,
    fixedStep: (solver.timeStep ?? 0) / units('time'),
    gravity: scale(model.gravity, 1 / units('acceleration')),
    localDamping: solver.localDamping,
    viscousDamping: solver.viscousDamping / units('rate'),
    lowFriction: vector((axis) => stage.wallFriction[2 * axis]),
    highFriction: vector((axis) => stage.wallFriction[2 * axis + 1]),
    sampleInterval: model.time.end / mostRowsOf(model) / units('time'),
    energyFloor: energyFloor(problem, frame),
    units: { origin, ...Object.fromEntries(formulaUnits) },
    materials: materialsData(materialsOf(stage), units),
    ...(bed && { bed: bedSettings(bed, frame) }),
  };
}

/** The friction coefficient of every pair of velocity fields. */
export function frictionData({ model, velocityFields }: Problem): number[] {
  const holds = (field: number[], body: string): boolean => field.some((index) => model.bodies[index].name === body);
  return velocityFields.flatMap((a) =>
    velocityFields.map((b) => {
      const joins = ({ first, second }: { first: string; second: string }): boolean =>
        (holds(a, first) && holds(b, second)) || (holds(a, second) && holds(b, first));
      return (model.contact?.pairs.findLast(joins) ?? model.contact)?.friction ?? 0;
    }),
  );
}
