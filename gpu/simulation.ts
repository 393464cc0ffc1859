import type { ZeroCopyFrame } from '../model/zeroCopy.ts';
import type { Problem } from '../model/problem/problem.ts';
import type { Stage } from '../model/problem/stages.ts';
import type { FieldInfo, Frame, HistoryColumn } from '../model/results.ts';
import type { Checkpoint, Progress } from '../model/run.ts';
import type { Column, Context, Declaration, RowReader } from './core/feature.ts';
import { frameOf, type SolverFrame } from './core/frame.ts';
import { columnsOf, HISTORY_ROWS } from './core/history.ts';
import { merged } from './core/merge.ts';
import { prepare, start } from './core/passes.ts';
import { energyFloor } from './core/settings.ts';
import type { Engine } from './engines/engine.ts';
import { declare, specialise } from './generate/specialise.ts';
import { sharedStructs } from './generate/structs.ts';
import { provideBuffers } from './host/buffers.ts';
import { refuseCheckpoint, restoreBuffers, saveBuffers } from './host/checkpoint.ts';
import { Clock } from './host/clock.ts';
import { Device } from './host/device.ts';
import { FieldReader, outputsOf } from './host/outputs.ts';
import { ParticleBuffer } from './host/particles.ts';
import { explicitStepper } from './steps/explicit/stepper.ts';
import type { StageContext, Stepper } from './steps/stepper.ts';
import { Library } from './wgsl/library.ts';

/** `paused` is having reached the time that was asked for. */
export type Status = 'settling' | 'running' | 'paused' | 'finished' | 'unstable';

/** Room for the grid to grow before its buffers are made again. */
const HEADROOM = 1.25;

export type SavedState = Omit<Checkpoint, 'frames' | 'nextFrame'>;

type Kernels = Omit<StageContext, 'clock'>;

function kernelsFor(problem: Problem, stage: Stage, frame: SolverFrame, engine: Engine): Kernels {
  const context: Context = { problem, stage, frame, stepping: 'explicit', floatBytes: engine.floatBytes };
  const declared = declare(context);
  return { ...context, engine, declared, library: new Library(engine.sources, specialise(context, declared)) };
}

/** One problem on one engine. */
export class Simulation {
  status: Status = 'running';
  readonly warnings: string[] = [];
  /** Why the status is `unstable`, where the solver knows a cause of its own. */
  failure?: string;
  readonly #problem: Problem;
  readonly #engine: Engine;
  readonly #frame: SolverFrame;
  readonly #device: Device;
  readonly #clock: Clock;
  readonly #particles: ParticleBuffer;
  readonly #fields: FieldReader;
  readonly #columns: Column[];
  readonly #energyFloor: number;
  #kernels: Kernels;
  #stepper?: Stepper & { residuals?: readonly number[] };
  #blockCapacity = 1;
  #rowsRead = 0;
  #solveSeconds = 0;

  static async create(problem: Problem, engine: Engine, from?: SavedState): Promise<Simulation> {
    const simulation = new Simulation(problem, engine);
    await (from ? simulation.#restore(from) : simulation.#begin(problem.stages[0]));
    return simulation;
  }

  private constructor(problem: Problem, engine: Engine) {
    const frame = frameOf(problem);
    this.#problem = problem;
    this.#engine = engine;
    this.#frame = frame;
    this.#kernels = kernelsFor(problem, problem.stages[0], frame, engine);
    this.#columns = columnsOf(this.#declarations);
    this.#energyFloor = energyFloor(problem, frame);
    const device = (this.#device = new Device(engine, this.#kernels.library.bufferTypes('generated/buffers')));
    this.#clock = new Clock(device, frame.units);
    this.#particles = new ParticleBuffer(problem, frame, device);
    this.#particles.upload(this.#declarations);
    this.#fields = new FieldReader(problem, frame.units, device, this.#particles.order, outputsOf(this.#declarations));
    // The first step finds no room, and so tells how much is needed.
    this.#makeRoom(1);
  }

  get #stage(): Stage {
    return this.#kernels.stage;
  }

  get #declarations(): Declaration[] {
    return this.#kernels.declared.declarations;
  }

  #writeSettings(): void {
    const values = merged(this.#declarations, 'settings').map(([name, { value }]) => [name, value()]);
    this.#device.create('settings', [{ ...Object.fromEntries(values), blockCapacity: this.#blockCapacity }]);
  }

  #makeRoom(blockCapacity: number): void {
    this.#blockCapacity = blockCapacity;
    provideBuffers(this.#device, this.#declarations, blockCapacity, this.#particles.order);
    this.#stepper?.makeRoom?.();
    this.#writeSettings();
  }

  /** Each stage has kernels and settings of its own, and shares every other buffer. */
  #enter(stage: Stage): void {
    if (stage === this.#stage) return;
    const shared = sharedStructs(this.#declarations);
    this.#kernels = kernelsFor(this.#problem, stage, this.#frame, this.#engine);
    if (sharedStructs(this.#declarations) !== shared) throw new Error('Two stages declare different fields.');
    this.#device.types = this.#kernels.library.bufferTypes('generated/buffers');
    this.#writeSettings();
  }

  async #begin(stage: Stage, first = stage === this.#stage): Promise<void> {
    const before = this.#stage;
    this.#enter(stage);
    const { library } = this.#kernels;
    if (first) await (await this.#engine.compile(library, prepare(this.#declarations))).run();
    const still = stage.settles || stage.implicit?.type === 'quasiStatic';
    // Initial velocities wait until the model has settled.
    if (still || before.settles) await this.#particles.setVelocities(!still && before.until === 0);
    if (stage.implicit || stage.settles || before.settles) this.#clock.set({ previousStep: 0 });
    this.#clock.run();
    this.#clock.set({
      stageSteps: 0,
      motion: 0,
      endAt: this.#clock.timeOf(stage.settles ? this.#problem.model.time.end : stage.until),
    });
    await (await this.#engine.compile(library, start(this.#declarations))).run();
    await this.#clock.refresh();
    await this.#chooseStepper();
    this.status = stage.settles ? 'settling' : 'running';
  }

  async #chooseStepper(): Promise<void> {
    const [stage, context] = [this.#stage, { ...this.#kernels, clock: this.#clock }];
    if (!stage.implicit) this.#stepper?.release?.();
    this.#stepper = stage.implicit
      ? await (await import('./steps/implicit/stepper.ts')).ImplicitStepper.create(context, stage.implicit)
      : await explicitStepper(context);
  }

  /** The buffers that carry the run from one step to the next. A new grid can be found from the first group. */
  get #lasting(): { material: string[]; grid: string[] } {
    const declared = merged(this.#declarations, 'buffers').flatMap(([name, { lasting }]) => (lasting ? name : []));
    // USF keeps the constraints that the step before left on the nodes.
    const nodes = this.#problem.model.solver.scheme === 'usf' ? ['nodes'] : [];
    return {
      material: [...declared, ...(this.#stepper?.lasting ?? [])],
      grid: ['blocks', 'blockTable', ...nodes, ...this.#engine.sortBuffers],
    };
  }

  /** Not while the model settles, and only once the history has been read. */
  async save(zeroCopy = false): Promise<SavedState> {
    const { material, grid } = this.#lasting;
    return {
      engine: this.#engine.info.kind,
      end: this.#problem.model.time.end,
      progress: this.progress,
      rows: this.#rowsRead,
      stage: this.#problem.stages.indexOf(this.#stage),
      warnings: [...this.warnings],
      buffers: await saveBuffers(this.#engine, this.#device, [...material, ...grid], zeroCopy),
    };
  }

  async #restore(saved: SavedState): Promise<void> {
    const { stages, model } = this.#problem;
    if (saved.engine !== this.#engine.info.kind) refuseCheckpoint(`it was taken on the ${saved.engine} engine`);
    const stage = stages[saved.stage] ?? refuseCheckpoint('it is in a stage that the model does not have');
    this.#enter(stage);
    await this.#chooseStepper();
    const { material, grid } = this.#lasting;
    const extended = saved.end !== model.time.end;
    if (!extended) this.#makeRoom(saved.buffers.blocks?.length ?? 1);
    restoreBuffers(this.#engine, this.#device, extended ? material : [...material, ...grid], saved.buffers);
    await this.#clock.refresh();
    this.warnings.push(...saved.warnings);
    [this.#rowsRead, this.#solveSeconds] = [saved.rows, saved.progress.solveSeconds];
    if (extended) {
      // The box around the material grows with the end time, so the blocks are found afresh.
      this.#clock.set({ blockCount: 0 });
      const ended = this.#clock.status === 'finished' && stage.until <= saved.end;
      return this.#begin(ended ? stages[saved.stage + 1] : stage, false);
    }
    this.status = this.#clock.status === 'finished' && stage === stages.at(-1) ? 'finished' : 'paused';
  }

  /** The fields of every frame. */
  get fields(): FieldInfo[] {
    return outputsOf(this.#declarations).map(({ name, title, dimension, components }) => ({
      name,
      title,
      dimension,
      components,
    }));
  }

  get columns(): HistoryColumn[] {
    return this.#columns.map(({ name, title, dimension, group }) => ({ name, title, dimension, group }));
  }

  /** The index in the problem of the particle with the most energy for its mass. */
  get mostEnergeticParticle(): number {
    return this.#particles.order[this.#clock.get('mostEnergetic')];
  }

  /** Of the last implicit step's Newton iterations, as shares of the forces that act. */
  get residuals(): readonly number[] {
    return this.#stepper?.residuals ?? [];
  }

  get progress(): Progress {
    const progress = { ...this.#clock.progress(this.#energyFloor), solveSeconds: this.#solveSeconds };
    return this.status === 'finished' ? { ...progress, time: this.#stage.until } : progress;
  }

  /** Takes up to `mostSteps` steps, and pauses after the first that reaches `time`. Only the clock is read back. */
  async advance(time: number, mostSteps: number): Promise<void> {
    if (this.#clock.status === 'finished') await this.#beginNext();
    const [clock, stage] = [this.#clock, this.#stage];
    const started = performance.now();
    clock.run();
    clock.set({ pauseAt: clock.timeOf(time) });
    const { rest = 'moving', warning, failure } = (await this.#stepper?.advance(time, mostSteps)) ?? {};
    if (clock.status === 'full') this.#makeRoom(Math.ceil(HEADROOM * clock.get('blocksWanted')));
    this.#solveSeconds += (performance.now() - started) / 1000;

    this.failure = failure;
    if (warning && !this.warnings.includes(warning)) this.warnings.push(warning);
    if (rest === 'restless') {
      this.warnings.push(
        `stages[${stage.index}]: The model did not come to rest, and the run went on from where it was. Check that every body is supported.`,
      );
    }
    if (failure) this.status = 'unstable';
    else if (clock.status === 'unstable' || clock.status === 'paused') this.status = clock.status;
    else if (rest !== 'moving') await this.#beginNext();
    else if (clock.status !== 'finished') this.status = stage.settles ? 'settling' : 'running';
    else if (stage === this.#problem.stages.at(-1)) this.status = 'finished';
    // A frame that is due just as a stage ends shows the model before the next stage changes it.
    else this.status = stage.until >= time * (1 - 1e-9) ? 'paused' : 'running';
  }

  #beginNext(): Promise<void> {
    const { stages } = this.#problem;
    return this.#begin(stages[stages.indexOf(this.#stage) + 1]);
  }

  /** The rows of history that have not been read yet. */
  async newHistory(): Promise<number[][]> {
    const first = this.#rowsRead % HISTORY_ROWS;
    const count = Math.min(this.#clock.get('rows') - this.#rowsRead, HISTORY_ROWS - first);
    if (count === 0) return [];
    const records = await this.#device.read('history', first, count);
    this.#rowsRead += count;
    const units = this.#columns.map(({ dimension }) => this.#frame.units(dimension));
    const rows = Array.from({ length: count }, (_, row) => {
      const reader: RowReader = (member) => records.read(row, member);
      return this.#columns.map(({ read }, column) => read(reader) * units[column]);
    });
    return [...rows, ...(await this.newHistory())];
  }

  /** Whether the engine's buffers can be read where they lie. */
  get hasZeroCopyViews(): boolean {
    return this.#device.zeroCopyView('particles') !== undefined;
  }

  /** Whether some feature adds to each frame, from its whole fields. */
  get needsWholeFrames(): boolean {
    return this.#declarations.some(({ completeFrame }) => completeFrame);
  }

  /** A frame without what the features add to it, which holds until the next step. */
  zeroCopyFrame(): ZeroCopyFrame {
    const { steps, time } = this.progress;
    return { step: steps, time, fields: {}, rows: (start, count) => this.#fields.rows(start, count) };
  }

  /** With `shared`, the next such frame takes over its arrays. */
  async snapshot(shared = false): Promise<Frame> {
    const { steps, time } = this.progress;
    const frame = { step: steps, time, fields: await this.#fields.all(shared) };
    for (const { completeFrame } of this.#declarations)
      Object.assign(frame, await completeFrame?.(frame, this.#device));
    return frame;
  }
}
