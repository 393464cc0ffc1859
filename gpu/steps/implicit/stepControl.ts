/** How long each implicit step is, in the solver's units. It depends on the steps before, and never on timing or frames. */
import { longestStep, STRIDE } from '../../../model/problem/implicit.ts';
import type { ImplicitSolver } from '../../../model/schema/stepping.ts';
import type { StageContext } from '../stepper.ts';
import type { Outcome } from './newton.ts';
import type { Attempt } from './system.ts';

/** A step that moves a particle this many strides is taken again. */
const OVERSHOOT = 1.5;
/** Settling begins with steps in which a wave crosses this many cells, and lengthens them until inertia is gone. */
const FIRST_SETTLING_STEP = 30;
const SETTLING_GROWTH = 10;
const GROWTH = 1.5;
/** The first Newmark step is of first order and loses energy, so it is this share of the others. */
const OPENING = 1 / 8;

export type Plan = Pick<Attempt, 'step' | 'beta' | 'gamma' | 'inertia' | 'deferred'>;

export class StepControl {
  /** The furthest that a particle may move in a step. */
  readonly reach: number;
  readonly longest: number;
  /** A step that fails at this length is not cut again. */
  readonly shortest: number;
  readonly #context: StageContext;
  readonly #solver: ImplicitSolver;
  readonly #end: number;

  constructor(context: StageContext, solver: ImplicitSolver) {
    const { problem, stage, frame, declared } = context;
    const start = problem.stages[problem.stages.indexOf(stage) - 1]?.until ?? 0;
    this.#context = context;
    this.#solver = solver;
    this.#end = stage.until / frame.units('time');
    this.longest = stage.settles ? 1e9 : longestStep(solver, start, stage.until) / frame.units('time');
    // With inertia, a step that is shorter than an explicit one has no reason to fail.
    this.shortest = solver.type === 'quasiStatic' ? this.longest / 200 : Math.min(0.1, this.longest / 200);
    const meetsNothing = solver.type === 'quasiStatic' || problem.model.solver.method === 'movingMesh';
    const curved = declared.declarations.some(({ surfaces }) => surfaces?.curved);
    this.reach = meetsNothing && !curved ? Infinity : OVERSHOOT * STRIDE;
  }

  get first(): number {
    if (this.#context.stage.settles) return FIRST_SETTLING_STEP;
    return this.#solver.type === 'quasiStatic' ? this.longest : OPENING * this.longest;
  }

  /** The next step, of about the length `wanted`. */
  plan(wanted: number): Plan {
    const { stage, clock } = this.#context;
    const solver = this.#solver;
    // Each settling step starts from rest and is fully implicit, so it only ever loses energy.
    if (stage.settles) return { step: wanted, beta: 1, gamma: 1, inertia: wanted ** -2, deferred: 0 };
    const untilEnd = this.#end - clock.get('row.time');
    const laterSteps = solver.type === 'quasiStatic' ? Math.max(0, Math.ceil(untilEnd / this.longest - 1e-4) - 1) : 0;
    const left = untilEnd - laterSteps * this.longest;
    const step = left / Math.max(1, Math.ceil(left / wanted - 1e-3));
    if (solver.type === 'quasiStatic') return { step, beta: 1, gamma: 1, inertia: 0, deferred: 1 - step / left };
    // A stage's first step has no acceleration to start from, and takes that at its end for the whole of it.
    const damping = 'numericalDamping' in solver ? solver.numericalDamping : 0;
    const [beta, gamma] = clock.get('stageSteps') === 0 ? [0.5, 1] : [(1 + damping) ** 2 / 4, 0.5 + damping];
    return { step, beta, gamma, inertia: 1 / (beta * step ** 2), deferred: 0 };
  }

  /** The length that would have moved no particle more than a stride. */
  #striding(step: number, { norms }: Outcome): number {
    const ratio = this.reach / OVERSHOOT / norms.furthest;
    return step * (this.#context.stage.settles ? Math.sqrt(ratio) : ratio);
  }

  afterFailure(step: number, outcome: Outcome): number {
    if (outcome.verdict === 'tooFar') return Math.max(0.01 * step, this.#striding(step, outcome));
    return step / (this.#context.stage.settles ? 4 : 2);
  }

  afterSuccess(wanted: number, step: number, outcome: Outcome, wasCut: boolean): number {
    const effort = (outcome.residuals.length - 1) / this.#solver.iterations;
    const { stage, clock } = this.#context;
    const easyGrowth = stage.settles ? SETTLING_GROWTH : clock.get('stageSteps') === 0 ? 1 / OPENING : GROWTH;
    const growth = wasCut ? 1 : effort <= 0.3 ? easyGrowth : effort <= 0.6 ? 1 : 0.8;
    return Math.min(this.longest, growth * wanted, this.#striding(step, outcome));
  }
}
