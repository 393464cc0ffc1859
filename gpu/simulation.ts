import type { ZeroCopyFrame } from '../model/zeroCopy.ts';
import type { Problem } from '../model/problem/problem.ts';
import type { Stage } from '../model/problem/stages.ts';
import type { FieldInfo, Frame, HistoryColumn, ParticleTable } from '../model/results.ts';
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
import { checkNothingIsLost, refuseCheckpoint, restoreBuffers, saveBuffers } from './host/checkpoint.ts';
import { Clock } from './host/clock.ts';
import { Device } from './host/device.ts';
import { buildOf, frameSignatureOf, isSameFrame } from './host/fingerprints.ts';
import { FieldReader, outputsOf } from './host/outputs.ts';
import { ParticleBuffer } from './host/particles.ts';
import { Population } from './host/population.ts';
import { explicitStepper } from './steps/explicit/stepper.ts';
import type { StageContext, Stepper } from './steps/stepper.ts';
import { Library } from './wgsl/library.ts';

/** `paused` is having reached the time that was asked for. */
export type Status = 'settling' | 'running' | 'paused' | 'finished' | 'unstable';

/** Room for the grid or the particles to grow before their buffers are made again. */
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
  /** Tells these kernels from those of another version. */
  readonly build: string;
  readonly #problem: Problem;
  readonly #engine: Engine;
  readonly #frame: SolverFrame;
  readonly #device: Device;
  readonly #clock: Clock;
  readonly #particles: ParticleBuffer;
  readonly #population: Population;
  readonly #fields: FieldReader;
  readonly #columns: Column[];
  readonly #energyFloor: number;
  #kernels: Kernels;
  #stepper?: Stepper & { residuals?: readonly number[] };
  #blockCapacity = 1;
  #rowsRead = 0;
  #solveSeconds = 0;
  #signature?: number[];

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
    this.build = buildOf(engine.sources, sharedStructs(this.#declarations));
    this.#columns = columnsOf(this.#declarations);
    this.#energyFloor = energyFloor(problem, frame);
    const device = (this.#device = new Device(engine, this.#kernels.library.bufferTypes('generated/buffers')));
    this.#clock = new Clock(device, frame.units);
    this.#particles = new ParticleBuffer(problem, frame, device);
    this.#particles.upload(this.#declarations);
    this.#population = new Population(problem, frame.units, device, this.#particles.order);
    this.#fields = new FieldReader(problem, frame.units, device, this.#population, outputsOf(this.#declarations));
    if (this.#population.grows) {
      device.allocate('births', 1);
      this.#clock.set({ slotsInUse: problem.particles.count });
    }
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
    const capacities = { blockCapacity: this.#blockCapacity, particleCount: this.#device.lengthOf('particles') };
    this.#device.create('settings', [{ ...Object.fromEntries(values), ...capacities }]);
  }

  #makeRoom(blockCapacity: number): void {
    this.#blockCapacity = blockCapacity;
    provideBuffers(this.#device, this.#declarations, blockCapacity, this.#particles.order);
    this.#stepper?.makeRoom?.();
    this.#writeSettings();
  }

  /** Makes the particles' buffer and the log of births at least so long. */
  async #makeRoomForParticles(slots: number, births: number): Promise<void> {
    const device = this.#device;
    if (births > device.lengthOf('births')) await device.grow('births', births);
    if (slots <= device.lengthOf('particles')) return;
    await this.#particles.grow(slots);
    await this.#stepper?.makeRoomForParticles?.();
    this.#makeRoom(this.#blockCapacity);
  }

  /** After the clock has stopped as `crowded`. Kernels pass over spare slots too, so there are never many. */
  #growParticles(): Promise<void> {
    const [slots, births] = ['slotsWanted', 'birthsWanted'].map((member) => this.#clock.get(member));
    this.#population.checkRoomFor(births);
    const capacity = this.#device.lengthOf('particles');
    const wanted = slots > capacity ? Math.ceil(HEADROOM * slots) : capacity;
    // Enough for every spare slot to be taken by a split, which is two births.
    return this.#makeRoomForParticles(wanted, births + 2 * (wanted - slots));
  }

  async #prepare(): Promise<void> {
    await (await this.#engine.compile(this.#kernels.library, prepare(this.#declarations))).run();
  }

  async #inspect(): Promise<void> {
    for (const { inspectBeforeStage } of this.#declarations) {
      if (!inspectBeforeStage) continue;
      const state = await this.snapshot();
      this.warnings.push(...inspectBeforeStage(this.#population.table, state));
    }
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
    if (first) await this.#prepare();
    else if (stage !== before) await this.#inspect();
    const still = stage.settles || stage.implicit?.type === 'quasiStatic';
    if (still || before.settles) {
      // Initial velocities wait until the model has settled, and those of an absent body until it is added.
      const move = before.present.map((isPresent) => !isPresent || (!still && before.until === 0));
      await this.#population.refresh(this.#clock);
      await this.#particles.setVelocities(move, this.#population.seeds);
    }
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

  get #frameSignature(): number[] {
    return (this.#signature ??= frameSignatureOf(this.#problem, this.#frame, this.#particles.order));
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
      build: this.build,
      signature: this.#frameSignature,
      gridBuffers: grid,
      buffers: await saveBuffers(this.#engine, this.#device, [...material, ...grid], zeroCopy),
    };
  }

  async #restore(saved: SavedState): Promise<void> {
    const { stages, model } = this.#problem;
    if (saved.engine !== this.#engine.info.kind) refuseCheckpoint(`it was taken on the ${saved.engine} engine`);
    const stage = stages[saved.stage] ?? refuseCheckpoint('it is in a stage that the model does not have');
    if (!isSameFrame(saved.signature, this.#frameSignature))
      refuseCheckpoint('its checkpoint has other particles or units than this version of Talus gives the model');
    const [extended, isOwn] = [saved.end !== model.time.end, saved.build === this.build];
    // A field that the checkpoint lacks keeps the value that it starts with.
    if (!isOwn) await this.#prepare();
    const [slots, births] = ['particles', 'births'].map((name) => saved.buffers[name]?.length ?? 0);
    if (this.#population.grows) await this.#makeRoomForParticles(slots, births);
    this.#enter(stage);
    await this.#chooseStepper();
    const { material, grid } = this.#lasting;
    // Other kernels may read the grid's buffers otherwise, and the box around the material grows with the end time.
    const keepsGrid = isOwn && !extended;
    if (keepsGrid) this.#makeRoom(saved.buffers.blocks?.length ?? 1);
    const state = Object.entries(saved.buffers).filter(([name]) => !saved.gridBuffers.includes(name));
    checkNothingIsLost(this.#engine, this.#device, material, Object.fromEntries(state));
    const missing = await restoreBuffers(this.#engine, this.#device, material, saved.buffers);
    if (keepsGrid) await restoreBuffers(this.#engine, this.#device, grid, saved.buffers);
    await this.#clock.refresh();
    if (!keepsGrid) this.#clock.set({ blockCount: 0, regrid: 1 });
    this.warnings.push(...saved.warnings);
    if (missing.length > 0) {
      // A particle that was born during the run has no starting value.
      if (slots > this.#problem.particles.count) refuseCheckpoint(`its checkpoint lacks "${missing[0]}"`);
      this.warnings.push(
        `Its checkpoint had no value for ${missing.join(', ')}, which went on from their starting values.`,
      );
    }
    [this.#rowsRead, this.#solveSeconds] = [saved.rows, saved.progress.solveSeconds];
    if (extended) {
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

  /** The particles that the run begins with. */
  get seeded(): ParticleTable {
    return this.#population.seeded;
  }

  /** The particle with the most energy for its mass, as a row of the table of all particles so far. */
  async mostEnergeticParticle(): Promise<{ table: ParticleTable; row: number }> {
    await this.#population.refresh(this.#clock);
    return { table: this.#population.table, row: this.#population.rows[this.#clock.get('mostEnergetic')] };
  }

  get #reports(): ReturnType<NonNullable<Declaration['report']>>[] {
    return this.#declarations.flatMap(({ report }) => report?.(this.#clock.row) ?? []);
  }

  /** Of the last implicit step's Newton iterations, as shares of the forces that act. */
  get residuals(): readonly number[] {
    return this.#stepper?.residuals ?? [];
  }

  get progress(): Progress {
    const progress = { ...this.#clock.progress(this.#energyFloor), solveSeconds: this.#solveSeconds };
    Object.assign(progress.energy, ...this.#reports.map(({ energy }) => energy));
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
    if (clock.status === 'crowded') await this.#growParticles();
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

  /** Whether some feature adds to each frame from its whole fields, or its rows change as particles are born. */
  get needsWholeFrames(): boolean {
    return this.#population.grows || this.#declarations.some(({ completeFrame }) => completeFrame);
  }

  /** A frame without what the features add to it, which holds until the next step. */
  zeroCopyFrame(): ZeroCopyFrame {
    const { steps, time } = this.progress;
    return { step: steps, time, fields: {}, rows: (start, count) => this.#fields.rows(start, count) };
  }

  /** With `shared`, the next such frame takes over its arrays. */
  async snapshot(shared = false): Promise<Frame> {
    const { steps, time } = this.progress;
    await this.#population.refresh(this.#clock);
    const { born } = this.#population;
    const frame = { step: steps, time, fields: await this.#fields.all(shared), ...(born && { born }) };
    for (const { completeFrame } of this.#declarations)
      Object.assign(frame, await completeFrame?.(frame, this.#device));
    return frame;
  }
}
