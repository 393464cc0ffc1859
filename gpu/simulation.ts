import type { Problem } from '../model/problem/problem.ts';
import type { Frame, HistoryColumn } from '../model/results.ts';
import type { Progress } from '../model/run.ts';
import type { Engine, Sequence } from './engines/engine.ts';
import { explicitStep, SEGMENTS, START } from './explicit/step.ts';
import { Device } from './host/device.ts';
import { BLOCK_NODES, frameOf, type SolverFrame } from './host/frame.ts';
import { HISTORY_ROWS, historyColumns, type LedgerColumn } from './host/history.ts';
import { ParticleBuffer } from './host/particles.ts';
import { frictionData, settingsData } from './host/settings.ts';
import { specialise } from './host/specialise.ts';
import { Library } from './wgsl/library.ts';
import type { Records } from './wgsl/records.ts';

/** In the order of their codes in state/clock.wgsl. */
const STATUSES = ['running', 'paused', 'finished', 'unstable', 'full'] as const;
export type Status = (typeof STATUSES)[number];

/** Room for the grid to grow before its buffers are made again. */
const HEADROOM = 1.25;

/** One problem on one engine. */
export class Simulation {
  readonly #frame: SolverFrame;
  readonly #device: Device;
  readonly #particles: ParticleBuffer;
  readonly #columns: LedgerColumn[];
  readonly #settings: Records;
  #clock: Records;
  #step?: Sequence;
  #rowsRead = 0;
  #solveSeconds = 0;

  static async create(problem: Problem, engine: Engine): Promise<Simulation> {
    const specialisation = specialise(problem, engine.floatBytes);
    const library = new Library(engine.sources, specialisation);
    const simulation = new Simulation(problem, new Device(engine, library.bufferTypes('state/buffers')));
    await (await engine.compile(library, START)).run();
    simulation.#step = await engine.compile(
      library,
      explicitStep(problem.model.solver.scheme, specialisation.conditions),
    );
    simulation.#clock = await simulation.#device.read('clock');
    // With no room for blocks, this only counts how many are needed.
    await simulation.advance(0, 1);
    simulation.#solveSeconds = 0;
    return simulation;
  }

  private constructor(problem: Problem, device: Device) {
    const frame = frameOf(problem);
    this.#frame = frame;
    this.#device = device;
    this.#columns = historyColumns(problem);
    this.#particles = new ParticleBuffer(problem, frame, device);
    this.#particles.upload();
    this.#settings = device.create('settings', [settingsData(problem, frame)]);
    this.#clock = device.create('clock', [{ endAt: this.#timeOf(problem.model.time.end) }]);
    const tableLength = frame.tableSize.reduce((product, size) => product * size, problem.velocityFields.length);
    device.allocate('blockTable', tableLength);
    device.allocate('marks', Math.ceil(tableLength / 32));
    device.allocate('segments', SEGMENTS);
    device.allocate('history', HISTORY_ROWS + 2);
    if (device.has('friction')) device.create('friction', frictionData(problem));
    this.#makeRoom(1);
  }

  #timeOf(seconds: number): [number, number] {
    const time = seconds / this.#frame.units('time');
    return [Math.floor(time), time % 1];
  }

  #makeRoom(blockCapacity: number): void {
    this.#device.allocate('blocks', blockCapacity);
    for (const name of ['nodes', 'centres']) {
      if (this.#device.has(name)) this.#device.allocate(name, blockCapacity * BLOCK_NODES);
    }
    this.#device.write('settings', this.#settings.write(0, { blockCapacity }));
  }

  #value(member: string): number {
    return this.#clock.read(0, member).reduce((sum, value) => sum + value);
  }

  get status(): Status {
    return STATUSES[this.#value('status')];
  }

  get columns(): HistoryColumn[] {
    return this.#columns.map(({ name, title, dimension, group }) => ({ name, title, dimension, group }));
  }

  /** The index in the problem of the particle with the most energy for its mass. */
  get hottestParticle(): number {
    return this.#particles.order[this.#value('hottest')];
  }

  get progress(): Progress {
    const { units } = this.#frame;
    const [kinetic, internal, work, dissipated, lost] = ['kinetic', 'internal', 'work', 'dissipated', 'lost'].map(
      (name) => this.#value(`ledger.${name}`),
    );
    const unaccounted = kinetic + internal + lost + dissipated - work - this.#value('initialEnergy');
    const joules = units('energy');
    return {
      steps: this.#value('steps'),
      time: Number((this.#value('ledger.time') * units('time')).toPrecision(this.status === 'finished' ? 15 : 17)),
      timeStep: this.#value('ledger.step') * units('time'),
      particlesLost: this.#value('particlesLost'),
      solveSeconds: this.#solveSeconds,
      energy: {
        kinetic: kinetic * joules,
        internal: internal * joules,
        work: work * joules,
        dissipated: dissipated * joules,
        lost: lost * joules,
      },
      energyError: unaccounted / Math.max(this.#value('peakEnergy'), this.#settings.read(0, 'energyFloor')[0]),
    };
  }

  /** Takes up to `mostSteps` steps, and pauses after the first that reaches `time`. Only the clock is read back. */
  async advance(time: number, mostSteps: number): Promise<void> {
    const started = performance.now();
    this.#device.write('clock', this.#clock.write(0, { status: 0, pauseAt: this.#timeOf(time) }));
    const { time: now, timeStep } = this.progress;
    await this.#step?.run(Math.max(1, Math.min(mostSteps, Math.ceil((time - now) / timeStep))));
    this.#clock = await this.#device.read('clock');
    if (this.status === 'full') this.#makeRoom(Math.ceil(HEADROOM * this.#value('blocksWanted')));
    this.#solveSeconds += (performance.now() - started) / 1000;
  }

  /** The rows of history that have not been read yet. */
  async newHistory(): Promise<number[][]> {
    const count = this.#value('rows') - this.#rowsRead;
    if (count === 0) return [];
    const records = await this.#device.read('history', this.#rowsRead, count);
    this.#rowsRead += count;
    return Array.from({ length: count }, (_, row) =>
      this.#columns.map(
        ({ read, dimension }) => read((member) => records.read(row, member)) * this.#frame.units(dimension),
      ),
    );
  }

  async snapshot(): Promise<Frame> {
    const { steps, time } = this.progress;
    return { step: steps, time, fields: await this.#particles.download() };
  }
}
