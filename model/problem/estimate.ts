import { ZERO_COPY_FROM } from '../zeroCopy.ts';
import { longestThermalStep } from '../heat/steps.ts';
import { storedFields, widthOf } from '../results.ts';
import { splitBodies } from '../schema/presence.ts';
import type { Method } from '../schema/solver.ts';
import { statisticsOf } from '../terrain/raster.ts';
import { norm } from '../vector.ts';
import { implicitBytes, implicitCost } from './implicit.ts';
import type { Problem } from './problem.ts';
import { crossingTime } from './signals.ts';

export interface Estimate {
  /** As seeded, with the bodies that stages add. The other figures are for these. */
  particles: number;
  /** Only where particles split: how many there can come to be. */
  mostParticles?: number;
  timeStep: number;
  steps: number;
  memoryBytes: number;
  diskBytes: number;
  /** On the CPU engine. Good to a factor of about two. */
  seconds: number;
}

/**
 * Nanoseconds per particle per step on one thread in three dimensions, rounded from the benchmark. They lie between the
 * costs in machine code and in WebAssembly, which differ by a factor of about two.
 */
const COST: Record<Method, number> = {
  sgmp: 170,
  linear: 130,
  gimp: 400,
  cpgimp: 800,
  bspline: 300,
  cpdi: 1200,
  movingMesh: 140,
};
/** Peak memory, fitted to the Taylor bar. The application has a solver process, and both it and the host copy results. */
const MEMORY = {
  application: { copied: { fixed: 300e6, perParticle: 2200 }, zeroCopy: { fixed: 480e6, perParticle: 620 } },
  commandLine: { copied: { fixed: 200e6, perParticle: 1100 }, zeroCopy: { fixed: 270e6, perParticle: 360 } },
};
const COMPRESSION = 0.75;
/** Material on a bed is a thin sheet, with many more nodes to a particle than a block has. */
const BED_COST = 2.4;
const BYTES_PER_BED_POINT = 80;
const SETTLING_STEPS = 150;

/** What a slide adds to the wave speed, on average: a third of the speed of a free fall down the whole bed. */
function slidingSpeed({ bed, model }: Problem): number {
  if (!bed) return 0;
  const { min, max } = statisticsOf(bed.elevation);
  const gravity = norm(model.gravity);
  return Math.min(Math.sqrt(2 * gravity * (max - min)), gravity * model.time.end) / 3;
}

export type Runner = 'application' | 'commandLine';

function memoryOf(problem: Problem, runner: Runner): number {
  const { particles, bed } = problem;
  const { fixed, perParticle } = MEMORY[runner][particles.count >= ZERO_COPY_FROM && !bed ? 'zeroCopy' : 'copied'];
  return (
    fixed +
    (perParticle + implicitBytes(problem)) * particles.count +
    BYTES_PER_BED_POINT * (bed?.elevation.length ?? 0)
  );
}

function mostParticlesOf({ model, bodies }: Problem): number {
  const [splits, pieces] = [splitBodies(model), 2 ** (model.solver.splitting?.mostSplits ?? 0)];
  return bodies.reduce((sum, { count }, body) => sum + count * (splits[body] ? pieces : 1), 0);
}

export function estimate(problem: Problem, threads = 2, runner: Runner = 'application'): Estimate {
  const { model, particles, dimensions, grid, bed, stages } = problem;
  const speed = slidingSpeed(problem);
  const waveStep = problem.cfl / (1 / crossingTime(problem) + speed / grid.cellSize);
  const explicitStep =
    model.solver.timeStep ?? Math.min(waveStep, Math.min(problem.cfl, 1) * longestThermalStep(problem));
  let [steps, work, timeStep] = [0, 0, Infinity];
  stages.forEach((stage, i) => {
    const duration = stage.until - (stages[i - 1]?.until ?? 0);
    const explicit = stage.settles ? SETTLING_STEPS : Math.ceil(duration / explicitStep);
    const implicit = stage.implicit && implicitCost(problem, stage, stage.implicit, speed);
    steps += implicit?.steps ?? explicit;
    const present = problem.bodies.reduce((sum, { count }, body) => sum + (stage.present[body] ? count : 0), 0);
    work += (implicit?.work ?? explicit) * (present / particles.count);
    if (!stage.settles) timeStep = Math.min(timeStep, implicit ? duration / implicit.steps : explicitStep);
  });
  const numbers = storedFields(model).reduce((sum, field) => sum + widthOf(field), 0);
  const cost = (bed ? BED_COST : 1) * (90 + (COST[model.solver.method] - 90) / 3 ** (3 - dimensions));
  return {
    particles: particles.count,
    ...(model.solver.splitting && { mostParticles: mostParticlesOf(problem) }),
    timeStep,
    steps,
    memoryBytes: memoryOf(problem, runner),
    diskBytes: Math.round(particles.count * numbers * 4 * COMPRESSION * (Math.min(steps, model.time.frames) + 2)),
    seconds: (1e-9 * cost * particles.count * work) / Math.max(1, 0.85 * threads),
  };
}
