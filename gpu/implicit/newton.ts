/** Newton's method on the residual of one step. */
import type { ImplicitSolver } from '../../model/schema/stepping.ts';
import type { LinearSolver, Report, System } from './system.ts';

export interface Outcome {
  /** `rounded` is as near to converged as the engine's precision allows. */
  verdict: 'converged' | 'rounded' | 'tooFar' | 'inverted' | 'stalled';
  /** At the first guess and after each iteration, as shares of the forces that act at the end. */
  residuals: number[];
  linearIterations: number;
  report: Report;
}

/** The stress counts among the forces by this share, since most of it cancels at the nodes. */
const STRESS_SHARE = 0.01;
/** The estimate of round-off is an upper one. A residual this far below it is round-off for certain. */
const SURELY_NOISE = 0.03;
/** The share of the residual that a linear iteration may leave. Past a kink, more accuracy would be wasted. */
const LOOSEST = { smooth: 1e-3, kinked: 0.1 };
const MOST_TRIALS = 4;
/** A line search ends once the residual does no more than this share of its first work along the correction. */
const LEVEL = 0.1;

export const forcesOf = ({ applied, inertial, stressed }: Report): number =>
  Math.hypot(applied, inertial, STRESS_SHARE * stressed);

const isSound = ({ residual, inverted }: Report): boolean => Number.isFinite(residual) && !inverted;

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
  async #evaluate(advance: number): Promise<Report> {
    this.#system.set({ advance });
    await this.#system.run('evaluate');
    return this.#system.report();
  }

  async #correct(goal: number): Promise<number> {
    await this.#system.run('linearise');
    return this.#linear.solve(goal);
  }

  /** Steps back from a correction that overshot, to where the residual does no work along it (by false position). */
  async #level(whole: Report, enough: number): Promise<Report> {
    const [first] = whole.slopes;
    let [report, share] = [whole, 1];
    let [low, high] = [
      { share: 0, slope: first },
      { share: 1, slope: whole.slopes[1] },
    ];
    for (let trials = 0; trials < MOST_TRIALS && high.slope > 0; trials++) {
      if (report.residual <= enough || Math.abs(report.slopes[1]) <= -LEVEL * first) break;
      const part = Math.min(0.8, Math.max(0.2, low.slope / (low.slope - high.slope)));
      const next = low.share + part * (high.share - low.share);
      [report, share] = [await this.#evaluate(next - share), next];
      if (report.slopes[1] > 0) high = { share, slope: report.slopes[1] };
      else low = { share, slope: report.slopes[1] };
    }
    return report;
  }

  /** Takes as much of the correction as serves. `limit` is the residual to beat. */
  async #search(limit: number): Promise<Report> {
    let report = await this.#evaluate(1);
    if (isSound(report) && report.slopes[0] < 0) return this.#level(report, limit / 2);
    for (let trial = 1; trial <= MOST_TRIALS && !(isSound(report) && report.residual < limit); trial++) {
      report = await this.#evaluate(-(0.5 ** trial));
    }
    return report;
  }

  /** Gives up if a particle moves further than `reach` cells. */
  async solve(reach: number): Promise<Outcome> {
    const { tolerance, iterations } = this.#solver;
    const { newmark, yields, grips } = this.#system.conditions;
    // Material at its yield stress has no one tangent, and a grip that moves alone tears the cells beside it.
    // So where no velocity gives a first guess, an elastic solution does.
    const guessing = (yields || grips) && !newmark;
    this.#system.set({ guessing: Number(guessing) });
    await this.#system.run('begin');
    let report = await this.#evaluate(0);
    const residuals = [report.residual];
    let linearIterations = 0;
    const goal = (): number => Math.max(tolerance * forcesOf(report), SURELY_NOISE * report.noise);
    const outcome = (verdict: Outcome['verdict']): Outcome => ({
      verdict: report.furthest > reach && verdict !== 'inverted' && verdict !== 'stalled' ? 'tooFar' : verdict,
      residuals: residuals.map((residual) => residual / (forcesOf(report) || 1)),
      linearIterations,
      report,
    });
    if (report.furthest > reach) return outcome('tooFar');
    if (guessing) {
      const needed = report.residual > goal();
      if (needed) linearIterations += await this.#correct(Math.max(LOOSEST.smooth * report.residual, goal() / 3));
      this.#system.set({ guessing: 0 });
      report = await this.#evaluate(Number(needed));
      residuals.splice(Number(needed), 1, report.residual);
    }

    while (isSound(report)) {
      const [last, before = Infinity] = residuals.toReversed();
      if (last <= tolerance * forcesOf(report)) return outcome('converged');
      if (last <= goal() || (last <= report.noise && last > before / 2)) return outcome('rounded');
      if (residuals.length > iterations) return outcome('stalled');
      // Solving as closely as the last iteration gained keeps the convergence quadratic (Eisenstat and Walker 1996).
      const loosest = yields ? LOOSEST.kinked : LOOSEST.smooth;
      const forcing = before === Infinity ? loosest : Math.min(loosest, (last / before) ** 2);
      linearIterations += await this.#correct(Math.max(forcing * last, goal() / 3));
      // A correction that turns a part also stretches it, so a smooth residual may rise on its way to the solution.
      report = await this.#search(!yields && residuals.length <= 3 ? Infinity : last);
      residuals.push(report.residual);
    }
    return outcome('inverted');
  }
}
