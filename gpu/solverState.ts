/** What a run holds on an engine: its buffers, the kernels of its stage, and what takes that stage's steps. */
import type { Problem } from '../model/problem/problem.ts';
import type { Stage } from '../model/problem/stages.ts';
import type { Context, Declaration } from './core/feature.ts';
import { frameOf, type SolverFrame } from './core/frame.ts';
import { merged } from './core/merge.ts';
import { prepare } from './core/passes.ts';
import type { Engine } from './engines/engine.ts';
import { declare, specialise } from './generate/specialise.ts';
import { sharedStructs } from './generate/structs.ts';
import { provideBuffers, refillBuffers } from './host/buffers.ts';
import { Clock } from './host/clock.ts';
import { Device } from './host/device.ts';
import { buildOf, frameSignatureOf } from './host/fingerprints.ts';
import { ParticleBuffer } from './host/particles.ts';
import { Population } from './host/population.ts';
import { explicitStepper } from './steps/explicit/stepper.ts';
import type { StageContext, Stepper } from './steps/stepper.ts';
import { Library } from './wgsl/library.ts';

/** Room for the grid or the particles to grow before their buffers are made again. */
const HEADROOM = 1.25;

type Kernels = Omit<StageContext, 'clock'>;

function kernelsFor(problem: Problem, stage: Stage, frame: SolverFrame, engine: Engine): Kernels {
  const context: Context = { problem, stage, frame, stepping: 'explicit', floatBytes: engine.floatBytes };
  const declared = declare(context);
  return { ...context, engine, declared, library: new Library(engine.sources, specialise(context, declared)) };
}

export class SolverState {
  readonly problem: Problem;
  readonly engine: Engine;
  readonly frame: SolverFrame;
  readonly device: Device;
  readonly clock: Clock;
  readonly particles: ParticleBuffer;
  readonly population: Population;
  /** Tells these kernels from those of another version. */
  readonly build: string;
  kernels: Kernels;
  stepper?: Stepper & { residuals?: readonly number[] };
  #blockCapacity = 1;
  #signature?: number[];

  constructor(problem: Problem, engine: Engine) {
    const frame = frameOf(problem);
    this.problem = problem;
    this.engine = engine;
    this.frame = frame;
    this.kernels = kernelsFor(problem, problem.stages[0], frame, engine);
    this.build = buildOf(engine.sources, sharedStructs(this.declarations));
    const device = (this.device = new Device(engine, this.kernels.library.bufferTypes('generated/buffers')));
    this.clock = new Clock(device, frame.units);
    this.particles = new ParticleBuffer(problem, frame, device);
    this.particles.upload(this.declarations);
    this.population = new Population(problem, frame.units, device, this.particles.order);
    if (this.population.grows) {
      device.allocate('births', 1);
      this.clock.set({ slotsInUse: problem.particles.count });
    }
    // The first step finds no room, and so tells how much is needed.
    this.makeRoom(1);
  }

  get stage(): Stage {
    return this.kernels.stage;
  }

  get declarations(): Declaration[] {
    return this.kernels.declared.declarations;
  }

  #writeSettings(): void {
    const values = merged(this.declarations, 'settings').map(([name, { value }]) => [name, value()]);
    const capacities = { blockCapacity: this.#blockCapacity, particleCount: this.device.lengthOf('particles') };
    this.device.create('settings', [{ ...Object.fromEntries(values), ...capacities }]);
  }

  makeRoom(blockCapacity: number): void {
    this.#blockCapacity = blockCapacity;
    provideBuffers(this.device, this.declarations, blockCapacity, this.particles.order);
    this.stepper?.makeRoom?.();
    this.#writeSettings();
  }

  /** Makes the particles' buffer and the log of births at least so long. */
  async makeRoomForParticles(slots: number, births: number): Promise<void> {
    const device = this.device;
    if (births > device.lengthOf('births')) await device.grow('births', births);
    if (slots <= device.lengthOf('particles')) return;
    await this.particles.grow(slots);
    await this.stepper?.makeRoomForParticles?.();
    this.makeRoom(this.#blockCapacity);
  }

  /** After the clock has stopped as `full`. */
  growGrid(): void {
    this.makeRoom(Math.ceil(HEADROOM * this.clock.get('blocksWanted')));
  }

  /** After the clock has stopped as `crowded`. Kernels pass over spare slots too, so there are never many. */
  growParticles(): Promise<void> {
    const [slots, births] = ['slotsWanted', 'birthsWanted'].map((member) => this.clock.get(member));
    this.population.checkRoomFor(births);
    const capacity = this.device.lengthOf('particles');
    const wanted = slots > capacity ? Math.ceil(HEADROOM * slots) : capacity;
    // Enough for every spare slot to be taken by a split, which is two births.
    return this.makeRoomForParticles(wanted, births + 2 * (wanted - slots));
  }

  async prepare(): Promise<void> {
    await (await this.engine.compile(this.kernels.library, prepare(this.declarations))).run();
  }

  /** Each stage has kernels and settings of its own, and shares every other buffer. */
  enter(stage: Stage): void {
    if (stage === this.stage) return;
    const shared = sharedStructs(this.declarations);
    this.kernels = kernelsFor(this.problem, stage, this.frame, this.engine);
    if (sharedStructs(this.declarations) !== shared) throw new Error('Two stages declare different fields.');
    this.device.types = this.kernels.library.bufferTypes('generated/buffers');
    refillBuffers(this.device, this.declarations, this.particles.order);
    this.#writeSettings();
  }

  async chooseStepper(): Promise<void> {
    const [stage, context] = [this.stage, { ...this.kernels, clock: this.clock }];
    if (!stage.implicit) this.stepper?.release?.();
    this.stepper = stage.implicit
      ? await (await import('./steps/implicit/stepper.ts')).ImplicitStepper.create(context, stage.implicit)
      : await explicitStepper(context);
  }

  get signature(): number[] {
    return (this.#signature ??= frameSignatureOf(this.problem, this.frame, this.particles.order));
  }
}
