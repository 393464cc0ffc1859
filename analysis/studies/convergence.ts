/**
 * Richardson extrapolation over three grids, with Roache's grid convergence index as the band. Two more runs on the middle
 * grid split its error into time, particles and the rest, after Section 7 of Steffen, Kirby and Berzins (2009).
 */
import { fail } from '../../model/errors.ts';
import { longestStep } from '../../model/problem/implicit.ts';
import { defaultCfl } from '../../model/problem/problem.ts';
import { withSeedingPinned } from '../../model/problem/seeding.ts';
import { type ModelInput, MOST_PER_CELL } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { formatQuantity } from '../../model/units.ts';
import { cellSizesOf } from './cellSizes.ts';
import { Inconclusive, measureIn, measuresIn, type Method, type Subject, type Trial } from './method.ts';
import type { Converging, Variable } from './results.ts';
import type { DefinitionOf } from './schema.ts';

/** Mass lumping limits the method to this order of convergence, so a higher observed order is chance. */
const BEST_ORDER = 2;
const LEAST_ORDER = 0.5;
/** Roache's factors of safety: for an order that theory expects, and otherwise. */
const [SAFETY_AT_EXPECTED_ORDER, SAFETY_OTHERWISE] = [1.25, 3];
const EXPECTED_ORDERS = [0.8, 2.4];
/** Changes below this share of a measure are round-off and noise, which have no order. */
const NEGLIGIBLE = 1e-3;

/** Every time step becomes `share` of what it was. The explicit one follows the cell size by itself. */
function withSteps({ input, model }: Subject, share: number, cflShare: number): ModelInput {
  const { timeStep, cfl = defaultCfl(model) } = model.solver;
  const solver = timeStep ? { timeStep: share * timeStep } : cflShare === 1 ? {} : { cfl: cflShare * cfl };
  let start = 0;
  const stages = model.stages.map((stage, index) => {
    const written = input.stages![index];
    if (stage.type !== 'run') return written;
    const [from, until] = [start, (start = Math.min(stage.until ?? Infinity, model.time.end))];
    if (!stage.solver || stage.solver.type === 'explicit') return written;
    const steps =
      stage.solver.type === 'quasiStatic'
        ? { steps: Math.max(1, Math.round(stage.solver.steps / share)) }
        : { timeStep: share * longestStep(stage.solver, from, until) };
    return { ...written, solver: { ...written.solver, ...steps } } as typeof written;
  });
  return { ...input, solver: { ...input.solver, ...solver }, ...(input.stages && { stages }) };
}

function withTwiceTheParticles(input: ModelInput): ModelInput {
  const model = parseModel(input);
  const doubled = <Part extends { particlesPerCell?: number }>(part: Part, count = part.particlesPerCell): Part =>
    count === undefined ? part : { ...part, particlesPerCell: Math.min(2 * count, MOST_PER_CELL) };
  const bodies = withSeedingPinned(input, model).bodies.map((body) => ({
    ...doubled(body),
    ...(body.regions && { regions: body.regions.map((region) => doubled(region)) }),
  }));
  // The default step is shorter with one particle a cell, and must not change with their number.
  const solver = { ...input.solver, cfl: model.solver.cfl ?? defaultCfl(model) };
  return { ...input, bodies, solver, grid: doubled(input.grid, model.grid.particlesPerCell) };
}

/** The order p for which errors of hᵖ make the first change `shrinking` times the second; about 0 if there is none. */
function orderOf(shrinking: number, [coarse, middle, fine]: number[]): number {
  if (!Number.isFinite(shrinking)) return 0;
  let [low, high] = [0, 64];
  while (high - low > 1e-12) {
    const order = (low + high) / 2;
    if (((coarse / middle) ** order - 1) / (1 - (fine / middle) ** order) < shrinking) low = order;
    else high = order;
  }
  return low;
}

/** `values` run from coarse to fine. `probes` are from the middle grid, with half the step and with twice the particles. */
function extrapolate(
  values: number[],
  sizes: number[],
  probes: { halfStep?: number; moreParticles?: number },
  quadratureOrder = 2,
): Omit<Converging, keyof Variable> {
  const [coarse, middle, fine] = values;
  const [first, second] = [middle - coarse, fine - middle];
  // A step's error is taken as first order, which overstates a second-order one by half.
  const time = probes.halfStep === undefined ? undefined : 2 * (middle - probes.halfStep);
  const particles =
    probes.moreParticles === undefined ? undefined : (middle - probes.moreParticles) / (1 - 2 ** -quadratureOrder);
  const largest = Math.max(...[first, second, time ?? 0, particles ?? 0].map(Math.abs));
  const [order, ratio] = [orderOf(first / second, sizes), sizes[1] / sizes[2]];
  const converges = order >= LEAST_ORDER;
  const negligible = largest <= NEGLIGIBLE * Math.abs(fine);

  const remainder = converges ? second / (ratio ** Math.min(order, BEST_ORDER) - 1) : 0;
  const space = middle - (fine + remainder) - (time ?? 0);
  const [inSpace, inTime, inParticles] = [space, time ?? 0, particles ?? 0].map(Math.abs);
  const inCells = Math.abs(space - (particles ?? 0));
  // With linear shape functions, finer cells only mean more crossings, and the particles' error grows with those.
  const crossing = quadratureOrder === 1 && Math.abs(second) > Math.abs(first);
  const worst = inTime > inSpace ? 'timeStep' : crossing || inParticles > inCells ? 'particles' : 'cells';
  const split = {
    errors: { space, time, particles },
    dominant: inTime > inSpace ? 'time' : 'space',
    refine: negligible ? 'nothing' : worst,
  } as const;

  if (converges) {
    const safety =
      order >= EXPECTED_ORDERS[0] && order <= EXPECTED_ORDERS[1] ? SAFETY_AT_EXPECTED_ORDER : SAFETY_OTHERWISE;
    // With a fixed number of particles per cell, their error need not shrink with the cells, so extrapolation may miss
    // it.
    const band = safety * Math.max(Math.abs(remainder), inTime / ratio) + inParticles;
    return { values, verdict: 'converged', order, extrapolated: fine + remainder, band, ...split };
  }
  if (Math.max(Math.abs(first), Math.abs(second)) <= NEGLIGIBLE * Math.abs(fine)) {
    return { values, verdict: 'unchanged', extrapolated: fine, band: SAFETY_OTHERWISE * largest, ...split };
  }
  return { values, verdict: first * second < 0 || second === 0 ? 'oscillates' : 'diverges', ...split };
}

export function convergence(definition: DefinitionOf<'convergence'>, subject: Subject): Method {
  const { model } = subject;
  const listed = model.bodies.find(({ shape }) => shape.type === 'particles');
  if (listed) {
    fail(
      [],
      `Body "${listed.name}" is a list of particles, which finer cells do not refine. Give it a shape, or sweep the time step.`,
    );
  }
  const cellSizes = cellSizesOf(definition, model);
  const shares = cellSizes.map((size) => Number((size / model.grid.cellSize).toPrecision(12)));
  const modelAt = (level: number, step = 1): ModelInput => ({
    ...withSteps(subject, step * shares[level], step),
    grid: { ...subject.input.grid, cellSize: formatQuantity(cellSizes[level], 'length', undefined, 13) },
  });
  const trial = (label: string, level: number, step = 1, particles = 1): Trial => ({
    label,
    values: [cellSizes[level], step * shares[level], particles * model.grid.particlesPerCell],
    model: () => (particles === 1 ? modelAt(level, step) : withTwiceTheParticles(modelAt(level))),
  });

  return {
    inputs: [
      { name: 'cellSize', title: 'Cell size', dimension: 'length' },
      { name: 'relativeTimeStep', title: 'Relative time step', dimension: 'none' },
      { name: 'particlesPerCell', title: 'Particles per cell', dimension: 'none' },
    ],
    *rounds() {
      const trials = [
        trial('Coarse', 0),
        trial('Middle', 1),
        trial('Half the step', 1, 0.5),
        trial('More particles', 1, 1, 2),
        trial('Fine', 2),
      ];
      const outcomes = yield trials;
      const levels = [0, 1, 4];
      const failed = levels.find((index) => outcomes[index].error);
      if (failed !== undefined) {
        const way = `Let the model's cell size be the ${failed === 4 ? 'finest' : 'coarsest'} of the three, or use another ratio.`;
        throw new Inconclusive(
          `An order needs three grids, and the ${trials[failed].label.toLowerCase()} one failed. ${way}`,
        );
      }
      const measures = measuresIn(outcomes).flatMap((measure) => {
        const found = outcomes.map((outcome) => measureIn(outcome, measure.name)?.value);
        const values = levels.flatMap((index) => found[index] ?? []);
        if (values.length < 3) return [];
        const probes = { halfStep: found[2], moreParticles: found[3] };
        return { ...measure, ...extrapolate(values, cellSizes, probes, model.solver.method === 'linear' ? 1 : 2) };
      });
      return { type: 'convergence', cellSizes, measures };
    },
  };
}
