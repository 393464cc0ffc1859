/** Newton's method on the residual of one step. */
import type { ImplicitSolver } from '../../../model/schema/stepping.ts';
import type { Group, LinearSolver, Norms, System } from './system.ts';

export interface Outcome {
  /** `rounded` is as near to converged as the engine's precision allows. */
  verdict: 'converged' | 'rounded' | 'tooFar' | 'inverted' | 'stalled';
  /** At the first guess and after each iteration, as shares of the forces that act at the end. */
  residuals: number[];
  linearIterations: number;
  norms: Norms;
}

/** The stress counts among the forces by this share, since most of it cancels at the nodes. */
const STRESS_SHARE = 0.01;
/** The estimate of round-off is an upper one. A residual this far below it is round-off for certain. */
const SURELY_NOISE = 0.03;
/** The share of the residual that a linear iteration may leave. Past a kink, more accuracy would be wasted. */
const LOOSEST = { smooth: 1e-3, kinked: 0.1 };
/** A scalar that is solved by itself is cheap, and the errors of its steps add up. It gets this share of the tolerance. */
const SEPARATE_SHARE = 0.01;
const MOST_TRIALS = 4;
/** A line search ends once the residual does no more than this share of its first work along the correction. */
const LEVEL = 0.1;

export const forcesOf = ({ applied, inertial, stressed }: Norms): number =>
  Math.hypot(applied, inertial, STRESS_SHARE * stressed);

const isSound = ({ residual, inverted }: Norms): boolean => Number.isFinite(residual) && !inverted;

export class Newton {
  readonly #system: System;
  readonly #linear: LinearSolver;
  readonly #solver: ImplicitSolver;

  constructor(system: System, linear: LinearSolver, solver: ImplicitSolver) {
    this.#system = system;
    this.#linear = linear;
    this.#solver = solver;
  }

  /** Adds this share of the correction to the displacement, and finds the residual. */
  async #evaluate(advance: number): Promise<Norms> {
    this.#system.set({ advance });
    await this.#system.run('evaluate');
    return this.#system.norms();
  }

  async #correct(goal: number): Promise<number> {
    await this.#system.run('linearise');
    return this.#linear.solve(goal);
  }

  /** Steps back from a correction that overshot, to where the residual does no work along it (by false position). */
  async #level(whole: Norms, enough: number): Promise<Norms> {
    const [first] = whole.slopes;
    let [norms, share] = [whole, 1];
    let [low, high] = [
      { share: 0, slope: first },
      { share: 1, slope: whole.slopes[1] },
    ];
    for (let trials = 0; trials < MOST_TRIALS && high.slope > 0; trials++) {
      if (norms.residual <= enough || Math.abs(norms.slopes[1]) <= -LEVEL * first) break;
      const part = Math.min(0.8, Math.max(0.2, low.slope / (low.slope - high.slope)));
      const next = low.share + part * (high.share - low.share);
      [norms, share] = [await this.#evaluate(next - share), next];
      if (norms.slopes[1] > 0) high = { share, slope: norms.slopes[1] };
      else low = { share, slope: norms.slopes[1] };
    }
    return norms;
  }

  /** Takes as much of the correction as serves. `limit` is the residual to beat. */
  async #search(limit: number): Promise<Norms> {
    let norms = await this.#evaluate(1);
    if (isSound(norms) && norms.slopes[0] < 0) return this.#level(norms, limit / 2);
    for (let trial = 1; trial <= MOST_TRIALS && !(isSound(norms) && norms.residual < limit); trial++) {
      norms = await this.#evaluate(-(0.5 ** trial));
    }
    return norms;
  }

  /** Solves for a scalar that the displacement does not act on. Returns the linear iterations that it took. */
  async #solveSeparately(group: Group): Promise<number> {
    this.#system.solveFor(group);
    let [{ residual }, before, iterations] = [await this.#evaluate(0), Infinity, 0];
    const goal = SEPARATE_SHARE * this.#solver.tolerance * residual;
    // A residual that no longer halves is round-off.
    for (let turn = 0; turn < this.#solver.iterations && residual > goal && residual < before / 2; turn++) {
      iterations += await this.#correct(goal / 3);
      [before, { residual }] = [residual, await this.#evaluate(1)];
    }
    return iterations;
  }

  /** Gives up if a particle moves further than `reach` cells. */
  async solve(reach: number): Promise<Outcome> {
    const { tolerance, iterations } = this.#solver;
    const { dynamic, yields, prescribedVelocities, elasticGuess } = this.#system.switches;
    // Material at its yield stress has no one tangent, and a grip that moves alone tears the cells beside it.
    // So where no velocity gives a first guess, an elastic solution does.
    const guessing = elasticGuess || ((yields || prescribedVelocities) && !dynamic);
    this.#system.set({ guessing: Number(guessing) });
    await this.#system.run('begin');
    let linearIterations = 0;
    for (const group of this.#system.groups.separate) linearIterations += await this.#solveSeparately(group);
    this.#system.solveFor(this.#system.groups.main);
    let norms = await this.#evaluate(0);
    const residuals = [norms.residual];
    const goal = (): number => Math.max(tolerance * forcesOf(norms), SURELY_NOISE * norms.noise);
    const outcome = (verdict: Outcome['verdict']): Outcome => ({
      verdict: norms.furthest > reach && verdict !== 'inverted' && verdict !== 'stalled' ? 'tooFar' : verdict,
      residuals: residuals.map((residual) => residual / (forcesOf(norms) || 1)),
      linearIterations,
      norms,
    });
    if (norms.furthest > reach) return outcome('tooFar');
    if (guessing) {
      const needed = norms.residual > goal();
      if (needed) linearIterations += await this.#correct(Math.max(LOOSEST.smooth * norms.residual, goal() / 3));
      this.#system.set({ guessing: 0 });
      norms = await this.#evaluate(Number(needed));
      residuals.splice(Number(needed), 1, norms.residual);
    }

    while (isSound(norms)) {
      const [last, before = Infinity] = residuals.toReversed();
      if (last <= tolerance * forcesOf(norms)) return outcome('converged');
      if (last <= goal() || (last <= norms.noise && last > before / 2)) return outcome('rounded');
      if (residuals.length > iterations) return outcome('stalled');
      // Solving as closely as the last iteration gained keeps the convergence quadratic (Eisenstat and Walker 1996).
      const loosest = yields ? LOOSEST.kinked : LOOSEST.smooth;
      const forcing = before === Infinity ? loosest : Math.min(loosest, (last / before) ** 2);
      linearIterations += await this.#correct(Math.max(forcing * last, goal() / 3));
      // A correction that turns a part also stretches it, so a smooth residual may rise on its way to the solution.
      norms = await this.#search(!yields && residuals.length <= 3 ? Infinity : last);
      residuals.push(norms.residual);
    }
    return outcome('inverted');
  }
}
