/** What does not change during a stage, in the solver's units. */
import type { Problem } from '../../model/problem/problem.ts';
import { reachesAxis } from '../../model/schema/axis.ts';
import { hoopAxesOf } from '../../model/schema/model.ts';
import { scale, vector, type Vector } from '../../model/vector.ts';
import { materialsData, materialsOf } from '../generate/materials.ts';
import type { Context, Declaration } from './feature.ts';
import type { Setting } from './fieldTypes.ts';
import type { SolverFrame } from './frame.ts';
import { mostRowsOf } from './history.ts';

/** The energy of straining all of the material by about 1e-5, in units where the wave speed is about 1. */
const ENERGY_FLOOR_PER_MASS = 1e-10;

/** Less energy than this is round-off. */
export const energyFloor = ({ particles }: Problem, { units }: SolverFrame): number =>
  (ENERGY_FLOOR_PER_MASS * particles.mass.reduce((sum, mass) => sum + mass)) / units('mass');

const float = (value: () => number): Setting => ({ type: 'f32', value });

/** In cells, along x: the width of the deforming particle that is nearest to the axis. */
function spacingAtAxis({ particles, bodies, grid }: Problem): number {
  let nearest = -1;
  for (let p = 0; p < particles.count; p++) {
    if (particles.mass[p] > 0 && !(particles.position[3 * p] >= particles.position[3 * nearest])) nearest = p;
  }
  const { edges, first } = bodies[particles.body[Math.max(nearest, 0)]];
  return Math.min(1, Math.abs(edges(Math.max(nearest, 0) - first)[0][0]) / grid.cellSize);
}

/** What geometry.wgsl needs for its hoop terms. */
function hoopSettings({ problem, frame }: Context): Declaration['settings'] {
  return {
    // The x of the axis.
    axis: float(() =>
      reachesAxis(problem.model) ? frame.nodeAt([0, 0, 0])[0] : -frame.origin[0] / frame.units('length'),
    ),
    particleSpacing: float(() => spacingAtAxis(problem)),
    // In cells squared: the variance by which weights at cell centres smear the face of a cell, summed over evenly spaced
    // particles. It is 1/12 for very many.
    smearing: float(() => {
      const perCell = Math.round(1 / spacingAtAxis(problem));
      return 1 / 12 + (perCell % 2 === 0 ? 1 / 6 : -1 / 12) / perCell ** 2;
    }),
  };
}

export function coreSettings(context: Context): Declaration['settings'] {
  const { problem, stage, frame } = context;
  const { model, grid } = problem;
  const { solver } = model;
  const { units } = frame;
  const faces = (end: 'min' | 'max', side: number): Vector =>
    frame.nodeAt(vector((axis) => (stage.boundaries[2 * axis + side] === 'open' ? grid.opened : grid)[end][axis]));
  const formulaUnits = (['length', 'time', 'velocity', 'acceleration', 'stress', 'force'] as const).map((dimension) => [
    dimension,
    units(dimension),
  ]);
  return {
    // The node coordinates of the grid's faces.
    low: { type: 'vec3i', value: () => faces('min', 0) },
    high: { type: 'vec3i', value: () => faces('max', 1) },
    // The node at the first corner of the block table, and the table's size in blocks.
    firstNode: { type: 'vec3i', value: () => frame.firstNode },
    tableSize: { type: 'vec3u', value: () => frame.tableSize },
    // The simulation changes these two as their buffers grow.
    particleCount: { type: 'u32', value: () => problem.particles.count },
    blockCapacity: { type: 'u32', value: () => 0 },
    cfl: float(() => problem.cfl),
    // Zero where the time step adapts.
    fixedStep: float(() => (solver.timeStep ?? 0) / units('time')),
    gravity: { type: 'vec3f', value: () => scale(model.gravity, 1 / units('acceleration')) },
    localDamping: float(() => solver.localDamping),
    viscousDamping: float(() => solver.viscousDamping / units('rate')),
    sampleInterval: float(() => model.time.end / mostRowsOf(model) / units('time')),
    energyFloor: float(() => energyFloor(problem, frame)),
    units: { type: 'core/units::Units', value: () => ({ origin: frame.origin, ...Object.fromEntries(formulaUnits) }) },
    materials: { type: 'generated/materials::Materials', value: () => materialsData(materialsOf(stage), units) },
    ...(hoopAxesOf(model) > 0 && hoopSettings(context)),
  };
}
