/**
 * Levenberg-Marquardt for residuals that cost a run each, are a little rough, and may fail. It asks for them in rounds,
 * which the libraries for this method cannot do.
 */
import { inverse, Matrix, solve } from 'ml-matrix';
import { Inconclusive, type Rounds } from './method.ts';
import { sum } from './statistics.ts';

export interface Problem {
  /** The unknowns are scaled, so that 0.01 is a change of 1%. */
  start: number[];
  min: number[];
  max: number[];
  iterations: number;
  /**
   * The residuals, each divided by its uncertainty; undefined where a run failed. `step` names the points to the user.
   */
  residuals(points: { at: number[]; step: string }[]): Rounds<(number[] | undefined)[]>;
  names: string[];
}

export interface Fit {
  at: number[];
  converged: boolean;
  /** The root mean square of the residuals, at the start and after each step. */
  misfits: number[];
  covariance: number[][];
}

/** The finite-difference step. It is wide, so that the noise of one particle crossing a cell does not set a slope. */
const DIFFERENCE = 0.04;
const LONGEST_STEP = 0.7;
const SHORTEST_STEP = 0.002;
/** A step that gains less than this in χ² is not worth a run. */
const LEAST_GAIN = 1e-3;
/** Keeps the equations regular where the measurements say nothing. */
const LEAST_DAMPING = 1e-4;

const squares = (values: number[]): number => sum(values.map((value) => value * value));
const longest = (step: number[]): number => Math.max(...step.map(Math.abs));

/** The Jacobian, with a column for each unknown. A difference whose run fails is taken on the other side. */
function* slopesAt(problem: Problem, at: number[], residuals: number[], iteration: number): Rounds<Matrix> {
  const columns: number[][] = [];
  for (const side of [1, -1]) {
    const open = [...at.keys()].filter((k) => !columns[k]);
    const moves = open.flatMap((k) => {
      const [up, down] = [problem.max[k] - at[k], at[k] - problem.min[k]].map((room) => Math.min(room, DIFFERENCE));
      const by = side * (up - down) > 0 || (up === down && side > 0) ? up : -down;
      return by === 0 ? [] : { k, by, at: at.with(k, at[k] + by), step: `Slope ${iteration}, ${problem.names[k]}` };
    });
    const found = moves.length > 0 ? yield* problem.residuals(moves) : [];
    moves.forEach(
      ({ k, by }, i) => found[i] && (columns[k] = found[i].map((value, row) => (value - residuals[row]) / by)),
    );
  }
  const missing = at.findIndex((_, k) => !columns[k]);
  if (missing >= 0)
    throw new Inconclusive(
      `The runs fail whenever "${problem.names[missing]}" changes. Narrow its limits, or start from another value.`,
    );
  return new Matrix(columns).transpose();
}

/** The best step of at most `reach` for the linear model. An unknown that presses on a limit stays there. */
function stepFrom({ min, max }: Problem, at: number[], slopes: Matrix, residuals: number[], reach: number): number[] {
  const free = slopes.clone();
  const pull = slopes.transpose().mmul(Matrix.columnVector(residuals)).to1DArray();
  at.forEach((value, k) => (pull[k] > 0 ? value <= min[k] : value >= max[k]) && free.mulColumn(k, 0));
  const [normal, gradient] = [free, Matrix.columnVector(residuals)].map((right) => free.transpose().mmul(right));
  for (let damping = LEAST_DAMPING; ; damping *= 1.5) {
    const step = solve(Matrix.add(normal, Matrix.eye(at.length).mul(damping)), gradient)
      .neg()
      .to1DArray();
    if (longest(step) <= reach) return step;
  }
}

export function* leastSquares(problem: Problem): Rounds<Fit> {
  const { min, max } = problem;
  let at = problem.start;
  let [residuals] = yield* problem.residuals([{ at, step: 'Start' }]);
  if (!residuals)
    throw new Inconclusive(
      "The run with the model's own values failed, or lacks a measure. Start from values that run.",
    );
  const costs = [squares(residuals)];
  let slopes = yield* slopesAt(problem, at, residuals, 1);
  /**
   * Where a short step fails, the cause is noise in the model and not curvature. These are the mean squares of that
   * noise.
   */
  const noise: number[] = [];
  let [reach, converged] = [LONGEST_STEP, false];

  for (let iteration = 1; !converged;) {
    const step = stepFrom(problem, at, slopes, residuals, reach);
    const next = at.map((value, k) => Math.min(Math.max(value + step[k], min[k]), max[k]));
    const length = longest(next.map((value, k) => value - at[k]));
    const cost = costs.at(-1)!;
    const predicted = slopes.mmul(Matrix.columnVector(step)).add(Matrix.columnVector(residuals)).to1DArray();
    const hoped = cost - squares(predicted);
    if ((converged = length < SHORTEST_STEP || hoped < LEAST_GAIN) || iteration > problem.iterations) break;
    const [found]: (number[] | undefined)[] = yield* problem.residuals([{ at: next, step: `Step ${iteration}` }]);
    if (!found || squares(found) >= cost) {
      if (found && length < DIFFERENCE)
        noise.push(squares(found.map((value, row) => value - predicted[row])) / found.length);
      reach = longest(step) / 3;
      continue;
    }
    if (cost - squares(found) > hoped / 2) reach = Math.min(LONGEST_STEP, 2 * reach);
    [at, residuals] = [next, found];
    costs.push(squares(found));
    iteration++;
    // After a step shorter than the difference, new slopes would be no better than these.
    if (length > DIFFERENCE / 2) slopes = yield* slopesAt(problem, at, residuals, iteration);
  }

  // Residuals greater than the uncertainties show that those were too small.
  const variance =
    Math.max(1, costs.at(-1)! / Math.max(1, residuals.length - at.length)) + (sum(noise) / noise.length || 0);
  const normal = slopes.transpose().mmul(slopes).add(Matrix.eye(at.length).mul(LEAST_DAMPING));
  const { length } = residuals;
  return {
    at,
    converged,
    misfits: costs.map((cost) => Math.sqrt(cost / length)),
    covariance: inverse(normal).mul(variance).to2DArray(),
  };
}
