import type { Vector } from '../../../model/vector.ts';
import type { Context, ScalarUnknown } from '../../core/feature.ts';
import type { CoreSwitches } from '../../core/switches.ts';
import type { Engine, Sequence } from '../../engines/engine.ts';
import { declare, type Declared, specialise } from '../../generate/specialise.ts';
import { Device } from '../../host/device.ts';
import { Library } from '../../wgsl/library.ts';
import type { Records } from '../../wgsl/records.ts';
import { type ImplicitSwitches, implicitSwitches } from './declaration.ts';
import { implicitStep, type Phase } from './step.ts';

/** Members of `Attempt` in control.wgsl. Writing any other is an error. */
export type Attempt = Record<
  'step' | 'beta' | 'gamma' | 'inertia' | 'deferred' | 'advance' | 'guessing' | 'goal' | 'mostIterations',
  number
>;

/** From `Norms` in control.wgsl. Forces are norms here, and not their squares. */
export interface Norms extends Record<'residual' | 'applied' | 'inertial' | 'stressed' | 'noise', number> {
  furthest: number;
  inverted: boolean;
  slopes: number[];
  worst: Vector;
  iterating: boolean;
  iterations: number;
}

/** The components of a block that are solved for together: 1 for each that is, of the displacement and then the scalars. */
export type Group = readonly number[];

const PER_NODE = ['unknowns', 'operand', 'responses'];
const PER_PARTICLE = ['points', 'tangents'];

/** The equations of an implicit step on the device: their buffers, and the sequences that work on them. */
export class System {
  readonly device: Device;
  readonly declared: Declared;
  readonly switches: CoreSwitches & ImplicitSwitches;
  readonly library: Library;
  /** Each scalar that is not coupled to the displacement, and then all the rest. */
  readonly groups: { separate: Group[]; main: Group };
  /** The one that is being solved for. */
  group: Group;
  readonly #engine: Engine;
  readonly #sequences = new Map<Phase, Sequence>();
  readonly #attempt: Records;

  constructor(engine: Engine, stage: Context) {
    const context: Context = { ...stage, stepping: 'implicit' };
    this.#engine = engine;
    this.declared = declare(context);
    const { switches, declarations } = this.declared;
    this.switches = { ...switches, ...implicitSwitches(context, declarations) };
    this.library = new Library(engine.sources, specialise(context, this.declared));
    this.device = new Device(engine, this.library.bufferTypes('generated/buffers'));
    this.#attempt = this.device.create('attempt', [{}]);
    this.device.allocate('norms', 1);
    const particles = this.device.lengthOf('particles');
    for (const name of PER_PARTICLE) this.device.allocate(name, particles);
    // One implicit stage hands what its particles carry to the next.
    if (this.device.lengthOf('carried') !== particles) this.device.allocate('carried', particles);

    const scalars = declarations.flatMap(({ unknowns }) => unknowns ?? []);
    const groupOf = (moves: boolean, has: (scalar: ScalarUnknown) => boolean): Group =>
      [moves, moves, moves, ...scalars.map(has)].map(Number);
    this.groups = {
      separate: scalars.filter(({ coupled }) => !coupled).map((one) => groupOf(false, (scalar) => scalar === one)),
      main: groupOf(true, ({ coupled = false }) => coupled),
    };
    this.group = this.groups.main;
  }

  /** Gives back the memory, for an explicit stage. */
  release(): void {
    for (const name of [...PER_NODE, ...PER_PARTICLE, 'carried']) this.device.allocate(name, 0);
  }

  /** Follows the size of the grid. */
  makeRoom(): void {
    for (const name of PER_NODE) this.device.allocate(name, this.device.lengthOf('nodes'));
  }

  async makeRoomForParticles(): Promise<void> {
    const particles = this.device.lengthOf('particles');
    for (const name of PER_PARTICLE) this.device.allocate(name, particles);
    await this.device.grow('carried', particles);
  }

  async compile(phases: readonly Phase[]): Promise<void> {
    const passes = implicitStep(this.declared, this.switches);
    for (const phase of phases) this.#sequences.set(phase, await this.#engine.compile(this.library, passes[phase]));
  }

  set(members: Partial<Attempt>): void {
    this.device.write('attempt', this.#attempt.write(0, members));
  }

  solveFor(group: Group): void {
    this.group = group;
    if (this.switches.scalars) this.device.write('attempt', this.#attempt.write(0, group, 'solving'));
  }

  async run(phase: Phase, times = 1): Promise<void> {
    await this.#sequences.get(phase)?.run(times);
  }

  async norms(): Promise<Norms> {
    const records = await this.device.read('norms');
    const value = (member: string): number => records.column(member).get(0);
    const norm = (member: string): number => Math.sqrt(value(member));
    return {
      residual: norm('residual'),
      applied: norm('applied'),
      inertial: norm('inertial'),
      stressed: norm('stressed'),
      noise: norm('noise'),
      furthest: value('furthest'),
      inverted: value('inverted') > 0,
      slopes: records.read(0, 'slopes'),
      worst: records.read(0, 'worst') as Vector,
      iterating: value('iterating') > 0,
      iterations: value('iterations'),
    };
  }
}

/** Solves the linearised system for a correction to the trial values. */
export interface LinearSolver {
  readonly phases: readonly Phase[];
  /** To a remainder of `goal`, in the norm of `Norms`. Returns the iterations that it took. */
  solve(goal: number): Promise<number>;
}
