import { fail } from '../../../model/errors.ts';
import type { ImplicitSolver } from '../../../model/schema/stepping.ts';
import { vector } from '../../../model/vector.ts';
import { BLOCK_NODES } from '../../core/frame.ts';
import { passesIn } from '../../core/merge.ts';
import { kernelsOf } from '../../core/methods.ts';
import { regrid } from '../../core/passes.ts';
import type { Sequence } from '../../engines/engine.ts';
import { particlesToGrid } from '../explicit/step.ts';
import type { StageContext, Stepper, Steps } from '../stepper.ts';
import { DirectSolver } from './direct/solver.ts';
import { KrylovSolver } from './krylov/solver.ts';
import { failureMessage, precisionWarning } from './messages.ts';
import { forcesOf, Newton, type Outcome } from './newton.ts';
import { StepControl } from './stepControl.ts';
import { type LinearSolver, System } from './system.ts';

const MOST_CUTS = 10;
const MOST_LINEAR_ITERATIONS = 5000;
const MOST_SETTLING_STEPS = 200;
/** In cells, as for explicit settling. */
const MOST_SETTLING_MOTION = 20;
/** A residual that round-off holds above this share of the forces is no solution. */
const ROUGHEST = 0.1;

function linearSolverFor(context: StageContext, solver: ImplicitSolver, system: System): LinearSolver {
  const { problem, stage, engine, frame, clock } = context;
  const { grid } = problem;
  if (solver.linearSolver === 'conjugateGradients') return new KrylovSolver(system, MOST_LINEAR_ITERATIONS);
  const [low, high] = [frame.nodeAt(grid.min), frame.nodeAt(grid.max)];
  return new DirectSolver(system, {
    // The ties between light nodes span three nodes.
    reach: Math.max(
      kernelsOf(problem, 'implicit').width - 1,
      system.switches.dynamic && !system.switches.scalars ? 0 : 2,
    ),
    periods: vector((axis) => (stage.boundaries[2 * axis] === 'periodic' ? high[axis] - low[axis] : 0)),
    shift: engine.floatBytes === 4 ? 3e-7 : 1e-12,
    nodeCount: () => clock.get('blockCount') * BLOCK_NODES,
    tooLarge: (rows) =>
      fail(
        ['stages', stage.index ?? 0, 'solver', 'linearSolver'],
        `${rows} unknowns are too many for the direct solver's memory. Use "conjugateGradients", or larger cells.`,
      ),
  });
}

/** Takes the steps of an implicit stage, and cuts those that do not converge. */
export class ImplicitStepper implements Stepper {
  readonly lasting = ['carried'];
  /** Of the last step's Newton iterations, as shares of the forces that act. */
  residuals: number[] = [];
  readonly #context: StageContext;
  readonly #solver: ImplicitSolver;
  readonly #system: System;
  readonly #newton: Newton;
  readonly #control: StepControl;
  #regrid?: Sequence;
  #observeGrid?: Sequence;

  static async create(context: StageContext, solver: ImplicitSolver): Promise<ImplicitStepper> {
    const { engine, library, declared } = context;
    const system = new System(engine, context);
    const linear = linearSolverFor(context, solver, system);
    const stepper = new ImplicitStepper(context, solver, system, linear);
    stepper.#regrid = await engine.compile(system.library, regrid(system.declared.declarations));
    const observers = passesIn(declared.declarations, 'observeGrid');
    if (observers.length > 0)
      stepper.#observeGrid = await engine.compile(library, [particlesToGrid(false), ...observers]);
    await system.compile(['begin', 'evaluate', 'linearise', ...linear.phases, 'end']);
    return stepper;
  }

  private constructor(context: StageContext, solver: ImplicitSolver, system: System, linear: LinearSolver) {
    this.#context = context;
    this.#solver = solver;
    this.#system = system;
    this.#newton = new Newton(system, linear, solver);
    this.#control = new StepControl(context, solver);
    this.makeRoom();
  }

  makeRoom(): void {
    this.#system.makeRoom();
  }

  makeRoomForParticles(): Promise<void> {
    return this.#system.makeRoomForParticles();
  }

  release(): void {
    this.#system.release();
  }

  async advance(_: number, mostSteps: number): Promise<Steps> {
    const { clock } = this.#context;
    let steps: Steps = { rest: 'moving' };
    for (let taken = 0; taken < mostSteps && clock.status === 'running'; taken++) {
      await this.#regrid?.run();
      await clock.refresh();
      if (clock.status !== 'running') break;
      if (clock.get('regrid')) await this.#observeGrid?.run();
      steps = { ...steps, ...(await this.#step()) };
      if (steps.failure || steps.rest !== 'moving') break;
    }
    return steps;
  }

  async #step(): Promise<Steps> {
    const [context, control] = [this.#context, this.#control];
    const { clock, stage } = context;
    let wanted = clock.get('stageSteps') === 0 ? control.first : clock.get('nextStep');
    for (let [cuts, troubled] = [0, false]; ; cuts++) {
      const plan = control.plan(wanted);
      this.#system.set(plan);
      const outcome = await this.#newton.solve(control.reach);
      const { verdict, residuals } = outcome;
      const residual = residuals.at(-1) ?? 0;
      this.residuals = residuals;
      this.#count({ newtonIterations: residuals.length - 1, linearIterations: outcome.linearIterations });
      // Where no force acts, all that there is to measure is round-off.
      const rounded = verdict === 'rounded' && outcome.norms.applied > 0;
      if (verdict === 'converged' || (verdict === 'rounded' && !(rounded && residual > ROUGHEST))) {
        clock.set({
          nextStep: control.afterSuccess(wanted, plan.step, outcome, troubled),
          'row.residual': stage.settles ? residual : Math.max(residual, clock.get('row.residual')),
        });
        await this.#system.run('end');
        await clock.refresh();
        const rough = rounded && residual > 10 * this.#solver.tolerance;
        return {
          rest: stage.settles ? this.#restAfter(outcome) : 'moving',
          ...(rough && { warning: precisionWarning(context) }),
        };
      }
      if (cuts === MOST_CUTS || plan.step < control.shortest) {
        return { rest: 'moving', failure: failureMessage(context, outcome, plan.step, cuts) };
      }
      this.#count({ cuts: 1 });
      troubled ||= verdict !== 'tooFar';
      wanted = control.afterFailure(plan.step, outcome);
    }
  }

  #count(counts: Record<string, number>): void {
    const { clock } = this.#context;
    for (const [name, count] of Object.entries(counts))
      clock.set({ [`row.${name}`]: clock.get(`row.${name}`) + count });
  }

  /** It is at rest once the forces balance without the inertia that has steadied the steps. */
  #restAfter({ norms }: Outcome): Steps['rest'] {
    if (norms.inertial <= Math.max(this.#solver.tolerance * forcesOf(norms), norms.residual)) return 'atRest';
    const { steps, motion } = this.#context.clock.settling;
    return steps >= MOST_SETTLING_STEPS || motion > MOST_SETTLING_MOTION ? 'restless' : 'moving';
  }
}
