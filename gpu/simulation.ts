import { particleTable } from '../model/problem/particles.ts';
import type { Problem } from '../model/problem/problem.ts';
import type { Stage } from '../model/problem/stages.ts';
import type { Frame, HistoryColumn, ParticleTable } from '../model/results.ts';
import type { Progress } from '../model/run.ts';
import type { Engine, Sequence } from './engines/engine.ts';
import { explicitStep, PREPARE, SEGMENTS, START } from './explicit/step.ts';
import { Clock } from './host/clock.ts';
import { Device } from './host/device.ts';
import { BLOCK_NODES, frameOf, type SolverFrame } from './host/frame.ts';
import { HISTORY_ROWS, historyColumns, type LedgerColumn } from './host/history.ts';
import { ParticleBuffer } from './host/particles.ts';
import { energyFloor, frictionData, settingsData } from './host/settings.ts';
import { Settling } from './host/settling.ts';
import { specialise } from './host/specialise.ts';
import { downloadMaps, uploadBed } from './host/terrain.ts';
import { Library } from './wgsl/library.ts';

/** `paused` is having reached the time that was asked for. */
export type Status = 'settling' | 'running' | 'paused' | 'finished' | 'unstable';

/** Room for the grid to grow before its buffers are made again. */
const HEADROOM = 1.25;

/** One problem on one engine. */
export class Simulation {
  status: Status = 'running';
  readonly warnings: string[] = [];
  readonly #problem: Problem;
  readonly #engine: Engine;
  readonly #frame: SolverFrame;
  readonly #device: Device;
  readonly #clock: Clock;
  readonly #particles: ParticleBuffer;
  readonly #columns: LedgerColumn[];
  readonly #energyFloor: number;
  #table?: ParticleTable;
  #stage: Stage;
  #step?: Sequence;
  #settling?: Settling;
  #blockCapacity = 1;
  #rowsRead = 0;
  #solveSeconds = 0;

  static async create(problem: Problem, engine: Engine): Promise<Simulation> {
    const simulation = new Simulation(problem, engine);
    await simulation.#begin(problem.stages[0]);
    return simulation;
  }

  private constructor(problem: Problem, engine: Engine) {
    const frame = frameOf(problem);
    this.#problem = problem;
    this.#engine = engine;
    this.#frame = frame;
    this.#stage = problem.stages[0];
    this.#columns = historyColumns(problem);
    this.#energyFloor = energyFloor(problem, frame);
    const device = (this.#device = new Device(engine, this.#library().bufferTypes('state/buffers')));
    this.#clock = new Clock(device, frame.units);
    this.#particles = new ParticleBuffer(problem, frame, device);
    this.#particles.upload();
    const tableLength = frame.tableSize.reduce((product, size) => product * size, problem.velocityFields.length);
    device.allocate('blockTable', tableLength);
    device.allocate('marks', Math.ceil(tableLength / 32));
    device.allocate('segments', SEGMENTS);
    device.allocate('history', HISTORY_ROWS + problem.stages.length + 2);
    if (device.has('friction')) device.create('friction', frictionData(problem));
    if (problem.bed) uploadBed(problem.bed, frame, device);
    // The first step finds no room, and so tells how much is needed.
    this.#makeRoom(1);
  }

  #library(): Library {
    return new Library(this.#engine.sources, specialise(this.#problem, this.#stage, this.#engine.floatBytes));
  }

  #writeSettings(): void {
    this.#device.create('settings', [
      { ...settingsData(this.#problem, this.#stage, this.#frame), blockCapacity: this.#blockCapacity },
    ]);
  }

  #makeRoom(blockCapacity: number): void {
    this.#blockCapacity = blockCapacity;
    this.#device.allocate('blocks', blockCapacity);
    for (const name of ['nodes', 'centres']) {
      if (this.#device.has(name)) this.#device.allocate(name, blockCapacity * BLOCK_NODES);
    }
    this.#writeSettings();
  }

  /** Each stage has kernels and settings of its own, and shares every other buffer. */
  async #begin(stage: Stage): Promise<void> {
    const [before, first] = [this.#stage, stage === this.#stage];
    this.#stage = stage;
    const library = this.#library();
    this.#device.types = library.bufferTypes('state/buffers');
    this.#writeSettings();
    if (first) await (await this.#engine.compile(library, PREPARE)).run();
    if (stage.settles || before.settles) {
      // Initial velocities wait until the model has settled.
      await this.#particles.setVelocities(!stage.settles && before.until === 0);
      this.#clock.set({ previousStep: 0 });
    }
    this.#clock.set({
      status: 0,
      stageSteps: 0,
      motion: 0,
      endAt: this.#clock.timeOf(stage.settles ? this.#problem.model.time.end : stage.until),
    });
    await (await this.#engine.compile(library, START)).run();
    await this.#clock.refresh();
    this.#step = await this.#engine.compile(library, explicitStep(library.conditions));
    this.#settling = stage.settles ? new Settling(this.#clock.settling) : undefined;
    this.status = stage.settles ? 'settling' : 'running';
  }

  get columns(): HistoryColumn[] {
    return this.#columns.map(({ name, title, dimension, group }) => ({ name, title, dimension, group }));
  }

  /** The index in the problem of the particle with the most energy for its mass. */
  get hottestParticle(): number {
    return this.#particles.order[this.#clock.get('hottest')];
  }

  get progress(): Progress {
    const progress = { ...this.#clock.progress(this.#energyFloor), solveSeconds: this.#solveSeconds };
    return this.status === 'finished' ? { ...progress, time: this.#stage.until } : progress;
  }

  /** Takes up to `mostSteps` steps, and pauses after the first that reaches `time`. Only the clock is read back. */
  async advance(time: number, mostSteps: number): Promise<void> {
    if (this.#clock.status === 'finished') await this.#beginNext();
    const [clock, stage, start] = [this.#clock, this.#stage, this.progress];
    const started = performance.now();
    const wanted =
      this.#settling?.stepsToNextLook ?? Math.ceil((Math.min(time, stage.until) - start.time) / start.timeStep);
    clock.set({ status: 0, pauseAt: clock.timeOf(time) });
    await this.#step?.run(Math.max(1, Math.min(mostSteps, wanted)));
    await clock.refresh();
    if (clock.status === 'full') this.#makeRoom(Math.ceil(HEADROOM * clock.get('blocksWanted')));
    this.#solveSeconds += (performance.now() - started) / 1000;

    const verdict = this.#settling?.judge(clock.settling) ?? 'moving';
    if (verdict === 'restless') {
      this.warnings.push(
        `stages[${stage.index}]: The model did not come to rest, and the run went on from where it was. Check that every body is supported.`,
      );
    }
    if (clock.status === 'unstable' || clock.status === 'paused') this.status = clock.status;
    else if (verdict !== 'moving') await this.#beginNext();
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
    const count = this.#clock.get('rows') - this.#rowsRead;
    if (count === 0) return [];
    const records = await this.#device.read('history', this.#rowsRead, count);
    this.#rowsRead += count;
    const readers = this.#columns.map(({ read, dimension }) => ({ read, unit: this.#frame.units(dimension) }));
    return Array.from({ length: count }, (_, row) =>
      readers.map(({ read, unit }) => read((member) => records.read(row, member)) * unit),
    );
  }

  async snapshot(): Promise<Frame> {
    const { steps, time } = this.progress;
    const fields = await this.#particles.download();
    if (!this.#problem.bed) return { step: steps, time, fields };
    this.#table ??= particleTable(this.#problem.particles);
    const source = { problem: this.#problem, frame: this.#frame, device: this.#device, table: this.#table };
    return { step: steps, time, fields, maps: await downloadMaps(source, fields, time) };
  }
}
