/** Speeds, weights and times that are out of all proportion to the model. */
import type { Issue } from '../../errors.ts';
import { waveSpeed } from '../../materials/material.ts';
import { formatNumber, formatQuantity } from '../../units.ts';
import { dot, norm, subtract } from '../../vector.ts';
import { estimate } from '../estimate.ts';
import type { Problem } from '../problem.ts';
import { greatestSpeed } from '../signals.ts';

/** In m/s: faster than a meteorite. */
const FASTEST = 80_000;
/** The speed of a solid divided by its own wave speed. Hypervelocity tests stay under half of this. */
const MOST_MACH = 10;
const STANDARD_GRAVITY = 9.81;
const MOST_STEPS = 1e7;
const MOST_DAYS = 30;
const MOST_DISK_BYTES = 1e12;

export function* motionWarnings(problem: Problem): Generator<Issue> {
  const { model, bodies, particles } = problem;
  const gravity = norm(model.gravity);
  const wrongScale = [1e3, 1e-3].find((scale) => Math.abs(gravity / (scale * STANDARD_GRAVITY) - 1) < 0.01);
  if (wrongScale) {
    const unit = wrongScale > 1 ? 'mm/s²' : 'mm/ms²';
    const cause = `It is ${formatQuantity(gravity, 'acceleration')}, which looks like the Earth's in ${unit}`;
    yield { path: ['gravity'], message: `${cause}. Check its unit: a bare number is SI, in m/s².` };
  }
  for (const [index, { body, material, first, count, bounds }] of bodies.entries()) {
    if (!material) continue;
    const speed = greatestSpeed(particles, first, count);
    const wave = material.elasticity ? waveSpeed(material) : Infinity;
    if (speed > Math.min(FASTEST, MOST_MACH * wave)) {
      const beside =
        speed > FASTEST ? 'faster than any impact' : `${formatNumber(speed / wave, 2)} times its speed of sound`;
      const cause = `Body "${body.name}" starts at ${formatQuantity(speed, 'velocity')}, ${beside}`;
      yield {
        path: ['bodies', index, 'velocity'],
        message: `${cause}. Check the units of the velocity and the modulus.`,
      };
    }
    // The strain at the foot of a column is ρ g h / (ρ c²).
    const strain =
      dot(subtract(bounds.max, bounds.min), model.gravity.map(Math.abs) as typeof model.gravity) / wave ** 2;
    if (strain > 3 && !wrongScale && !problem.bed) {
      const cause = `Under its own weight, body "${body.name}" would strain by ${formatNumber(100 * strain, 2)}%`;
      yield { path: ['bodies', index, 'material'], message: `${cause}. Check the units of its modulus and its size.` };
    }
  }
}

export function* costWarnings(problem: Problem): Generator<Issue> {
  const { steps, timeStep, seconds, diskBytes } = estimate(problem);
  const { time, solver } = problem.model;
  const [days, step] = [seconds / 86_400, formatQuantity(timeStep, 'time')];
  if (steps > MOST_STEPS || days > MOST_DAYS) {
    const lasting = days >= 2 ? `, some ${formatNumber(days, 2)} days on two cores` : '';
    const cause = `The run takes about ${formatNumber(steps, 2)} steps of ${step}${lasting}`;
    const others = solver.timeStep === undefined ? 'the moduli and the cell size' : 'the time step';
    const slow = problem.stages.some(({ implicit }) => implicit)
      ? ''
      : ' For a slow process, use a quasi-static stage.';
    yield { path: ['time', 'end'], message: `${cause}. Check the unit of the end time, and ${others}.${slow}` };
  } else if (time.end < timeStep / 2) {
    yield {
      path: ['time', 'end'],
      message: `The run ends within its first step, of ${step}. Check the unit of the end time.`,
    };
  }
  if (diskBytes > MOST_DISK_BYTES) {
    const message = `The frames take about ${formatNumber(diskBytes / 1e12, 2)} TB of disk. Save fewer of them.`;
    yield { path: ['time', 'frames'], message };
  }
}
