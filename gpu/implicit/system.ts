import type { Vector } from '../../model/vector.ts';
import type { Engine, Sequence } from '../engines/engine.ts';
import { Device } from '../host/device.ts';
import type { Conditions } from '../host/specialise.ts';
import type { Library } from '../wgsl/library.ts';
import type { Records } from '../wgsl/records.ts';
import { implicitStep, type Phase } from './step.ts';

/** The members of `Attempt` in control.wgsl. */
export type Attempt = Record<
  'step' | 'beta' | 'gamma' | 'inertia' | 'deferred' | 'advance' | 'guessing' | 'goal' | 'mostIterations',
  number
>;

/** From `Report` in control.wgsl. Forces are norms here, and not their squares. */
export interface Report extends Record<'residual' | 'applied' | 'inertial' | 'stressed' | 'noise', number> {
  furthest: number;
  inverted: boolean;
  slopes: number[];
  worst: Vector;
  iterating: boolean;
  iterations: number;
}

const PER_NODE = ['unknowns', 'operand', 'responses'];
const PER_PARTICLE = ['points', 'tangents'];

/** The equations of an implicit step on the device: their buffers, and the sequences that work on them. */
export class System {
  readonly device: Device;
  readonly conditions: Conditions;
  readonly #engine: Engine;
  readonly #library: Library;
  readonly #sequences = new Map<Phase, Sequence>();
  readonly #attempt: Records;

  constructor(engine: Engine, library: Library) {
    this.#engine = engine;
    this.#library = library;
    this.conditions = library.conditions;
    this.device = new Device(engine, library.bufferTypes('implicit/buffers'));
    this.#attempt = this.device.create('attempt', [{}]);
    this.device.allocate('report', 1);
    const particles = this.#lengthOf('particles');
    for (const name of PER_PARTICLE) this.device.allocate(name, particles);
    // One implicit stage hands what its particles carry to the next.
    if (this.#lengthOf('carried') !== particles) this.device.allocate('carried', particles);
  }

  /** Gives back the memory, for an explicit stage. */
  release(): void {
    for (const name of [...PER_NODE, ...PER_PARTICLE, 'carried']) this.device.allocate(name, 0);
  }

  #lengthOf(name: string): number {
    return this.#engine.sizeOf(name)?.length ?? 0;
  }

  /** Follows the size of the grid. */
  makeRoom(): void {
    for (const name of PER_NODE) this.device.allocate(name, this.#lengthOf('nodes'));
  }

  async compile(phases: readonly Phase[]): Promise<void> {
    const passes = implicitStep(this.conditions);
    for (const phase of phases) this.#sequences.set(phase, await this.#engine.compile(this.#library, passes[phase]));
  }

  set(members: Partial<Attempt>): void {
    this.device.write('attempt', this.#attempt.write(0, members));
  }

  async run(phase: Phase, times = 1): Promise<void> {
    await this.#sequences.get(phase)?.run(times);
  }

  async report(): Promise<Report> {
    const records = await this.device.read('report');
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

/** Solves the linearised system for a correction to the displacement. */
export interface LinearSolver {
  readonly phases: readonly Phase[];
  /** To a remainder of `goal`, in the norm of the report. Returns the iterations that it took. */
  solve(goal: number): Promise<number>;
}
