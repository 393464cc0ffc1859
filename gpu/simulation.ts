import type { Problem } from '../model/problem/problem.ts';
import type { Stage } from '../model/problem/stages.ts';
import type { FieldInfo, Frame, HistoryColumn, ParticleTable } from '../model/results.ts';
import type { Progress } from '../model/run.ts';
import type { ZeroCopyFrame } from '../model/zeroCopy.ts';
import type { Column, Declaration, RowReader } from './core/feature.ts';
import { columnsOf, HISTORY_ROWS } from './core/history.ts';
import { start } from './core/passes.ts';
import { energyFloor } from './core/settings.ts';
import type { Engine } from './engines/engine.ts';
import { FieldReader, outputsOf } from './host/outputs.ts';
import { restoreState, type SavedState, saveState } from './savedState.ts';
import { SolverState } from './solverState.ts';

/** `paused` is having reached the time that was asked for. */
export type Status = 'settling' | 'running' | 'paused' | 'finished' | 'unstable';

/** Takes one problem through its stages on one engine, and reads its results. */
export class Simulation {
  status: Status = 'running';
  readonly warnings: string[] = [];
  /** Why the status is `unstable`, where the solver knows a cause of its own. */
  failure?: string;
  readonly #state: SolverState;
  readonly #fields: FieldReader;
  readonly #columns: Column[];
  readonly #energyFloor: number;
  #rowsRead = 0;
  #solveSeconds = 0;

  static async create(problem: Problem, engine: Engine, from?: SavedState): Promise<Simulation> {
    const simulation = new Simulation(problem, engine);
    await (from ? simulation.#restore(from) : simulation.#begin(problem.stages[0]));
    return simulation;
  }

  private constructor(problem: Problem, engine: Engine) {
    this.#state = new SolverState(problem, engine);
    const { frame, device, population, declarations } = this.#state;
    this.#fields = new FieldReader(problem, frame.units, device, population, outputsOf(declarations));
    this.#columns = columnsOf(declarations);
    this.#energyFloor = energyFloor(problem, frame);
  }

  async #inspect(): Promise<void> {
    for (const { inspectBeforeStage } of this.#state.declarations) {
      if (!inspectBeforeStage) continue;
      const state = await this.snapshot();
      this.warnings.push(...inspectBeforeStage(this.#state.population.table, state));
    }
  }

  async #begin(stage: Stage, first = stage === this.#state.stage): Promise<void> {
    const state = this.#state;
    const { stage: before, clock, population } = state;
    state.enter(stage);
    if (first) await state.prepare();
    else if (stage !== before) await this.#inspect();
    const still = stage.settles || stage.implicit?.type === 'quasiStatic';
    if (still || before.settles) {
      // Initial velocities wait until the model has settled, and those of an absent body until it is added.
      const move = before.present.map((isPresent) => !isPresent || (!still && before.until === 0));
      await population.refresh(clock);
      await state.particles.setVelocities(move, population.seeds);
    }
    if (stage.implicit || stage.settles || before.settles) clock.set({ previousStep: 0 });
    clock.run();
    clock.set({
      stageSteps: 0,
      motion: 0,
      endAt: clock.timeOf(stage.settles ? state.problem.model.time.end : stage.until),
    });
    await (await state.engine.compile(state.kernels.library, start(state.declarations))).run();
    await clock.refresh();
    await state.chooseStepper();
    this.status = stage.settles ? 'settling' : 'running';
  }

  /** Not while the model settles, and only once the history has been read. */
  async save(zeroCopy = false): Promise<SavedState> {
    const { progress, warnings } = this;
    return { progress, rows: this.#rowsRead, warnings: [...warnings], ...(await saveState(this.#state, zeroCopy)) };
  }

  async #restore(saved: SavedState): Promise<void> {
    const missing = await restoreState(this.#state, saved);
    this.warnings.push(...saved.warnings);
    if (missing.length > 0) {
      this.warnings.push(
        `Its checkpoint had no value for ${missing.join(', ')}, which went on from their starting values.`,
      );
    }
    [this.#rowsRead, this.#solveSeconds] = [saved.rows, saved.progress.solveSeconds];
    const { problem, stage, clock } = this.#state;
    const ended = clock.status === 'finished';
    if (saved.end !== problem.model.time.end) {
      return this.#begin(ended && stage.until <= saved.end ? problem.stages[saved.stage + 1] : stage, false);
    }
    this.status = ended && stage === problem.stages.at(-1) ? 'finished' : 'paused';
  }

  /** Tells these kernels from those of another version. */
  get build(): string {
    return this.#state.build;
  }

  /** The fields of every frame. */
  get fields(): FieldInfo[] {
    return outputsOf(this.#state.declarations).map(({ name, title, dimension, components }) => ({
      name,
      title,
      dimension,
      components,
    }));
  }

  get columns(): HistoryColumn[] {
    return this.#columns.map(({ name, title, dimension, group }) => ({ name, title, dimension, group }));
  }

  /** The particles that the run begins with. */
  get seeded(): ParticleTable {
    return this.#state.population.seeded;
  }

  /** The particle with the most energy for its mass, as a row of the table of all particles so far. */
  async mostEnergeticParticle(): Promise<{ table: ParticleTable; row: number }> {
    await this.#state.population.refresh(this.#state.clock);
    return {
      table: this.#state.population.table,
      row: this.#state.population.rows[this.#state.clock.get('mostEnergetic')],
    };
  }

  get #reports(): ReturnType<NonNullable<Declaration['report']>>[] {
    return this.#state.declarations.flatMap(({ report }) => report?.(this.#state.clock.row) ?? []);
  }

  /** Of the last implicit step's Newton iterations, as shares of the forces that act. */
  get residuals(): readonly number[] {
    return this.#state.stepper?.residuals ?? [];
  }

  get progress(): Progress {
    const progress = { ...this.#state.clock.progress(this.#energyFloor), solveSeconds: this.#solveSeconds };
    Object.assign(progress.energy, ...this.#reports.map(({ energy }) => energy));
    return this.status === 'finished' ? { ...progress, time: this.#state.stage.until } : progress;
  }

  /** Takes up to `mostSteps` steps, and pauses after the first that reaches `time`. Only the clock is read back. */
  async advance(time: number, mostSteps: number): Promise<void> {
    if (this.#state.clock.status === 'finished') await this.#beginNext();
    const { clock, stage } = this.#state;
    const started = performance.now();
    clock.run();
    clock.set({ pauseAt: clock.timeOf(time) });
    const { rest = 'moving', warning, failure } = (await this.#state.stepper?.advance(time, mostSteps)) ?? {};
    if (clock.status === 'full') this.#state.growGrid();
    if (clock.status === 'crowded') await this.#state.growParticles();
    this.#solveSeconds += (performance.now() - started) / 1000;

    this.failure = failure;
    for (const text of [warning, ...this.#reports.map((report) => report.warning)])
      if (text && !this.warnings.includes(text)) this.warnings.push(text);
    if (rest === 'restless') {
      this.warnings.push(
        `stages[${stage.index}]: The model did not come to rest, and the run went on from where it was. Check that every body is supported.`,
      );
    }
    if (failure) this.status = 'unstable';
    else if (clock.status === 'unstable' || clock.status === 'paused') this.status = clock.status;
    else if (rest !== 'moving') await this.#beginNext();
    else if (clock.status !== 'finished') this.status = stage.settles ? 'settling' : 'running';
    else if (stage === this.#state.problem.stages.at(-1))
      this.status = !stage.implicit && clock.hasDoubledEnergy(this.#energyFloor) ? 'unstable' : 'finished';
    // A frame that is due just as a stage ends shows the model before the next stage changes it.
    else this.status = stage.until >= time * (1 - 1e-9) ? 'paused' : 'running';
  }

  #beginNext(): Promise<void> {
    const { stages } = this.#state.problem;
    return this.#begin(stages[stages.indexOf(this.#state.stage) + 1]);
  }

  /** The rows of history that have not been read yet. */
  async newHistory(): Promise<number[][]> {
    const first = this.#rowsRead % HISTORY_ROWS;
    const count = Math.min(this.#state.clock.get('rows') - this.#rowsRead, HISTORY_ROWS - first);
    if (count === 0) return [];
    const records = await this.#state.device.read('history', first, count);
    this.#rowsRead += count;
    const units = this.#columns.map(({ dimension }) => this.#state.frame.units(dimension));
    const rows = Array.from({ length: count }, (_, row) => {
      const reader: RowReader = (member) => records.read(row, member);
      return this.#columns.map(({ read }, column) => read(reader) * units[column]);
    });
    return [...rows, ...(await this.newHistory())];
  }

  /** Whether the engine's buffers can be read where they lie. */
  get hasZeroCopyViews(): boolean {
    return this.#state.device.zeroCopyView('particles') !== undefined;
  }

  /** Whether some feature adds to each frame from its whole fields, or its rows change as particles are born. */
  get needsWholeFrames(): boolean {
    return this.#state.population.grows || this.#state.declarations.some(({ completeFrame }) => completeFrame);
  }

  /** A frame without what the features add to it, which holds until the next step. */
  zeroCopyFrame(): ZeroCopyFrame {
    const { steps, time } = this.progress;
    return { step: steps, time, fields: {}, rows: (start, count) => this.#fields.rows(start, count) };
  }

  /** With `shared`, the next such frame takes over its arrays. */
  async snapshot(shared = false): Promise<Frame> {
    const { steps, time } = this.progress;
    await this.#state.population.refresh(this.#state.clock);
    const { born } = this.#state.population;
    const frame = { step: steps, time, fields: await this.#fields.all(shared), ...(born && { born }) };
    for (const { completeFrame } of this.#state.declarations)
      Object.assign(frame, await completeFrame?.(frame, this.#state.device));
    return frame;
  }
}
