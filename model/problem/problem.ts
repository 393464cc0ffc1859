import { fail } from '../errors.ts';
import { isGas } from '../materials/material.ts';
import { dimensionsOf, type Model } from '../schema/model.ts';
import { METHODS } from '../schema/solver.ts';
import type { Bed } from '../terrain/bed.ts';
import { formatNumber, formatQuantity } from '../units.ts';
import { attachLoads } from './attachments.ts';
import type { Attachment, FilledBody, Particles } from './types.ts';
import { crossingTime, greatestSpeed } from './signals.ts';
import { type Grid, layOutGrid } from './grid.ts';
import { makeParticles } from './particles.ts';
import { type Stage, stagesOf } from './stages.ts';

/** A model made discrete: everything that the solver starts from, in SI units. */
export interface Problem {
  model: Model;
  dimensions: number;
  bodies: FilledBody[];
  particles: Particles;
  grid: Grid;
  attachments: Attachment[];
  stages: Stage[];
  bed?: Bed;
  /** The bodies of each velocity field, by index. Bodies in different fields meet through contact. */
  velocityFields: number[][];
  cfl: number;
}

const MAX_VELOCITY_FIELDS = 256;
/** The times that a wave can cross a cell: in explicit stages, where each is about a step, and in all that the clock counts. */
const MAX_CROSSINGS = { explicit: 2e9, all: 1e14 };

function velocityFieldsOf({ bodies, contact }: Model): number[][] {
  const fields = Map.groupBy(bodies.keys(), (index) => {
    const { rigid, group } = bodies[index];
    if (rigid) return index;
    if (!contact) return '';
    return group ?? index;
  });
  if (fields.size > MAX_VELOCITY_FIELDS) {
    fail(
      ['contact'],
      `${fields.size} bodies are in contact; the limit is ${MAX_VELOCITY_FIELDS}. Put bodies that never meet in one group.`,
    );
  }
  return [...fields.values()];
}

/** A shock can raise a gas's speed of sound many times over within one step. */
const GAS_CFL_SHARE = 0.5;

export function defaultCfl({ solver, bodies, grid, materials }: Model): number {
  const safe = METHODS[solver.method].cfl[solver.scheme] * (materials.some(isGas) ? GAS_CFL_SHARE : 1);
  // With one particle a cell, the wide methods lose the smoothing that lets them take long steps.
  const sparse = bodies.some(({ particlesPerCell }) => (particlesPerCell ?? grid.particlesPerCell) === 1);
  return sparse ? Math.min(safe, 0.6) : safe;
}

const SPEED_OF_LIGHT = 299_792_458;

function checkSpeeds(bodies: readonly FilledBody[], particles: Particles): void {
  const index = bodies.findIndex(({ first, count }) => greatestSpeed(particles, first, count) > SPEED_OF_LIGHT);
  if (index >= 0) fail(['bodies', index, 'velocity'], 'It is faster than light. Check its unit and its exponent.');
}

export function discretise(model: Model): Problem {
  const { bodies, particles, ground } = makeParticles(model);
  checkSpeeds(bodies, particles);
  const velocityFields = velocityFieldsOf(model);
  const grid = layOutGrid(model, bodies, particles, velocityFields.length, ground);
  const attachments = attachLoads(model, bodies, particles, grid);
  const cfl = model.solver.cfl ?? defaultCfl(model);
  const problem = {
    model,
    dimensions: dimensionsOf(model),
    bodies,
    particles,
    grid,
    attachments,
    stages: stagesOf(model, bodies, grid),
    bed: ground?.bed,
    velocityFields,
    cfl,
  };
  const crossings = model.time.end / crossingTime(problem);
  if (crossings === 0) fail(['materials'], 'No material has any stiffness, and nothing moves. Give a gas a pressure.');
  const explicitTime = problem.stages.reduce(
    (sum, { implicit, until }, i, stages) => sum + (implicit ? 0 : until - (stages[i - 1]?.until ?? 0)),
    0,
  );
  const explicit = (crossings * explicitTime) / model.time.end;
  if (explicit > MAX_CROSSINGS.explicit) {
    const cause = `A wave would cross ${formatNumber(explicit, 2)} cells in that time, at about a step each`;
    const remedy = 'Check its unit, and those of the moduli. For a slow process, use a quasi-static stage';
    fail(['time', 'end'], `${cause}; the limit is ${formatNumber(MAX_CROSSINGS.explicit)}. ${remedy}.`);
  }
  if (crossings > MAX_CROSSINGS.all) {
    const longest = formatQuantity(MAX_CROSSINGS.all * crossingTime(problem), 'time', undefined, 2);
    fail(
      ['time', 'end'],
      `With these cells and moduli, the solver's clock ends at ${longest}. Use an earlier time, or larger cells.`,
    );
  }
  return problem;
}
