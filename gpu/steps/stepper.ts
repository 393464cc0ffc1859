/** What takes a stage's steps. */
import type { Context } from '../core/feature.ts';
import type { Engine } from '../engines/engine.ts';
import type { Declared } from '../generate/specialise.ts';
import type { Clock } from '../host/clock.ts';
import type { Library } from '../wgsl/library.ts';

/** A stage that has begun, on an engine that holds its particles, grid and settings. These are its explicit kernels. */
export interface StageContext extends Context {
  engine: Engine;
  clock: Clock;
  declared: Declared;
  library: Library;
}

export interface Steps {
  /** Whether a settling stage has ended, and how. */
  rest: 'moving' | 'atRest' | 'restless';
  warning?: string;
  /** Why no further step can be taken. */
  failure?: string;
}

export interface Stepper {
  /** The buffers of its own that carry state from one step to the next. */
  readonly lasting: readonly string[];
  /** Takes up to `mostSteps` steps, stops when the clock does, and refreshes it. `time` is where it will pause. */
  advance(time: number, mostSteps: number): Promise<Steps>;
  /** The grid's buffers have been made anew. */
  makeRoom?(): void;
  /** The particles' buffer has grown. */
  makeRoomForParticles?(): Promise<void>;
  /** The next stage, which is explicit, has no use for its buffers. */
  release?(): void;
}
